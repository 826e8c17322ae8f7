// Packs the module for browsers: a range coder, led by the predictions of js/model.ts.

import { TREES, code } from "../dist/model.js";
import { LEAST_RANGE } from "../dist/unpack.js";

/** @typedef {import("../dist/model.js").Fork} Fork */

/** @type {WeakMap<Fork, Set<number>>} */
const leaves = new WeakMap();

/**
 * The bytes below a node.
 * @param {Fork} fork
 * @returns {Set<number>}
 */
function below(fork) {
  let bytes = leaves.get(fork);
  if (bytes) return bytes;
  bytes = new Set(fork.branches?.flatMap((branch) => [...below(branch)]) ?? [fork.id]);
  leaves.set(fork, bytes);
  return bytes;
}

/**
 * The text that `unpack` takes.
 * @param {Uint8Array} bytes
 */
export function pack(bytes) {
  /** @type {import("../dist/model.js").Coder} */
  const branch = (_, fork, position) =>
    Number(below(fork.branches?.[1] ?? fork).has(bytes[position] ?? 0));
  const copy = new Uint8Array(bytes.length);
  const counts = code(copy, new Uint8Array(256 * TREES), branch);
  const roots = Uint8Array.from(counts, (count) => Math.min(Math.round(Math.cbrt(count)), 255));

  /** @type {number[]} The range's lower end in base 256, with its carries still to be made. */
  const digits = [];
  let range = 1;
  code(copy, roots, (chance, fork, position) => {
    for (; range < LEAST_RANGE; range <<= 8) digits.push(0);
    const [part, bit] = [(range >> 12) * chance, branch(chance, fork, position)];
    if (!bit) digits.push((digits.pop() ?? 0) + part);
    range = bit ? part : range - part;
    return bit;
  });
  for (let i = digits.length - 1, carry = 0; i >= 0; i--) {
    carry += digits[i] ?? 0;
    digits[i] = carry % 256;
    carry = Math.floor(carry / 256);
  }
  return Buffer.concat([roots, Uint8Array.from(digits)]).toString("base64");
}
