// The entry for browsers, workers and bundlers.
//
// The module's bytes are in a script. A fetch would need `await` at the top level, during which
// a worker loses its first messages, and a URL, which each bundler treats in its own way.

import { base64 } from "./embedded.js";
import { provide } from "./module.js";

provide(() => {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
});

export * from "./api.js";
