// The web page, in Chromium and in Firefox.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { pi } from "emi";
import { readTable } from "../tools/functions.js";
import { ALL_FUNCTIONS, FUNCTIONS } from "./functions.js";
import { PHONE, compute, copied, fitsPhone, follow, open, part, press } from "./page.js";
import { refusal, requests, saved, shoot, shows, testPage } from "./page.js";

testPage("it computes an expression by keyboard alone", async (page) => {
  const keys = page.keyboard;
  // Firefox stops at the list of examples too, since it scrolls.
  while (!(await part(page, ".examples li:last-child :focus").count())) await keys.press("Tab");
  for (const text of ["atan2(3, 4)", "12", "p", "d"]) {
    await keys.press("Tab");
    await keys.type(text);
  }
  await keys.press("Tab");
  await keys.press("Enter");
  await shows(page, /^36\.869897645844$/);
  await page.getByText("12 places in").waitFor();
  await shoot(page, "desktop");
});

testPage("every example gives its value", async (page) => {
  const values = {
    Expression: [/^0\.00418407600207\d{988}$/, /^36\.8698976458/, /^1\.6180339887/, /^0$/],
    π: [/^3\.14159[^]*5779458151$/, /^3\.14159\d*5256375678$/, /^3\.14159\d*2164201989$/],
    Integral: [/^3\.1415926535/, /^1\.5707963267/, /^0\.7834305107/, /^-1\.0887930451/],
  };
  values.Expression.push(/^-0\.8522008497/, /^19\.9990999791/, /^5570\.222180$/, /^0\.5204998778/);
  values.Expression.push(/^0\.9009688679\d* \+ 0\.4338837391\d*i$/);
  for (const [name, expected] of Object.entries(values)) {
    await open(page, name);
    const links = await part(page, ".examples a").all();
    assert.equal(links.length, expected.length);
    for (const [i, value] of expected.entries()) {
      await links[i]?.click();
      await shows(page, value);
    }
  }
  // The same example again, after an edit.
  await part(page, "form").getByLabel("Integrand").fill("1");
  await part(page, ".examples a").last().click();
  await shows(page, /^-1\.0887930451/);
});

