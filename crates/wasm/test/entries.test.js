// What each entry holds, and that they agree.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as emi from "emi";
import * as small from "emi/atan";
import * as full from "emi/full";
import * as integrals from "emi/integrate";
import { ALL_FUNCTIONS, FUNCTIONS } from "./functions.js";

const ARCTANGENTS = /** @type {const} */ (["acos", "acot", "asin", "atan", "atan2"]);
const SHARED = ["EmiError", "converge", "pi", "rawSum"];

test("each entry exports what the manual says", () => {
  assert.deepEqual(Object.keys(small), [...SHARED, ...ARCTANGENTS].sort());
  const others = ["checkFormula", "evaluate", "listFormulas", "prepare"];
  assert.deepEqual(Object.keys(emi), [...SHARED, ...FUNCTIONS.keys(), ...others].sort());
  assert.deepEqual(Object.keys(integrals), ["EmiError", "integrate"]);
  const all = [...Object.keys(emi), ...Object.keys(integrals), ...ALL_FUNCTIONS.keys()];
  assert.deepEqual(
    all.filter((name) => !(name in full)),
    [],
  );
});

/** @param {() => unknown} work */
function outcome(work) {
  try {
    return work();
  } catch (error) {
    return error;
  }
}

test("emi/atan gives the results, accounts and errors of emi", () => {
  const choices = [{}, { places: 3000, round: "ceil" }, { bits: 53, unit: "deg" }, { m: 3 }];
  for (const name of ARCTANGENTS) {
    for (const x of ["0.7", "-1", "-0", "1e-999", "2", "nan", "1,5"]) {
      for (const options of choices.flatMap((some) => [some, { ...some, explain: true }])) {
        const inputs = [x, ...(name === "atan2" ? ["-3"] : []), options];
        const [ours, theirs] = [small, emi].map((entry) =>
          outcome(() => Reflect.apply(entry[name], undefined, inputs)),
        );
        assert.deepEqual(ours, theirs, `${name} ${JSON.stringify(inputs)}`);
      }
    }
  }
});

test("emi/atan has π and the comparison of M, with formulas by their names", () => {
  for (const formula of ["takano", "Størmer", "chudnovsky", "fastest", "two-term:12", "machine"]) {
    const [ours, theirs] = [small, emi].map(({ pi, converge }) => [
      outcome(() => pi(500, { formula, verify: true, explain: true })),
      outcome(() => converge({ formula }, { terms: 3 })),
    ]);
    assert.deepEqual(ours, theirs, formula);
  }
  assert.throws(() => small.pi(5, { formula: "1[2] + 1[3]" }), /unknown formula .* choose from/);
  assert.deepEqual(small.converge(5, { m: [1, 4] }), emi.converge(5, { m: [1, 4] }));
  assert.equal(small.rawSum(5, { m: 4, digits: 10 }), "1.373400767");
});

test("emi/full has special functions, in expressions and integrands too, and emi has none", () => {
  assert.equal(full.erf("1/2", { digits: 20 }), "0.52049987781304653768");
  assert.equal(full.evaluate("erf(1/2) - 1/2", { digits: 5 }), "0.020500");
  const tenDigits = { digits: 10 };
  assert.equal(
    full.integrate("erf(x)", 0, 1, tenDigits),
    full.evaluate("erf(1) + (1/e - 1)/sqrt(pi)", tenDigits),
  );
  assert.throws(() => emi.evaluate("erf(1)"), { kind: "syntax" });
  assert.throws(() => integrals.integrate("erf(x)", 0, 1), { kind: "syntax" });
});

test("a module holds no part that its entry lacks", () => {
  /** @type {(folder: string, message: string) => boolean} */
  const has = (folder, message) => readFileSync(`dist${folder}/emi.wasm`).includes(message);
  // From the parser of expressions, a circular function, a proof of a formula, and quadrature.
  const messages = [
    "could be read in two ways",
    "tan has a pole",
    "formula is false",
    "work limit",
  ];
  const parts = (/** @type {string} */ folder) => messages.map((message) => has(folder, message));
  assert.deepEqual(parts("/atan"), [false, false, false, false]);
  assert.deepEqual(parts(""), [true, true, true, false]);
  assert.deepEqual(parts("/full"), [true, true, true, true]);
});
