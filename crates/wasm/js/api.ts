export { acos, acot, asin, atan, atan2, pi } from "./digits.js";
export type {
  AngleOptions,
  Argument,
  Explained,
  PiOptions,
  Rounding,
  Series,
  Step,
  Unit,
} from "./digits.js";
export { EmiError, type ErrorKind } from "./error.js";
export * from "./study.js";
