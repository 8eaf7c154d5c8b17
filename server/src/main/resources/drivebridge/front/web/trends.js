/* global uPlot */
import { byId, clock, get } from "./dom.js";

const LIVE_MINUTES = 2;
const RELOAD_MS = 10_000;
const LONGEST_PAUSE_SECONDS = 3;
const PLOTS = [
  { key: "OutputFrequency", title: "Output frequency, Hz", colour: "#2f7fe0" },
  { key: "OutputCurrent", title: "Output current, A", colour: "#e07b1a" },
  { key: "DcBusVoltage", title: "DC bus voltage, V", colour: "#9463d6" },
  { key: "cycle", title: "Cycle, ms (live only)", colour: "#219a8a" },
];

// `end` is null while the plots follow the present. `generation` outdates answers that are under way.
const view = { drive: null, minutes: LIVE_MINUTES, end: null, now: 0, history: false, loadedAt: 0, generation: 0, mark: null };
const live = () => view.minutes === LIVE_MINUTES && view.end === null;
const range = () => [(view.end ?? view.now) - view.minutes * 60_000, view.end ?? view.now];

function make(plot) {
  const axis = { stroke: "#808894", grid: { stroke: "#80889430", width: 1 }, ticks: { show: false } };
  const label = (seconds) => new Date(seconds * 1000).toLocaleString([], view.minutes > 1440
    ? { day: "numeric", month: "short", hour: "2-digit", hour12: false }
    : { hour: "2-digit", minute: "2-digit", second: view.minutes < 15 ? "2-digit" : undefined, hour12: false });
  const box = byId("plots").appendChild(document.createElement("div"));
  plot.chart = new uPlot({
    title: plot.title,
    width: 300,
    height: 150,
    hooks: { draw: [drawMark] },
    cursor: { drag: { x: false } },
    scales: { x: { range: () => range().map((time) => time / 1000) } },
    axes: [{ ...axis, size: 28, space: 90, values: (_, ticks) => ticks.map(label) }, { ...axis, size: 46 }],
    series: [
      { label: "at", value: (_, seconds) => (seconds === null ? "–" : clock(seconds * 1000)) },
      { label: "value", stroke: plot.colour, width: 1.5, points: { show: false }, paths: uPlot.paths.stepped({ align: 1 }) },
    ],
  }, [[], []], box);
  new ResizeObserver(() => requestAnimationFrame(() => plot.chart.setSize({ width: box.clientWidth, height: 150 }))).observe(box);
}

async function load() {
  const generation = ++view.generation;
  const [from, to] = range();
  view.loadedAt = view.now;
  byId("range-note").textContent = view.history ? (view.end === null ? "" : `until ${new Date(to).toLocaleString()}`) : "The history is turned off.";
  try {
    for (const plot of PLOTS.filter(({ key }) => view.history && key !== "cycle")) {
      const { times, values } = await get("trend", { drive: view.drive, quantity: plot.key, from, to }, 30_000);
      if (generation !== view.generation) return;
      const newer = plot.times.findIndex((time) => time > to / 1000);
      plot.times = times.concat(newer < 0 ? [] : plot.times.slice(newer));
      plot.values = values.concat(newer < 0 ? [] : plot.values.slice(newer));
    }
  } catch {
    byId("range-note").textContent = "The history could not be read.";
  }
}

function restart() {
  PLOTS.forEach((plot) => Object.assign(plot, { times: [], values: [] }));
  load();
}

function append(plot, seconds, value) {
  const last = plot.times.at(-1);
  if (last >= seconds) return;
  // Nothing is known of the time in which the page was asleep or the bridge was gone.
  if (seconds - last > LONGEST_PAUSE_SECONDS) {
    plot.times.push(last + 0.001);
    plot.values.push(null);
  }
  plot.times.push(seconds);
  plot.values.push(value);
  while (plot.times[1] < seconds - LIVE_MINUTES * 60) [plot.times, plot.values].forEach((list) => list.shift());
}

/** A long span gets a row for each step, so that a spreadsheet can hold it. */
function offerDownloads() {
  const [from, to] = range();
  const seconds = view.minutes > 1440 ? 10 : view.minutes > 60 ? 1 : 0;
  const query = {
    drive: view.drive,
    from: Math.ceil(from / 1000) * 1000,
    to,
    zone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    ...(byId("semicolons").checked && { semicolons: "" }),
  };
  const link = (more) => `page/export?${new URLSearchParams({ ...query, ...more })}`;
  const label = seconds ? `values every ${seconds} s` : "values";
  byId("downloads").hidden = !view.history;
  byId("download-values").href = link({ every: seconds * 1000 });
  byId("download-alarms").href = link({ events: "" });
  if (byId("download-values").textContent !== label) byId("download-values").textContent = label;
}

function choose(minutes, end) {
  Object.assign(view, { minutes, end });
  byId("ranges").querySelectorAll("[data-minutes]").forEach((button) => {
    button.setAttribute("aria-pressed", Number(button.dataset.minutes) === minutes && (end === null || minutes !== LIVE_MINUTES));
  });
  restart();
}

/** A line at the time of the alarm that was asked for. */
function drawMark(chart) {
  const x = view.mark === null ? NaN : chart.valToPos(view.mark / 1000, "x", true);
  if (x >= chart.bbox.left && x <= chart.bbox.left + chart.bbox.width) {
    chart.ctx.fillStyle = "#d43c3c";
    chart.ctx.fillRect(x - 1, chart.bbox.top, 2, chart.bbox.height);
  }
}

export function showTrends(status, drive) {
  const asleep = Math.abs(status.time - view.now) > LONGEST_PAUSE_SECONDS * 1000;
  Object.assign(view, { now: status.time, history: status.history });
  if (!PLOTS[0].chart) PLOTS.forEach(make);
  if (view.drive !== drive.name) {
    Object.assign(view, { drive: drive.name, mark: null });
    restart();
  } else if (view.end === null && (live() ? asleep : view.now - view.loadedAt > RELOAD_MS * Math.max(1, view.minutes / 240))) {
    load();
  }
  for (const plot of PLOTS) {
    const value = plot.key === "cycle" ? status.detail.cycleMs : drive.values.find(({ key }) => key === plot.key).number;
    if (live()) append(plot, view.now / 1000, value);
    plot.chart.setData([plot.times, plot.values]);
  }
  offerDownloads();
  byId("alarms").classList.toggle("no-history", !view.history);
  byId("ranges").querySelectorAll("button").forEach((button) => {
    button.disabled = !view.history || (button.dataset.step === "1" && view.end === null);
  });
}

byId("ranges").addEventListener("click", ({ target }) => {
  const { minutes, step } = target.dataset;
  if (minutes) {
    choose(Number(minutes), null);
  } else if (step) {
    const end = range()[1] + step * view.minutes * 45_000;
    choose(view.minutes, end < view.now ? end : null);
  }
});

byId("alarms").addEventListener("click", ({ target }) => {
  if (target.dataset.around) {
    view.mark = Number(target.dataset.around);
    choose(LIVE_MINUTES, Math.min(view.mark + LIVE_MINUTES * 30_000, view.now));
    byId("ranges").scrollIntoView({ block: "nearest" });
  }
});
