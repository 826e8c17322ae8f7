// Does the page's computing, off its thread.

import * as emi from "./emi/index.js";

export interface Problem {
  name: "atan" | "atan2" | "asin" | "acos" | "acot" | "pi";
  x: string;
  y: string;
  formula: string;
  digits: number;
  unit: emi.Unit;
  series: emi.Series;
  m: number | undefined;
}

const TERMS = 12;
const TIMED_DIGITS = 10_000;
/** How often progress is posted, and how long a timing goes on, in milliseconds. */
const [PROGRESS_INTERVAL, TIMING_SPAN] = [50, 200];

function compute({ name, x, y, formula, digits, unit, series, m }: Problem) {
  const start = performance.now();
  let posted = start;
  const onProgress = (fraction: number) => {
    if (performance.now() - posted < PROGRESS_INTERVAL) return;
    posted = performance.now();
    postMessage({ fraction } satisfies Reply);
  };
  const shared = { series, m, onProgress, explain: true } as const;
  const result =
    name === "pi"
      ? emi.pi(digits, { ...shared, formula: formula.trim() || undefined })
      : name === "atan2"
        ? emi.atan2(y, x, { ...shared, digits, unit })
        : emi[name](x, { ...shared, digits, unit });
  return { ...result, milliseconds: performance.now() - start };
}

/** The errors and the best times of EMI at this M and at 1, and the other series' errors. */
function study({ x, m }: { x: string; m: number }) {
  const errors = (series: emi.RawSeries, m: number) =>
    emi.converge(x, { series, m, terms: TERMS }).map((row) => row.log10Error);
  const curves = {
    chosen: errors("emi", m),
    plain: errors("emi", 1),
    maclaurin: errors("maclaurin", 1),
    euler: errors("euler", 1),
  };
  const time = (m: number) => {
    const start = performance.now();
    emi.atan(x, { digits: TIMED_DIGITS, m });
    return performance.now() - start;
  };
  // Both take turns, since the engine speeds up its code as it runs.
  const best = { chosen: Infinity, plain: Infinity };
  const start = performance.now();
  for (let round = 0; round < 2 || performance.now() - start < TIMING_SPAN; round++) {
    best.chosen = Math.min(best.chosen, time(m));
    best.plain = Math.min(best.plain, time(1));
  }
  return { curves, milliseconds: best };
}

const tasks = { compute, study, formulas: () => emi.listFormulas().map(({ name }) => name) };

export type Tasks = typeof tasks;
export type Reply = { fraction: number } | { error: string } | { result: unknown };

onmessage = ({ data }: MessageEvent<{ task: keyof Tasks; input: never }>) => {
  try {
    postMessage({ result: tasks[data.task](data.input) } satisfies Reply);
  } catch (error) {
    postMessage({ error: (error as Error).message } satisfies Reply);
  }
};
