// The slider for M, with the error curves and the times.

import { drawErrors, drawTimes } from "./charts.js";
import type { Times } from "./comparisons.js";
import { Controls, copyLink } from "./controls.js";
import { byId, copyOf, element, find, say } from "./dom.js";
import { type Panel, fieldsOf } from "./fields.js";
import { linkTo } from "./links.js";
import { Runner } from "./runner.js";
import { duration, refusal } from "./words.js";

interface Curve {
  name: string;
  label: string;
  errors: number[];
}

const form = find(document, '[data-panel="m"] form', HTMLFormElement);
const subject = byId("subject", HTMLInputElement);
const slider = byId("slider", HTMLInputElement);
const figures = byId("figures", HTMLElement);
const runner = new Runner();
const controls = new Controls(form, "Time every M", () => {
  stop();
  say("verdict", "Cancelled.");
});
/** Browsers limit how often the address may change, so it waits for so many quiet milliseconds. */
const ADDRESS_PAUSE = 150;
/** From the largest down, as a race takes them. */
const EVERY_M = Array.from({ length: Number(slider.max) }, (_, i) => Number(slider.max) - i);

/** The times so far at the argument `x`, and whether they are all from one race. */
let timed: { x: string; times: Times; isRanked: boolean } = untimed();
let shown: { m: number; curves: Curve[] } | undefined;
let addressTimer: number | undefined;

function untimed() {
  return { x: subject.value, times: new Map(), isRanked: false };
}

const row = (tag: string, cells: string[]) =>
  element("tr", ...cells.map((cell) => element(tag, cell)));

function drawCharts(): void {
  if (!shown || figures.hidden) return;
  const curves = shown.curves.map(({ name, errors }): [string, number[]] => [name, errors]);
  drawErrors(byId("errors", SVGElement), curves);
  drawTimes(byId("times", SVGElement), timed.times, shown.m, Number(slider.max));
}

function showKey(curves: Curve[]): void {
  const entry = ({ name, label }: Curve) =>
    element("li", Object.assign(element("span"), { className: name }), label);
  byId("legend", HTMLElement).replaceChildren(...curves.map(entry));

  const cell = (error = NaN) => (error > -Infinity ? error.toFixed(2) : "exact");
  const rows = (curves[0]?.errors ?? []).map((_, i) =>
    row("td", [String(i + 1), ...curves.map(({ errors }) => cell(errors[i]))]),
  );
  const titles = ["Terms", ...curves.map(({ label }) => label)];
  byId("columns", HTMLElement).replaceChildren(row("th", titles));
  byId("rows", HTMLElement).replaceChildren(...rows);
}

function accuracy(m: number, errors: number[]): string {
  const error = errors.at(-1) ?? NaN;
  const outcome =
    error > -Infinity ? `leave an error below 1e${Math.floor(error) + 1}` : "are exact";
  return `At M = ${m}, ${errors.length} terms ${outcome}.`;
}

function speed(m: number): string {
  const [time, base] = [timed.times.get(m), timed.times.get(1)];
  if (!time) return "10,000 digits are too slow to time.";
  const opening = `10,000 digits take ${duration(time)}`;
  if (m === 1) return `${opening}.`;
  if (!base) return `${opening}. With one subinterval they are too slow to time.`;
  const comparison =
    time < base
      ? `${(base / time).toFixed(1)} times as fast`
      : `${(time / base).toFixed(1)} times as long`;
  return `${opening}, ${comparison} as with one subinterval.`;
}

/** Says which M is fastest, and lists all, if they have been timed in one race. */
function showRanking(): void {
  const entries = timed.isRanked ? [...timed.times].reverse() : [];
  const best = Math.min(...entries.map(([, time]) => time ?? Infinity));
  const fastest = entries.find(([, time]) => time === best)?.[0];
  const rows = entries.map(([m, time]) => {
    const cells = time ? [duration(time), (time / best).toFixed(2)] : ["too slow", ""];
    const made = row("td", [String(m), ...cells]);
    made.classList.toggle("fastest", m === fastest);
    return made;
  });
  const verdict = fastest ? `Fastest: M = ${fastest}.` : "Every M is too slow to time.";
  say("verdict", timed.isRanked ? verdict : "");
  byId("ranks", HTMLElement).replaceChildren(...rows);
  byId("ranking", HTMLElement).hidden = !timed.isRanked;
}

/** Stops the work, and leaves what is shown. */
function stop(): void {
  runner.cancel();
  controls.showBusy(false);
  say("summary", shown ? accuracy(shown.m, shown.curves[0]?.errors ?? []) : "");
}

function clear(): void {
  shown = undefined;
  stop();
  figures.hidden = true;
  say("m-value", slider.value);
  say("study-error", "");
  say("study-remark", "");
  if (timed.x !== subject.value) timed = untimed();
  showRanking();
}

/** Shows the errors, which come at once, and then the times: of every M, or of this one and 1. */
async function measure(ofEvery: boolean): Promise<void> {
  const [fields, m] = [fieldsOf(form), slider.valueAsNumber];
  const errors = await runner.run("errors", fields);
  if (!errors) return;
  const curves = [
    { name: "chosen", label: `EMI, M = ${m}`, errors: errors.chosen },
    ...(m > 1 ? [{ name: "plain", label: "EMI, M = 1", errors: errors.plain }] : []),
    { name: "maclaurin", label: "Maclaurin", errors: errors.maclaurin },
    { name: "euler", label: "Euler", errors: errors.euler },
  ];
  shown = { m, curves };
  figures.hidden = false;
  const opening = accuracy(m, errors.chosen);
  say("summary", `${opening} Timing…`);
  showKey(curves);
  drawCharts();

  // A later time would be under another load, so none is added to a ranking.
  if (!timed.isRanked) {
    const list = String(ofEvery ? EVERY_M : [...new Set([m, 1])]);
    const times = await runner.run("race", { ...fields, m: list }, controls.showProgress);
    if (!times) return;
    timed = {
      ...timed,
      times: new Map([...(ofEvery ? [] : timed.times), ...times]),
      isRanked: ofEvery,
    };
  }
  controls.showBusy(false);
  say("summary", `${opening} ${speed(m)}`);
  showRanking();
  drawCharts();
}

function start(ofEvery = false): void {
  if (ofEvery) timed = untimed();
  clear();
  say("summary", "Computing…");
  controls.showBusy(true);
  measure(ofEvery).catch((error) => {
    clear();
    say("study-error", refusal(error));
  });
}

/** Writes the address at the first of a run of inputs, and after the last. */
function followInputs(): void {
  const write = () => form.closest("[hidden]") ?? history.replaceState(null, "", linkTo(form));
  if (addressTimer === undefined) write();
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => {
    addressTimer = undefined;
    write();
  }, ADDRESS_PAUSE);
}

form.addEventListener("input", () => {
  followInputs();
  start();
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  start(true);
});
find(form, "progress", HTMLElement).before(copyOf("study-link"));
find(form, ".share", HTMLElement).onclick = () =>
  void copyLink(linkTo(form), byId("study-remark", HTMLElement));
new ResizeObserver(drawCharts).observe(figures);

export const study: Panel = { form, start, clear };
