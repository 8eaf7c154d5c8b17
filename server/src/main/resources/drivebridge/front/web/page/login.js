// Logging in and out.
import { ask, entered, say } from "./dialog.js";
import { now } from "./live.js";
import { post, setToken, token } from "./requests.js";
import { button, el } from "./ui.js";

const REPORT_EVERY_MS = 60_000;
let reportedAt = 0;

export function askToLogIn() {
  const { possible, httpsPort, hasUsers } = now("login") ?? {};
  const secure = `https://${location.hostname}:${httpsPort}/`;
  const title = "Log in";
  if (!possible) {
    ask({ title, text: ["A password must not cross the network in clear. ",
      httpsPort ? ["Log in at ", el("a", { href: secure + location.hash }, secure), "."] : "This bridge has no HTTPS now, and its notice says why."] });
  } else if (!hasUsers) {
    ask({ title, text: "This bridge has no users yet. Add the first with: drivebridge user add NAME --role engineer" });
  } else {
    ask({
      title,
      yes: title,
      fields: [
        { name: "name", label: "Name", required: true, more: { autocomplete: "username", autocapitalize: "none" } },
        { name: "password", label: "Password", type: "password", required: true, more: { autocomplete: "current-password" } },
      ],
      async run(form) {
        setToken(await post("login", {}, { name: entered(form, "name"), password: entered(form, "password") }));
        return "";
      },
    });
  }
}

function logOut() {
  post("logout").catch(() => {});
  setToken("");
}

export function account() {
  if (now("ended", token())) {
    setToken("");
    say("Your login has ended.");
  }
  const person = now("person");
  return person ? el("span.account", null, el("span", { title: person.rights }, person.name), button("Log out", logOut))
    : now("login") && button("Log in", askToLogIn);
}

/** In place of what only a user may see. @param {string} what */
export const invitation = (what) => el("section", null, el("p", null, `Log in to see ${what}.`), button("Log in", askToLogIn, "main"));

/** A login lasts while its person uses the page, and not while it is merely open. */
export function reportUse() {
  if (token() && Date.now() - reportedAt > REPORT_EVERY_MS) {
    reportedAt = Date.now();
    post("active").catch(() => {});
  }
}
