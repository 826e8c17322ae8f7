// Convergence. The inputs and outputs are in the order of src/study.rs.

import type { Argument, ProgressOptions, RawFunction } from "./digits.js";
import type { Entry } from "./entry.js";
import { argument, count, describe, listOf, options, text, watcher } from "./inputs.js";
import { run } from "./module.js";

/** A series of the paper, summed with no argument reduction. */
export type RawSeries = "emi" | "maclaurin" | "euler" | "lampret" | "binomial" | "adegoke";

export interface ConvergeOptions extends ProgressOptions {
  /** The default is `atan`. The other two have the series `emi`, `maclaurin` and `euler`. */
  function?: RawFunction | undefined;
  /** One series or several. The default is `emi`. */
  series?: RawSeries | readonly RawSeries[] | undefined;
  /** One M or several, for the EMI series. The default is 1. */
  m?: number | readonly number[] | undefined;
  /** The rows for each series and M. The default is 10. */
  terms?: number | undefined;
}

/** The error of one partial sum. */
export interface Row {
  series: RawSeries;
  /** 1 for a series with no subintervals. */
  m: number;
  terms: number;
  /** The base-10 logarithm of the error's size: `-Infinity` if the sum is exact. */
  log10Error: number;
  /** How far the last term lowered `log10Error`, unless the sum is exact. */
  digitsGained: number | null;
  /** The logarithm of a proved bound on the error, unless the series has the wrong sum. */
  log10Bound: number | null;
}

const CONVERGE = {
  function: text,
  series: listOf(text),
  m: listOf(count),
  terms: count,
  onProgress: watcher,
};

const orNull = (value: number) => (Number.isNaN(value) ? null : value);

/** An entry's `converge`. */
export const convergeIn =
  (entry: Entry) =>
  (of: Argument | { formula: string }, given?: ConvergeOptions): Row[] => {
    const isFormula = typeof of === "object" && of !== null && "formula" in of;
    const subject = isFormula
      ? text("formula", options(of, { formula: text }).formula)
      : argument("x", of);
    const checked = options(given, CONVERGE);
    const { series = ["emi"], m = [1], terms = 10, onProgress } = checked;
    if (isFormula && checked.function !== undefined) {
      throw new TypeError("give a formula or a function, not both");
    }
    const tables = series.flatMap((name) =>
      (name.trim().toLowerCase() === "emi" ? m : [1]).map((m) => ({ name, m })),
    );
    return tables.flatMap(({ name, m }, table) => {
      const watch = onProgress && ((part: number) => onProgress((table + part) / tables.length));
      const inputs = [terms, !!watch, name, m, checked.function, isFormula, subject];
      const quote = (i: number) => i === inputs.length - 1 && !isFormula && describe(of);
      const outputs = run(entry, "converge", inputs, watch, quote);
      return Array.from({ length: terms }, (_, i) => ({
        series: outputs[0] as RawSeries,
        m,
        terms: i + 1,
        log10Error: outputs[3 * i + 1] as number,
        digitsGained: orNull(outputs[3 * i + 2] as number),
        log10Bound: orNull(outputs[3 * i + 3] as number),
      }));
    });
  };
