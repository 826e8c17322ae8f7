// Undoes tools/pack.js: a range decoder, led by the model's predictions.

import { TREES, code } from "./model.js";

/** The range is kept from this size to 256 times it, so it is a small integer in every engine. */
export const LEAST_RANGE = 1 << 22;

/** @param packed Base64 of the trees' frequencies, and then of one long fraction in base 256. */
export function unpack(packed: string, length: number): Uint8Array<ArrayBuffer> {
  const text = atob(packed);
  const roots = Uint8Array.from({ length: 256 * TREES }, (_, i) => text.charCodeAt(i));
  let [read, range, offset] = [roots.length, 1, 0];
  const bytes = new Uint8Array(length);
  code(bytes, roots, (chance) => {
    for (; range < LEAST_RANGE; range <<= 8) offset = (offset << 8) | text.charCodeAt(read++);
    const part = (range >> 12) * chance;
    if (offset < part) {
      range = part;
      return 1;
    }
    offset -= part;
    range -= part;
    return 0;
  });
  return bytes;
}
