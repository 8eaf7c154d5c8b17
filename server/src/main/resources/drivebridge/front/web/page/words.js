// A drive's process words bit by bit, and its counters.
import { now, useWish } from "./live.js";
import { el, section } from "./ui.js";

/** @param {Word} word */
const decoded = ({ name, text, fields }) =>
  el("div.word", null,
    el("div", null, el("b", null, name), " ", el("code", null, text)),
    el("table", null, el("tbody", null, fields.map(({ bits, name, value, notable }) =>
      el(notable ? "tr" : "tr.muted", null, el("td.muted", null, bits), el("td", null, name), el("td", null, value))))));

/** @param {{drive: string}} props */
export function Words({ drive }) {
  useWish({ part: "words" });
  return el("div.pair", null,
    section("Words", el("div", { id: "words" }, now("words", drive)?.map(decoded))),
    section("Cycle, line and counters", el("dl", { id: "facts" },
      Object.entries(now("facts", drive) ?? {}).map(([name, text]) => [el("dt", null, name), el("dd", null, text)]))));
}
