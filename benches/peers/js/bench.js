// Times the npm package against gmp-wasm and decimal.js, and prints a Markdown table.
// `node bench.js WORD` runs only the rows whose names have that word.

import assert from "node:assert/strict";
import { cpus } from "node:os";
import { atan, pi } from "../../../crates/wasm/dist/node.js";
import { decimalJs, gmpWasm } from "./peers.js";

/** @typedef {(index: number) => string} Work Computes one of a row's cases. */

const ROUNDS = 3;
/** The milliseconds that a round lasts at least, and those after which no other follows. */
const [SHORTEST, LONGEST] = [100, 2500];

let state = 1;
/**
 * A seeded argument from 0.2 to 0.9, whose arctangent's first digit follows the point.
 * @param {number} digits
 */
function fullLength(digits) {
  const next = () => (state = (state * 48_271) % 0x7fff_ffff);
  return `0.${2 + (next() % 7)}${Array.from({ length: digits - 1 }, () => next() % 10).join("")}`;
}

/**
 * Milliseconds a call for each contender: the best of some rounds, in which they take turns. A
 * round runs every case. All must give the same digits.
 * @param {Work[]} contenders
 * @param {number} cases
 */
function race(contenders, cases) {
  const best = contenders.map(() => Infinity);
  /** @type {string[]} */
  const expected = [];
  for (let round = 0; round < ROUNDS; round++) {
    contenders.forEach((work, which) => {
      if (round > 0 && (best[which] ?? 0) * cases > LONGEST) return;
      const results = [];
      const start = performance.now();
      let calls = 0;
      do {
        for (let i = 0; i < cases; i++, calls++) results[i] = work(i);
      } while (performance.now() - start < SHORTEST);
      best[which] = Math.min(best[which] ?? 0, (performance.now() - start) / calls);
      results.forEach((result, i) => assert(result === (expected[i] ??= result), "digits differ"));
    });
  }
  return best;
}

/** @param {number} milliseconds */
function time(milliseconds) {
  if (milliseconds < 1) return `${(milliseconds * 1000).toPrecision(3)} µs`;
  if (milliseconds < 1000) return `${milliseconds.toPrecision(3)} ms`;
  return `${(milliseconds / 1000).toPrecision(3)} s`;
}

/**
 * @param {string} name
 * @param {number | undefined} ours
 * @param {number | undefined} gmp
 * @param {number} [decimal]
 */
function print(name, ours = NaN, gmp = NaN, decimal) {
  const cells = [time(ours), time(gmp), (ours / gmp).toFixed(2), decimal ? time(decimal) : "–"];
  console.log(`| ${name} | ${cells.join(" | ")} |`);
}

/** @param {string} name */
const wanted = (name) => name.includes(process.argv[2] ?? "");

console.log(`${cpus()[0]?.model}, Node ${process.versions.node}\n`);
console.log("| Work | emi | gmp-wasm | Ratio | decimal.js |\n|---|--:|--:|--:|--:|");

for (const digits of [100, 1000, 10_000, 100_000]) {
  const name = `atan, ${digits.toLocaleString("en")} digits`;
  if (!wanted(name)) continue;
  const xs = Array.from({ length: digits < 100_000 ? 8 : 2 }, () => fullLength(digits));
  /** @type {Work[]} */
  const contenders = [(i) => atan(xs[i] ?? "", { digits }), (i) => gmpWasm.atan(xs[i] ?? "", digits)];
  // At 10,000 digits decimal.js takes many minutes a call.
  if (digits <= 1000) contenders.push((i) => decimalJs.atan(xs[i] ?? "", digits));
  const [ours, gmp, decimal] = race(contenders, xs.length);
  print(name, ours, gmp, decimal);
}

for (const places of [100_000, 1_000_000]) {
  const name = `pi, ${places.toLocaleString("en")} places`;
  if (!wanted(name)) continue;
  const [fastest, emi, gmp] = race(
    [() => pi(places, { series: "auto" }), () => pi(places), () => gmpWasm.pi(places)],
    1,
  );
  print(`${name}, fastest formula`, fastest, gmp);
  print(`${name}, EMI series`, emi, gmp);
}
