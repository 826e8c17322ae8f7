// A panel whose form computes digits: of an expression, of π, or of an integral.

import type { Answer } from "./answers.js";
import { Controls, copy, copyLink } from "./controls.js";
import { copyOf, element, find } from "./dom.js";
import { Fault, type Panel, fieldsOf } from "./fields.js";
import { linkTo } from "./links.js";
import { mark, unmark } from "./marks.js";
import { Runner } from "./runner.js";
import { duration, refusal } from "./words.js";

/** Laying out millions of digits would freeze the page, so only the ends are shown. */
const [SHOWN_FIRST, SHOWN_LAST] = [10_000, 100];

type Task = "expression" | "pi" | "integral";

export class Calculator implements Panel {
  readonly form: HTMLFormElement;
  readonly #section: HTMLElement;
  readonly #task: Task;
  readonly #adjust: ((form: HTMLFormElement) => void) | undefined;
  readonly #controls: Controls;
  readonly #runner = new Runner();
  #answer: Answer | undefined;

  /** `adjust` is called whenever the form may have changed. */
  constructor(section: HTMLElement, task: Task, adjust?: (form: HTMLFormElement) => void) {
    [this.#section, this.#task, this.#adjust] = [section, task, adjust];
    this.form = find(section, "form", HTMLFormElement);
    this.#controls = new Controls(this.form, "Compute", () => {
      this.clear();
      this.#say(".status", "Cancelled.");
    });
    this.form.after(copyOf("outcome"));

    this.form.addEventListener("input", () => this.clear());
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      const link = linkTo(this.form);
      if (link.href !== location.href) history.pushState(null, "", link);
      this.start();
    });
    const remark = this.#part(".remark");
    this.#part(".copy").onclick = () => void copy(this.#answer?.value ?? "", remark, "Use Save.");
    this.#part(".share").onclick = () => void copyLink(linkTo(this.form), remark);
    this.#part(".save").onclick = () => this.#save();
  }

  clear(): void {
    this.#runner.cancel();
    this.#answer = undefined;
    this.#part(".result").hidden = true;
    for (const part of [".status", ".error", "pre"]) this.#say(part, "");
    unmark(this.form, this.#part(".excerpt"));
    this.#controls.showBusy(false);
    this.#adjust?.(this.form);
  }

  start(): void {
    this.clear();
    this.#say(".status", "Computing…");
    this.#controls.showBusy(true);
    this.#runner.run(this.#task, fieldsOf(this.form), this.#controls.showProgress).then(
      (answer) => answer && this.#show(answer),
      (error) => this.#refuse(error),
    );
  }

  #part(selector: string): HTMLElement {
    return find(this.#section, selector, HTMLElement);
  }

  #say(selector: string, text: string): void {
    this.#part(selector).textContent = text;
  }

  #show(answer: Answer): void {
    const { value, precision, caveat, reading, doubts, steps, milliseconds } = answer;
    this.#answer = answer;
    const long = value.length > SHOWN_FIRST + 2 * SHOWN_LAST;
    this.#say(
      "pre",
      long ? `${value.slice(0, SHOWN_FIRST)}\n…\n${value.slice(-SHOWN_LAST)}` : value,
    );
    const outcome = caveat ?? `${precision} in ${duration(milliseconds)}.`;
    this.#say(".status", reading ? `${outcome} ${reading}` : outcome);
    this.#part(".doubts").replaceChildren(...doubts.map((doubt) => element("p", doubt)));
    this.#say(".remark", long ? "The middle is not shown. Copy and Save take every digit." : "");
    this.#part("ol").replaceChildren(...steps.map((step) => element("li", step)));
    this.#part(".result").hidden = false;
    // A box that is hidden keeps its position, and cannot be scrolled.
    this.#part("pre").scrollTop = 0;
    this.#controls.showBusy(false);
  }

  #refuse(error: unknown): void {
    this.clear();
    this.#say(".error", refusal(error));
    if (!(error instanceof Fault)) return;
    const { field, column } = error.place;
    mark(find(this.form, `[name="${field}"]`, HTMLInputElement), column, this.#part(".excerpt"));
  }

  #save(): void {
    if (!this.#answer) return;
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([this.#answer.value, "\n"], { type: "text/plain" }));
    link.download = `${this.#task}-${this.#answer.precision.replace(/\D/g, "")}.txt`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }
}
