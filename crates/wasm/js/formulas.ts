// Formulas. The inputs and outputs are in the order of src/study.rs.

import type { ProgressOptions } from "./digits.js";
import { options, text, watcher } from "./inputs.js";
import { run } from "./module.js";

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
  const outputs = run("main", "check_formula", [!!onProgress, source], onProgress);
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
  const outputs = run("main", "list_formulas", []);
  return Array.from({ length: outputs.length / 4 }, (_, i) => ({
    name: outputs[4 * i] as string,
    formula: outputs[4 * i + 1] as string,
    credit: outputs[4 * i + 2] as string,
    lehmerMeasure: outputs[4 * i + 3] as number,
  }));
}
