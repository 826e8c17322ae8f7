/** What kind of thing went wrong. More kinds may be added. */
export type ErrorKind =
  | "syntax"
  | "domain"
  | "limit"
  | "memory"
  | "undecided"
  | "mismatch"
  | "cancelled"
  | "unsupported"
  | "internal";

/** A refused value. A wrong type or an unknown option is a `TypeError` instead. */
export class EmiError extends Error {
  override readonly name = "EmiError";
  /** What kind of thing went wrong. */
  readonly kind: ErrorKind;
  /** Where in the text the fault is, in characters from 1, if it is in a text. */
  readonly column: number | undefined;

  constructor(kind: ErrorKind, message: string, column?: number) {
    super(message);
    this.kind = kind;
    this.column = column;
  }
}
