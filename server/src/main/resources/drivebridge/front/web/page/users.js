// The bridge's users.
import { ask, entered, listed } from "./dialog.js";
import { get, post, useLoad } from "./requests.js";
import { button, el, loaded, section, useState } from "./ui.js";

/** @type {Field[]} */
const PASSWORD = [
  { name: "password", label: "Password", type: "password", required: true, hint: "At least 8 characters.", more: { autocomplete: "new-password" } },
  { name: "again", label: "Once more", type: "password", required: true, more: { autocomplete: "new-password" } },
];

/** @param {FormData} form */
function password(form) {
  if (entered(form, "password") !== entered(form, "again")) throw new Error("The two passwords differ.");
  return { password: entered(form, "password") };
}

/** @type {(roles: string[], user?: User) => Field[]} */
const rightsFields = (roles, user) => [
  { name: "role", label: "Role", options: roles.map((role) => [role, role]), value: user?.role },
  { name: "drives", label: "Only these drives", type: "lines", value: user?.drives.join("\n"), hint: "One on each line. Leave it empty for all." },
  { name: "parameters", label: "Only these parameters", value: user?.parameters.join(", "), hint: "For an engineer, such as RampUpTime, RampDownTime." },
];

/** @param {FormData} form */
const rights = (form) => ({ role: entered(form, "role"), drives: listed(form, "drives", "\n"), parameters: listed(form, "parameters", ",") });

export function Users() {
  const [changes, setChanges] = useState(0);
  const result = useLoad(() => get("users"), [], [changes]);
  /** @type {(path: string, body: object) => Promise<string>} */
  const change = (path, body) => post(`users/${path}`, {}, body).finally(() => setChanges(changes + 1));

  /** @type {(user: User, roles: string[]) => Child} */
  function entry(user, roles) {
    const { name, role, drives, parameters } = user;
    return el("li.idle", { key: name, "aria-label": name },
      el("div", null, el("b", null, name),
        el("span.muted", null, ` ${role}`, drives.length > 0 && `, only on ${drives.join(", ")}`, parameters.length > 0 && `, only for ${parameters.join(", ")}`)),
      roles.includes(role) && el("div.buttons", null,
        button("Rights", () => ask({
          title: `The rights of ${name}`, text: "Taking a drive or the right to operate away stops the motors that this user has started.",
          fields: rightsFields(roles, user), yes: "Save", run: (form) => change("rights", { name, ...rights(form) }),
        })),
        button("Password", () => ask({
          title: `A new password for ${name}`, text: "It ends this user’s logins on the page.",
          fields: PASSWORD, yes: "Save", run: async (form) => change("password", { name, ...password(form) }),
        })),
        button("Remove", () => ask({
          title: `Remove ${name}?`, text: "That ends this user’s sessions, which stops the motors that they have started.",
          yes: "Remove", danger: true, run: () => change("remove", { name }),
        }))));
  }

  return section("Users", loaded(result, ({ users, roles }) => [
    el("ul.entries", { id: "users" }, users.map((user) => entry(user, roles))),
    el("div.buttons", null, button("Add a user", () => ask({
      title: "Add a user",
      fields: [{ name: "name", label: "Name", required: true, more: { autocapitalize: "none" } }, ...PASSWORD, ...rightsFields(roles)],
      yes: "Add",
      run: async (form) => change("add", { name: entered(form, "name").trim(), ...password(form), ...rights(form) }),
    }), "main")),
  ]));
}
