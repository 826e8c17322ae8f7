// Expressions that are prepared once.

import assert from "node:assert/strict";
import { test } from "node:test";
import { evaluate, prepare } from "emi";
import * as full from "emi/full";

test("a prepared expression gives what evaluate does", () => {
  const text = "k*x^2 - sin(y)/x";
  const options = /** @type {const} */ ({ digits: 30, unit: "deg", round: "floor" });
  const at = prepare(text, ["x", "y"], { ...options, params: { k: "1/3" } });
  for (const x of ["-2", "0.1", 0.1, 10n ** 40n]) {
    for (const y of [30, "1e-50"]) {
      const expected = evaluate(text, { ...options, params: { k: "1/3", x, y } });
      assert.deepEqual([at({ y, x }), at([x, y])], [expected, expected]);
    }
  }
  assert.equal(full.prepare("erf(x)", ["x"], { digits: 5 })(["1/2"]), "0.52050");
});

test("more may be in use than the module keeps", () => {
  const all = Array.from({ length: 100 }, (_, k) => prepare(`x + ${k}`, ["x"], { places: 0 }));
  for (const order of [all.keys(), [99, 98, 0, 99, 98]]) {
    for (const k of order) assert.equal(all[k]?.([1]), String(k + 1));
  }
});

test("faults in the text are thrown at once, and those of a case spare the next", () => {
  assert.throws(() => prepare("x + y", ["x"]), { kind: "syntax", column: 5 });
  assert.throws(() => prepare("x", ["x"], { params: { k: "1 +" } }), /the parameter "k"/);
  const at = prepare("x/y", ["x", "y"], { digits: 2 });
  assert.throws(() => at([1, 0]), { kind: "domain", message: /^division by zero/ });
  assert.throws(() => at(["1+1", 1]), /the value of "x"/);
  assert.throws(() => at([1]), TypeError);
  assert.throws(() => Reflect.apply(at, undefined, [{ x: 1 }]), /the value of "y"/);
  assert.equal(at([1, 4]), "0.25");
});
