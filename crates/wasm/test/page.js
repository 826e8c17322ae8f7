// Drives the web page. Chromium's screenshots go to target/screenshots.

import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { after, test } from "node:test";
import { BROWSERS, newTab, serve } from "./browser.js";

/** @typedef {import("playwright-core").Page} Page */

/** @type {string[]} The paths that the present test's page has asked for. */
export const requests = [];
const server = await serve("site", requests);
const downloadsPath = mkdtempSync(`${tmpdir()}/emi-`);
const browsers = Object.entries(BROWSERS).map(([name, launch]) => ({
  name,
  started: launch({ downloadsPath }),
  /** @type {Map<object | undefined, ReturnType<typeof newTab>>} Tests share them: a new one is slow. */
  tabs: new Map(),
}));
after(async () => {
  await Promise.all([
    server.close(),
    ...browsers.map(async ({ started }) => (await started).close()),
  ]);
  rmSync(downloadsPath, { recursive: true, force: true });
});

const isChromium = (/** @type {Page} */ page) =>
  page.context().browser()?.browserType().name() === "chromium";

export const PHONE = /** @type {const} */ ({
  viewport: { width: 320, height: 640 },
  isMobile: true,
  hasTouch: true,
  colorScheme: "dark",
});
/** @type {(page: Page) => Promise<boolean>} */
export const fitsPhone = async (page) =>
  (await page.evaluate(() => document.documentElement.scrollWidth)) <= PHONE.viewport.width;

/**
 * Adds a test for each browser, which runs `use` once the page has shown its first result.
 * @param {string} title
 * @param {(page: Page) => Promise<void>} use
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export function testPage(title, use, options) {
  const ready = async (/** @type {Page} */ page) => {
    await shows(page, /^262537412640768743\.99999999999925007\d{15}$/);
    await use(page);
  };
  for (const { name, started, tabs } of browsers) {
    // Firefox has a preference for this.
    const permissions = name === "Chromium" ? ["clipboard-read", "clipboard-write"] : [];
    test(`${name}: ${title}`, async () => {
      const tab = tabs.get(options) ?? newTab(await started, server, { permissions, ...options });
      tabs.set(options, tab);
      requests.length = 0;
      await (await tab).visit(ready);
    });
  }
}

/** @type {(page: Page, selector: string) => import("playwright-core").Locator} */
export const part = (page, selector) => page.locator(`section:not([hidden]) ${selector}`);
/** @type {(page: Page, value: RegExp) => Promise<void>} */
export const shows = (page, value) => part(page, "pre").filter({ hasText: value }).waitFor();
/** @type {(page: Page, name: string) => Promise<void>} */
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
/** @type {(page: Page, name: string) => Promise<unknown>} */
export async function shoot(page, name) {
  if (!isChromium(page)) return;
  await page.screenshot({ path: `../../target/screenshots/${name}.png`, fullPage: true });
}

/** @type {(page: Page, name: string) => Promise<void>} */
export async function open(page, name) {
  const tab = page.getByRole("link", { name, exact: true });
  await tab.click();
  await tab.and(page.locator("[aria-current]")).waitFor();
}

/**
 * Types into fields of the open panel, by their labels, and computes.
 * @type {(page: Page, fields: Record<string, string>) => Promise<void>}
 */
export async function compute(page, fields) {
  for (const [label, text] of Object.entries(fields)) {
    await part(page, "form").getByLabel(label, { exact: true }).fill(text);
  }
  await press(page, "Compute");
}

/** @type {(page: Page) => Promise<string | null>} */
export const refusal = (page) => part(page, ".error:not(:empty)").textContent();

/**
 * Goes to a link, as it was typed.
 * @type {(page: Page, hash: string) => Promise<unknown>}
 */
export const follow = (page, hash) => page.evaluate((hash) => (location.hash = hash), hash);

/**
 * Presses a button that copies, and gives what it copied.
 * @type {(page: Page, name: string) => Promise<string>}
 */
export async function copied(page, name) {
  await press(page, name);
  await part(page, ".note").getByText("Copied.").waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

/**
 * Presses Save, and gives the file's name and text.
 * @type {(page: Page) => Promise<[string, string]>}
 */
export async function saved(page) {
  if (isChromium(page)) {
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Save")]);
    return [download.suggestedFilename(), readFileSync(await download.path(), "utf8")];
  }
  // Firefox does not announce the download of a blob.
  await press(page, "Save");
  for (let looks = 0; looks < 1000; looks++) {
    await page.waitForTimeout(100);
    const name = readdirSync(downloadsPath).find((name) => name.endsWith(".txt"));
    const text = name ? readFileSync(`${downloadsPath}/${name}`, "utf8") : "";
    if (name && text.endsWith("\n")) return [name, text];
  }
  throw new Error("nothing was saved");
}
