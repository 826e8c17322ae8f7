// Integrals. The inputs and outputs are in the order of src/quadrature.rs.

import type { Argument, Computes, EvaluateOptions } from "./digits.js";
import type { Entry } from "./entry.js";
import { argument, count, flag, named, options, watcher } from "./inputs.js";
import { lines, run } from "./module.js";
import { PRECISION, parameterAt, settings } from "./settings.js";

export interface IntegrateOptions extends Omit<EvaluateOptions, "round" | "unit"> {
  /** Uses the paper's rule alone, from this many equal subintervals. */
  m?: number | undefined;
  /** Gives the raw sum with this many terms on each of `m` subintervals, and not the integral. */
  terms?: number | undefined;
  /** Refuses what would take more products of two words. The default is 2e11. */
  workLimit?: number | undefined;
}

/** An integral, with an account of what ran. */
export interface Integrated {
  /** Within one unit of its last place, unless there is a `bound`. */
  value: string;
  /** `null`, unless the integral cannot be told from zero. Then the most that its size can be. */
  bound: string | null;
  /** The name that was taken as the variable, or `null` if the integrand is a constant. */
  variable: string | null;
  /** How any text that could mean something else was read, in words that may change. */
  remarks: string[];
  subintervals: number;
  /** How many of those took the Gauss-Legendre rule. The others took the paper's. */
  gaussSubintervals: number;
  /** The infinite ends, and the sides of singular points, that were integrated by an expansion. */
  expansions: number;
  /** The terms and nodes, over all subintervals. */
  terms: number;
  workingBits: number;
  /** How many tolerances were tried until the enclosure was narrow enough. */
  attempts: number;
}

const INTEGRATE = {
  ...PRECISION,
  params: named(argument),
  m: count,
  terms: count,
  workLimit: count,
  onProgress: watcher,
  explain: flag,
};
const TEXTS = ["the integrand", "the lower limit", "the upper limit"];

export type Integrate = Computes<
  [integrand: Argument, a: Argument, b: Argument],
  IntegrateOptions,
  Integrated
>;

/** An entry's `integrate`. */
export const integrateIn = (entry: Entry) =>
  ((...given: unknown[]) => {
    const texts = TEXTS.map((name, i) => argument(name, given[i]));
    const checked = options(given[TEXTS.length], INTEGRATE);
    const { terms, workLimit, explain, onProgress, params = [] } = checked;
    const start = settings(checked);
    const before = [...start, ...params.flat(), undefined];
    const inputs = [...before, ...texts, terms, workLimit];
    const subject = (i: number) => TEXTS[i - before.length] ?? parameterAt(params, start.length)(i);
    const outputs = run(entry, "integrate", inputs, onProgress, subject);
    const [printed, variable, remarks, ...counts] = outputs;
    if (!explain) return printed;
    const [value, bound = null] = (printed as string).split(" +/- ");
    const [subintervals, gaussSubintervals, expansions, summed, workingBits, attempts] = counts;
    const effort = { subintervals, gaussSubintervals, expansions, terms: summed };
    const reading = { variable: variable || null, remarks: lines(remarks) };
    return { value, bound, ...reading, ...effort, workingBits, attempts };
  }) as Integrate;
