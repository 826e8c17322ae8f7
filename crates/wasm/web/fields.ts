// What a form holds.

export type Fields = Partial<Record<string, string>>;

/** A part of the page with a form. */
export interface Panel {
  form: HTMLFormElement;
  /** Computes what the form holds. */
  start(): void;
  /** Stops any work, and removes any result. */
  clear(): void;
}

/** A place in a form. The column counts characters from 1. */
export interface Place {
  field: string;
  column: number;
}

/** An error that is at one place in a form. */
export class Fault extends Error {
  readonly place: Place;

  constructor(message: string, place: Place) {
    super(message);
    this.place = place;
  }
}

/** A disabled field is left out. */
export const fieldsOf = (form: HTMLFormElement): Record<string, string> =>
  Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, String(value)]));
