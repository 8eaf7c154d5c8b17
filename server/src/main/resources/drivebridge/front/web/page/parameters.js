// A drive's parameters beside its approved set. Only those on the screen are read from the drive.
import { link, may, now } from "./live.js";
import { askToApprove, askToBackUp, askToChange, askToReplace, askToRestore } from "./maintenance.js";
import { get, useLoad } from "./requests.js";
import { stamp } from "./time.js";
import { button, checkbox, el, h, loaded, muted, redraw, section, typed, useEffect, useInView, useMemo, useRef, useState } from "./ui.js";

const FRESH_MS = 10_000;
const SHOWN_MS = 25_000;
const AT_ONCE = 12;

/** @typedef {{held?: Amount, at: number}} Read */

/**
 * Keeps the values at these addresses fresh. One that is too old is not given.
 * @type {(drive: string, addresses: string[], version: string) => (address: number) => Read | undefined}
 */
function useValues(drive, addresses, version) {
  const reads = useMemo(() => /** @type {Map<string, Read>} */ (new Map()), [version]);
  const busy = useRef(false);
  // The page is drawn again at least twice a second, so this runs that often.
  useEffect(() => {
    const due = addresses.filter((address) => Date.now() - (reads.get(address)?.at ?? 0) > FRESH_MS).slice(0, AT_ONCE);
    if (busy.current || due.length === 0 || document.hidden) return;
    busy.current = true;
    get("parameter-values", { drive, addresses: due.join() })
      .catch(() => /** @type {Record<string, Amount>} */ ({}))
      .then((values) => {
        due.forEach((address) => reads.set(address, { held: values[address], at: Date.now() }));
        busy.current = false;
        redraw();
      });
  });
  return (address) => [reads.get(String(address))].find((read) => read && Date.now() - read.at < SHOWN_MS);
}

/** @type {(row: Row, amount: Amount) => Child} */
const shown = ({ choices }, { number, text }) => [text, choices[number] && el("span.choice", null, ` ${choices[number]}`)];

/** @param {{drive: string, row: Row, read: Read | undefined}} props */
function Parameter({ drive, row, read }) {
  const { address, code, name, approved, drift, mayWrite, password } = row;
  const held = read?.held;
  const differs = held && approved ? held.number !== approved.number : Boolean(drift);
  return useMemo(() =>
    el(differs ? "li.differs" : "li", { "data-key": address, "aria-label": code },
      el("code", null, code),
      el("span.name", null, name),
      el("span.held", null, password ? "****" : held ? shown(row, held) : el("span.muted", null, read ? "not read" : "…")),
      el("span.approved", null, approved && [el("span.narrow", null, "approved: "), shown(row, approved)]),
      el("span.change", null, mayWrite && el("button", { "aria-label": `Change ${code}`, onClick: () => askToChange(drive, row, held) }, "Change")),
      differs && el("span.drift", null, drift || "It differs from the approved value.")), [row, read]);
}

/** @type {(drive: string, writable: boolean, approved: boolean) => Child} */
const actions = (drive, writable, approved) =>
  el("div.buttons", null,
    may("ENGINEER") && button("Approve", () => askToApprove(drive)),
    button("Back up", () => askToBackUp(drive)),
    writable && may("PARAMETERS") && [
      button("Restore a backup", () => askToRestore(drive, false)),
      approved && button("Restore the approved set", () => askToRestore(drive, true)),
    ],
    writable && may("WHOLE_BRIDGE") && button("Replace the drive", () => askToReplace(drive)));

/** @param {{drive: string, label: Label}} props */
export function Parameters({ drive, label }) {
  const [search, setSearch] = useState("");
  const [onlyDrift, setOnlyDrift] = useState(false);
  const version = JSON.stringify([now("record", drive), now("person")?.rights, link.breaks, label]);
  const result = useLoad(() => get("parameters", { drive }), [drive], [version]);
  const rows = useMemo(() => {
    const words = search.toLowerCase().split(/\s+/);
    return result.data?.rows.filter(({ code, name, group, unit, choices, drift }) =>
      (drift || !onlyDrift) && words.every((word) => [code, code.replace(".", "-"), name, group, unit, ...Object.values(choices)].join(" ").toLowerCase().includes(word))) ?? [];
  }, [result.data, search, onlyDrift]);
  const list = useRef(/** @type {HTMLElement | null} */ (null));
  // A job may have written any of them, and a drive that was lost may be another one.
  const read = useValues(drive, useInView(list, rows), JSON.stringify([version, now("jobLines"), now("head", drive)?.standing.tone]));

  return section("Parameters", loaded(result, ({ rows: all, approvedAt, approvedBy }) => {
    const differing = all.filter((row) => row.drift).length;
    return [
      el("p", { id: "approval" }, approvedAt === null ? "No set is approved, so nobody would notice a change at the keypad."
        : [`Approved by ${approvedBy} at ${stamp(approvedAt)}. `, differing ? el("b.error", null, `${differing} ${differing === 1 ? "differs" : "differ"}.`) : "None was found to differ."]),
      actions(drive, !label.readOnly, approvedAt !== null),
      el("div.buttons", null,
        el("input", { type: "search", "aria-label": "Search the parameters", placeholder: "Search by code or name", value: search, onInput: typed(setSearch) }),
        approvedAt !== null && checkbox("Only what differs", onlyDrift, setOnlyDrift)),
      rows.length === 0 && muted("There is no such parameter."),
      el("ol.parameters", { ref: list }, rows.map((row, index) => [
        row.group !== rows[index - 1]?.group && el("li.group", { key: `group ${row.address}` },
          el("h3", null, row.group), el("span.held", null, "In the drive"), el("span.approved", null, approvedAt !== null && "Approved")),
        h(Parameter, { key: row.address, drive, row, read: read(row.address) }),
      ]).flat()),
    ];
  }));
}
