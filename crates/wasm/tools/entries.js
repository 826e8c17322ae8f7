// The package's entries. Each has a WebAssembly module of its own, with just these commands.

/**
 * @typedef {object} Entry
 * @property {import("../dist/entry.js").Entry} name
 * @property {string} folder Its place in `js/` and in `dist/`, and what follows `emi` in an import.
 * @property {string} features Those of this crate.
 * @property {string[]} commands
 * @property {string[]} [functions] Its rows of the table, unless it has all or none.
 */

const DIGITS = ["list_functions", "apply", "evaluate", "evaluate_prepared", "raw_sum", "pi"];
const MAIN = [...DIGITS, "converge", "check_formula", "list_formulas"];

/** @type {Entry[]} */
export const ENTRIES = [
  { name: "main", folder: "", features: "", commands: MAIN },
  {
    name: "atan",
    folder: "/atan",
    features: "",
    commands: ["lean_apply", "lean_pi", "lean_converge", "raw_sum"],
    functions: ["atan", "atan2", "acot", "asin", "acos"],
  },
  { name: "integrate", folder: "/integrate", features: "", commands: ["integrate"] },
  {
    name: "full",
    folder: "/full",
    features: "full",
    commands: [...MAIN, "integrate", "evaluate_complex"],
  },
];
