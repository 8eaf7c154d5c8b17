// All drives. Only the cards on the screen are sent their values.
import { now, useWish } from "./live.js";
import { badge, led, marks, state, tone } from "./parts.js";
import { href } from "./place.js";
import { span } from "./time.js";
import { counted, el, h, muted, typed, useInView, useLayoutEffect, useMemo, useRef, useState } from "./ui.js";

/** What the list was like when it was left, so that going back finds the same place. */
const left = { search: "", groups: /** @type {Group[] | undefined} */ (undefined), scroll: 0, drive: "" };

/** @param {{name: string}} props */
function DriveCard({ name }) {
  const [label, card] = [now("label", name), now("card", name)];
  return useMemo(() =>
    el(`a.card.${card ? tone(card.standing) : "waiting"}${card?.standing.age ? ".old" : ""}`,
      { href: href(name), "data-key": name, onClick: () => Object.assign(left, { drive: name, scroll: scrollY }) },
      el("h3", null, el("span", null, name), card && badge(card.standing)),
      card && label && [
        state(card.standing),
        el("div.numbers", null,
          card.values.map(({ key, text, unit, age }) => el(age ? "span.age" : "span", { "data-value": key, title: age ? `${span(age)} ago` : null }, el("strong", null, text), ` ${unit}`)),
          el("span.leds", null, led("NET", card.net, false))),
        el("div.muted", null, marks(label), label.description || `${label.family}, unit ${label.unit} on ${label.line}`),
      ]), [label, card]);
}

function counts() {
  const all = now("counts");
  /** @type {(count: number | undefined, text: string, look: string) => Child} */
  const tile = (count, text, look) => el(`li.${count ? look : "idle"}`, null, el("strong", null, count ?? "–"), " ", el("span", null, text));
  return el("ul.counts", { "aria-label": "Counts" },
    tile(all?.attention, all?.attention === 1 ? "needs attention" : "need attention", "bad"),
    tile(all?.running, "running", "ok"),
    tile(all?.stopped, "stopped", "idle"),
    tile(all?.other, "not ready", "warn"));
}

export function Overview() {
  const [search, setSearch] = useState(left.search);
  const groups = now("groups") ?? left.groups;
  Object.assign(left, { search, groups });
  const list = useRef(/** @type {HTMLElement | null} */ (null));
  useWish({ search, cards: useInView(list, groups) });
  useLayoutEffect(() => {
    scrollTo(0, left.scroll);
    // The drive may have moved meanwhile, as one does that no longer needs attention.
    /** @type {HTMLElement | null | undefined} */ (list.current?.querySelector(`[data-key="${CSS.escape(left.drive)}"]`))?.focus();
  }, []);
  const all = now("counts")?.all;

  return [
    el("div.summary", null, counts(),
      el("input", { type: "search", "aria-label": "Search the drives", placeholder: `Search ${all ? counted(all, "drive") : "the drives"}`, value: search, onInput: typed(setSearch) })),
    el("div.groups", { ref: list },
      groups?.length === 0 && muted("No drive has that in its name, description, line, family or state."),
      groups?.map(({ line, drives }) => {
        const title = line ?? "Needs attention";
        return el(line === null ? "nav.attention" : "nav", { key: String(line === null) + title, "aria-label": title },
          el("h2", null, title),
          el("div.cards", null, drives.map((name) => h(DriveCard, { key: name, name }))));
      })),
  ];
}
