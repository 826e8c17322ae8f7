// The functions of the table, by name, for tests that treat them alike.

import * as emi from "emi";
import * as full from "emi/full";
import * as fullTable from "../dist/full/functions.js";
import * as table from "../dist/functions.js";

/** @typedef {(...inputs: unknown[]) => string} Untyped */

/** @type {(entry: Record<string, unknown>, table: object) => Map<string, Untyped>} */
const byName = (entry, table) =>
  new Map(Object.keys(table).map((name) => [name, /** @type {Untyped} */ (entry[name])]));

export const FUNCTIONS = byName(emi, table);
export const ALL_FUNCTIONS = byName(full, fullTable);
