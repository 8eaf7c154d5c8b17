// What a drive's card and its own page have in common.
import { span } from "./time.js";
import { el } from "./ui.js";

const BADGES = { NONE: "", NOTE: "note", UNSEEN: "fault over", FAULT: "fault" };

/** @param {Standing} standing */
export const tone = (standing) => standing.tone.toLowerCase();

/** @param {Standing} standing */
export const badge = ({ badge: kind }) => BADGES[kind] && el(`span.badge.${kind.toLowerCase()}`, null, BADGES[kind]);

/** @param {Standing} standing */
export const state = (standing) =>
  el(`div.state.${tone(standing)}`, null, standing.age > 0 && el("span.age", null, `${span(standing.age)} ago: `), standing.state);

/** @param {Label} label */
export const marks = ({ simulated, readOnly }) => [
  simulated && el("span.mark.simulated", null, "simulated"),
  readOnly && el("span.mark", null, "read-only"),
];

/** @type {(name: string, colour: string | null, inWords: boolean) => Child} */
export const led = (name, colour, inWords) =>
  colour && el("span.led", { title: `${name} ${colour}` }, el("i", { "data-led": colour }), el("b", null, name), inWords && ` ${colour}`);
