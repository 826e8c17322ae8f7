export { evaluate, pi, rawSum } from "./digits.js";
export type {
  AngleOptions,
  Argument,
  Evaluated,
  EvaluateOptions,
  Explained,
  Options,
  PiOptions,
  RawFunction,
  RawSumOptions,
  Rounding,
  Series,
  SeriesOptions,
  Step,
  Unit,
  UnitOptions,
} from "./digits.js";
export { EmiError, type ErrorKind } from "./error.js";
export * from "./functions.js";
export * from "./study.js";
