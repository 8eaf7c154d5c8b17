// The records of trips.
import { link, now } from "./live.js";
import { href } from "./place.js";
import { Plots } from "./plots.js";
import { get, useLoad } from "./requests.js";
import { stamp } from "./time.js";
import { button, el, h, loaded, muted, section } from "./ui.js";

const AFTER_THE_TRIP_MS = 1500;

const version = () => [now("plant")?.trips, link.breaks];

/** @param {Trip} trip */
const record = ({ number }) => href("", { view: "trip", number });

/** @param {{drive: string, showTrend: ((time: number) => void) | null}} props */
export function LastTrips({ drive, showTrend }) {
  const result = useLoad(() => get("last-trips", { drive }), [drive], version());
  return section("Last trips", loaded(result, (trips) => trips.length === 0 ? muted("None.") : el("ul.entries", { id: "trips" }, trips.map((trip) =>
    el("li.idle", { key: trip.number },
      el("div", null, el("b", null, stamp(trip.time)), ` ${trip.text}`),
      el("div.buttons", null, showTrend && button("Show trend", () => showTrend(trip.time)), el("a", { href: record(trip) }, "Record")))))));
}

export function Trips() {
  const result = useLoad(() => get("trips"), [], version());
  return section("Trips", loaded(result, ({ trips, damage }) => [
    damage.map((text) => el("p.error", null, text)),
    trips.length === 0 && muted("No drive has tripped."),
    el("ol.events", null, trips.map((trip) =>
      el("li", null, el("time", null, stamp(trip.time)), el("b", null, trip.drive), el("span.muted", null, `trip ${trip.number}`), el("a", { href: record(trip) }, trip.text)))),
  ]));
}

/** @type {(title: string, lines: Child[]) => Child} */
const list = (title, lines) => section(title, lines.length ? el("ul.notes", null, lines.map((line) => el("li", null, line))) : muted("None is recorded."));

/** @param {Note} note */
const dated = ({ time, text }) => [el("time", null, stamp(time)), ` ${text}`];

/** @param {{number: string}} props */
export function TripRecord({ number }) {
  const result = useLoad(() => get("trip", { number }), [number], version());
  return loaded(result, ({ trip, gaps, commands, faultHistory, changes, noticedLater, times, series }) => [
    el("section", null,
      el("h1", null, `Trip ${trip.number} of `, el("a", { href: href(trip.drive) }, trip.drive)),
      el("p.state.bad", null, `${stamp(trip.time)}: ${trip.text}`),
      gaps.map((text) => muted(text))),
    section("The polls before it", times.length < 2 ? muted("The drive was out of sight.") : h(Plots, {
      span: { from: times[0], to: trip.time + AFTER_THE_TRIP_MS, mark: trip.time },
      series: Object.entries(series).map(([heading, values]) => {
        const [, title, unit] = heading.match(/(.*) \((.*)\)/) ?? ["", heading, ""];
        return { title: title.replace(/(?<=.)[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace("Dc", "DC"), unit, line: { times, values } };
      }),
    })),
    el("div.pair", null, list("The last command", commands.map(dated)), list("The drive’s fault history", faultHistory)),
    list("Parameter changes in the week before", changes.map(dated)),
    noticedLater.length > 0 && list("Parameter changes that were noticed soon after", noticedLater.map(dated)),
  ]);
}
