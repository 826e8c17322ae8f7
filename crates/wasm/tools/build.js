// Builds the package into dist/, and the web page into site/. It installs what it needs, and
// writes nothing to standard output, where `npm pack` prints the tarball's name.

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { functionsSource } from "./functions.js";
import { browserSize } from "./size.js";

/**
 * @param {string} program
 * @param {string[]} parameters
 */
function run(program, ...parameters) {
  execFileSync(program, parameters, { stdio: ["ignore", 2, 2] });
}

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const tsc = "node_modules/typescript/bin/tsc";
// The flags undo those that an outer npm may have left in the environment.
if (!existsSync(tsc)) run("npm", "ci", "--include=dev", "--no-dry-run", "--no-global");

for (const directory of ["dist", "site"]) {
  rmSync(directory, { recursive: true, force: true });
  mkdirSync(directory);
}

run("bash", "../../scripts/build-wasm.sh", "crates/wasm/dist/emi.wasm");
const passes = [
  ...["-O2", "--gufa", "-O2", "--one-caller-inline-max-function-size=0"],
  // Neighbours by name are alike, which compresses well.
  ...["--reorder-functions-by-name", "--strip-debug", "--strip-producers"],
];
const optimiser = "node_modules/binaryen/bin/wasm-opt";
run(process.execPath, optimiser, ...passes, "dist/emi.wasm", "-o", "dist/emi.wasm");
const bytes = readFileSync("dist/emi.wasm");
writeFileSync("js/functions.ts", functionsSource(bytes));
// The comments are for editors, which read the types. Browsers need not download them.
run(process.execPath, tsc, "--emitDeclarationOnly");
run(process.execPath, tsc, "--removeComments", "--declaration", "false", "--noCheck");
const { pack } = await import("./pack.js");
const embedded = `export const length = ${bytes.length};\nexport const packed = "${pack(bytes)}";\n`;
writeFileSync("dist/embedded.js", embedded);
for (const licence of ["LICENSE-APACHE", "LICENSE-MIT"]) {
  cpSync(`../../${licence}`, `dist/${licence}`);
}

run(process.execPath, tsc, "-p", "web");
for (const file of ["index.html", "style.css", "icon.svg"]) cpSync(`web/${file}`, `site/${file}`);
cpSync("dist", "site/emi", {
  recursive: true,
  filter: (path) => !/(\.ts|\.wasm|node\.js)$/.test(path),
});

const kilobytes = (/** @type {number} */ size) => `${(size / 1000).toFixed(1)} kB gzipped`;
console.error(`all that a browser loads: ${kilobytes(browserSize("dist"))}`);
console.error(`dist/emi.wasm, which Node reads: ${kilobytes(gzipSync(bytes).length)}`);
