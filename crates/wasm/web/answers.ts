// The tasks that compute digits. Each takes a form's fields as they were typed.

import * as emi from "./emi/index.js";
import type { Integrated } from "./emi/integrate/index.js";
import { Fault, type Fields } from "./fields.js";
import { sentence } from "./words.js";

type Full = typeof import("./emi/full/index.js");
type Watcher = (fraction: number) => void;

/** What the package tells of a result. */
interface Account {
  value: string;
  bound?: string | null;
  reading?: string;
  remarks?: string[];
  steps: { text: string }[];
}

export interface Answer {
  value: string;
  /** In words, as in "1,000 digits". */
  precision: string;
  /** What to say of a value that has a bound. */
  caveat: string | undefined;
  /** What the text was taken to mean, such as its variable. */
  reading: string | undefined;
  /** Where the text could have meant something else. */
  doubts: string[];
  steps: string[];
  milliseconds: number;
}

const [MOST_DIGITS, MOST_SUBINTERVALS] = [10 ** 7, 2 ** 20];
/** With no more digits than this, an integral that is too much work is so by its nature. */
const FEW_DIGITS = 100;

const grouped = (count: number) => count.toLocaleString("en");
const counted = (count: number, things: string) =>
  `${grouped(count)} ${count === 1 ? things.slice(0, -1) : things}`;

/** Reads a count such as 1000, 1,000 or 1e6. */
function wholeNumber(things: string, text = "", least: number, most: number): number {
  const whole = /^(\d+(_\d+)*(e\d+)?|\d{1,3}([,\s]\d{3})+)$/i.test(text.trim());
  const count = whole ? Number(text.replace(/[_,\s]/g, "")) : NaN;
  if (count >= least && count <= most) return count;
  throw new Error(
    `the number of ${things} must be a whole number from ${least} to ${grouped(most)}`,
  );
}

function precisionOf({ precision, count }: Fields) {
  const things = count === "places" ? count : "digits";
  const size = wholeNumber(things, precision, things === "digits" ? 1 : 0, MOST_DIGITS);
  return { options: { [things]: size } as emi.Options, size, words: counted(size, things) };
}

/** Lays an error that has a column on a field, which may be told from the message. */
function placed(error: unknown, field: (message: string) => string): unknown {
  if (!(error instanceof emi.EmiError && error.column)) return error;
  const message = error.message.replace(/ \(column \d+\)$/, "");
  return new Fault(message, { field: field(message), column: error.column });
}

const limitOrText = (message: string) =>
  message.includes("the lower limit")
    ? "from"
    : message.includes("the upper limit")
      ? "to"
      : "text";

function notLoaded(): never {
  throw new Error("a part of the page did not load");
}

/**
 * Works with a small entry. If that cannot read a name, a `!` or the dot of a library's prefix, the
 * text may be for `emi/full`, which is loaded only then.
 */
async function withSmallest<Small>(
  small: Small,
  fields: Fields,
  work: (entry: Small | Full) => Answer,
): Promise<Answer> {
  const attempt = async () => {
    try {
      return work(small);
    } catch (error) {
      if (!(error instanceof emi.EmiError && error.kind === "syntax" && error.column)) throw error;
      const character = [...(fields[limitOrText(error.message)] ?? "")][error.column - 1];
      if (!/[\p{L}!.]/u.test(character ?? "")) throw error;
      return work(await import("./emi/full/index.js").catch(notLoaded));
    }
  };
  return attempt().catch((error) => Promise.reject(placed(error, limitOrText)));
}

/** Runs and times the work. `load` compiles the module, which is no part of that time. */
function answer(precision: string, load: () => unknown, work: () => Account): Answer {
  load();
  const start = performance.now();
  const { value, bound, reading, remarks = [], steps } = work();
  return {
    value: bound ? `${value} +/- ${bound}` : value,
    precision,
    caveat: bound
      ? `The result cannot be told from ${value.length > 40 ? "the number shown" : value}. It differs by at most ${bound}.`
      : undefined,
    reading,
    doubts: remarks.map((remark) => sentence("Check the text", remark)),
    steps: steps.length > 0 ? steps.map(({ text }) => text) : ["No series was needed."],
    milliseconds: performance.now() - start,
  };
}

export function expression(fields: Fields, onProgress: Watcher): Promise<Answer> {
  const { options, words } = precisionOf(fields);
  const unit = fields.unit as emi.Unit;
  return withSmallest(emi, fields, ({ evaluate }) =>
    answer(
      words,
      () => evaluate(0),
      () => evaluate(fields.text ?? "", { ...options, unit, onProgress, explain: true }),
    ),
  );
}

export function pi(fields: Fields, onProgress: Watcher): Answer {
  const places = wholeNumber("places", fields.places, 0, MOST_DIGITS);
  const m = fields.m?.trim()
    ? wholeNumber("subintervals", fields.m, 1, MOST_SUBINTERVALS)
    : undefined;
  const series = (fields.series || undefined) as emi.Series | undefined;
  const formula = fields.formula?.trim() ? fields.formula : undefined;
  const work = () => emi.pi(places, { formula, series, m, onProgress, explain: true });
  try {
    return answer(counted(places, "places"), () => emi.pi(0), work);
  } catch (error) {
    throw placed(error, () => "formula");
  }
}

function accountOf(integral: Integrated): Account {
  const { variable, subintervals, terms, expansions } = integral;
  const steps = [
    `${counted(subintervals, "subintervals")}, with ${counted(terms, "terms")} in all`,
    `${counted(expansions, "expansions")} at a singular point or an infinite end`,
  ];
  const reading = variable ? `The variable is ${variable}.` : "The integrand has no variable.";
  return { ...integral, reading, steps: steps.map((text) => ({ text })) };
}

/** The library's words for too much work are about a limit that the page does not let anyone set. */
function inPlainWords(error: unknown, size: number, words: string): unknown {
  const isTooMuch =
    error instanceof emi.EmiError && (error.kind === "memory" || /work limit/.test(error.message));
  if (!isTooMuch) return error;
  const other = size <= FEW_DIGITS ? ", or take a shorter interval" : "";
  return new Error(`this integral is too much work for ${words}; ask for fewer digits${other}`);
}

export async function integral(fields: Fields, onProgress: Watcher): Promise<Answer> {
  const { options, size, words } = precisionOf(fields);
  const { text = "", from = "", to = "" } = fields;
  const integrals = await import("./emi/integrate/index.js").catch(notLoaded);
  return withSmallest(integrals, fields, ({ integrate }) =>
    answer(
      words,
      () => integrate(0, 0, 1),
      () => accountOf(integrate(text, from, to, { ...options, onProgress, explain: true })),
    ),
  ).catch((error) => Promise.reject(inPlainWords(error, size, words)));
}
