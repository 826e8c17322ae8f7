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
/** In milliseconds: how often progress is posted, how long a timing goes on, and a sum's limit. */
const [PROGRESS_INTERVAL, TIMING_SPAN, LONGEST_SUM] = [50, 200, 5000];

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

/** The best times of the unreduced sum, at this M and at 1. Throws if either is too slow. */
function race(x: string, m: number) {
  const time = (m: number) => {
    const start = performance.now();
    const onProgress = () => {
      if (performance.now() - start < LONGEST_SUM) return;
      throw new Error(`at M = ${m} the sum takes more than ${LONGEST_SUM / 1000} s`);
    };
    emi.rawSum(x, { digits: TIMED_DIGITS, m, onProgress });
    return performance.now() - start;
  };
  // Both take turns, since the engine speeds up its code as it runs.
  const best = { chosen: Infinity, plain: Infinity };
  const start = performance.now();
  for (let round = 0; round < 2 || performance.now() - start < TIMING_SPAN; round++) {
    best.chosen = Math.min(best.chosen, time(m));
    best.plain = Math.min(best.plain, time(1));
  }
  return best;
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
  try {
    return { curves, milliseconds: race(x, m) };
  } catch (error) {
    return { curves, untimed: (error as Error).message };
  }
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
