// The entry `emi/integrate`, for browsers, workers and bundlers.

import { decode } from "../decode.js";
import { provide } from "../module.js";
import { embedded } from "./embedded.js";

provide("integrate", () => decode(embedded));

export * from "./api.js";
