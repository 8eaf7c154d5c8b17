// Names and messages are users' text, so they only ever become text nodes.

export const byId = (id) => document.getElementById(id);

/** Describes an element: el("a.card.bad", {href}, "text", child). */
export function el(tag, ...rest) {
  const [name, ...classes] = tag.split(".");
  const plain = rest[0]?.constructor === Object && !rest[0].element;
  const attributes = { ...(plain && rest.shift()), ...(classes.length && { class: classes.join(" ") }) };
  return { element: name, attributes, children: rest.flat().filter((child) => child || child === 0) };
}

/** Changes only what differs, so that a blinking LED, a selection or a tap outlives an update. */
export function show(parent, children) {
  children.forEach((child, index) => {
    let node = parent.childNodes[index];
    if (node?.nodeName !== (child.element?.toUpperCase() ?? "#text")) {
      const made = child.element ? document.createElement(child.element) : document.createTextNode("");
      parent.insertBefore(made, node ?? null);
      node?.remove();
      node = made;
    }
    if (!child.element) {
      if (node.data !== String(child)) node.data = child;
      return;
    }
    node.getAttributeNames().filter((name) => !(name in child.attributes)).forEach((name) => node.removeAttribute(name));
    for (const [name, value] of Object.entries(child.attributes)) {
      if (node.getAttribute(name) !== value) node.setAttribute(name, value);
    }
    show(node, child.children);
  });
  while (parent.childNodes.length > children.length) parent.lastChild.remove();
}

export const clock = (time, more) => new Date(time).toLocaleTimeString([], { hour12: false, hour: "2-digit", minute: "2-digit", second: "2-digit", ...more });

export async function get(path, query, timeout) {
  const response = await fetch(`page/${path}?${new URLSearchParams(query)}`, { signal: AbortSignal.timeout(timeout) });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}
