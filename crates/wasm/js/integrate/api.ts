import { integrateIn } from "../integrals.js";

export type { Argument } from "../digits.js";
export { EmiError, type ErrorKind } from "../error.js";
export type { Integrated, IntegrateOptions } from "../integrals.js";

/**
 * The integral from `a` to `b`, proved to one unit of its last place. The variable is the one name
 * that `params` leaves free, and a limit may be infinite. A result that cannot be told from zero
 * reads `0 +/- BOUND`.
 *
 * @example integrate("sin(x)/x", 0, Infinity, { digits: 10 }); // "1.570796327"
 */
export const integrate = integrateIn("integrate");
