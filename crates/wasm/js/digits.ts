// The functions, expressions and π. The inputs and outputs are in the order of src/digits.rs.

import type { Entry } from "./entry.js";
import { argument, count, describe, flag, named, options, text, watcher } from "./inputs.js";
import { type Output, lines, run } from "./module.js";
import { PRECISION, parameterAt, settings } from "./settings.js";

/**
 * An exact argument. A string is read as on the command line: `"0.1"` is one tenth, and `"1/3"`
 * one third. A number stands for the double that it is, so `0.1` is 0.1000000000000000055….
 */
export type Argument = string | bigint | number;
/** `nearest` takes a tie to an even last digit. */
export type Rounding = "nearest" | "floor" | "ceil" | "zero" | "away" | "half-away";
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

export interface RoundingOptions extends ProgressOptions {
  /** The default is `nearest`, but `zero` for π, as in a table of its digits. */
  round?: Rounding | undefined;
}

/** What every function takes. Give at most one of `digits`, `places` and `bits`. */
export interface Options extends RoundingOptions {
  /** Significant digits, from 1 to 10^7. The default is 50. */
  digits?: number | undefined;
  /** Digits after the point. */
  places?: number | undefined;
  /** Significant bits. The result is a hexadecimal float, such as `0x1.921fb54442d18p-1`. */
  bits?: number | undefined;
}

export interface UnitOptions {
  /** The unit of every angle. The default is `rad`. */
  unit?: Unit | undefined;
}

export interface SeriesOptions {
  /** The default is `auto`, but `emi` for π and for a raw sum. */
  series?: Series | undefined;
  /** The subintervals of the EMI series, from 1 to 2^20. Alone, it selects that series. */
  m?: number | undefined;
}

/** The options of `atan` and its kin. */
export interface AngleOptions extends Options, UnitOptions, SeriesOptions {}

export interface EvaluateOptions extends Options, UnitOptions {
  /** Values for names. A string is an expression, which may use the names before it. */
  params?: Readonly<Record<string, Argument>> | undefined;
}

/** A function whose series can be summed as they stand. */
export type RawFunction = "atan" | "ln" | "atanh";

export interface RawSumOptions extends Options, SeriesOptions {
  /** The default is `atan`. */
  function?: RawFunction | undefined;
}

