// Serves a directory to Chromium. CHROMIUM is that program's path.

import assert from "node:assert/strict";
import { chromium } from "playwright-core";
import { preview } from "vite";

export const launch = () =>
  chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });

/**
 * A static server on a free port of this machine.
 * @param {string} directory
 */
export function serve(directory) {
  return preview({
    configFile: false,
    logLevel: "error",
    appType: "mpa",
    build: { outDir: directory },
    preview: { host: "127.0.0.1", port: 0 },
  });
}

/**
 * Opens a server's page for `use`. It must log no error, and ask no other host for anything.
 * @param {import("playwright-core").Browser} browser
 * @param {{ resolvedUrls: import("vite").ResolvedServerUrls | null }} server
 * @param {(page: import("playwright-core").Page) => Promise<void>} use
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export async function visit(browser, server, use, options) {
  const address = server.resolvedUrls?.local[0] ?? assert.fail("the server has no address");
  const context = await browser.newContext(options);
  // Only a hang should time out, however busy the machine is.
  context.setDefaultTimeout(120_000);
  /** @type {string[]} */
  const faults = [];
  context.on("weberror", (error) => faults.push(error.error().message));
  context.on("console", (line) => line.type() === "error" && faults.push(line.text()));
  context.on("request", (request) => request.url().includes(address) || faults.push(request.url()));
  try {
    const page = await context.newPage();
    await page.goto(address);
    await use(page);
  } finally {
    await context.close();
    assert.deepEqual(faults, []);
  }
}
