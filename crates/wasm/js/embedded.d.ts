// tools/build.js writes this module beside each emi.wasm.

import type { Encoded } from "./decode.js";

export const embedded: Encoded;
