// A drive's last frames.
import { now, useWish } from "./live.js";
import { exact } from "./time.js";
import { checkbox, el, muted, section, useState } from "./ui.js";

/** @param {Frame} frame */
const row = ({ time, bus, request, result, failed }) =>
  el(failed ? "li.failed" : "li", null, el("span.muted", null, `${exact(time)} ${bus}`), el("span", null, request), el("span", null, `→ ${result}`));

/** @param {{drive: string}} props */
export function Traffic({ drive }) {
  const [routine, setRoutine] = useState(true);
  const [held, setHeld] = useState(/** @type {Frame[] | undefined} */ (undefined));
  useWish({ part: held ? "none" : routine ? "allFrames" : "notableFrames" });
  const frames = held ?? now("frames", drive)?.flatMap((key) => now("frame", key) ?? []);
  return section("Traffic",
    el("div.buttons", null,
      checkbox("Routine frames too", routine, (on) => (setRoutine(on), setHeld(undefined))),
      checkbox("Hold", Boolean(held), (on) => setHeld(on ? frames ?? [] : undefined))),
    frames?.length === 0 && muted("There is no such frame yet."),
    el("ol", { id: "traffic" }, frames?.map(row)));
}
