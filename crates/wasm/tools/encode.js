// Writes a module's bytes as js/decode.ts reads them.

import { FIRST, SINGLES } from "../dist/decode.js";

/**
 * @param {Uint8Array} bytes
 * @returns {import("../dist/decode.js").Encoded}
 */
export function encode(bytes) {
  const counts = Array(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const order = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const spellings = counts.map((_, byte) => {
    const rank = order.indexOf(byte);
    const start = rank < SINGLES ? [] : [FIRST + SINGLES - 1 + Math.floor(rank / SINGLES)];
    return String.fromCharCode(...start, FIRST + (rank % SINGLES));
  });
  return { order, text: Array.from(bytes, (byte) => spellings[byte]).join("") };
}
