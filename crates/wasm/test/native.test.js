// The package's results match the native program's, on seeded cases. EMI is that program's path.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as emi from "emi";
import * as full from "emi/full";
import { readTable } from "../tools/functions.js";
import { ALL_FUNCTIONS, FUNCTIONS } from "./functions.js";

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
 * Runs the program.
 * @param {string[]} command
 * @param {object} options
 * @param {string[]} lines Its input.
 */
function spawn(command, options = {}, lines = []) {
  const flags = Object.entries(options).flatMap(([name, value]) =>
    value === true ? [`--${name}`] : [name === "m" ? "-M" : `--${name}`, String(value)],
  );
  const program = process.env.EMI ?? "../../target/debug/emi";
  const run = spawnSync(program, [...command, ...flags], {
    input: lines.join("\n"),
    maxBuffer: 1e8,
    encoding: "utf8",
  });
  assert.ifError(run.error);
  return run;
}

/** The lines that the program prints, with no complaint. */
const native = (/** @type {Parameters<typeof spawn>} */ ...[command, options, lines]) => {
  const run = spawn([...command, "--quiet"], options, lines);
  assert.equal(run.stderr, "");
  return run.stdout.trimEnd().split("\n");
};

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

/**
 * An argument in the function's domain, whose result is short in any notation.
 * @param {string} name
 * @param {number} length
 */
function argumentOf(name, length) {
  if (name === "acosh") return `${1 + below(pick(1, 1000))}.${digits(pick(3, length))}`;
  if (/^(ln|log2|log10|sqrt)$/.test(name)) return argument(length, false).replace(/^-/, "");
  if (/^(atan2?|acot|cbrt|hypot|tanh|asinh)$/.test(name)) return argument(length, false);
  if (/^(asin|acos|atanh|log1p)$/.test(name)) return argument(length, true);
  const moderate = `${below(50)}.${digits(pick(2, length))}7`;
  return name === "pow" ? moderate : pick(argument(length, true), pick("", "-") + moderate);
}

test("emi/full has every function of the program", () => {
  const families = /^Functions:\n(.+?)\n\n/ms.exec(spawn(["--help"]).stdout)?.[1] ?? "";
  const functions = families.split("\n").flatMap((line) => line.slice(23).split(" "));
  assert.deepEqual([...ALL_FUNCTIONS.keys()].sort(), functions.sort());
});

test("emi/full gives each function's example, by itself and in an expression", () => {
  for (const { name, example } of readTable(readFileSync("dist/full/emi.wasm"))) {
    const [call, options] = [`${name}(${example})`, { digits: 60 }];
    const [expected] = native(["eval", call], options);
    assert.equal(ALL_FUNCTIONS.get(name)?.(...example, options), expected, call);
    assert.equal(full.evaluate(call, options), expected, call);
  }
});

for (const [name, compute] of FUNCTIONS) {
  test(name, () => {
    const help = spawn([name, "--help"]).stdout;
    for (const size of [
      1, 9, 17, 35, 55, 75, 100, 130, 150, 300, 700, 2000, 6000, 20_000, 50_000,
    ]) {
      const count = size + below(size);
      const series = pick("emi", "maclaurin", "euler");
      const options = {
        ...pick({ digits: count }, { places: count }, { bits: 3 * count }),
        ...(help.includes("--series <") && pick({}, {}, {}, { m: 1 + below(4) }, { series })),
        ...(help.includes("--unit <") && { unit: pick("rad", "rad", "deg", "turn") }),
        round: pick("nearest", "floor", "ceil", "zero", "away"),
      };
      const next = () => Array.from({ length: compute.length }, () => argumentOf(name, count));
      const cases = Array.from({ length: size < 1000 ? 40 : size < 10_000 ? 6 : 1 }, next);
      // The program may take a first line for a heading, so that one is plain.
      cases.unshift(Array(compute.length).fill("1"));
      const lines = cases.map((texts) => texts.join(" "));
      // A pole is refused by both: the program prints "nan" for its line.
      const expected = spawn([name, "-"], options, lines).stdout.trimEnd().split("\n");
      cases.forEach((texts, i) => {
        let value = "nan";
        try {
          value = compute(...texts, options);
        } catch (error) {
          assert.ok(error instanceof emi.EmiError && error.kind === "domain", String(error));
        }
        assert.ok(value === expected[i], `${JSON.stringify(options)} at ${lines[i]?.slice(0, 80)}`);
      });
    }
  });
}

test("expressions", () => {
  /** @type {(depth: number) => string} Every part has a value. */
  const expression = (depth) => {
    if (depth === 0) return pick("pi", "e", "a", `${1 + below(9)}`, `0.${digits(4)}1`);
    const [x, y] = [expression(depth - 1), expression(below(depth))];
    const call = `${pick("sin", "cos", "atan", "tanh", "cbrt", "asinh")}(${x})`;
    return pick(call, `(${x} ${pick("+", "-", "*")} ${y})`, `${x}/ln(2 + (${y})^2)`);
  };
  for (const count of [5, 40, 400]) {
    const options = { digits: count, round: pick("nearest", "floor"), unit: pick("rad", "deg") };
    const texts = Array.from({ length: 60 }, () => expression(1 + below(3)));
    native(["eval", "-"], { ...options, param: "a=1/7", json: true }, texts).forEach((line, i) => {
      const ours = emi.evaluate(texts[i] ?? "", {
        ...options,
        params: { a: "1/7" },
        explain: true,
      });
      const { value, direction, bound = null } = JSON.parse(line);
      assert.deepEqual([ours.value, ours.direction, ours.bound], [value, direction, bound], line);
    });
  }
});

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
