// One drive's page: its heading, its commands and its tabs.
import { alarms } from "./alarms.js";
import { ask } from "./dialog.js";
import { may, now, useWish } from "./live.js";
import { invitation } from "./login.js";
import { askToConfirm, askToGiveUp, askToReplace } from "./maintenance.js";
import { Parameters } from "./parameters.js";
import { badge, led, marks, state } from "./parts.js";
import { href } from "./place.js";
import { post } from "./requests.js";
import { span } from "./time.js";
import { Traffic } from "./traffic.js";
import { Trends } from "./trends.js";
import { LastTrips } from "./trips.js";
import { button, el, h, muted, section, useState } from "./ui.js";
import { Words } from "./words.js";

const TABS = [["", "Status"], ["parameters", "Parameters"], ["words", "Words"], ["traffic", "Traffic"]];

/** @type {(drive: string, label: Label) => Child} */
function commands(drive, { readOnly }) {
  const needs = now("needs", drive);
  const operates = may("OPERATOR") && !readOnly;
  return el("div.buttons.commands", null,
    operates && button("Stop", () => ask({
      title: `Stop ${drive}?`, text: "It ramps down or coasts, as its parameters say. This is no emergency stop, and this page cannot start it again.",
      yes: "Stop it", danger: true, run: () => post("stop", { drive }),
    }), "danger"),
    operates && needs?.tripped && button("Reset fault", () => ask({
      title: `Reset the fault of ${drive}?`, text: "Remove its cause first.", yes: "Reset it", run: () => post("reset", { drive }),
    })),
    may("ENGINEER") && (needs?.doubted || needs?.stepsAssumed) && button("Confirm drive", () => askToConfirm(drive, needs.stepsAssumed)),
    may("ENGINEER") && needs?.halfRecipe && button("Give up put-back", () => askToGiveUp(drive, "put-back")),
    may("WHOLE_BRIDGE") && needs?.inReplacement && [
      button("Go on replacing", () => askToReplace(drive)),
      button("Give up replacement", () => askToGiveUp(drive, "replacement")),
    ]);
}

/** @type {(drive: string, label: Label, head: Card) => Child} */
const heading = (drive, label, { standing, values, net, sp }) =>
  el(standing.age ? "section.old" : "section", { id: "head" },
    el("div.title", null,
      el("div", null,
        el("h1", null, drive, badge(standing)),
        label.description && el("p", null, label.description),
        muted(marks(label), `${label.family}, unit ${label.unit} on ${label.line}`),
        state(standing)),
      commands(drive, label)),
    el("div.values", null, values.map(({ key, name, text, unit, age }) =>
      el("div", { "data-value": key }, el("strong", null, text), ` ${unit}`, el("div.muted", null, name, age > 0 && el("span.age", null, `, ${span(age)} ago`))))),
    el("div.title", null, muted(now("controller", drive)), el("div.leds", null, led("NET", net, true), led("SP", sp, true))));

/** @param {{drive: string, head: Card}} props */
function Status({ drive, head }) {
  useWish({ part: "alarms" });
  // A new object each time, so that asking for the same moment again brings the plots back to it.
  const [around, setAround] = useState(/** @type {{time: number} | null} */ (null));
  const showTrend = now("plant")?.history ? (/** @type {number} */ time) => setAround({ time }) : null;
  return [
    el("div.pair", null, section("Alarms", alarms(drive, showTrend)), h(LastTrips, { drive, showTrend })),
    h(Trends, { drive, head, around }),
  ];
}

/** @param {{drive: string, tab: string}} props */
export function Drive({ drive, tab }) {
  useWish({ drive });
  const [label, head] = [now("label", drive), now("head", drive)];
  if (now("missing", drive)) {
    return section("No such drive", el("p", { role: "alert" },
      `This bridge has no drive named “${drive}”. It may have been removed or renamed. `, el("a", { href: href("") }, "See all drives"), "."));
  } else if (!label || !head) {
    return muted("Loading…");
  }
  const person = now("person");
  return [
    heading(drive, label, head),
    el("nav.tabs", { "aria-label": "Parts of this drive" },
      TABS.map(([key, title]) => el("a", { href: href(drive, { tab: key }), "aria-current": key === tab ? "page" : null }, title)),
      person && el("a", { href: href("", { view: "timeline", drive }) }, "Events")),
    tab === "parameters" ? (person ? h(Parameters, { drive, label }) : invitation("the parameters"))
      : tab === "words" ? h(Words, { drive })
        : tab === "traffic" ? h(Traffic, { drive, key: person?.name })
          : h(Status, { drive, head }),
  ];
}
