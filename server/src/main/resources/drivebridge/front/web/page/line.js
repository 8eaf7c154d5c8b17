// A value over time, of which only the changes are known.

/** The value in force. Nothing is known beyond the line's ends. @type {(line: Line, time: number) => number | null} */
export function valueAt({ times, values }, time) {
  return time > times[times.length - 1] ? null : values[times.findLastIndex((each) => each <= time)] ?? null;
}

/**
 * The points to draw. The first is the value in force at the left edge, and each stretch has a point at its end,
 * since a plot draws nothing towards a gap.
 * @type {(line: Line, from: number, to: number) => Line}
 */
export function within(line, from, to) {
  /** @type {Line} */
  const points = { times: [from], values: [valueAt(line, from)] };
  /** @type {(time: number, value: number | null) => void} */
  const add = (time, value) => void (points.times.push(time), points.values.push(value));
  line.times.forEach((time, index) => {
    if (time <= from || time > to) return;
    if (line.values[index] === null) add(time, points.values[points.values.length - 1]);
    add(time, line.values[index]);
  });
  add(to, valueAt(line, to));
  return points;
}

/** The first line, and then what the second has after it. @type {(first: Line, second: Line) => Line} */
export function joined(first, second) {
  const start = second.times.findLastIndex((time) => time <= first.times[first.times.length - 1]) + 1;
  return { times: first.times.concat(second.times.slice(start)), values: first.values.concat(second.values.slice(start)) };
}

/** The line with a gap after its last point. @type {(line: Line) => Line} */
export const broken = ({ times, values }) =>
  times.length ? { times: [...times, times[times.length - 1]], values: [...values, null] } : { times, values };
