// Calls leak nothing, and running out of memory is an error like any other.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { atan, checkFormula, converge, evaluate, pi } from "emi";

/** @type {WebAssembly.Memory[]} The memory of each instance that the package has made. */
const memories = [];
WebAssembly.Instance = class extends WebAssembly.Instance {
  /** @param {ConstructorParameters<typeof WebAssembly.Instance>} parameters */
  constructor(...parameters) {
    super(...parameters);
    memories.push(/** @type {WebAssembly.Memory} */ (this.exports.memory));
  }
};

test("repeated calls, failed and cancelled ones too, do not grow the memory", () => {
  const stop = () => assert.fail("stop");
  const round = () => {
    atan("0.7", { digits: 300, explain: true });
    pi(100, { m: 2 });
    checkFormula("4[5] - 1[239]");
    converge(1, { terms: 2 });
    evaluate("exp(a) + sin(a)", { params: { a: 0.7 } });
    assert.throws(() => atan("0,5"));
    assert.throws(() => pi(100, { onProgress: stop }));
  };
  const sizeAfter = (/** @type {number} */ rounds) => {
    for (let i = 0; i < rounds; i++) round();
    return memories[0]?.buffer.byteLength;
  };
  // The memory grows by 65,536 bytes at a time, and an allocation takes at least 16.
  assert.equal(sizeAfter(100), sizeAfter(8200));
  assert.equal(memories.length, 1);
});

test("the module works after the engine refuses it memory", () => {
  const script = `
    import { pi } from "emi";
    try { pi(1e7, { formula: "chudnovsky" }); } catch (error) { console.log(error.kind); }
    console.log(pi(5));`;
  const flags = ["--wasm-max-mem-pages=48", "--input-type=module", "-e", script];
  assert.equal(execFileSync(process.execPath, flags, { encoding: "utf8" }), "memory\n3.14159\n");
});
