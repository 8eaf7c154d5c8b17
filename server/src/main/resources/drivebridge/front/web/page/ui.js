// The page's building blocks. Names and messages are users' text, so they only ever become text nodes.

export const { useEffect, useLayoutEffect, useMemo, useRef, useState } = preactHooks;
export const { h } = preact;

/**
 * An element, as in el("a.card.bad", {href}, "text", child).
 * @param {string} tag
 * @param {Record<string, unknown> | null} [attributes]
 * @param {Child[]} children
 */
export function el(tag, attributes, ...children) {
  const [name, ...classes] = tag.split(".");
  return h(name, { ...attributes, class: classes.join(" ") || undefined }, ...children);
}

/** @param {Child[]} children */
export const muted = (...children) => el("p.muted", null, ...children);

/** @type {(title: string, ...children: Child[]) => Child} */
export const section = (title, ...children) => el("section", { "aria-label": title }, el("h2", null, title), ...children);

/** @type {(label: string, onClick: () => void, look?: string) => Child} */
export const button = (label, onClick, look = "plain") => el(`button.${look}`, { type: "button", onClick }, label);

/** @type {(label: string, checked: boolean, set: (checked: boolean) => void) => Child} */
export const checkbox = (label, checked, set) =>
  el("label.check", null, el("input", { type: "checkbox", checked, onChange: () => set(!checked) }), label);

/** @type {(set: (text: string) => void) => (event: {currentTarget: {value: string}}) => void} */
export const typed = (set) => (event) => set(event.currentTarget.value);

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @type {Set<() => void>} */
const listeners = new Set();

/** Draws the page again, after a change of what its modules hold. */
export const redraw = () => listeners.forEach((listener) => listener());

export function useRedraw() {
  const [, count] = useState(0);
  useLayoutEffect(() => {
    const listener = () => count((times) => times + 1);
    listeners.add(listener);
    return () => listeners.delete(listener);
  }, []);
}

/**
 * The `data-key` of each element in the container that is on the screen, or nearly.
 * @param {{current: Element | null}} container
 * @param {unknown} content changes when its elements do
 */
export function useInView(container, content) {
  const [keys, setKeys] = useState(/** @type {string[]} */ ([]));
  useLayoutEffect(() => {
    const seen = new Set();
    const observer = new IntersectionObserver((entries) => {
      entries.forEach(({ target, isIntersecting }) => seen[isIntersecting ? "add" : "delete"](target.getAttribute("data-key")));
      setKeys([...seen]);
    }, { rootMargin: "120px" });
    container.current?.querySelectorAll("[data-key]").forEach((element) => observer.observe(element));
    return () => observer.disconnect();
  }, [content]);
  return keys;
}

/** What has been loaded, or why it is not there. @type {<T>(result: {data?: T, error?: string}, show: (data: T) => Child) => Child} */
export const loaded = ({ data, error }, show) =>
  (error ? el("p.error", { role: "alert" }, error) : data === undefined ? muted("Loading…") : show(data));
