// The one question that is open, and the word on how the last one has ended.
import { button, el, redraw, useLayoutEffect, useRef, useState } from "./ui.js";

const MESSAGE_MS = 8000;

/** @type {Question | null} */
let open = null;
let message = "";
let fading = 0;

/** @param {Question | null} question */
export function ask(question) {
  open = question;
  redraw();
}

/** @param {string} text */
export function say(text) {
  message = text;
  clearTimeout(fading);
  if (text) fading = setTimeout(say, MESSAGE_MS, "");
  redraw();
}

/** @type {(form: FormData, name: string) => string} */
export const entered = (form, name) => String(form.get(name) ?? "");

/** The entries of a field, which are separated so. @type {(form: FormData, name: string, separator: string) => string[]} */
export const listed = (form, name, separator) => entered(form, name).split(separator).map((entry) => entry.trim()).filter(Boolean);

/** @param {Field} field */
function input({ name, label, type = "text", value, hint, required, options, more }) {
  const common = { name, required, ...more };
  const note = hint && el("small.muted", null, hint);
  if (type === "checkbox") return el("label.check", null, el("input", { ...common, type }), el("span", null, label, note));
  const control = options ? el("select", common, options.map(([key, text]) => el("option", { value: key, defaultSelected: key === value }, text)))
    : el(type === "lines" ? "textarea" : "input", { autocomplete: "off", ...common, ...(type !== "lines" && { type }), defaultValue: value });
  return el("div.field", null, el("label", null, el("span", null, label), control), note);
}

/** @param {{question: Question}} props */
function Dialog({ question }) {
  const { title, text, fields = [], yes, danger, run } = question;
  const box = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const [state, setState] = useState({ busy: false, error: "" });
  useLayoutEffect(() => box.current?.showModal(), []);

  /** @param {SubmitEvent & {currentTarget: HTMLFormElement}} event */
  async function onSubmit(event) {
    event.preventDefault();
    if (state.busy || !run) return;
    setState({ busy: true, error: "" });
    try {
      say(await run(new FormData(event.currentTarget)));
      box.current?.close();
    } catch (failure) {
      const error = /** @type {Error} */ (failure).message;
      // A stop that has failed must be heard of, also if its question has been closed.
      if (box.current?.open) setState({ busy: false, error });
      else ask({ title, text: el("span.error", { role: "alert" }, error) });
    }
  }

  return el("dialog", { ref: box, "aria-label": title, onClose: () => open === question && ask(null) },
    el("form", { onSubmit },
      el("h2", null, title),
      text && el("p", null, text),
      fields.map(input),
      state.error && el("p.error", { role: "alert" }, state.error),
      el("div.buttons", null,
        button(run ? "Cancel" : "Close", () => box.current?.close()),
        run && el(danger ? "button.danger" : "button.main", { "aria-busy": state.busy }, yes))));
}

export const dialogs = () => [
  open && preact.h(Dialog, { key: open, question: open }),
  el("p", { id: "message", key: "message", role: "status" }, message),
];
