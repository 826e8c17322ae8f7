// The entry `emi/full`, for Node.

import { readFileSync } from "node:fs";
import { provide } from "../module.js";

provide("full", () => readFileSync(new URL("emi.wasm", import.meta.url)));

export * from "./api.js";
