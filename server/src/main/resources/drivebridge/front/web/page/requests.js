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

// A browser has six connections, and a stop must find one free. So reads take turns.
const turns = Array.from({ length: 3 }, () => Promise.resolve());

/** @type {<P extends keyof Answers>(path: P, query?: Query, signal?: AbortSignal) => Promise<Answers[P]>} */
export function get(path, query = {}, signal) {
  const answer = Promise.resolve(turns.shift()).then(async () => {
    signal?.throwIfAborted();
    return (await send(path, query)).json();
  });
  turns.push(answer.catch(() => {}));
  return answer;
}

/** Gives the bridge's sentence on what was done. @type {(path: string, query?: Query, body?: object) => Promise<string>} */
export const post = async (path, query = {}, body = {}) => (await (await send(path, query, body)).text()).trim();

/** A plain link could not carry the token. @type {(path: string, query?: Query) => Promise<void>} */
export async function download(path, query = {}) {
  const response = await send(path, query);
  const name = decodeURIComponent(response.headers.get("Content-Disposition")?.split("''")[1] ?? "");
  const address = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), PATIENCE_MS);
}

/**
 * Loads something, and tries again until the bridge answers. What was loaded for one subject is never given for another.
 * @template T
 * @param {(signal: AbortSignal) => Promise<T>} load
 * @param {unknown[]} subject
 * @param {unknown[]} [version] loads it again, and keeps the old meanwhile
 * @returns {{data?: T, error?: string}}
 */
export function useLoad(load, subject, version = []) {
  const key = JSON.stringify(subject);
  const [result, setResult] = useState(/** @type {{key?: string, data?: T, error?: string}} */ ({}));
  useEffect(() => {
    const leaving = new AbortController();
    const { signal } = leaving;
    const attempt = () => load(signal).then(
      (data) => signal.aborted || setResult({ key, data }),
      ({ message, cause = 503 }) => {
        if (signal.aborted) return;
        setResult({ key, error: cause >= 500 ? `${message} Trying again.` : message });
        if (cause >= 500) setTimeout(attempt, RETRY_MS);
      });
    attempt();
    return () => leaving.abort();
  }, [key, ...version]);
  return result.key === key ? result : {};
}
