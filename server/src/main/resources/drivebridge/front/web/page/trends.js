// A drive's trends: the history, and after it what has been seen live.
import { say } from "./dialog.js";
import { broken, joined } from "./line.js";
import { link, now } from "./live.js";
import { Plots } from "./plots.js";
import { download, get, token, url, useLoad } from "./requests.js";
import { stamp } from "./time.js";
import { checkbox, el, h, useLayoutEffect, useRef, useState } from "./ui.js";

const MINUTE = 60_000;
const LIVE = 2 * MINUTE;
const SPANS = /** @type {const} */ ([["Live", LIVE], ["15 min", 15 * MINUTE], ["1 h", 60 * MINUTE], ["1 day", 1440 * MINUTE], ["1 week", 10_080 * MINUTE]]);
const RECORDED = [["OutputFrequency", "Output frequency", "Hz"], ["OutputCurrent", "Output current", "A"], ["DcBusVoltage", "DC bus voltage", "V"]];
const CYCLE = ["cycle", "Cycle", "ms"];
const HISTORY_LAG_MS = 3000;

/** @type {Line} */
const EMPTY = { times: [], values: [] };

/** What has been seen since the plots were opened, by quantity. @type {(drive: string, head: Card) => Record<string, Line>} */
function useSeen(drive, head) {
  const seen = useRef({ time: 0, breaks: link.breaks, lines: /** @type {Record<string, Line>} */ ({}) }).current;
  if (link.live && link.time > seen.time && head.standing.age === 0) {
    for (const [key] of [...RECORDED, CYCLE]) {
      const before = seen.lines[key] ?? EMPTY;
      // Nothing is known of the time in which the page was asleep or the bridge was gone.
      const { times, values } = seen.breaks === link.breaks ? before : broken(before);
      const start = Math.max(0, times.findLastIndex((time) => time < link.time - LIVE));
      const shown = head.values.find((each) => each.key === key);
      const value = key === CYCLE[0] ? now("cycle", drive) : shown?.number;
      seen.lines[key] = shown?.age ? { times, values } : { times: [...times.slice(start), link.time], values: [...values.slice(start), value ?? null] };
    }
    Object.assign(seen, { time: link.time, breaks: link.breaks });
  }
  return seen.lines;
}

/** @type {(drive: string, from: number, to: number, signal: AbortSignal) => Promise<Line[]>} */
const load = (drive, from, to, signal) => Promise.all(RECORDED.map(async ([quantity]) => {
  const line = await get("trend", { drive, quantity, from, to }, signal);
  return line.times[line.times.length - 1] < to - HISTORY_LAG_MS ? broken(line) : line;
}));

/** A long span gets a row for each step, so that a spreadsheet can hold it. @param {{drive: string, from: number, to: number}} props */
function Downloads({ drive, from, to }) {
  const [semicolons, setSemicolons] = useState(false);
  const seconds = to - from > 1440 * MINUTE ? 10 : to - from > 60 * MINUTE ? 1 : 0;
  const query = { drive, from: Math.ceil(from / 1000) * 1000, to, zone: Intl.DateTimeFormat().resolvedOptions().timeZone, ...(semicolons && { semicolons: 1 }) };
  /** @type {(text: string, more: Query) => Child} */
  const offer = (text, more) => el("a", {
    href: url("export", { ...query, ...more }),
    download: "",
    // Only a user's alarms have names and comments.
    onClick: more.events && token() && ((/** @type {Event} */ event) => {
      event.preventDefault();
      download("export", { ...query, ...more }).catch(({ message }) => say(message));
    }) || null,
  }, text);
  return el("div.buttons", null,
    el("span", null, "Download this span as CSV: ", offer(seconds ? `values every ${seconds} s` : "values", { every: seconds * 1000 }), ", ", offer("alarms", { events: 1 }), "."),
    checkbox("With semicolons and decimal commas", semicolons, setSemicolons));
}

/** @param {{drive: string, head: Card, around: {time: number} | null}} props */
export function Trends({ drive, head, around }) {
  // `end` is null while the plots follow the present.
  const [{ length, end }, choose] = useState({ length: LIVE, end: /** @type {number | null} */ (null) });
  const box = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => {
    if (!around) return;
    choose({ length: LIVE, end: Math.min(around.time + LIVE / 2, link.time) });
    box.current?.focus({ preventScroll: true });
    box.current?.scrollIntoView();
  }, [around]);

  const kept = now("plant")?.history;
  const to = end ?? link.time;
  const from = to - length;
  const live = end === null && length === LIVE;
  const round = end !== null || live ? 0 : Math.floor(to / Math.max(10_000, length / 1440));
  const { data, error } = useLoad(async (signal) => (kept ? load(drive, from, to, signal) : []), [drive, length, end, kept], [round, link.breaks]);
  const seen = useSeen(drive, head);
  /** @param {number} direction */
  function move(direction) {
    const next = to + direction * 0.75 * length;
    choose({ length, end: next < link.time ? next : null });
  }

  return el("section", { ref: box, id: "trends", tabindex: -1, "aria-label": "Trends" },
    el("h2", null, "Trends"),
    kept && el("div.buttons", null,
      SPANS.map(([label, span]) => el("button", { "aria-pressed": span === LIVE ? live : span === length, onClick: () => choose({ length: span, end: null }) }, label)),
      el("button", { onClick: () => move(-1) }, "‹ Earlier"),
      el("button", { onClick: () => move(1), disabled: end === null }, "Later ›"),
      end && el("span.muted", null, `${stamp(from)} to ${stamp(to)}`)),
    error && el("p.error", { role: "alert" }, `The history could not be read. ${error}`),
    h(Plots, {
      span: { from, to, mark: around?.time },
      series: [...RECORDED, ...(live ? [CYCLE] : [])].map(([key, title, unit], index) =>
        ({ title, unit, line: joined(data?.[index] ?? EMPTY, live ? seen[key] ?? EMPTY : EMPTY) })),
    }),
    kept ? h(Downloads, { drive, from, to }) : el("p.muted", null, "The history is turned off."));
}
