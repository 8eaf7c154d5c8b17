import { byId, clock, el, show } from "./dom.js";

const AT_A_GLANCE = ["OutputFrequency", "OutputCurrent"];

const led = (name, state) => el("span.led", el("i", { "data-led": state }), el("b", name), " ", state);
const leds = (drive) => el("div.leds", led("NET", drive.net), led("SP", drive.sp));
const state = (drive) => el(`div.state.${drive.tone}`, drive.state);
const simulated = (drive) => drive.simulated && el("span.badge.simulated", "simulated");
const readOnly = (drive) => drive.readOnly && el("span.badge.read-only", "read-only");
const description = (drive) => drive.description && el("div.description", drive.description);
const where = (drive) => el("div.muted", simulated(drive), readOnly(drive), `${drive.family}, unit ${drive.unit} on ${drive.line}`);

const values = (list) =>
  el("div.values", list.map(({ key, name, text, unit }) =>
    el("div", { "data-value": key }, el("strong", text), " ", unit, el("div.muted", name))));

export const card = (drive, chosen) =>
  el(`a.card.${drive.tone}`, { href: `#${encodeURIComponent(drive.name)}`, "aria-current": String(chosen) },
    el("h2", drive.name, drive.alarms > 0 && el("span.badge", `${drive.alarms} ${drive.alarms > 1 ? "alarms" : "alarm"}`)),
    description(drive),
    state(drive),
    values(drive.values.filter(({ key }) => AT_A_GLANCE.includes(key))),
    leds(drive),
    where(drive));

const alarm = ({ name, severity, active, acknowledged, time, raisedAt, message }) =>
  el(`li.${!active ? "idle" : severity >= 700 ? "bad" : "warn"}`,
    el("b", name),
    el("span.muted", ` ${active ? "active" : "over"} since ${clock(time, { day: "numeric", month: "short" })}, ${acknowledged ? "" : "not "}acknowledged`),
    el("button", { "data-around": String(raisedAt) }, "Show trend"),
    el("div", message));

const word = ({ name, text, fields }) =>
  el("div.word",
    el("div", el("b", name), " ", el("code", text)),
    el("table", fields.map(({ bits, name, value, notable }) =>
      el(notable ? "tr" : "tr.muted", el("td.muted", bits), el("td", name), el("td", value)))));

const frame = ({ time, bus, request, result, failed }) =>
  el(failed ? "li.failed" : "li",
    el("span.muted", `${clock(time, { fractionalSecondDigits: 3 })} ${bus}`),
    el("span", request),
    el("span", `→ ${result}`));

export function showDrive(drive, detail) {
  show(byId("head"), [
    el("div.title", el("div", el("h1", drive.name), description(drive), where(drive), state(drive)), leds(drive)),
    values(drive.values),
    el("p", "Controlled by ", el("b", drive.controller)),
  ]);
  show(byId("alarms"), detail.alarms.length ? detail.alarms.map(alarm) : [el("li.muted", "None.")]);
  show(byId("words"), detail.words.map(word));
  show(byId("facts"), Object.entries(detail.facts).flatMap(([name, text]) => [el("dt", name), el("dd", text)]));
  if (!byId("hold").checked) show(byId("traffic"), detail.traffic.map(frame));
}
