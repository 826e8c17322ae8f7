import { convergeIn } from "../converge.js";
import { piIn, rawSumIn } from "../digits.js";

export * from "../types.js";
export * from "./functions.js";

/**
 * π to a number of places, from 0 to 10^7, cut off unless `round` says otherwise. In this entry a
 * formula is a name, or `two-term:K`.
 */
export const pi = piIn("atan");

/** `atan x`, `ln x` or `atanh x` by one series alone. Time this to compare series or values of M. */
export const rawSum = rawSumIn("atan");

/**
 * The true error of a raw partial sum after each number of terms: of a function, or of π by a formula
 * that has a name.
 */
export const converge = convergeIn("atan");
