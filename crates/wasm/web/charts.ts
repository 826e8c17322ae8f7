// Two charts in SVG, drawn at their size on the screen so that their text stays legible.

import type { Times } from "./comparisons.js";

type Scale = (value: number) => number;

const MARGIN = { left: 52, right: 12, top: 12, bottom: 38 };

function add(svg: SVGElement, tag: string, attributes: Record<string, string | number>, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.textContent = text;
  svg.append(made);
}

/** Two or more round values that span a range, at least `least` apart. */
function ticks(low: number, high: number, least: number): number[] {
  const rough = Math.max((high - low) / 6, least);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  const length = Math.max(Math.ceil(high / step) - first, 1) + 1;
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

/** Clears a chart and draws its axes, for x from 1 to `count`. Returns both scales. */
function axes(
  svg: SVGElement,
  title: string,
  count: number,
  levels: number[],
  label: (level: number) => string,
): [Scale, Scale] {
  svg.replaceChildren();
  // A chart that is hidden, or not laid out yet, has no size.
  const box = svg.getBoundingClientRect();
  const [width, height] = [Math.max(box.width, 160), Math.max(box.height, 100)];
  const left = Math.max(MARGIN.left, ...levels.map((level) => 7.5 * label(level).length + 8));
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const x: Scale = (value) => left + ((value - 0.5) / count) * (right - left);
  const y: Scale = (value) => bottom - ((value - low) / (high - low)) * (bottom - MARGIN.top);
  for (const level of levels) {
    add(svg, "line", { x1: left, x2: right, y1: y(level), y2: y(level) });
    add(svg, "text", { x: left - 6, y: y(level) + 4, "text-anchor": "end" }, label(level));
  }
  const centred = { "text-anchor": "middle" };
  for (let value = 1; value <= count; value += x(2) - x(1) < 22 ? 3 : 1) {
    add(svg, "text", { x: x(value), y: bottom + 16, ...centred }, String(value));
  }
  add(svg, "text", { x: (left + right) / 2, y: height - 4, ...centred }, title);
  return [x, y];
}

/** Draws logarithms of errors against terms. A curve's name is its CSS class. */
export function drawErrors(svg: SVGElement, curves: [name: string, errors: number[]][]): void {
  const finite = curves.flatMap(([, errors]) => errors).filter(Number.isFinite);
  const levels = ticks(Math.min(...finite, -1), Math.max(...finite, 0), 1);
  const count = Math.max(...curves.map(([, errors]) => errors.length));
  const [x, y] = axes(svg, "terms", count, levels, (level) => (level ? `1e${level}` : "1"));
  for (const [name, errors] of [...curves].reverse()) {
    const points = errors.flatMap((error, i) => (error > -Infinity ? [x(i + 1), y(error)] : []));
    add(svg, "polyline", { class: name, points: points.join(" ") });
  }
}

/** Draws a bar for each M that has a time, and a cross for each that is too slow. */
export function drawTimes(svg: SVGElement, times: Times, chosen: number, most: number): void {
  const longest = Math.max(0.1, ...[...times.values()].map((time) => time ?? 0));
  const [x, y] = axes(svg, "M", most, ticks(0, longest, 0.1), String);
  const width = 0.75 * (x(2) - x(1));
  for (const [m, time] of times) {
    if (time === null) {
      add(svg, "text", { x: x(m), y: y(0) - 4, "text-anchor": "middle" }, "×");
      continue;
    }
    const box = { x: x(m) - width / 2, y: y(time), width, height: y(0) - y(time) };
    add(svg, "rect", { ...box, class: m === chosen ? "chosen" : "plain" });
  }
}
