// Requests to the bridge, with the token of this tab's login.
import { want } from "./live.js";
import { href } from "./place.js";
import { useEffect, useState } from "./ui.js";

const PATIENCE_MS = 30_000;
const RETRY_MS = 3000;

export const token = () => sessionStorage.getItem("token") ?? "";

/** @param {string} next empty after a logout */
export function setToken(next) {
  sessionStorage.setItem("token", next);
  want({ token: next });
}

/** @type {(path: string, query: Query) => string} */
export const url = (path, query) => `page/${path}${href("", query).slice(1)}`;

/** Throws the bridge's sentence, with the status as its cause. @type {(path: string, query: Query, body?: object) => Promise<Response>} */
async function send(path, query, body) {
  const response = await fetch(url(path, query), {
    method: body ? "POST" : "GET",
    headers: { ...(token() && { Authorization: `Bearer ${token()}` }), ...(body && { "Content-Type": "application/json" }) },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch(() => {
    throw new Error(`The bridge does not answer${body ? ", so that may or may not have been done" : ""}.`, { cause: 503 });
  });
  if (!response.ok) throw new Error((await response.text()).trim(), { cause: response.status });
  return response;
}

/** @type {<P extends keyof Answers>(path: P, query?: Query) => Promise<Answers[P]>} */
export const get = async (path, query = {}) => (await send(path, query)).json();

/** Gives the bridge's sentence on what was done. @type {(path: string, query?: Query, body?: object) => Promise<string>} */
export const post = async (path, query = {}, body = {}) => (await (await send(path, query, body)).text()).trim();

/** A plain link could not carry the token. @type {(path: string, name: string) => Promise<void>} */
export async function download(path, name) {
  const address = URL.createObjectURL(await (await send(path, {})).blob());
  Object.assign(document.createElement("a"), { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), PATIENCE_MS);
}

/**
 * Loads something, and tries again until the bridge answers. What was loaded for one subject is never given for another.
 * @template T
 * @param {() => Promise<T>} load
 * @param {unknown[]} subject
 * @param {unknown[]} [version] loads it again, and keeps the old meanwhile
 * @returns {{data?: T, error?: string}}
 */
export function useLoad(load, subject, version = []) {
  const key = JSON.stringify(subject);
  const [result, setResult] = useState(/** @type {{key?: string, data?: T, error?: string}} */ ({}));
  useEffect(() => {
    let wanted = true;
    const attempt = () => load().then(
      (data) => wanted && setResult({ key, data }),
      ({ message, cause = 503 }) => {
        if (!wanted) return;
        setResult({ key, error: cause >= 500 ? `${message} Trying again.` : message });
        if (cause >= 500) setTimeout(() => wanted && attempt(), RETRY_MS);
      });
    attempt();
    return () => (wanted = false);
  }, [key, ...version]);
  return result.key === key ? result : {};
}
