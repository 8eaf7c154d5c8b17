// The user's job, such as a restore. It is no modal dialog, so that a stop stays within reach.
import { say } from "./dialog.js";
import { now } from "./live.js";
import { download, post } from "./requests.js";
import { button, el, useLayoutEffect, useRef } from "./ui.js";

const STATES = { RUNNING: "under way", ASKING: "waits for you", DONE: "done", FAILED: "not done" };

/** @param {Error} failure */
const complain = (failure) => say(failure.message);

/** @param {{text: string, warning: boolean}} line */
function shown({ text, warning }) {
  const [, verb, rest] = text.match(/^(write|wrote|skip) {2,}(.*)/s) ?? [];
  return verb ? el("li.step", null, el("b", null, verb), el("span", null, rest))
    : el(warning || text.startsWith("Warning:") ? "li.warning" : "li", null, text);
}

/** @param {{job: Job}} props */
export function JobPanel({ job }) {
  const { title, state, question, step, task, percent, file } = job;
  const panel = useRef(/** @type {HTMLElement | null} */ (null));
  const over = state === "DONE" || state === "FAILED";
  // Whoever has changed a parameter far down the list wants to go on there.
  const before = useRef({ address: location.hash, top: scrollY }).current;
  useLayoutEffect(() => () => requestAnimationFrame(() => location.hash === before.address && scrollTo(0, before.top)), []);
  useLayoutEffect(() => {
    if (!document.querySelector("dialog[open]")) panel.current?.focus({ preventScroll: true });
    panel.current?.scrollIntoView({ block: "nearest" });
  }, [title, step, over]);
  /** @param {boolean} yes */
  const answer = (yes) => post("job/answer", {}, { step, yes }).catch(complain);

  return el(`section.job.${state === "FAILED" ? "bad" : state === "DONE" ? "ok" : "warn"}`, { ref: panel, id: "job", tabindex: -1, "aria-label": title },
    el("h2", null, title, el("span.state", { role: "status" }, STATES[state])),
    el("ol", { tabindex: 0, "aria-label": "What has been said" }, now("jobLines")?.map(shown)),
    state === "RUNNING" && el("label.progress", null,
      task === "WRITING" ? "Writing" : task ? "Reading" : "Working",
      el("progress", { key: task, max: 100, ...(task && { value: percent }) })),
    state === "ASKING" && el("p.question", null, question),
    // The key keeps a finger or the focus from passing to the next question's button.
    el("div.buttons", { key: state + step },
      state === "ASKING" ? [button("No", () => answer(false)), button("Yes", () => answer(true), "main")]
        : task !== "WRITING" && button(over ? "Close" : "Cancel", () => post("job/close").catch(complain)),
      file && button("Download", () => download("job/file").catch(complain), "main")));
}
