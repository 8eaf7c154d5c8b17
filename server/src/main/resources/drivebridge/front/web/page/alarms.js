// A drive's alarms, and what an operator does with them.
import { ask, entered } from "./dialog.js";
import { may, now } from "./live.js";
import { post } from "./requests.js";
import { stamp } from "./time.js";
import { button, el, muted } from "./ui.js";

/** @type {(drive: string, shown: ShownAlarm, verb: "Acknowledge" | "Comment") => Child} */
const remark = (drive, { alarm, name, message, event }, verb) =>
  button(verb, () => ask({
    title: `${name} of ${drive}`,
    text: message,
    fields: [{ name: "comment", label: "Comment", required: verb === "Comment", more: { maxlength: "1000" } }],
    yes: verb,
    run: (form) => post(verb.toLowerCase(), { drive }, { alarm, event, comment: entered(form, "comment") }),
  }), verb === "Comment" ? "plain" : "main");

/** @type {(drive: string, showTrend: ((time: number) => void) | null) => Child} */
export function alarms(drive, showTrend) {
  const open = now("alarms", drive);
  return open?.length === 0 ? muted("None.") : el("ul.entries", { id: "alarms" }, open?.map((shown) => {
    const { alarm, name, fault, acknowledged, raisedAt, overAt, message, comment, remarkBy } = shown;
    return el(`li.${overAt ? "idle" : fault ? "bad" : "warn"}`, { key: alarm },
      el("div", null, el("b", null, name),
        el("span.muted", null, ` since ${stamp(raisedAt)}${overAt ? `, over at ${stamp(overAt)}` : ""}, ${acknowledged ? "" : "not "}acknowledged`)),
      el("p", null, message),
      comment && el("p.comment", null, `${remarkBy}: ${comment}`),
      el("div.buttons", null,
        may("OPERATOR") && [!acknowledged && remark(drive, shown, "Acknowledge"), remark(drive, shown, "Comment")],
        showTrend && button("Show trend", () => showTrend(raisedAt))));
  }));
}
