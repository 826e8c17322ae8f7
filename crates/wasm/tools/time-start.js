// Times each entry in Chromium, from its import to its first result, at 10 Mbit/s with gzip.

import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { BROWSERS } from "../test/browser.js";
import { ENTRIES } from "./entries.js";

const RUNS = 5;
const NETWORK = { offline: false, latency: 0, downloadThroughput: 1_250_000, uploadThroughput: -1 };

/** @type {Map<string, Buffer>} */
const gzipped = new Map();
const server = createServer(({ url = "" }, response) => {
  if (!url.endsWith(".js")) return void response.setHeader("Content-Type", "text/html").end();
  if (!gzipped.has(url))
    gzipped.set(url, gzipSync(readFileSync(new URL(`../dist${url}`, import.meta.url))));
  response.writeHead(200, { "Content-Type": "text/javascript", "Content-Encoding": "gzip" });
  response.end(gzipped.get(url));
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());

/**
 * Runs in the page. It gives the milliseconds of the first call, and of all.
 * @param {string} folder
 */
async function firstResult(folder) {
  const start = performance.now();
  const { atan, integrate } = await import(`${folder}/index.js`);
  const loaded = performance.now();
  void (atan ? atan("0.7") : integrate("1/(1 + x^2)", 0, "0.7"));
  return { call: performance.now() - loaded, total: performance.now() - start };
}

const browser = await BROWSERS.Chromium();
for (const { folder } of ENTRIES) {
  const times = [];
  // The first run fills the server's cache, and each has an empty one of its own.
  for (let run = 0; run <= RUNS; run++) {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${port}/`);
    const session = await page.context().newCDPSession(page);
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", NETWORK);
    times.push(await page.evaluate(firstResult, folder));
    await page.close();
  }
  const median = times.slice(1).sort((a, b) => a.total - b.total)[RUNS >> 1];
  console.log(`emi${folder}: ${median?.total.toFixed()} ms, ${median?.call.toFixed()} in the call`);
}
await browser.close();
server.close();
