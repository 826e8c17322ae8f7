// The tarball, installed outside the checkout: in Node, and in a page and its worker.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build, createServer } from "vite";
import { decode } from "../dist/decode.js";
import { ENTRIES } from "../tools/entries.js";
import { browserSize } from "../tools/size.js";
import { BROWSERS, newTab, serve } from "./browser.js";

const app = realpathSync(mkdtempSync(`${tmpdir()}/emi-`));
const browser = await BROWSERS.Chromium();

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
    "small.js": 'import { atan, pi } from "emi/atan"; console.log(atan(1, { digits: 2 }), pi(2));',
    "large.js": 'import { exp, pi } from "emi/full"; console.log(exp(1, { digits: 2 }), pi(2));',
    "threaded.js": 'import { Worker } from "node:worker_threads"; new Worker("./plain.js");',
  });
  assert.equal(run(process.execPath, "plain.js"), "3.14159");
  assert.equal(run(process.execPath, "threaded.js"), "3.14159");
  assert.equal(run(process.execPath, "integral.js"), "6");
  assert.equal(run(process.execPath, "small.js"), "0.79 3.14");
  assert.equal(run(process.execPath, "large.js"), "2.7 3.14");
});

test("its types stand alone", () => {
  write({
    "typed.ts": `import { atan, evaluate, pi, pow, type Explained } from "emi";
      import { integrate, type Integrated } from "emi/integrate";
      import * as small from "emi/atan";
      import * as full from "emi/full";
      export const angle: Explained = small.atan2(1, 2, { unit: "deg", explain: true });
      export const whole: string = full.evaluate("1") + full.integrate("x", 0, 1) + full.ln(2);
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

/** The most bytes. At 10 Mbit/s, 350 kB take 280 ms. */
const MOST_LOADED = { atan: 210_000, main: 350_000, integrate: 440_000, full: 690_000 };

for (const { name, folder } of ENTRIES) {
  const directory = `${app}/node_modules/emi/dist${folder}`;

  test(`emi${folder} is at most ${MOST_LOADED[name] / 1000} kB gzipped in a browser`, () => {
    const size = browserSize(`${directory}/index.js`);
    const least = gzipSync(readFileSync(`${directory}/emi.wasm`)).length;
    assert.ok(size > least && size <= MOST_LOADED[name], `${size} bytes`);
  });

  test(`emi${folder} gives browsers the very module that Node reads`, async () => {
    const { embedded } = await import(pathToFileURL(`${directory}/embedded.js`).href);
    assert.ok(readFileSync(`${directory}/emi.wasm`).equals(decode(embedded)));
    assert.match(embedded.text, /^[#-~]+$/);
  });
}

/**
 * A page that computes on its own thread and in a worker, which it posts to at once.
 * @param {(folder: string) => string} source What to import for an entry.
 */
function writePage(source) {
  write({
    "index.html": `<!doctype html><link rel="icon" href="data:,">
      <script type="module" src="./main.js"></script>`,
    "main.js": `import { pi } from "${source("/atan")}";
      const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
      worker.onmessage = ({ data }) => (document.body.innerText = pi(5) + " " + data);
      worker.postMessage("1/239");`,
    "worker.js": `import { atan } from "${source("")}";
      import { integrate } from "${source("/integrate")}";
      import { exp } from "${source("/full")}";
      const others = () => [integrate("ln(x)", 0, 1, { digits: 2 }), exp(1, { digits: 2 })];
      onmessage = ({ data }) => postMessage([atan(data, { digits: 5 }), ...others()].join(" "));`,
  });
}

/** @param {import("vite").PreviewServer | import("vite").ViteDevServer} server */
async function expectDigits(server) {
  const digits = "3.14159 0.0041841 -1.0 2.7";
  const { visit, close } = await newTab(browser, server);
  await visit((page) => page.getByText(digits).waitFor())
    .finally(close)
    .finally(server.close);
}

const vite = /** @type {const} */ ({ root: app, configFile: false, logLevel: "error" });

test("in a browser with no bundler", async () => {
  writePage((folder) => `./node_modules/emi/dist${folder}/index.js`);
  await expectDigits(await serve(app));
});

test("bundled by Vite", async () => {
  writePage((folder) => `emi${folder}`);
  await build(vite);
  await expectDigits(await serve(`${app}/dist`));
});

test("under Vite's development server", async () => {
  writePage((folder) => `emi${folder}`);
  const server = await createServer({ ...vite, server: { host: "127.0.0.1", port: 0 } });
  await expectDigits(await server.listen());
});
