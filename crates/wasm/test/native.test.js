// The package's results match the native program's, on seeded cases. EMI is that program's path.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import * as emi from "emi";

let state = 2023;
/** @param {number} bound */
const below = (bound) => (state = (state * 48_271) % 0x7fff_ffff) % bound;
/** @param {number} length */
const digits = (length) => Array.from({ length }, () => below(10)).join("");
/**
 * @template const T
 * @param {T[]} choices
 */
const pick = (...choices) => /** @type {T} */ (choices[below(choices.length)]);

/**
 * The lines that the program prints.
 * @param {string[]} command
 * @param {object} options
 * @param {string[]} lines Its input.
 */
function native(command, options = {}, lines = []) {
  const flags = Object.entries(options).flatMap(([name, value]) =>
    value === true ? [`--${name}`] : [name === "m" ? "-M" : `--${name}`, String(value)],
  );
  const program = process.env.EMI ?? "../../target/debug/emi";
  const run = spawnSync(program, [...command, ...flags], {
    input: lines.join("\n"),
    maxBuffer: 1e8,
  });
  assert.ifError(run.error);
  assert.equal(String(run.stderr), "");
  return String(run.stdout).trimEnd().split("\n");
}

/**
 * A number of at most 1 in size, or its like of any size.
 * @param {number} length
 * @param {boolean} bounded
 */
function argument(length, bounded) {
  const small = [
    `0.${digits(length)}`,
    `0.${"9".repeat(below(length))}${digits(3)}`,
    `${below(1000)}/${1000 + below(1e6)}`,
    `0.${digits(5)}e-${below(2 * length)}`,
    `0x0.${digits(13)}p-${below(9)}`,
    pick("0", "1", "1/2", "1e-999999999", "nan"),
  ];
  const large = [`${digits(length)}/1${digits(length - 1)}`, `7e${below(2 * length)}`, "inf"];
  return pick("", "-") + pick(...small, ...(bounded ? [] : large));
}

for (const name of /** @type {const} */ (["atan", "atan2", "asin", "acos", "acot"])) {
  test(name, () => {
    for (const size of [
      1, 9, 17, 35, 55, 75, 100, 130, 150, 300, 700, 2000, 6000, 20_000, 50_000,
    ]) {
      const count = size + below(size);
      const options = {
        ...pick({ digits: count }, { places: count }, { bits: 3 * count }),
        ...pick({}, {}, {}, { m: 1 + below(4) }, { series: pick("emi", "maclaurin", "euler") }),
        round: pick("nearest", "floor", "ceil", "zero", "away"),
        unit: pick("rad", "rad", "deg", "turn"),
      };
      const next = () => argument(count, name === "asin" || name === "acos");
      const length = size < 1000 ? 40 : size < 10_000 ? 6 : 1;
      const cases = Array.from({ length }, () => /** @type {const} */ ([next(), next()]));
      const lines = cases.map(([y, x]) => (name === "atan2" ? `${y} ${x}` : y));
      const expected = native([name, "-"], options, lines);
      cases.forEach(([y, x], i) => {
        const value = name === "atan2" ? emi.atan2(y, x, options) : emi[name](y, options);
        assert.ok(value === expected[i], `${JSON.stringify(options)} at ${lines[i]?.slice(0, 80)}`);
      });
    }
  });
}

test("pi", () => {
  for (const formula of [
    ...emi.listFormulas().map(({ name }) => name),
    "two-term:7",
    "two-term:40",
  ]) {
    const places = below(pick(100, 3000, 30_000));
    const options = { formula, ...pick({ m: 1 + below(3) }, { series: "euler" }, { hex: true }) };
    assert.ok(emi.pi(places, options) === native(["pi", String(places)], options)[0], formula);
  }
  assert.ok(emi.pi(300_000, { series: "auto" }) === native(["pi", "300000"])[0]);
});

test("formula checks", () => {
  const formulas = emi.listFormulas().flatMap(({ formula }) => [formula, `${formula} + 1[1e20]`]);
  formulas.push("two-term:14", "pi = 4[5] - 1[239]", "1[2] - 1[3] - 1[7]");
  native(["formula", "check", "-"], { json: true }, formulas).forEach((line, i) => {
    const [ours, theirs] = [emi.checkFormula(formulas[i] ?? ""), JSON.parse(line)];
    assert.deepEqual(
      [ours.value, ours.isTrue, ours.miss, ours.lehmerMeasure],
      [theirs.value, theirs.true, theirs.miss, theirs.lehmer_measure],
    );
  });
});
