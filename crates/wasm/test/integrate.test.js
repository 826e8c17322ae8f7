// The entry `emi/integrate`.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as emi from "emi";
import { EmiError, integrate } from "emi/integrate";

test("each kind of integral has the digits of its closed form", () => {
  for (const [f, a, b, truth] of /** @type {const} */ ([
    ["exp(sin(t))*cos(t)", 0, 5n, "exp(sin(5)) - 1"],
    ["sqrt(tan(x))", 0, "pi/2", "pi/sqrt(2)"],
    ["ln(abs(u))", -1, 2, "2*ln(2) - 3"],
    ["floor(exp(x))", 0, 2, "14 - ln(5040)"],
    ["exp(-(x-1e6)^2)", -Infinity, Infinity, "sqrt(pi)"],
    ["x/(exp(x)-1)", 0, "oo", "pi^2/6"],
    ["sin(x^2)", "inf", 0, "-sqrt(pi/8)"],
  ])) {
    for (const precision of [{ digits: 60 }, { places: 5 }, { bits: 53 }]) {
      assert.equal(integrate(f, a, b, precision), emi.evaluate(truth, precision), f);
    }
  }
});

test("parameters, raw sums and the account", () => {
  assert.equal(integrate("x^a", 0, "b", { params: { a: -0.5, b: "1/a^2" }, digits: 3 }), "4.00");
  assert.equal(integrate("1/(1+t^2)", 0, 1, { m: 2, terms: 1, digits: 10 }), "0.7905882353");
  assert.equal(integrate("sin(t)", -1, 1), "0 +/- 1e-100");
  const zero = integrate("sin(t)", -1, 1, { explain: true });
  assert.deepEqual([zero.value, zero.bound], ["0", "1e-100"]);
  const free = integrate("sqrt(sin(t))", 0, 1, { explain: true });
  const paper = integrate("sqrt(sin(t))", 0, 1, { explain: true, m: 1 });
  assert.deepEqual([free.value, free.bound, free.expansions], [paper.value, null, 1]);
  assert.ok(free.gaussSubintervals > 0 && paper.gaussSubintervals === 0);
});

test("the account names the variable, and has the remarks on every text", () => {
  const slip = integrate("a*sinx", 0, "e(1)", { params: { a: "log(2)(8)" }, explain: true });
  assert.equal(slip.variable, "sinx");
  assert.match(slip.remarks.join("|"), /^[^|]*log\(8, 2\)\|[^|]*sin\(x\)\?\|[^|]*exp\(1\)$/);
  const constant = integrate(2, 0, 1, { explain: true });
  assert.deepEqual([constant.variable, constant.remarks], [null, []]);
  const { value, remarks } = emi.evaluate("2d+1", { params: { d: 3 }, digits: 2, explain: true });
  assert.deepEqual([value, remarks.length], ["20", 1]);
  assert.deepEqual(emi.evaluate("7⁹", { explain: true }).remarks, []);
});

test("refusals", () => {
  assert.equal(EmiError, emi.EmiError);
  assert.throws(() => integrate("1/x", -1, 1), { kind: "domain", message: /diverges at x = 0/ });
  assert.throws(() => integrate("x", 0, NaN), { kind: "domain", message: /upper limit/ });
  assert.throws(() => integrate("x + foo(x)", 0, 1), { kind: "syntax", column: 5 });
  assert.throws(() => integrate("x", 0, 1, { params: { a: "1+" } }), /the parameter "a"/);
  assert.throws(() => integrate("sin(1000*x)", 0, 1, { workLimit: 1e4 }), { kind: "limit" });
  assert.throws(() => integrate("x", 0, 1, { digits: 1e9 }), { kind: "limit" });
  // @ts-expect-error A limit is missing.
  assert.throws(() => integrate("x", 0), TypeError);
  // @ts-expect-error Angles are in radians.
  assert.throws(() => integrate("x", 0, 1, { unit: "deg" }), TypeError);
});

test("it can be cancelled, and then works as before", () => {
  const stop = new Error("enough");
  const onProgress = () => {
    throw stop;
  };
  assert.throws(() => integrate("sin(t^2)", 0, 200, { onProgress }), stop);
  assert.throws(() => integrate("sin(t^2)", 0, 200, { onProgress: () => void emi.pi(3) }), {
    kind: "unsupported",
  });
  assert.equal(integrate("ln(x)", 0, 1, { digits: 2 }), "-1.0");
});
