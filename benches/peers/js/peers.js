// The peers, each at its best, from a string to a string of the digits asked for.

import { Decimal } from "decimal.js";
import gmp from "gmp-wasm";

/**
 * @typedef {object} Library
 * @property {(name: string, texts: string[], digits: number) => string} apply One of emi's
 *   functions, for a result from 0.001 to 1000 in size.
 * @property {(places: number) => string} pi Computed afresh, and cut off.
 */

const [NEAREST, TOWARD_ZERO] = [0, 1];
const { binding } = await gmp.init();
const decoder = new TextDecoder();
// gmp-wasm's low-level functions, on variables that are allocated once.
const [first, second, result] = [binding.mpfr_t(), binding.mpfr_t(), binding.mpfr_t()];
const exponent = binding.malloc(8);
for (const variable of [first, second, result]) binding.mpfr_init(variable);

/** MPFR's functions whose names are not emi's. */
const OTHERS = {
  ln: binding.mpfr_log,
  /** @type {typeof binding.mpfr_atan} */
  acot(result, x, rounding) {
    binding.mpfr_ui_div(x, 1, x, rounding);
    return binding.mpfr_atan(result, x, rounding);
  },
};
const functions = new Map(Object.entries(OTHERS));
for (const [name, value] of Object.entries(binding)) {
  if (name.startsWith("mpfr_")) functions.set(name.slice(5), value);
}

/** @param {number} digits */
const bitsFor = (digits) => Math.ceil(digits * Math.log2(10)) + 32;

/**
 * @param {number} digits
 * @param {number} rounding
 */
function textOfResult(digits, rounding) {
  const start = binding.mpfr_get_str(0, exponent, 10, digits, result, rounding);
  const [memory, point] = [binding.mem, binding.memView.getInt32(exponent, true)];
  const sign = memory[start] === "-".charCodeAt(0) ? "-" : "";
  const text = decoder.decode(memory.subarray(start + sign.length, start + sign.length + digits));
  binding.mpfr_free_str(start);
  if (point <= 0) return `${sign}0.${"0".repeat(-point)}${text}`;
  return `${sign}${text.slice(0, point)}.${text.slice(point)}`;
}

/** @type {Library} */
export const gmpWasm = {
  apply(name, [x, y], digits) {
    const [compute, bits] = [functions.get(name), bitsFor(digits)];
    binding.mpfr_set_prec(result, bits);
    binding.mpfr_set_prec(first, bits);
    binding.mpfr_set_string(first, x, 10, NEAREST);
    if (y === undefined) {
      compute(result, first, NEAREST);
    } else {
      binding.mpfr_set_prec(second, bits);
      binding.mpfr_set_string(second, y, 10, NEAREST);
      compute(result, first, second, NEAREST);
    }
    return textOfResult(digits, NEAREST);
  },
  pi(places) {
    binding.mpfr_free_cache();
    binding.mpfr_set_prec(result, bitsFor(places));
    binding.mpfr_const_pi(result, TOWARD_ZERO);
    return textOfResult(places + 1, TOWARD_ZERO);
  },
};

/**
 * decimal.js's arctangent. Its π is a stored constant of 1,025 digits.
 * @param {string} x
 * @param {number} digits
 */
export const decimalAtan = (x, digits) =>
  Decimal.set({ precision: digits }).atan(x).toPrecision(digits);