testPage("a link reproduces a computation, and Back returns to the one before", async (page) => {
  await open(page, "Integral");
  await compute(page, { Integrand: "√x + 1/2", To: "2^2", Precision: "6" });
  await shows(page, /^7\.33333$/);
  const link = await copied(page, "Copy link");
  assert.equal(link, page.url());

  const other = await page.context().newPage();
  await other.goto(link);
  await shows(other, /^7\.33333$/);
  assert.equal(await other.getByLabel("Integrand").inputValue(), "√x + 1/2");

  await compute(page, { From: "4" });
  await shows(page, /^0$/);
  await page.goBack();
  await shows(page, /^7\.33333$/);

  await other.goto(link.replace(/#.*/, "#m?x=1&m=3"));
  await other.getByText("At M = 3, 12 terms leave an error below 1e-21.").waitFor();
  await other.goto(link.replace(/#.*/, "#expression?text=asin(1)&unit=grad"));
  assert.match((await refusal(other)) ?? "", /the link has a value for “unit”/);
  await other.goto(link.replace(/#.*/, "#nothing?%"));
  await part(other, "h2").getByText("Any expression").waitFor();
  await other.close();
});

testPage("an old result never stands beside a new input", async (page) => {
  const isBlank = async () =>
    assert.deepEqual(await part(page, ":is(pre, .status, .error)").allTextContents(), ["", "", ""]);
  await page.getByLabel("Angles in").selectOption("deg");
  await isBlank();
  await compute(page, { Expression: "1/0" });
  await refusal(page);
  await part(page, "form").getByLabel("Expression").fill("1/2");
  await isBlank();

  // The input changes while the work runs, and its result comes afterwards.
  await page.evaluate(() => {
    const form = /** @type {HTMLFormElement} */ (document.querySelector("form"));
    form.requestSubmit();
    form.dispatchEvent(new Event("input"));
  });
  await page.waitForTimeout(1000);
  await isBlank();

  await open(page, "Compare M");
  await page.getByText(/At M = 2,.* take /).waitFor();
  const atOnce = await page.evaluate(() => {
    const slider = /** @type {HTMLInputElement} */ (document.getElementById("slider"));
    slider.value = "9";
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    return [
      document.getElementById("summary")?.textContent,
      document.getElementById("figures")?.hidden,
    ];
  });
  assert.deepEqual(atOnce, ["Computing…", true]);
});

testPage("Copy and Save take every digit", async (page) => {
  await open(page, "π");
  await compute(page, { Places: "20,000" });
  await page.getByText("The middle is not shown").waitFor();
  assert.equal(await copied(page, "Copy"), pi(20_000));
  assert.deepEqual(await saved(page), ["pi-20000.txt", `${pi(20_000)}\n`]);
  assert.equal(await page.locator("datalist [value=takano]").count(), 1);
});

testPage("long work shows progress, and can be cancelled", async (page) => {
  await open(page, "π");
  await compute(page, { Places: "1e6", "Subintervals, M": "50" });
  await page.locator("progress[value]").waitFor();
  await shoot(page, "busy");
  await press(page, "Cancel");
  await page.getByText("Cancelled.").waitFor();
  assert.equal(await page.evaluate(() => document.activeElement?.textContent), "Compute");
  await compute(page, { Places: "5" });
  await shows(page, /^3\.14159$/);
  assert.ok(await part(page, "progress").isHidden());
});

testPage("bad input is explained in a sentence, and stays text", async (page) => {
  const digits = "the number of digits must be a whole number from 1 to 10,000,000.";
  /** @type {[string, Record<string, string>, string][]} */
  const cases = [
    ["Expression", { Precision: "1e999" }, digits],
    ["Expression", { Precision: "1,5" }, digits],
    ["Expression", { Precision: "" }, digits],
    [
      "Expression",
      { Precision: "5", Expression: "asin(2)" },
      "asin takes an argument from -1 to 1",
    ],
    ["π", { Formula: "<b>1</b>" }, ""],
    ["π", { Places: "-1" }, "the number of places must be a whole number from 0 to 10,000,000."],
    ["Integral", { From: "1 +" }, "the lower limit: expected"],
    ["Integral", { From: "0", Integrand: "1/x" }, "the integral diverges"],
  ];
  for (const [name, fields, reason] of cases) {
    await open(page, name);
    await compute(page, fields);
    const message = (await refusal(page)) ?? "";
    assert.ok(message.startsWith(`This cannot be computed: ${reason}`), message);
    assert.match(message, /[.?]$/);
  }
  await open(page, "Compare M");
  await page.fill("#subject", "<b>1</b>");
  assert.match((await refusal(page)) ?? "", /"<b>1<\/b>": expected a digit/);
  assert.equal(await page.locator("b").count(), 0);

  await open(page, "Expression");
  await compute(page, { Expression: "sin(1)^2 + cos(1)^2 - 1" });
  await shows(page, /^0 \+\/- /);
  await page.getByText("The result cannot be told from 0.").waitFor();
});

testPage("values of M are compared on the unreduced sum", async (page) => {
  await open(page, "Compare M");
  await page.getByText(/At M = 2,.* take /).waitFor();
  await page.focus("#slider");
  for (const m of [3, 4, 5]) {
    await page.keyboard.press("ArrowRight");
    await page.getByText(new RegExp(`At M = ${m},.* take `)).waitFor();
  }
  assert.equal(await page.locator("#times rect").count(), 5);
  // The paper's figure 3, at x = 1/2 after ten terms.
  const cells = await page.locator("#rows tr:nth-child(10) td").allTextContents();
  assert.deepEqual(cells.slice(0, 3), ["10", "-31.04", "-14.36"]);
  await shoot(page, "m");

  // With one subinterval the series for atan 5 is slow, and only a reduction would hide that.
  await page.getByRole("link", { name: "A large one" }).click();
  await page.getByText(/At M = 5,.* times as fast as with one subinterval/).waitFor();
  assert.equal(await page.locator("#times rect").count(), 2);
  await page.fill("#subject", "1e9");
  await page.getByText(/At M = 5, 12 terms leave .* too slow to time/).waitFor();
  await page.fill("#subject", "0");
  await page.getByText("At M = 5, 12 terms are exact").waitFor();
});

testPage(
  "every panel fits a small phone",
  async (page) => {
    for (const [i, name] of ["Expression", "π", "Integral", "Compare M"].entries()) {
      await open(page, name);
      await part(page, "summary").click();
      assert.ok(await fitsPhone(page), name);
      await shoot(page, `phone-${i}`);
    }
  },
  PHONE,
);

/** @type {(page: import("./page.js").Page) => Promise<string[][]>} The cells of the table of times. */
const ranks = (page) =>
  page
    .locator("#ranks tr")
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));

testPage("one action times every M, and names the fastest", async (page) => {
  await follow(page, "#m?x=5&m=2");
  await page.getByText(/At M = 2,.* take /).waitFor();
  await press(page, "Time every M");
  const verdict = await page.getByText(/^Fastest: M = \d+/).textContent();
  const rows = await ranks(page);
  assert.deepEqual(
    rows.map(([m]) => Number(m)),
    Array.from({ length: 16 }, (_, i) => i + 1),
  );
  assert.ok(rows.every(([, time = "", ratio]) => /^[\d.]+ m?s$/.test(time) && Number(ratio) >= 1));
  const [m, , ratio] = await page.locator("#ranks .fastest td").allTextContents();
  assert.deepEqual([verdict, ratio], [`Fastest: M = ${m}.`, "1.00"]);
  assert.equal(await page.locator("#times rect").count(), 16);
  await shoot(page, "ranking");

  // The slider leaves the ranking as it is, and another argument takes it away.
  await page.locator("#slider").press("ArrowRight");
  await page.getByText(/At M = 3,.* take /).waitFor();
  assert.deepEqual(await ranks(page), rows);
  await page.fill("#subject", "1e9");
  assert.deepEqual([await ranks(page), await page.textContent("#verdict")], [[], ""]);
  await press(page, "Time every M");
  await page.getByText("Every M is too slow to time.").waitFor();
  assert.deepEqual(new Set((await ranks(page)).map(([, time]) => time)), new Set(["too slow"]));
});

testPage("an M that is too slow is marked, and takes no other's time away", async (page) => {
  await follow(page, "#m?x=40&m=16");
  await page.getByText(/At M = 16,.* take .* With one subinterval they are too slow/).waitFor();
  assert.equal(await page.locator("#times rect").count(), 1);
  assert.equal(await page.locator("#times").getByText("×").count(), 1);
  await press(page, "Time every M");
  await page.locator("progress[value]").waitFor();
  await press(page, "Cancel");
  await page.getByText("Cancelled.").waitFor();
});

testPage("Compare M has a link, and its address follows its inputs", async (page) => {
  await open(page, "Compare M");
  await page.fill("#subject", "");
  await page.locator("#subject").pressSequentially("1/7");
  await page.waitForFunction(() => location.hash === "#m?x=1%2F7&m=2");
  await page.locator("#slider").press("ArrowRight");
  await page.waitForFunction(() => location.hash === "#m?x=1%2F7&m=3");
  assert.match(await copied(page, "Copy link"), /^http.*#m\?x=1%2F7&m=3$/);
});

testPage("an integral shows its variable, and asks about a slip", async (page) => {
  const said = () => part(page, ":is(.status, .doubts)").allTextContents();
  await follow(page, "#integral?text=sinx&to=1&precision=3");
  await shows(page, /^0\.500$/);
  assert.match(String(await said()), /The variable is sinx\.,.* did you mean sin\(x\)\?$/);
  assert.ok(await part(page, ".doubts").isVisible());
  await shoot(page, "slip");
  await compute(page, { Integrand: "sin(t)" });
  await shows(page, /^0\.460$/);
  assert.match(String(await said()), /The variable is t\.,$/);
  await compute(page, { Integrand: "2" });
  await page.getByText("The integrand has no variable.").waitFor();
});

testPage("an integral with too many digits says to ask for fewer", async (page) => {
  await open(page, "Integral");
  for (const Integrand of ["exp(-x^2)", "sin(x)/x"]) {
    for (const Precision of ["100,000", "10,000,000"]) {
      await compute(page, { Integrand, Precision });
      const reason = `too much work for ${Precision} digits; ask for fewer digits.`;
      assert.equal(await refusal(page), `This cannot be computed: this integral is ${reason}`);
    }
  }
});

testPage("a typed plus is a plus, and links with a plus for a space still work", async (page) => {
  /** @type {[string, string, RegExp][]} */
  const links = [
    ["expression?text=1+pi", "1+pi", /^4\.14159/],
    ["expression?text=2+pi&precision=3&count=digits&unit=rad", "2 pi", /^6\.28$/],
    ["expression?precision=3&count=digits&unit=rad&text=2+pi", "2+pi", /^5\.14$/],
    ["expression?text=0.1+%2B+0.2+-+0.3", "0.1 + 0.2 - 0.3", /^0$/],
    ["integral?text=3+x&from=0&to=1&precision=2&count=digits", "3 x", /^1\.5$/],
    ["integral?text=3+x&to=1&precision=2", "3+x", /^3\.5$/],
    ["pi?places=4&formula=1[2]+1[3]", "1[2]+1[3]", /^3\.1415$/],
    ["pi?places=3&formula=4+atan(1/5)+-+atan(1/239)", "4 atan(1/5) - atan(1/239)", /^3\.141$/],
  ];
  for (const [link, text, value] of links) {
    await follow(page, `#${link}`);
    await shows(page, value);
    const box = part(page, ":is([name=text], [name=formula])");
    assert.equal(await box.inputValue(), text);
    // The link that the page writes in its place gives the same.
    const written = await page.evaluate(() => location.hash);
    await follow(page, "#expression?text=7&precision=1");
    await shows(page, /^7$/);
    await follow(page, written);
    await shows(page, value);
    assert.equal(await box.inputValue(), text);
  }
});

testPage(
  "a fault is marked in its box, on a phone too",
  async (page) => {
    const marked = () =>
      part(page, "[aria-invalid=true]").evaluate((/** @type {HTMLInputElement} */ box) => {
        const { name, value, selectionStart, selectionEnd, scrollLeft, scrollWidth } = box;
        const text = value.slice(Number(selectionStart), Number(selectionEnd));
        // The characters of a long box are equally wide.
        const x = (Number(selectionStart) / value.length) * scrollWidth - scrollLeft;
        return [name, text, box === document.activeElement && x >= 0 && x < box.clientWidth];
      });
    const long = "sqrt(2) + ".repeat(6);
    await compute(page, { Expression: `${long}π + sqr(2) + ${long}1` });
    assert.doesNotMatch((await refusal(page)) ?? "", /column/);
    assert.deepEqual(await marked(), ["text", "sqr", true]);
    assert.equal(await part(page, ".excerpt mark").textContent(), "sqr");
    await shoot(page, "fault");
    await page.keyboard.type("sqrt");
    assert.equal(await page.locator("[aria-invalid], mark").count(), 0);
    await page.keyboard.press("Enter");
    await shows(page, /^22\.526/);

    await open(page, "Integral");
    await compute(page, { To: "1 + foo" });
    assert.deepEqual(await marked(), ["to", "foo", true]);
  },
  PHONE,
);

testPage("a new long result opens at its start", async (page) => {
  const position = () => part(page, "pre").evaluate((box) => box.scrollTop);
  await compute(page, { Expression: "pi", Precision: "9000" });
  await shows(page, /^3\.14159/);
  await part(page, "pre").evaluate((box) => (box.scrollTop = 600));
  assert.equal(await position(), 600);
  await follow(page, "#expression?text=e&precision=9000");
  await shows(page, /^2\.71828/);
  assert.equal(await position(), 0);
});

testPage("Chudnovsky's series takes no series and no M", async (page) => {
  const disabled = () =>
    part(page, ".fields [name]:disabled").evaluateAll((all) =>
      all.map((field) => field.getAttribute("name")),
    );
  await follow(page, "#pi?places=5&formula=chudnovsky&m=3");
  await shows(page, /^3\.14159$/);
  assert.deepEqual(await disabled(), ["series", "m"]);
  await page.getByLabel("Formula").fill("takano");
  assert.deepEqual(await disabled(), []);
  await page.getByLabel("Formula").fill(" Chudnovsky");
  assert.deepEqual(await disabled(), ["series", "m"]);
});

testPage(
  "the tabs fit a phone at enlarged text",
  async (page) => {
    await page.evaluate(() => (document.documentElement.style.fontSize = "200%"));
    const edges = await page
      .locator("nav a")
      .evaluateAll((tabs) => tabs.map((tab) => tab.getBoundingClientRect().right));
    assert.ok(edges.length === 4 && edges.every((edge) => edge <= 320), String(edges));
    await shoot(page, "enlarged");
    assert.ok(await fitsPhone(page));
  },
  PHONE,
);

testPage("the expression box loads emi/full only for what emi cannot read", async (page) => {
  const isLoaded = () => requests.some((path) => path.includes("/full/"));
  for (const Expression of ["1 +", "ln(-1)", "(2"]) {
    await compute(page, { Expression });
    await refusal(page);
  }
  assert.ok(!isLoaded());
  await compute(page, { Expression: "sqr(2)" });
  assert.match((await refusal(page)) ?? "", /did you mean sqrt/);
  assert.ok(isLoaded());

  const table = readTable(readFileSync("dist/full/emi.wasm"));
  for (const { name, example } of table.filter(({ name }) => !FUNCTIONS.has(name))) {
    await follow(page, `#expression?text=${name}(${example})`);
    const value = ALL_FUNCTIONS.get(name)?.(...example) ?? "";
    await part(page, "pre").getByText(value, { exact: true }).waitFor();
  }
  await compute(page, { Expression: "exp(i*pi/7)", Precision: "5" });
  await shows(page, /^0\.90097 \+ 0\.43388i/);
});
