// The entry for browsers, workers and bundlers.
//
// The module's bytes are in a script. A fetch would need `await` at the top level, during which
// a worker loses its first messages, and a URL, which each bundler treats in its own way. The
// bytes are packed, because base64 of them as they stand would be nearly twice the download.

import { length, packed } from "./embedded.js";
import { provide } from "./module.js";
import { unpack } from "./unpack.js";

provide("main", () => unpack(packed, length));

export * from "./api.js";
