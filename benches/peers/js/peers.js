// The peers, each at its best, from a string to a string of the digits asked for.

import { Decimal } from "decimal.js";
import gmp from "gmp-wasm";

/**
 * @typedef {object} Library
 * @property {(x: string, digits: number) => string} atan
 * @property {(places: number) => string} pi Computed afresh, and cut off.
 */

const [NEAREST, TOWARD_ZERO] = [0, 1];
const { binding } = await gmp.init();
const decoder = new TextDecoder();
// gmp-wasm's low-level functions, on variables that are allocated once.
const [argument, result, exponent] = [binding.mpfr_t(), binding.mpfr_t(), binding.malloc(8)];
binding.mpfr_init(argument);
binding.mpfr_init(result);

/** @param {number} digits */
const bitsFor = (digits) => Math.ceil(digits * Math.log2(10)) + 32;

/**
 * @param {number} digits
 * @param {number} rounding
 */
function digitsOfResult(digits, rounding) {
  const start = binding.mpfr_get_str(0, exponent, 10, digits, result, rounding);
  const text = decoder.decode(binding.mem.subarray(start, start + digits));
  binding.mpfr_free_str(start);
  return text;
}

/** @type {Library} */
export const gmpWasm = {
  atan(x, digits) {
    binding.mpfr_set_prec(argument, bitsFor(digits));
    binding.mpfr_set_prec(result, bitsFor(digits));
    binding.mpfr_set_string(argument, x, 10, NEAREST);
    binding.mpfr_atan(result, argument, NEAREST);
    return `0.${digitsOfResult(digits, NEAREST)}`;
  },
  pi(places) {
    binding.mpfr_free_cache();
    binding.mpfr_set_prec(result, bitsFor(places));
    binding.mpfr_const_pi(result, TOWARD_ZERO);
    return `3.${digitsOfResult(places + 1, TOWARD_ZERO).slice(1)}`;
  },
};

/** @type {Pick<Library, "atan">} Its π is a stored constant of 1,025 digits. */
export const decimalJs = {
  atan: (x, digits) => Decimal.set({ precision: digits }).atan(x).toPrecision(digits),
};
