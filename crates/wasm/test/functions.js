// The functions of the table, by name, for tests that treat them alike.

import * as emi from "emi";
import * as table from "../dist/functions.js";

/** @typedef {(...inputs: unknown[]) => string} Untyped */

const exported = /** @type {Record<string, unknown>} */ (emi);

export const FUNCTIONS = new Map(
  Object.keys(table).map((name) => [name, /** @type {Untyped} */ (exported[name])]),
);
