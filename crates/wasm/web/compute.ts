// The form that computes digits.

import { byId, duration, element, messageOf, say } from "./dom.js";
import { Runner } from "./runner.js";
import type { Problem } from "./worker.js";

/** Laying out millions of digits would freeze the page, so only the ends are shown. */
const [SHOWN_FIRST, SHOWN_LAST] = [10_000, 100];

const form = byId("compute", HTMLFormElement);
const cancel = byId("cancel", HTMLButtonElement);
const progress = byId("progress", HTMLProgressElement);
const result = byId("result", HTMLElement);
const runner = new Runner();
let latest = { value: "", file: "" };

const typed = (id: string) => byId(id, HTMLInputElement).value;
const chosen = (id: string) => byId(id, HTMLSelectElement).value;

function wholeNumber(id: string): number {
  const text = typed(id).trim();
  if (/^\d+(_\d+)*(e\d+)?$/i.test(text)) return Number(text.replaceAll("_", ""));
  throw new Error(`the number of ${id} must be whole, such as 1000 or 1e6`);
}

function readProblem(): Problem {
  return {
    name: chosen("function") as Problem["name"],
    x: typed("x"),
    y: typed("y"),
    formula: typed("formula"),
    digits: wholeNumber("digits"),
    unit: chosen("unit") as Problem["unit"],
    series: chosen("series") as Problem["series"],
    m: chosen("series") === "emi" ? wholeNumber("subintervals") : undefined,
  };
}

function showFields(): void {
  const name = chosen("function");
  const groups = [name === "pi" ? "pi" : "angle", name, chosen("series")];
  for (const field of form.querySelectorAll<HTMLElement>("[data-for]")) {
    field.hidden = !groups.includes(field.dataset.for ?? "");
  }
}

function showBusy(): void {
  // A disabled button would drop the keyboard's focus.
  if (!runner.busy && document.activeElement === cancel) byId("start", HTMLElement).focus();
  progress.hidden = cancel.disabled = !runner.busy;
  progress.removeAttribute("value");
}

async function compute(): Promise<void> {
  runner.cancel();
  result.hidden = true;
  say("error", "");
  say("status", "Computing…");
  try {
    const problem = readProblem();
    const running = runner.run("compute", problem, (fraction) => (progress.value = fraction));
    showBusy();
    const answer = await running;
    if (!answer) return;

    const { value, steps, milliseconds } = answer;
    const count = `${problem.digits.toLocaleString("en")} ${problem.name === "pi" ? "place" : "digit"}`;
    const long = value.length > SHOWN_FIRST + 2 * SHOWN_LAST;
    latest = { value, file: `${problem.name}-${problem.digits}.txt` };
    say("value", long ? `${value.slice(0, SHOWN_FIRST)}\n…\n${value.slice(-SHOWN_LAST)}` : value);
    say("status", `${count}${problem.digits === 1 ? "" : "s"} in ${duration(milliseconds)}.`);
    say("remark", long ? "The middle is not shown. Copy and Save take every digit." : "");
    byId("steps", HTMLElement).replaceChildren(...steps.map(({ text }) => element("li", text)));
    result.hidden = false;
  } catch (error) {
    say("status", "");
    say("error", messageOf(error));
  } finally {
    if (!runner.busy) showBusy();
  }
}

function stop(): void {
  if (!runner.busy) return;
  runner.cancel();
  say("status", "Cancelled.");
}

async function copy(): Promise<void> {
  try {
    await navigator.clipboard.writeText(latest.value);
    say("remark", "Copied.");
  } catch {
    say("remark", "The browser refused to copy. Use Save instead.");
  }
}

function save(): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([latest.value, "\n"], { type: "text/plain" }));
  link.download = latest.file;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function start(): Promise<void> {
  showFields();
  // If the worker fails here, it fails again in `compute`, which says so.
  const names = await runner.run("formulas").catch(() => []);
  if (!names) return;
  const options = [...names, "chudnovsky"].map((name) => new Option(name));
  byId("formulas", HTMLElement).replaceChildren(...options);
  await compute();
}

form.addEventListener("change", showFields);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  void compute();
});
cancel.addEventListener("click", stop);
document.addEventListener("keydown", ({ key }) => key === "Escape" && stop());
byId("copy", HTMLElement).addEventListener("click", () => void copy());
byId("save", HTMLElement).addEventListener("click", save);

void start();
