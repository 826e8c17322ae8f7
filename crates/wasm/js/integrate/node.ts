// The entry `emi/integrate`, for Node.

import { readFileSync } from "node:fs";
import { provide } from "../module.js";

provide("integrate", () => readFileSync(new URL("emi.wasm", import.meta.url)));

export * from "./api.js";
