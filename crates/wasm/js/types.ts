// The types and the error that `emi/atan`, `emi` and `emi/full` all export.

export type { ConvergeOptions, RawSeries, Row } from "./converge.js";
export type {
  AngleOptions,
  Argument,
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
