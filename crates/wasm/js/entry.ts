/** An entry of the package, which has a module of its own. */
export type Entry = "atan" | "main" | "integrate" | "full";
