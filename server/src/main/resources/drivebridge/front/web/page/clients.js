// The OPC UA clients that wait to be trusted.
import { ask } from "./dialog.js";
import { link } from "./live.js";
import { get, post, useLoad } from "./requests.js";
import { button, el, loaded, muted, section, useState } from "./ui.js";

const REFRESH_MS = 3000;

/** @type {Record<string, [string, string]>} */
const STATES = { rejected: ["waiting", "warn"], blocked: ["rejected", "bad"], trusted: ["trusted", "ok"] };

/** @param {string} thumbprint */
const grouped = (thumbprint) => el("code.thumbprint", null, thumbprint.replace(/.{4}(?=.)/g, "$& "));

export function Clients() {
  const [changes, setChanges] = useState(0);
  const result = useLoad(() => get("clients"), [], [changes, Math.floor(link.time / REFRESH_MS)]);
  /** @type {(client: Client, verb: "Trust" | "Reject") => Child} */
  const decide = ({ subject, thumbprint, warnings }, verb) => button(verb, () => ask({
    title: `${verb} this client?`,
    text: [el("b", null, subject), grouped(thumbprint), verb === "Trust" && ["Anyone can take any name. Compare the thumbprint with the one that the client shows. ", warnings.join(" ")]],
    yes: verb,
    danger: verb === "Reject",
    run: (() => post(`clients/${verb.toLowerCase()}`, {}, { thumbprint }).finally(() => setChanges(changes + 1))),
  }), verb === "Trust" ? "main" : "plain");

  return section("Clients", loaded(result, (clients) => [
    !clients.some(({ state }) => state === "rejected") && muted("No client is waiting. One appears here once it has tried to connect."),
    el("ul.entries", { id: "clients" }, Object.entries(STATES).map(([state, [word, tone]]) => clients.filter((client) => client.state === state).map((client) =>
      el(`li.${tone}`, { key: client.thumbprint },
        el("div", null, el("b", null, client.subject), el("span.muted", null, ` ${word}, valid until ${client.expiry}`)),
        grouped(client.thumbprint),
        client.warnings.map((text) => el("p.error", null, text)),
        state !== "trusted" && el("div.buttons", null, decide(client, "Trust"), state === "rejected" && decide(client, "Reject")))))),
  ]));
}
