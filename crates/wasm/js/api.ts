import { evaluateIn } from "./digits.js";

export type { Evaluated, EvaluateOptions } from "./digits.js";
export * from "./functions.js";
export * from "./shared.js";

/**
 * The exact value of an expression, rounded once. If 20,000 extra digits do not decide the
 * rounding, the result reads `VALUE +/- BOUND`.
 *
 * @example evaluate("exp(pi*sqrt(163))", { digits: 33 }); // "262537412640768743.999999999999250"
 * @example evaluate("2 sin(a)", { params: { a: 30 }, unit: "deg", digits: 3 }); // "1.00"
 */
export const evaluate = evaluateIn("main");
