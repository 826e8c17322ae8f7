// The interface, against published values.

import assert from "node:assert/strict";
import { test } from "node:test";
import { acos, acot, asin, atan, atan2, checkFormula, converge, listFormulas, pi } from "emi";

test("the five functions and pi", () => {
  assert.equal(atan(1), "0.78539816339744830961566084581987572104929234984378");
  assert.equal(atan("1/239", { digits: 20 }), "0.0041840760020747238645");
  assert.equal(asin("1/2", { digits: 5, unit: "deg" }), "30.000");
  assert.equal(acos(-1, { places: 4 }), "3.1416");
  assert.equal(acos(-1, { places: 4, round: "floor" }), "3.1415");
  assert.equal(acot(1n, { bits: 53 }), "0x1.921fb54442d18p-1");
  assert.equal(atan2(-1, -1, { digits: 3, unit: "turn" }), "-0.375");
  assert.equal(pi(0), "3");
  assert.equal(pi(8, { hex: true }), "3.243f6a88");
  assert.equal(pi(4, { round: "nearest", verify: true }), "3.1416");
  assert.equal(pi(10_000, { formula: "takano", m: 2 }).slice(-10), "5256375678");
  assert.equal(pi(1_000_000, { formula: "chudnovsky" }).slice(-10), "5779458151");
  assert.equal(pi(50, { formula: "1[2] + 1[3]" }), pi(50, { formula: "two-term:10" }));
});

test("a number stands for exactly its double, and a bigint for itself", () => {
  /** @type {[number | bigint, string][]} */
  const pairs = [
    [0.1, "0.1000000000000000055511151231257827021181583404541015625"],
    [-0.75, "-3/4"],
    [1e23, "99999999999999991611392"],
    [Number.MIN_VALUE, "0x1p-1074"],
    [2 ** -1022, "0x1p-1022"],
    [Number.MAX_VALUE, "0x1.fffffffffffffp1023"],
    [-(10n ** 40n), "-1e40"],
    [0n, "0"],
    [-0, "-0"],
    [-Infinity, "-inf"],
    [NaN, "nan"],
  ];
  for (const [value, text] of pairs) {
    assert.equal(atan(value, { digits: 400 }), atan(text, { digits: 400 }), text);
  }
  assert.equal(atan2(-0, -1, { places: 2 }), "-3.14");
  assert.equal(atan(" \u22121 ", { digits: 2, unit: "deg" }), "-45");
});

test("an option that is undefined is left out", () => {
  assert.equal(atan(2, { digits: undefined, places: 3, m: undefined }), "1.107");
});

test("explain says what ran", () => {
  const { steps, workingBits, ...rest } = atan("1/5", { digits: 10, m: 4, explain: true });
  assert.deepEqual(rest, { value: "0.1973955598", direction: "down", attempts: 1 });
  assert.ok(workingBits > 33);
  assert.ok(steps.some(({ series, m, terms }) => series === "emi" && m === 4 && terms >= 4));
  assert.equal(asin(1, { unit: "deg", explain: true }).direction, "exact");
  assert.equal(pi(4, { round: "ceil", explain: true }).direction, "up");
});

test("formulas are proved or refuted", () => {
  const { lehmerMeasure, ...rest } = checkFormula("4[5] - 1[239]");
  assert.deepEqual(rest, { value: "pi/4", isTrue: true, miss: null, terms: 2 });
  assert.equal(lehmerMeasure?.toFixed(5), "1.85113");
  assert.equal(checkFormula("atan(1) + atan(2) + atan(3)").lehmerMeasure, Infinity);
  // atan(1/239) - atan(1/240) = atan(1/57361).
  assert.deepEqual(checkFormula("pi/4 = 4[5] - 1[240]"), {
    value: "false",
    isTrue: false,
    lehmerMeasure: null,
    miss: "0.0000174334",
    terms: 2,
  });
  const named = listFormulas();
  assert.equal(named.find(({ name }) => name === "machin")?.formula, "4[5] - 1[239]");
  for (const { formula, lehmerMeasure } of named) {
    assert.equal(checkFormula(formula).lehmerMeasure, lehmerMeasure);
  }
});

test("convergence rows show the paper's figure 3", () => {
  const rows = converge(1, { series: ["emi", "maclaurin"], m: [1, 3], terms: 10 });
  const last = rows.filter(({ terms }) => terms === 10);
  assert.equal(rows.length, 30);
  assert.deepEqual(
    last.map(({ series, m, log10Error }) => `${series} ${m} ${log10Error.toFixed(3)}`),
    ["emi 1 -8.416", "emi 3 -17.466", "maclaurin 1 -1.603"],
  );
  assert.ok(rows.every(({ log10Error, log10Bound }) => Number(log10Bound) >= log10Error));
  // The paper's two-term formula gains over 16 digits a term.
  const ofPi = converge({ formula: "two-term:27" }, { terms: 3 });
  assert.deepEqual(
    ofPi.map(({ log10Error }) => Math.ceil(log10Error)),
    [-16, -33, -49],
  );
  assert.deepEqual(converge(0, { terms: 1 }), [
    {
      series: "emi",
      m: 1,
      terms: 1,
      log10Error: -Infinity,
      digitsGained: null,
      log10Bound: -Infinity,
    },
  ]);
});

test("progress rises, and a throw from it cancels", () => {
  /** @type {number[]} */
  const seen = [];
  const digits = pi(100_000, { onProgress: (fraction) => void seen.push(fraction) });
  assert.ok(seen.length > 3 && Number(seen.at(-1)) > 0.6 && Number(seen.at(-1)) <= 1);
  assert.deepEqual(
    seen,
    [...seen].sort((a, b) => a - b),
  );

  const reason = new Error("enough");
  let calls = 0;
  const onProgress = () => {
    calls++;
    throw reason;
  };
  for (const work of [
    () => pi(100_000, { onProgress }),
    () => atan("0.7", { digits: 100_000, onProgress }),
    () => converge(1, { terms: 2000, onProgress }),
  ]) {
    assert.throws(work, (thrown) => thrown === reason);
  }
  assert.equal(calls, 3);
  assert.equal(pi(100_000), digits);
});
