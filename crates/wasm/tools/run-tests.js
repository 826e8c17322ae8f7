// Cargo's runner for a Rust test program built for WebAssembly. Such a program can neither print
// nor take arguments: a failed test traps, and the stack trace names it.

import { readFileSync } from "node:fs";

Error.stackTraceLimit = 40;
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2] ?? ""));
const main = /** @type {(count: number, address: number) => number} */ (instance.exports.main);
process.exitCode = main(0, 0);
console.log(process.exitCode === 0 ? "test result: ok" : "test result: FAILED");
