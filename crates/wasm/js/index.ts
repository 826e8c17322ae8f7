// The entry `emi`, for browsers, workers and bundlers.

import { decode } from "./decode.js";
import { provide } from "./module.js";
import { embedded } from "./embedded.js";

provide("main", () => decode(embedded));

export * from "./api.js";
