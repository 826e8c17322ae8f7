// The tarball, installed outside the checkout: in Node, and in a page and its worker.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { after, before, test } from "node:test";
import { build, createServer } from "vite";
import { browserSize } from "../tools/size.js";
import { launch, serve, visit } from "./browser.js";

const app = realpathSync(mkdtempSync(`${tmpdir()}/emi-`));
const browser = await launch();

/**
 * @param {string} program
 * @param {string[]} parameters
 */
const run = (program, ...parameters) =>
  execFileSync(program, parameters, { cwd: app, encoding: "utf8" }).trim();

/** @param {Record<string, string>} files */
function write(files) {
  for (const [name, text] of Object.entries(files)) writeFileSync(`${app}/${name}`, text);
}

before(() => {
  write({ "package.json": '{ "type": "module" }' });
  const tarball = run("npm", "pack", "--ignore-scripts", "--silent", resolve("."));
  run("npm", "install", "--offline", "--no-audit", "--silent", `./${tarball}`);
});

after(async () => {
  await browser.close();
  rmSync(app, { recursive: true });
});

test("in Node, with no set-up call", () => {
  write({
    "plain.js": 'import { pi } from "emi"; console.log(pi(5));',
    "integral.js":
      'import { integrate } from "emi/integrate"; console.log(integrate(2, 0, 3, { digits: 1 }));',
    "threaded.js": 'import { Worker } from "node:worker_threads"; new Worker("./plain.js");',
  });
  assert.equal(run(process.execPath, "plain.js"), "3.14159");
  assert.equal(run(process.execPath, "threaded.js"), "3.14159");
  assert.equal(run(process.execPath, "integral.js"), "6");
});

test("its types stand alone", () => {
  write({
    "typed.ts": `import { atan, evaluate, pi, pow, type Explained } from "emi";
      import { integrate, type Integrated } from "emi/integrate";
      export const area: Integrated = integrate("exp(-x)", 0, Infinity, { explain: true });
      export const plain: string = pi(5, { formula: "takano", m: 2 });
      export const explained: Explained = atan(1n, { explain: true });
      export const power: string = pow(2, "1/3", { digits: 5 });
      export const bound: string | null = evaluate("2a", { params: { a: 1 }, explain: true }).bound;`,
  });
  const flags = [
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--lib",
    "es2022",
    "--skipDefaultLibCheck",
  ];
  run(process.execPath, resolve("node_modules/typescript/bin/tsc"), ...flags, "typed.ts");
});

test("all that a browser loads for the main entry is under 200 kB gzipped", () => {
  const size = browserSize(`${app}/node_modules/emi/dist`);
  assert.ok(size < 200_000, `${size} bytes`);
});

test("browsers unpack the very module that Node reads", () => {
  write({
    "unpack.js": `import { readFileSync } from "node:fs";
      import { length, packed } from "./node_modules/emi/dist/embedded.js";
      import { unpack } from "./node_modules/emi/dist/unpack.js";
      console.log(readFileSync("node_modules/emi/dist/emi.wasm").equals(unpack(packed, length)));`,
  });
  assert.equal(run(process.execPath, "unpack.js"), "true");
});

/**
 * A page that computes on its own thread and in a worker, which it posts to at once.
 * @param {string} source What to import.
 * @param {string} second The entry for integrals.
 */
function writePage(source, second) {
  write({
    "index.html": `<!doctype html><link rel="icon" href="data:,">
      <script type="module" src="./main.js"></script>`,
    "main.js": `import { pi } from "${source}";
      const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
      worker.onmessage = ({ data }) => (document.body.innerText = pi(5) + " " + data);
      worker.postMessage("1/239");`,
    "worker.js": `import { atan } from "${source}";
      import { integrate } from "${second}";
      const area = () => integrate("ln(x)", 0, 1, { digits: 2 });
      onmessage = ({ data }) => postMessage(atan(data, { digits: 5 }) + " " + area());`,
  });
}

/** @param {import("vite").PreviewServer | import("vite").ViteDevServer} server */
function expectDigits(server) {
  const digits = "3.14159 0.0041841 -1.0";
  return visit(browser, server, (page) => page.getByText(digits).waitFor()).finally(server.close);
}

const vite = /** @type {const} */ ({ root: app, configFile: false, logLevel: "error" });

test("in a browser with no bundler", async () => {
  writePage("./node_modules/emi/dist/index.js", "./node_modules/emi/dist/integrate/index.js");
  await expectDigits(await serve(app));
});

test("bundled by Vite", async () => {
  writePage("emi", "emi/integrate");
  await build(vite);
  await expectDigits(await serve(`${app}/dist`));
});

test("under Vite's development server", async () => {
  writePage("emi", "emi/integrate");
  const server = await createServer({ ...vite, server: { host: "127.0.0.1", port: 0 } });
  await expectDigits(await server.listen());
});
