// Formulas and convergence. The inputs and outputs are in the order of src/study.rs.

import type { Argument, ProgressOptions, RawFunction } from "./digits.js";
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

/**
 * The true error of a raw partial sum after each number of terms: of a function, or of π.
 *
 * @example converge(1, { m: 3, terms: 10 })[9].log10Error; // -17.466…
 * @example converge({ formula: "machin" }, { series: ["emi", "maclaurin"], m: [1, 2] });
 */
export function converge(of: Argument | { formula: string }, given?: ConvergeOptions): Row[] {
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
    const outputs = run("converge", inputs, watch, quote);
    return Array.from({ length: terms }, (_, i) => ({
      series: outputs[0] as RawSeries,
      m,
      terms: i + 1,
      log10Error: outputs[3 * i + 1] as number,
      digitsGained: orNull(outputs[3 * i + 2] as number),
      log10Bound: orNull(outputs[3 * i + 3] as number),
    }));
  });
}

/** What a proof found. */
export interface Verdict {
  /** The multiple of π that the sum equals, such as `pi/4`, `-3*pi/4` or `0`; or `false`. */
  value: string;
  /** Whether the sum is a rational multiple of π, and the one claimed if there is a claim. */
  isTrue: boolean;
  /** `Infinity` if an argument is 1 or more in size, and `null` for a false formula. */
  lehmerMeasure: number | null;
  /** For a false formula, the sum less the claim or the nearest possible one, to six digits. */
  miss: string | null;
  /** The number of arctangents. */
  terms: number;
}

/**
 * Proves which multiple of π a sum of arctangents is, or that it is none. `c[b]` stands for
 * c·atan(1/b). A false formula is a result, and throws nothing.
 *
 * @example checkFormula("4[5] - 1[239]").value; // "pi/4"
 * @example checkFormula("pi = 16 arccot(5) - 4 arccot(240)").isTrue; // false
 */
export function checkFormula(formula: string, given?: ProgressOptions): Verdict {
  const source = text("the formula", formula);
  const { onProgress } = options(given, { onProgress: watcher });
  const outputs = run("check_formula", [!!onProgress, source], onProgress);
  const [value, miss, measure, terms] = outputs as [string, string, number, number];
  return { value, isTrue: !miss, lehmerMeasure: miss ? null : measure, miss: miss || null, terms };
}

/** A formula for π/4 that has a name. */
export interface NamedFormula {
  name: string;
  /** As text, such as `4[5] - 1[239]`. */
  formula: string;
  /** Who found it. */
  credit: string;
  lehmerMeasure: number;
}

/** The formulas whose names `pi`, `checkFormula` and `converge` take. */
export function listFormulas(): NamedFormula[] {
  const outputs = run("list_formulas", []);
  return Array.from({ length: outputs.length / 4 }, (_, i) => ({
    name: outputs[4 * i] as string,
    formula: outputs[4 * i + 1] as string,
    credit: outputs[4 * i + 2] as string,
    lehmerMeasure: outputs[4 * i + 3] as number,
  }));
}
