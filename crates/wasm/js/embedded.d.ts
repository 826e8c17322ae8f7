/** The bytes of emi.wasm. tools/build.js writes this module. */
export const base64: string;
