// The entry `emi`, for Node.

import { readFileSync } from "node:fs";
import { provide } from "./module.js";

provide("main", () => readFileSync(new URL("emi.wasm", import.meta.url)));

export * from "./api.js";
