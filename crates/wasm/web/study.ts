// The slider for M, with the error curves and the times.

import { drawErrors, drawTimes } from "./charts.js";
import { byId, duration, element, messageOf, say } from "./dom.js";
import { Runner } from "./runner.js";

interface Curve {
  name: string;
  label: string;
  errors: number[];
}

const subject = byId("subject", HTMLInputElement);
const slider = byId("m", HTMLInputElement);
const figures = byId("figures", HTMLElement);
const runner = new Runner();
/** The best time so far for each M, at the present argument. */
const times = new Map<number, number>();
let shown: { m: number; curves: Curve[] } | undefined;

function record(m: number, milliseconds: number): void {
  times.set(m, Math.min(milliseconds, times.get(m) ?? Infinity));
}

function drawCharts(): void {
  if (!shown || figures.hidden) return;
  const curves = shown.curves.map(({ name, errors }): [string, number[]] => [name, errors]);
  drawErrors(byId("errors", SVGElement), curves);
  drawTimes(byId("times", SVGElement), times, shown.m, Number(slider.max));
}

function showKey(curves: Curve[]): void {
  const entry = ({ name, label }: Curve) =>
    element("li", Object.assign(element("span"), { className: name }), label);
  byId("legend", HTMLElement).replaceChildren(...curves.map(entry));

  const row = (tag: string, cells: string[]) =>
    element("tr", ...cells.map((cell) => element(tag, cell)));
  const cell = (error = NaN) => (error > -Infinity ? error.toFixed(2) : "exact");
  const rows = (curves[0]?.errors ?? []).map((_, i) =>
    row("td", [String(i + 1), ...curves.map(({ errors }) => cell(errors[i]))]),
  );
  const titles = ["Terms", ...curves.map(({ label }) => label)];
  byId("columns", HTMLElement).replaceChildren(row("th", titles));
  byId("rows", HTMLElement).replaceChildren(...rows);
}

function summary(m: number, errors: number[], untimed?: string): string {
  const [error = NaN, time = NaN, base = NaN] = [errors.at(-1), times.get(m), times.get(1)];
  const accuracy =
    error > -Infinity ? `leave an error below 1e${Math.floor(error) + 1}` : "are exact";
  const start = `At M = ${m}, ${errors.length} terms ${accuracy}.`;
  if (untimed) return `${start} 10,000 digits are not timed: ${untimed}.`;
  const comparison =
    time < base
      ? `${(base / time).toFixed(1)} times as fast`
      : `${(time / base).toFixed(1)} times as long`;
  const ratio = m > 1 ? `, ${comparison} as with one subinterval` : "";
  return `${start} 10,000 digits take ${duration(time)}${ratio}.`;
}

/** Measures until the slider's position is the one shown. */
async function refresh(): Promise<void> {
  try {
    do {
      const m = slider.valueAsNumber;
      const answer = await runner.run("study", { x: subject.value, m });
      if (!answer) return;
      if (answer.milliseconds) {
        record(m, answer.milliseconds.chosen);
        record(1, answer.milliseconds.plain);
      }
      const { chosen, plain, maclaurin, euler } = answer.curves;
      const curves = [
        { name: "chosen", label: `EMI, M = ${m}`, errors: chosen },
        ...(m > 1 ? [{ name: "plain", label: "EMI, M = 1", errors: plain }] : []),
        { name: "maclaurin", label: "Maclaurin", errors: maclaurin },
        { name: "euler", label: "Euler", errors: euler },
      ];
      shown = { m, curves };
      figures.hidden = false;
      say("study-error", "");
      say("summary", summary(m, chosen, answer.untimed));
      showKey(curves);
      drawCharts();
    } while (shown.m !== slider.valueAsNumber);
  } catch (error) {
    figures.hidden = true;
    say("summary", "");
    say("study-error", messageOf(error));
  }
}

subject.addEventListener("input", () => {
  times.clear();
  void refresh();
});
slider.addEventListener("input", () => {
  say("m-value", slider.value);
  if (!runner.busy) void refresh();
});
byId("study", HTMLElement).addEventListener("submit", (event) => event.preventDefault());
new ResizeObserver(drawCharts).observe(figures);

void refresh();
