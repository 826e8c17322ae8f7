// The tasks that compare values of M. Each takes a form's fields as they were typed.

import * as emi from "./emi/index.js";
import type { Fields } from "./fields.js";

/** The least milliseconds that a sum took, for each M; or `null` if it is too slow to time. */
export type Times = Map<number, number | null>;

const TERMS = 12;
const TIMED_DIGITS = 10_000;
/** In milliseconds: a sum that takes longer is given up. */
const LONGEST_SUM = 5000;
/** In milliseconds: a quicker sum is repeated, since a browser's clock may tick only once in each. */
const SHORTEST_TURN = 10;
/** The rounds, and the milliseconds after which no third one starts. */
const [ROUNDS, SPAN] = [5, 6000];
/** A sum of over so many milliseconds, and over so many times the best, has no further turn. */
const [LONG_SUM, FAR_BEHIND] = [500, 2];

/** The errors of EMI at this M and at 1, and those of the other series. */
export function errors({ x = "", m }: Fields) {
  const curve = (series: emi.RawSeries, m: number) =>
    emi.converge(x, { series, m, terms: TERMS }).map((row) => row.log10Error);
  return {
    chosen: curve("emi", Number(m)),
    plain: curve("emi", 1),
    maclaurin: curve("maclaurin", 1),
    euler: curve("euler", 1),
  };
}

/** The milliseconds of the unreduced sum, or `null` if it is too slow. */
function time(x: string, m: number): number | null {
  const start = performance.now();
  const elapsed = () => performance.now() - start;
  const onProgress = () => {
    if (elapsed() > LONGEST_SUM) throw new emi.EmiError("limit", "the sum is too slow");
  };
  try {
    let sums = 0;
    for (; elapsed() < SHORTEST_TURN; sums++)
      emi.rawSum(x, { digits: TIMED_DIGITS, m, onProgress });
    return elapsed() / Math.max(sums, 1);
  } catch (error) {
    if (error instanceof emi.EmiError && ["limit", "memory"].includes(error.kind)) return null;
    throw error;
  }
}

/**
 * Times each value in `m`, a list with commas that falls. They take turns, so that neither other
 * load nor the engine's warming up can reorder them.
 */
export function race({ x = "", m = "" }: Fields, onProgress: (fraction: number) => void): Times {
  const times: Times = new Map();
  const all = m.split(",").map(Number);
  const start = performance.now();
  let isPastBest = false;
  for (const [i, m] of all.entries()) {
    // The time has one least value. So below an M that is too slow, where a larger was not, all are.
    const taken: number | null = isPastBest ? null : time(x, m);
    isPastBest = taken === null && [...times.values()].some((other) => other !== null);
    times.set(m, taken);
    onProgress((i + 1) / all.length / 2);
  }
  for (let round = 1; round < ROUNDS && (round < 2 || performance.now() - start < SPAN); round++) {
    const best = Math.min(...[...times.values()].map((taken) => taken ?? Infinity));
    for (const [m, taken] of times) {
      if (taken === null || taken > Math.max(LONG_SUM, FAR_BEHIND * best)) continue;
      times.set(m, Math.min(taken, time(x, m) ?? taken));
    }
    onProgress(0.5 + round / (ROUNDS - 1) / 2);
  }
  return times;
}
