// What all panels share: the buttons that start and cancel work, its progress, and copying.

import { copyOf, find } from "./dom.js";

export class Controls {
  readonly #start: HTMLButtonElement;
  readonly #cancel: HTMLButtonElement;
  readonly #progress: HTMLProgressElement;

  /** Ends a form with them. `cancel` is called for its button, and for the Escape key. */
  constructor(form: HTMLFormElement, label: string, cancel: () => void) {
    form.append(copyOf("controls"));
    this.#start = find(form, ".primary", HTMLButtonElement);
    this.#cancel = find(form, ".cancel", HTMLButtonElement);
    this.#progress = find(form, "progress", HTMLProgressElement);
    this.#start.textContent = label;
    this.#cancel.onclick = cancel;
    document.addEventListener("keydown", ({ key }) => {
      if (key === "Escape" && !form.closest("[hidden]")) this.#cancel.click();
    });
  }

  showBusy(busy: boolean): void {
    // A disabled button would drop the keyboard's focus.
    if (!busy && document.activeElement === this.#cancel) this.#start.focus();
    this.#progress.hidden = this.#cancel.disabled = !busy;
    this.#progress.removeAttribute("value");
  }

  readonly showProgress = (fraction: number): void => {
    this.#progress.value = fraction;
  };
}

/** Copies text, and says in `remark` whether that worked, or what to do `instead`. */
export async function copy(text: string, remark: HTMLElement, instead: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    remark.textContent = "Copied.";
  } catch {
    remark.textContent = `The browser refused to copy. ${instead}`;
  }
}

export const copyLink = (link: URL, remark: HTMLElement): Promise<void> =>
  copy(link.href, remark, "Copy the page’s address.");
