// Reads a module's bytes from printable ASCII, which tools/encode.js writes.
//
// A module for browsers is in a script. A fetch would need `await` at the top level, during which a
// worker loses its first messages, and a URL, which each bundler treats in its own way. Base64 would
// add 30% to the download, since it hides repeats from gzip. Here equal bytes give equal text: the
// commonest have one character each, and the others two.

/** The code of the first character. */
export const FIRST = 35;
/** The bytes that have one character. The two characters after those start the pairs. */
export const SINGLES = 90;

export interface Encoded {
  /** The 256 values of a byte, commonest first. The text gives positions in this. */
  order: readonly number[];
  text: string;
}

export function decode({ order, text }: Encoded): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    let rank = text.charCodeAt(i) - FIRST;
    if (rank >= SINGLES) rank = (rank - SINGLES + 1) * SINGLES + text.charCodeAt(++i) - FIRST;
    bytes[length++] = order[rank] as number;
  }
  return bytes.subarray(0, length);
}
