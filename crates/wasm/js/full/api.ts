import { evaluateIn } from "../digits.js";
import { integrateIn } from "../integrals.js";

export type { Evaluated, EvaluateOptions } from "../digits.js";
export type { Integrated, IntegrateOptions } from "../integrals.js";
export * from "../shared.js";
export * from "./functions.js";

/**
 * The exact value of an expression in any of this entry's functions, rounded once. If 20,000 extra
 * digits do not decide the rounding, the result reads `VALUE +/- BOUND`.
 */
export const evaluate = evaluateIn("full");

/**
 * The integral from `a` to `b` of an expression in any of this entry's functions, proved to one unit
 * of its last place. The variable is the one name that `params` leaves free.
 */
export const integrate = integrateIn("full");
