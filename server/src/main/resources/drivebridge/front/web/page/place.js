// Where on the page one is, as the address's fragment has it: #DRIVE?tab=parameters, or #?view=timeline.

/** @type {(drive: string, query?: Query) => string} */
export function href(drive, query = {}) {
  const text = String(new URLSearchParams(Object.entries(query).filter(([, value]) => value !== "").map(([name, value]) => [name, String(value)])));
  return `#${encodeURIComponent(drive)}${text && `?${text}`}`;
}

export function place() {
  const [name, ...rest] = location.hash.slice(1).split("?");
  const query = Object.fromEntries(new URLSearchParams(rest.join("?")));
  try {
    return { drive: decodeURIComponent(name).normalize(), query };
  } catch {
    return { drive: name, query };
  }
}
