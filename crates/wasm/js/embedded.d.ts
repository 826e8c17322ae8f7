/** emi.wasm, as `unpack` takes it. tools/build.js writes this module. */
export const packed: string;
/** The bytes that it unpacks to. */
export const length: number;
