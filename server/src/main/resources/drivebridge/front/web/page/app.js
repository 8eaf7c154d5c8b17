// The frame of the page, and which view is in it.
import { Clients } from "./clients.js";
import { ask, dialogs, say } from "./dialog.js";
import { Drive } from "./drive.js";
import { JobPanel } from "./job.js";
import { connect, link, may, now, want } from "./live.js";
import { account, invitation, reportUse } from "./login.js";
import { Overview } from "./overview.js";
import { href, place } from "./place.js";
import { post, token } from "./requests.js";
import { span, stamp } from "./time.js";
import { Timeline } from "./timeline.js";
import { TripRecord, Trips } from "./trips.js";
import { button, el, h, muted, section, useRedraw } from "./ui.js";
import { Users } from "./users.js";

/** @type {[string, string, Access][]} */
const VIEWS = [["timeline", "Timeline", "USER"], ["trips", "Trips", "USER"], ["bridge", "Bridge", "CLIENTS"]];

/** Old numbers must never pass for live ones. @param {Standing | undefined} standing of the drive that is open */
function freshness(standing) {
  if (!link.live) {
    return link.time ? `The bridge does not answer. What you see is stale, from ${stamp(link.time)}.` : "connecting";
  }
  return standing?.age ? `${span(standing.age)} old` : standing && now("head", place().drive)?.values.some(({ text }) => text !== "–") ? "live" : "connected";
}

function bars() {
  const { historyPaused, notices = [], feed } = now("plant") ?? {};
  return el("div", { id: "bars", role: "status" },
    historyPaused && el("p.failed", { id: "paused" }, `The history is paused: ${historyPaused}. It resumes by itself.`),
    feed && !feed.sound && el("p.failed", null, feed.text),
    notices.map((text) => el("p", null, text)));
}

function footer() {
  const { historyFrom, feed } = now("plant") ?? {};
  return el("footer", null,
    historyFrom && muted(`The history goes back to ${stamp(historyFrom)}.`),
    feed?.sound && muted(feed.text),
    feed?.replayFrom && muted(`Still to replay over MQTT: all since ${stamp(feed.replayFrom)}.`));
}

const administration = () => !may("WHOLE_BRIDGE") ? h(Clients, null) : [
  el("div.pair", null, h(Clients, null), h(Users, null)),
  section("Configuration",
    el("p", null, "A reload reads the file again, and stops no motor. You see what it would change before you ask for it."),
    el("div.buttons", null, button("Preview a reload", () => post("reload").catch(({ message }) => say(message))))),
];

function content() {
  const { drive, query } = place();
  if (drive) return h(Drive, { key: drive, drive, tab: query.tab ?? "" });
  if (!query.view) return h(Overview, null);
  if (!now("person")) return token() ? muted("Loading…") : invitation("this");
  switch (query.view) {
    case "timeline": return h(Timeline, { query });
    case "trips": return h(Trips, null);
    case "trip": return h(TripRecord, { number: query.number ?? "" });
    default: return query.view === "bridge" && may("CLIENTS") ? administration() : section("Not for you", muted("There is no such view for your role."));
  }
}

function App() {
  useRedraw();
  const { drive, query } = place();
  const standing = now("head", drive)?.standing;
  const stale = !link.live && link.time > 0;
  const job = now("job");
  document.title = stale ? "No answer from the bridge" : standing ? `${drive}: ${standing.age ? `${span(standing.age)} old` : standing.state}` : "drivebridge";
  /** @type {(view: string, title: string) => Child} */
  const item = (view, title) => el("a", { href: href("", { view }), "aria-current": !drive && (query.view ?? "") === view ? "page" : null }, title);

  return [
    el(stale ? "header.stale" : "header", null,
      el("b", null, "drivebridge"),
      el("nav", { "aria-label": "Views" }, item("", "Drives"), VIEWS.filter(([, , access]) => may(access)).map(([view, title]) => item(view, title))),
      el("span", { id: "link" }, freshness(standing)),
      account()),
    el(stale ? "main.stale" : "main", null, bars(), job && h(JobPanel, { job }), content(), footer()),
    dialogs(),
  ];
}

history.scrollRestoration = "manual";
addEventListener("hashchange", ({ oldURL, newURL }) => {
  // Another tab of the same drive, or another filter, stays where it is.
  const [before, after] = [oldURL, newURL].map((address) => new URL(address).hash.match(/^#(?:[^?]+|\?view=\w+)/)?.[0]);
  if (before !== after) scrollTo(0, 0);
  ask(null);
  say("");
});
["pointerdown", "keydown"].forEach((type) => addEventListener(type, reportUse));
want({ token: token() });
connect();
preact.render(h(App, null), document.body.appendChild(document.createElement("div")));
