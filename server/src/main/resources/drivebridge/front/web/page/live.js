// What the bridge pushes, and whether that is still live.
import { redraw, useLayoutEffect } from "./ui.js";

const STALE_MS = 2000;
const GIVE_UP_MS = 10_000;
const RETRY_MS = 1000;

/** @type {Map<string, unknown>} */
let shown = new Map();
/** @type {Wish} */
const wish = {};
/** @type {WebSocket | undefined} */
let socket;
let sent = "";

/** `time` is the bridge's, and 0 before its first word. `breaks` counts the stretches of which nothing is known. */
export const link = { live: false, time: 0, breaks: 0 };

/** @type {<K extends keyof Shown>(kind: K, name?: string) => Shown[K] | undefined} */
export const now = (kind, name) => /** @type {never} */ (shown.get(name === undefined ? kind : `${kind}:${name}`));

/** @param {Access} access */
export const may = (access) => Boolean(now("person")?.may.includes(access));

/** Tells the bridge what is in view. @param {Wish} part */
export function want(part) {
  Object.assign(wish, part);
  queueMicrotask(() => {
    const text = JSON.stringify(wish);
    if (socket?.readyState === WebSocket.OPEN && text !== sent) socket.send((sent = text));
  });
}

/** The same for as long as a component is shown. @param {Wish} part */
export function useWish(part) {
  useLayoutEffect(() => {
    want(part);
    return () => want(Object.fromEntries(Object.keys(part).map((key) => [key, undefined])));
  }, [JSON.stringify(part)]);
}

/** @param {boolean} live */
function mark(live) {
  link.breaks += Number(live && !link.live);
  link.live = live;
  redraw();
}

export function connect() {
  const address = new URL("page/live", location.href);
  address.protocol = address.protocol.replace("http", "ws");
  const own = (socket = new WebSocket(address));
  const received = new Map();
  let leastDelay = Infinity;
  let silence = setTimeout(end, GIVE_UP_MS);

  function end() {
    clearTimeout(silence);
    own.onmessage = own.onclose = null;
    own.close();
    mark(false);
    setTimeout(connect, RETRY_MS);
  }

  own.onclose = end;
  own.onopen = () => {
    sent = "";
    want({});
  };
  own.onmessage = ({ data }) => {
    const { time, steady, set, drop } = JSON.parse(data);
    drop.forEach((/** @type {string} */ key) => received.delete(key));
    Object.entries(set).forEach(([key, value]) => received.set(key, value));
    shown = received;
    link.time = time;
    // An update that has waited on a slow network is old too. The two clocks may drift apart a little.
    const delay = performance.now() - steady;
    leastDelay = Math.min(leastDelay + 1, delay);
    mark(delay - leastDelay < STALE_MS);
    clearTimeout(silence);
    silence = setTimeout(() => {
      mark(false);
      silence = setTimeout(end, GIVE_UP_MS);
    }, STALE_MS);
  };
}
