// The entry of `emi/integrate` for browsers, workers and bundlers.

import { provide } from "../module.js";
import { unpack } from "../unpack.js";
import { length, packed } from "./embedded.js";

provide("integrate", () => unpack(packed, length));

export * from "./api.js";
