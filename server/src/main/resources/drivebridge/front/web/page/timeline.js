// The timeline. Its filters are in the address, so that a link can carry them.
import { link, now, useWish } from "./live.js";
import { href } from "./place.js";
import { get, useLoad } from "./requests.js";
import { stamp } from "./time.js";
import { button, counted, el, loaded, muted, section, typed, useRef, useState } from "./ui.js";

const FIRST = 200;
const MOST = 5000;
const DAY = 86_400_000;
const REFRESH_MS = 5000;

/** @param {{query: Record<string, string>}} props */
export function Timeline({ query }) {
  const { drive = "", kind = "", from = "", to = "" } = query;
  const [most, setMost] = useState(FIRST);
  useWish({ search: "" });
  /** @type {(text: string, otherwise: number) => number} */
  const moment = (text, otherwise) => Math.max(0, new Date(text).getTime() || otherwise);
  const end = moment(to, link.time + DAY);
  const result = useLoad((signal) => get("timeline", { drive, kind, from: moment(from, Math.min(end, link.time) - 7 * DAY), to: end, most }, signal),
    [drive, kind, from, to], [most, most === FIRST && Math.floor(link.time / REFRESH_MS)]);
  const kinds = useRef([kind]);
  kinds.current = result.data?.kinds ?? kinds.current;
  const drives = [...new Set([drive, ...now("groups")?.flatMap((group) => group.drives) ?? []])].filter(Boolean).sort(new Intl.Collator([], { numeric: true }).compare);

  /** @param {string} name */
  const filter = (name) => typed((value) => (setMost(FIRST), location.replace(href("", { ...query, [name]: value }))));
  /** @type {(label: string, name: string, value: string, options: string[]) => Child} */
  const choice = (label, name, value, options) => el("label", null, el("span", null, label),
    el("select", { value, onChange: filter(name) }, el("option", { value: "" }, "all"), options.map((option) => el("option", { value: option }, option))));
  /** @type {(label: string, name: string, value: string) => Child} */
  const time = (label, name, value) => el("label", null, el("span", null, label), el("input", { type: "datetime-local", defaultValue: value, onChange: filter(name) }));

  return section("Timeline",
    el("div.filters", null, choice("Drive", "drive", drive, drives), choice("Kind", "kind", kind, kinds.current), time("From", "from", from), time("Until", "to", to)),
    !from && muted("Without a start, it shows a week."),
    loaded(result, ({ entries, earlier, damaged }) => [
      entries.length === 0 && muted("There is no such entry in that time."),
      el("ol.events", { id: "timeline" }, entries.map((entry) =>
        el(entry.failed ? "li.failed" : "li", null,
          el("time", null, stamp(entry.time)),
          entry.drive ? el("a", { href: href(entry.drive) }, entry.drive) : el("span", null),
          el("span.muted", null, entry.kind),
          el("span", null, entry.text, entry.count > 1 && ` (the last of ${entry.count} since ${stamp(entry.since)})`)))),
      damaged > 0 && el("p.error", null, `${counted(damaged, "line")} of the audit trail cannot be read.`),
      earlier > 0 && el("div.buttons", null, el("span.muted", null, `Earlier entries: ${earlier}.`),
        most < MOST && button("Show more", () => setMost(Math.min(MOST, 5 * most)))),
    ]));
}
