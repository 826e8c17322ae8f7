// Serves a directory to Chromium or Firefox. CHROMIUM and FIREFOX are those programs' paths.

import assert from "node:assert/strict";
import { chromium, firefox } from "playwright-core";
import { preview } from "vite";

/** @type {Record<"Chromium" | "Firefox", (options?: import("playwright-core").LaunchOptions) => Promise<import("playwright-core").Browser>>} */
export const BROWSERS = {
  Chromium: (options) =>
    chromium.launch({ ...options, executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" }),
  // This channel drives an ordinary Firefox, by WebDriver BiDi. playwright-core is pinned, since 1.66
  // sends a command that Firefox 153 lacks.
  Firefox: (options) =>
    firefox.launch({
      ...options,
      channel: "moz-firefox",
      executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr",
      firefoxUserPrefs: { "dom.events.testing.asyncClipboard": true },
    }),
};

/**
 * A static server on a free port of this machine.
 * @param {string} directory
 * @param {string[]} [log] Takes the path of each request.
 */
export async function serve(directory, log) {
  const server = await preview({
    configFile: false,
    logLevel: "error",
    appType: "mpa",
    build: { outDir: directory },
    preview: { host: "127.0.0.1", port: 0 },
  });
  server.httpServer.prependListener("request", ({ url }) => log?.push(url));
  return server;
}

/**
 * A new tab for a server's page. Its `visit` loads the page afresh for `use`, which must make it log
 * no error, and ask no other host for anything.
 * @param {import("playwright-core").Browser} browser
 * @param {{ resolvedUrls: import("vite").ResolvedServerUrls | null }} server
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export async function newTab(browser, server, options) {
  const address = server.resolvedUrls?.local[0] ?? assert.fail("the server has no address");
  const context = await browser.newContext(options);
  // Only a hang should time out, however busy the machine is.
  context.setDefaultTimeout(120_000);
  /** @type {string[]} */
  const faults = [];
  context.on("weberror", (error) => faults.push(error.error().message));
  context.on("console", (line) => line.type() === "error" && faults.push(line.text()));
  context.on("request", (request) => request.url().includes(address) || faults.push(request.url()));
  const page = await context.newPage();

  /** @param {(page: import("playwright-core").Page) => Promise<void>} use */
  async function visit(use) {
    try {
      await page.goto(address);
      await use(page);
    } finally {
      assert.deepEqual(faults.splice(0), []);
    }
  }
  return { visit, close: () => context.close() };
}