export interface PiOptions extends RoundingOptions, SeriesOptions {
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
  /** The series that the step summed, if any. */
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

/** An expression's value, with how much of it is proved, and an account of what ran. */
export interface Evaluated extends Omit<Explained, "direction"> {
  /** `null` if no precision can tell, as for `log(9)/log(3)`. */
  direction: Explained["direction"] | null;
  /** `null` if `value` is correctly rounded. Otherwise the most by which it can miss. */
  bound: string | null;
  /** How any text that could mean something else was read, in words that may change. */
  remarks: string[];
}

type Both<Key extends string> = Record<Key, number>;
type TwoPrecisions = Both<"digits" | "places"> | Both<"digits" | "bits"> | Both<"places" | "bits">;
/** A property that no options have. The compiler's message quotes its name. */
export type Lacking = object & { "only one of digits, places and bits"?: never };

/**
 * Refuses options that are sure to have two precisions. A union of one shape for each precision
 * would also refuse a value that is declared as `Options`, and could not be extended. The `Pick`
 * lets a caller's own type parameter pass.
 */
export type OnePrecision<Given extends Lacking> = { of: Given } extends { of: TwoPrecisions }
  ? Given & Pick<Given, keyof Given | keyof Lacking>
  : unknown;

/** Returns the digits, or with `explain: true` an account of what ran as well. */
export interface Computes<Arguments extends unknown[], Options, Account = Explained> {
  <Given extends Lacking>(
    ...inputs: [
      ...Arguments,
      options?: Options & { explain?: false | undefined } & OnePrecision<Given>,
    ]
  ): string;
  <Given extends Lacking>(
    ...inputs: [...Arguments, options: Options & { explain: true } & OnePrecision<Given>]
  ): Account;
  <Given extends Lacking>(
    ...inputs: [...Arguments, options: Options & { explain?: boolean } & OnePrecision<Given>]
  ): string | Account;
}

const ROUNDING = { round: text, onProgress: watcher };
const [UNIT, SERIES] = [{ unit: text }, { series: text, m: count }];
const FUNCTION = { ...PRECISION, ...ROUNDING, explain: flag };
const EVALUATE = { ...FUNCTION, ...UNIT, params: named(argument) };
const RAW_SUM = { ...PRECISION, ...ROUNDING, ...SERIES, function: text };
const PI = { formula: text, verify: flag, hex: flag, ...ROUNDING, ...SERIES, explain: flag };

function account(outputs: Output[]): Omit<Evaluated, "bound" | "remarks"> {
  const [value, , sign, workingBits, attempts] = outputs as [
    string,
    string,
    number,
    number,
    number,
  ];
  const steps: Step[] = [];
  for (let i = 5; i < outputs.length; i += 4) {
    const [text, series, m, terms] = outputs.slice(i, i + 4) as [string, string, number, number];
    steps.push({ text, series: (series || null) as Step["series"], m, terms });
  }
  const direction = (["down", "exact", "up"] as const)[sign + 1] ?? null;
  return { value, direction, workingBits, attempts, steps };
}

const result = (outputs: Output[]) => (outputs.length === 1 ? outputs[0] : account(outputs));

/** A row of the table of functions, and whether it takes a unit and a series. */
interface Definition {
  position: number;
  name: string;
  arity: number;
  unit: boolean;
  series: boolean;
}

/** The function of a row. Its `length` is the count of its arguments, without the options. */
export function define(entry: Entry, { position, name, arity, unit, series }: Definition): unknown {
  const checks = { ...FUNCTION, ...(unit && UNIT), ...(series && SERIES) };
  const apply = (...given: unknown[]) => {
    const texts = [];
    for (let i = 0; i < arity; i++) texts.push(argument("an argument", given[i]));
    const checked = options(given[arity], checks);
    const inputs = settings(checked);
    const first = inputs.push(checked.explain, position);
    inputs.push(...texts);
    // A pair can be outside the domain as a whole.
    const subject = (i: number, kind: string) =>
      kind === "domain"
        ? given.slice(0, arity).map(describe).join(", ")
        : i >= first && describe(given[i - first]);
    return result(run(entry, "apply", inputs, checked.onProgress, subject));
  };
  return Object.defineProperties(apply, { name: { value: name }, length: { value: arity } });
}

export type Evaluate = Computes<[expression: Argument], EvaluateOptions, Evaluated>;

/** An entry's `evaluate`. */
export const evaluateIn = (entry: Entry) =>
  ((expression: unknown, given: unknown) => {
    const source = argument("the expression", expression);
    const checked = options(given, EVALUATE);
    const { explain, onProgress, params = [] } = checked;
    const start = [...settings(checked), explain];
    const inputs = [...start, ...params.flat(), undefined, source];
    const outputs = run(entry, "evaluate", inputs, onProgress, parameterAt(params, start.length));
    if (!explain) return outputs[0];
    const remarks = lines(outputs.pop());
    return { ...account(outputs), bound: outputs[1] || null, remarks };
  }) as Evaluate;

export type RawSum = <Given extends Lacking>(
  x: Argument,
  options?: RawSumOptions & OnePrecision<Given>,
) => string;

/** An entry's `rawSum`. */
export const rawSumIn =
  (entry: Entry): RawSum =>
  (x, given) => {
    const source = argument("x", x);
    const checked = options(given, RAW_SUM);
    const inputs = [...settings(checked), checked.function, source];
    const subject = (i: number) => i === inputs.length - 1 && describe(x);
    return run(entry, "raw_sum", inputs, checked.onProgress, subject)[0] as string;
  };

/** An entry's `pi`. */
export const piIn = (entry: Entry) =>
  ((places: unknown, given: unknown) => {
    const precision = count("the number of places", places);
    const { hex, explain, onProgress, round, series, m, verify, formula } = options(given, PI);
    const inputs = [precision, hex, !!onProgress, round, series, m, undefined];
    return result(run(entry, "pi", [...inputs, explain, verify, formula], onProgress));
  }) as Computes<[places: number], PiOptions>;
