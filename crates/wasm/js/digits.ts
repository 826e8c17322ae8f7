// The five functions, and π. The inputs and outputs are in the order of src/digits.rs.

import { argument, count, describe, flag, options, text, watcher } from "./inputs.js";
import { type Output, run } from "./module.js";

/**
 * An exact argument. A string is read as on the command line: `"0.1"` is one tenth, and `"1/3"`
 * one third. A number stands for the double that it is, so `0.1` is 0.1000000000000000055….
 */
export type Argument = string | bigint | number;
/** `nearest` takes a tie to an even last digit. */
export type Rounding = "nearest" | "floor" | "ceil" | "zero" | "away";
export type Unit = "rad" | "deg" | "turn";
/** The series that does the summing. It changes the time, never a digit. */
export type Series = "auto" | "emi" | "maclaurin" | "euler";

export interface ProgressOptions {
  /**
   * Called during the work with an estimate, from 0 to 1, of how much is done. To cancel, throw:
   * the call then throws the same. It must not call emi.
   */
  onProgress?: ((fraction: number) => void) | undefined;
}

export interface SharedOptions extends ProgressOptions {
  /** The default is `nearest` for an angle, and `zero` for π, as in a table of its digits. */
  round?: Rounding | undefined;
  /** The default is `auto` for an angle, and `emi` for π. */
  series?: Series | undefined;
  /** The subintervals of the EMI series, from 1 to 2^20. Alone, it selects that series. */
  m?: number | undefined;
}

/** Give at most one of `digits`, `places` and `bits`. */
export interface AngleOptions extends SharedOptions {
  /** Significant digits, from 1 to 10^7. The default is 50. */
  digits?: number | undefined;
  /** Digits after the point. */
  places?: number | undefined;
  /** Significant bits. The result is a hexadecimal float, such as `0x1.921fb54442d18p-1`. */
  bits?: number | undefined;
  /** The default is `rad`. */
  unit?: Unit | undefined;
}

export interface PiOptions extends SharedOptions {
  /** A name such as `takano` or `chudnovsky`, `two-term:K`, or text such as `4[5] - 1[239]`. */
  formula?: string | undefined;
  /** Computes π again by a second formula, and throws unless both agree. */
  verify?: boolean | undefined;
  /** Gives hexadecimal places. */
  hex?: boolean | undefined;
}

/** One step of a computation. */
export interface Step {
  /** A description, in words that may change. */
  text: string;
  /** The arctangent series that the step summed, if any. */
  series: Exclude<Series, "auto"> | null;
  m: number;
  /** The terms summed, over all subintervals. */
  terms: number;
}

/** A result, with an account of what ran. */
export interface Explained {
  value: string;
  /** Which way the exact value was rounded. */
  direction: "down" | "exact" | "up";
  /** The working precision; 0 if no series was needed. */
  workingBits: number;
  /** How many precisions were tried until the error bound decided the rounding. */
  attempts: number;
  steps: Step[];
}

/** Returns the digits, or with `explain: true` an account of what ran as well. */
export interface Computes<Arguments extends unknown[], Options> {
  (...inputs: [...Arguments, options?: Options & { explain?: false | undefined }]): string;
  (...inputs: [...Arguments, options: Options & { explain: true }]): Explained;
  (...inputs: [...Arguments, options: Options & { explain?: boolean }]): string | Explained;
}

const SHARED = { round: text, series: text, m: count, explain: flag, onProgress: watcher };
const ANGLE = { digits: count, places: count, bits: count, unit: text, ...SHARED };
const PI = { formula: text, verify: flag, hex: flag, ...SHARED };

function result(outputs: Output[]): string | Explained {
  if (outputs.length === 1) return outputs[0] as string;
  const [value, sign, workingBits, attempts] = outputs as [string, number, number, number];
  const steps: Step[] = [];
  for (let i = 4; i < outputs.length; i += 4) {
    const [text, series, m, terms] = outputs.slice(i, i + 4) as [string, string, number, number];
    steps.push({ text, series: (series || null) as Step["series"], m, terms });
  }
  const direction = sign < 0 ? "down" : sign > 0 ? "up" : "exact";
  return { value, direction, workingBits, attempts, steps };
}

function angle(index: number, values: unknown[], given: unknown): string | Explained {
  const texts = values.map((value) => argument("an argument", value));
  const { digits, places, bits, explain, onProgress, round, series, m, unit } = options(
    given,
    ANGLE,
  );
  if ([digits, places, bits].filter((count) => count !== undefined).length > 1) {
    throw new TypeError("give only one of digits, places and bits");
  }
  const settings = [digits, places, bits, explain, !!onProgress, round, series, m, unit, index];
  const subject = (i: number) =>
    i < settings.length ? undefined : describe(values[i - settings.length]);
  return result(run("angle", [...settings, ...texts], onProgress, subject));
}

type Unary = Computes<[x: Argument], AngleOptions>;

/**
 * The arctangent, from −π/2 to π/2, correctly rounded.
 *
 * @example atan("1/239", { digits: 20 }); // "0.0041840760020747238645"
 */
export const atan = ((x: unknown, given: unknown) => angle(0, [x], given)) as Unary;

/**
 * The arcsine of an argument from −1 to 1, correctly rounded.
 *
 * @example asin("1/2", { digits: 5, unit: "deg" }); // "30.000"
 */
export const asin = ((x: unknown, given: unknown) => angle(1, [x], given)) as Unary;

/**
 * The arccosine of an argument from −1 to 1, correctly rounded.
 *
 * @example acos(-1, { places: 4 }); // "3.1416"
 */
export const acos = ((x: unknown, given: unknown) => angle(2, [x], given)) as Unary;

/**
 * The arccotangent, `atan(1/x)`, correctly rounded. So it is odd, and `acot(0)` is π/2.
 *
 * @example acot(1n, { bits: 53 }); // "0x1.921fb54442d18p-1"
 */
export const acot = ((x: unknown, given: unknown) => angle(3, [x], given)) as Unary;

/**
 * The angle of the point `(x, y)`, from −π to π, correctly rounded.
 *
 * @example atan2(-1, -1, { digits: 3, unit: "deg" }); // "-135"
 */
export const atan2 = ((y: unknown, x: unknown, given: unknown) =>
  angle(4, [y, x], given)) as Computes<[y: Argument, x: Argument], AngleOptions>;

/**
 * π to a number of places, from 0 to 10^7, cut off unless `round` says otherwise.
 *
 * @example pi(10, { formula: "takano", m: 2 }); // "3.1415926535"
 */
export const pi = ((places: unknown, given: unknown) => {
  const precision = count("the number of places", places);
  const { hex, explain, onProgress, round, series, m, verify, formula } = options(given, PI);
  const inputs = [precision, hex, explain, !!onProgress, round, series, m, verify, formula];
  return result(run("pi", inputs, onProgress));
}) as Computes<[places: number], PiOptions>;
