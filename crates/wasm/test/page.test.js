// The web page, in Chromium. Screenshots go to target/screenshots.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { atan, atan2, pi } from "emi";
import { launch, serve, visit } from "./browser.js";

/** @typedef {import("playwright-core").Page} Page */

const [browser, server] = await Promise.all([launch(), serve("site")]);
after(() => Promise.all([browser.close(), server.close()]));

/**
 * Runs `use` once the page has shown its first results.
 * @param {(page: Page) => Promise<void>} use
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
function onPage(use, options) {
  const ready = async (/** @type {Page} */ page) => {
    await page.getByText("1,000 digits in").waitFor();
    await page.getByText("At M = 2,").waitFor();
    await use(page);
  };
  return visit(browser, server, ready, options);
}

/**
 * @param {Page} page
 * @param {string} name
 */
const shoot = (page, name) =>
  page.screenshot({ path: `../../target/screenshots/${name}.png`, fullPage: true });

/**
 * @param {Page} page
 * @param {string} places
 */
async function startPi(page, places) {
  await page.getByLabel("Function").selectOption("pi");
  await page.getByRole("textbox", { name: "Places" }).fill(places);
  await page.getByRole("button", { name: "Compute" }).click();
}

test("it computes, and the slider moves, by keyboard alone", () =>
  onPage(async (page) => {
    assert.equal(await page.textContent("#value"), atan("1/239", { digits: 1000 }));
    const keys = page.keyboard;
    await keys.press("Tab");
    await keys.press("ArrowDown");
    for (const text of ["-2", "1/3", "30"]) {
      await keys.press("Tab");
      await keys.type(text);
    }
    await keys.press("Enter");
    await page.getByText("30 digits in").waitFor();
    assert.equal(await page.textContent("#value"), atan2(-2, "1/3", { digits: 30 }));

    const focus = () => page.evaluate(() => document.activeElement?.id);
    for (let i = 0; i < 12 && (await focus()) !== "m"; i++) await keys.press("Tab");
    const curve = () => page.getAttribute("#errors .chosen", "points");
    const before = await curve();
    for (const m of [3, 4, 5]) {
      await keys.press("ArrowRight");
      await page.getByText(`At M = ${m},`).waitFor();
    }
    assert.notEqual(await curve(), before);
    assert.equal(await page.locator("#times rect").count(), 5);
    // The paper's figure 3, at x = 1/2 after ten terms.
    const cells = await page.locator("#rows tr:nth-child(10) td").allTextContents();
    assert.deepEqual(cells.slice(0, 3), ["10", "-31.04", "-14.36"]);
    await shoot(page, "desktop");
  }));

test("Copy and Save take every digit", () =>
  onPage(
    async (page) => {
      await startPi(page, "2e4");
      await page.getByText("The middle is not shown").waitFor();
      await page.getByRole("button", { name: "Copy" }).click();
      await page.getByText("Copied.").waitFor();
      assert.equal(await page.evaluate(() => navigator.clipboard.readText()), pi(20_000));
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        page.getByRole("button", { name: "Save" }).click(),
      ]);
      assert.equal(download.suggestedFilename(), "pi-20000.txt");
      assert.equal(readFileSync(await download.path(), "utf8"), `${pi(20_000)}\n`);
    },
    { permissions: ["clipboard-read", "clipboard-write"] },
  ));

test("long work shows progress, and can be cancelled", () =>
  onPage(async (page) => {
    await page.getByLabel("Series").selectOption("emi");
    await page.getByLabel("Subintervals").fill("50");
    await startPi(page, "1e6");
    await page.locator("progress[value]").waitFor();
    await shoot(page, "busy");
    await page.getByRole("button", { name: "Cancel" }).click();
    await page.getByText("Cancelled.").waitFor();
    assert.equal(await page.evaluate(() => document.activeElement?.id), "start");
    await startPi(page, "5");
    await page.getByText("3.14159", { exact: true }).waitFor();
    assert.ok(await page.isHidden("progress"));
  }));

test("what is typed stays text, and bad input is explained", () =>
  onPage(async (page) => {
    for (const id of ["#x", "#subject"]) {
      await page.fill(id, "<b>1</b>");
      await page.press(id, "Enter");
    }
    for (const id of ["#error", "#study-error"]) {
      await page.locator(id, { hasText: '"<b>1</b>": expected a digit' }).waitFor();
    }
    assert.equal(await page.locator("b").count(), 0);
    await startPi(page, "1e9");
    await page.getByText("from 0 to 10000000, not 1000000000").waitFor();
    await startPi(page, "1,5");
    await page.getByText("must be whole").waitFor();
    await page.fill("#subject", "0");
    await page.getByText("At M = 2, 12 terms are exact").waitFor();
  }));

test("values of M are compared on the unreduced sum", () =>
  onPage(async (page) => {
    // With one subinterval the series for atan 5 is slow, and only a reduction would hide that.
    await page.fill("#subject", "5");
    await page.locator("#m").fill("4");
    await page.getByText(/At M = 4,.* times as fast as with one subinterval/).waitFor();
    await page.fill("#subject", "1e9");
    await page.getByText(/At M = 4, 12 terms leave .* not timed/).waitFor();
  }));

test("it fits a small phone", () =>
  onPage(
    async (page) => {
      await page.fill("#subject", "5");
      await page.getByText(/At M = 2, 12 terms leave an error below 1e-\d\./).waitFor();
      await page.getByText("The errors as a table").tap();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
      await shoot(page, "phone");
    },
    { viewport: { width: 320, height: 640 }, isMobile: true, hasTouch: true, colorScheme: "dark" },
  ));
