// Builds the package into dist/, and the web page into site/. It installs what it needs, and
// writes nothing to standard output, where `npm pack` prints the tarball's name.

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ENTRIES } from "./entries.js";
import { functionsSource, readTable } from "./functions.js";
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

for (const directory of ["dist", "site"]) rmSync(directory, { recursive: true, force: true });

/** @type {Map<string, ReturnType<typeof readTable>>} The table of functions, for each set of features. */
const tables = new Map();
for (const entry of ENTRIES) {
  const { folder, features, commands } = entry;
  const path = `dist${folder}/emi.wasm`;
  mkdirSync(`dist${folder}`);
  run("bash", "../../scripts/build-wasm.sh", `crates/wasm/${path}`, features, ...commands);
  // Neighbours by name are alike, which compresses well. Optimising would save 2% more, slowly.
  const passes = ["--reorder-functions-by-name", "--strip-debug", "--strip-producers"];
  run(process.execPath, "node_modules/binaryen/bin/wasm-opt", ...passes, path, "-o", path);
  if (commands.includes("list_functions")) tables.set(features, readTable(readFileSync(path)));
  if (commands.some((command) => command.endsWith("apply"))) {
    writeFileSync(`js${folder}/functions.ts`, functionsSource(entry, tables.get(features) ?? []));
  }
}
// The comments are for editors, which read the types. Browsers need not download them.
run(process.execPath, tsc, "--emitDeclarationOnly");
run(process.execPath, tsc, "--removeComments", "--declaration", "false", "--noCheck");
const { encode } = await import("./encode.js");
for (const { folder } of ENTRIES) {
  const embedded = JSON.stringify(encode(readFileSync(`dist${folder}/emi.wasm`)));
  writeFileSync(`dist${folder}/embedded.js`, `export const embedded = ${embedded};\n`);
}
for (const licence of ["LICENSE-APACHE", "LICENSE-MIT"]) {
  cpSync(`../../${licence}`, `dist/${licence}`);
}

run(process.execPath, tsc, "-p", "web");
for (const file of ["style.css", "icon.svg"]) cpSync(`web/${file}`, `site/${file}`);
const { listFormulas } = await import("emi");
const names = [...listFormulas().map(({ name }) => name), "chudnovsky"];
const choices = names.map((name) => `<option value="${name}"></option>`).join("");
const page = readFileSync("web/index.html", "utf8");
writeFileSync("site/index.html", page.replace("</datalist>", `${choices}</datalist>`));
cpSync("dist", "site/emi", {
  recursive: true,
  filter: (path) => !/(\.ts|\.wasm|node\.js)$/.test(path),
});

for (const { folder } of ENTRIES) {
  const kilobytes = browserSize(`dist${folder}/index.js`) / 1000;
  console.error(`emi${folder}: a browser loads ${kilobytes.toFixed(1)} kB gzipped`);
}
