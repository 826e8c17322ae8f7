// Times the npm package against gmp-wasm and decimal.js, and prints Markdown tables.
// `node bench.js NAME…` runs only those functions; `pi` and `decimal.js` are names too.

import assert from "node:assert/strict";
import { cpus } from "node:os";
import * as table from "../../../crates/wasm/dist/functions.js";
import { pi } from "../../../crates/wasm/dist/node.js";
import { decimalAtan, gmpWasm } from "./peers.js";

/** @typedef {(index: number) => string} Work Computes one of a row's cases. */

const SIZES = [100, 1000, 10_000, 100_000];
const ROUNDS = 3;
/** The milliseconds for which each family of functions runs at the largest size, before any timing. */
const WARM_UP = 1000;
/** The milliseconds that a round lasts at least, and those after which no other follows. */
const [SHORTEST, LONGEST] = [40, 2500];

let state = 1;
/**
 * A seeded argument from 0.2 to 0.9.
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

/** @param {number[]} times emi's and the peer's. */
const cell = ([ours = NaN, theirs = NaN]) => `${time(ours)} (${(ours / theirs).toPrecision(2)})`;

/** @param {string[]} cells */
const print = (cells) => console.log(`| ${cells.join(" | ")} |`);

/** @param {string} name */
const wanted = (name) => process.argv.length === 2 || process.argv.includes(name);

/**
 * Full-length arguments: the same for a function and a size, whatever else runs.
 * @param {string} name
 * @param {number} digits
 */
function cases(name, digits) {
  state = digits;
  const next = () => (name === "acosh" ? `1${fullLength(digits).slice(1)}` : fullLength(digits));
  const length = digits < 10_000 ? 8 : digits < 100_000 ? 2 : 1;
  return Array.from({ length }, () => Array.from({ length: table[name].length }, next));
}

/**
 * Lets the engine optimise both libraries, and lets each fill its tables, which emi does over
 * several calls. Returns the times of the first calls of exp and sin at the largest size.
 */
function warmUp() {
  const firsts = new Map();
  for (const digits of SIZES) {
    for (const name of ["exp", "sin", "ln", "atan"]) {
      const [texts] = cases(name, digits);
      const works = [
        () => table[name](...texts, { digits }),
        () => gmpWasm.apply(name, texts, digits),
      ];
      const first = works.map((work) => {
        const start = performance.now();
        work();
        const milliseconds = performance.now() - start;
        while (performance.now() - start < (digits < 100_000 ? 100 : WARM_UP)) work();
        return milliseconds;
      });
      if (name === "exp" || name === "sin") firsts.set(name, first);
    }
  }
  return firsts;
}

const firsts = warmUp();
console.log(`${cpus()[0]?.model}, Node ${process.versions.node}`);
console.log("Each cell has emi's time, and in brackets that time over the peer's.\n");
print(["Against gmp-wasm", ...SIZES.map((digits) => `${digits.toLocaleString("en")} digits`)]);
console.log(`|---|${"--:|".repeat(SIZES.length)}`);

for (const [name, compute] of Object.entries(table).filter(([name]) => wanted(name))) {
  const cells = SIZES.map((digits) => {
    const all = cases(name, digits);
    /** @type {Work[]} */
    const contenders = [
      (i) => compute(...all[i], { digits }),
      (i) => gmpWasm.apply(name, all[i], digits),
    ];
    return cell(race(contenders, all.length));
  });
  print([name, ...cells]);
}

console.log("\n| Work | Peer | Time |\n|---|---|--:|");
for (const [name, times] of firsts) {
  print([`${name}, 100,000 digits, first call`, "gmp-wasm", cell(times)]);
}

for (const places of wanted("pi") ? [100_000, 1_000_000] : []) {
  const name = `pi, ${places.toLocaleString("en")} places`;
  const [fastest, emi, gmp] = race(
    [() => pi(places, { series: "auto" }), () => pi(places), () => gmpWasm.pi(places)],
    1,
  );
  print([`${name}, fastest formula`, "gmp-wasm", cell([fastest, gmp])]);
  print([`${name}, EMI series`, "gmp-wasm", cell([emi, gmp])]);
}

// At 10,000 digits decimal.js takes many minutes a call.
for (const digits of wanted("decimal.js") ? [100, 1000] : []) {
  const xs = cases("atan", digits).flat();
  const times = race([(i) => table.atan(xs[i], { digits }), (i) => decimalAtan(xs[i], digits)], 2);
  print([`atan, ${digits.toLocaleString("en")} digits`, "decimal.js", cell(times)]);
}
