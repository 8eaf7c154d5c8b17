// Plots over one span, with one cursor for all of them.
import { valueAt, within } from "./line.js";
import { clock, day, stamp } from "./time.js";
import { el, h, useLayoutEffect, useRef, useState } from "./ui.js";

const HEIGHT = 160;
const COLOURS = ["#2f7fe0", "#e07b1a", "#9463d6", "#219a8a", "#c2548a"];
const GREY = "#808894";
const KEY_STEPS = 60;

/** @typedef {{title: string, unit: string, line: Line}} Series */
/** @typedef {{from: number, to: number, mark?: number}} Span */
/** @typedef {Series & Span & {colour: string, at: number | null, point: (time: number | null) => void}} PlotProps */

/** A tick has its date below it wherever that is not today's alone. @type {(ticks: number[], step: number) => string[]} */
function labels(ticks, step) {
  const dated = ticks.some((time) => day(time) !== day(Date.now()));
  return ticks.map((time, index) =>
    clock(time).slice(0, step < 60_000 ? 8 : 5) + (dated && (index === 0 || day(time) !== day(ticks[index - 1])) ? `\n${day(time)}` : ""));
}

/** @type {(box: HTMLElement, props: {current: PlotProps}) => import("uplot")} */
function make(box, props) {
  const axis = { stroke: GREY, grid: { stroke: `${GREY}30`, width: 1 }, ticks: { show: false } };
  /** @type {(chart: import("uplot"), time: number | null | undefined, colour: string) => void} */
  function rule({ ctx, bbox, valToPos }, time, colour) {
    if (time && time >= props.current.from && time <= props.current.to) {
      ctx.fillStyle = colour;
      ctx.fillRect(valToPos(time, "x", true) - devicePixelRatio, bbox.top, 2 * devicePixelRatio, bbox.height);
    }
  }
  return new uPlot({
    width: box.clientWidth,
    height: HEIGHT,
    ms: 1,
    padding: [8, 34, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    hooks: { draw: [(chart) => (rule(chart, props.current.mark, "#d43c3c"), rule(chart, props.current.at, GREY))] },
    scales: { x: { range: () => [props.current.from, props.current.to] } },
    axes: [
      { ...axis, size: 42, space: 80, values: (_, ticks, __, ___, step) => labels(ticks, step) },
      { ...axis, space: 22, size: (_, texts) => Math.max(46, 16 + 7 * Math.max(...(texts ?? [""]).map((text) => text.length))), values: (_, ticks) => ticks.map(String) },
    ],
    series: [{}, { stroke: props.current.colour, width: 1.5, points: { show: false }, paths: uPlot.paths.stepped?.({ align: 1 }) }],
  }, [[], []], box);
}

/** @param {PlotProps} given */
function Plot(given) {
  const { title, unit, line, from, to, at, point } = given;
  const props = useRef(given);
  props.current = given;
  const box = useRef(/** @type {HTMLElement} */ (/** @type {unknown} */ (null)));
  const chart = useRef(/** @type {import("uplot") | null} */ (null));
  useLayoutEffect(() => {
    const own = (chart.current = make(box.current, props));
    const sizes = new ResizeObserver(([{ contentRect }]) => own.setSize({ width: contentRect.width, height: HEIGHT }));
    sizes.observe(box.current);
    return () => (sizes.disconnect(), own.destroy());
  }, []);
  useLayoutEffect(() => {
    const { times, values } = within(line, from, to);
    chart.current?.setData([times, values]);
  });

  /** @param {PointerEvent} event */
  function follow({ clientX }) {
    const time = chart.current?.posToVal(clientX - chart.current.over.getBoundingClientRect().left, "x") ?? from;
    point(Math.min(to, Math.max(from, time)));
  }
  /** @param {KeyboardEvent} event */
  function onKeyDown({ key }) {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (step) point(Math.min(to, Math.max(from, (at ?? to) + (step * (to - from)) / KEY_STEPS)));
  }

  return el("figure", { "aria-label": title },
    el("figcaption", null, el("b", null, `${title}, ${unit}`), el("output", null, at && `${stamp(at)}: ${valueAt(line, at) ?? "–"} ${unit}`)),
    el("div.plot", {
      ref: box, tabindex: 0, role: "img", "aria-label": `${title}. The arrow keys read its values.`,
      onPointerDown: follow, onPointerMove: follow, onKeyDown,
      onPointerLeave: (/** @type {PointerEvent} */ { pointerType }) => pointerType === "mouse" && point(null),
    }));
}

/** @param {{series: Series[], span: Span}} props */
export function Plots({ series, span }) {
  const [pointed, point] = useState(/** @type {number | null} */ (null));
  const at = pointed !== null && pointed >= span.from && pointed <= span.to ? pointed : null;
  return el("div.plots", null, series.map((each, index) => h(Plot, { key: each.title, ...each, ...span, colour: COLOURS[index % COLOURS.length], at, point })));
}
