// Complex work in emi/full.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as emi from "emi";
import { evaluate, evaluateComplex, exp, sqrt } from "emi/full";

test("an i makes the work complex", () => {
  assert.equal(evaluate("exp(i*pi/7)", { digits: 5 }), "0.90097 + 0.43388i");
  assert.equal(exp("1-2j", { digits: 5 }), "-1.1312 - 2.4717i");
  const { value, direction } = evaluate("z^2", { params: { z: "1+i" }, digits: 1, explain: true });
  assert.deepEqual([value, direction], ["0 + 2i", null]);
});

test("real text stays real, unless both parts are asked for", () => {
  assert.throws(() => sqrt(-4), { kind: "domain" });
  assert.throws(() => emi.evaluate("2i"), { kind: "syntax" });
  assert.deepEqual(evaluateComplex("sqrt(-4)", { digits: 3 }), { re: "0", im: "2.00" });
});
