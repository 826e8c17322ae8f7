// What `emi` and `emi/full` both export.

import { convergeIn } from "./converge.js";
import { piIn, rawSumIn } from "./digits.js";

export * from "./formulas.js";
export * from "./types.js";

/**
 * π to a number of places, from 0 to 10^7, cut off unless `round` says otherwise.
 *
 * @example pi(10, { formula: "takano", m: 2 }); // "3.1415926535"
 */
export const pi = piIn("main");

/**
 * `atan x`, `ln x` or `atanh x` by one series alone, with no reduction, table or cache. Time this
 * to compare series or values of M: the functions themselves reduce an argument where that helps.
 *
 * @example rawSum(5, { m: 4, digits: 10 }); // "1.373400767"
 */
export const rawSum = rawSumIn("main");

/**
 * The true error of a raw partial sum after each number of terms: of a function, or of π.
 *
 * @example converge(1, { m: 3, terms: 10 })[9].log10Error; // -17.466…
 * @example converge({ formula: "machin" }, { series: ["emi", "maclaurin"], m: [1, 2] });
 */
export const converge = convergeIn("main");
