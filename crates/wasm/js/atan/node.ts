// The entry `emi/atan`, for Node.

import { readFileSync } from "node:fs";
import { provide } from "../module.js";

provide("atan", () => readFileSync(new URL("emi.wasm", import.meta.url)));

export * from "./api.js";
