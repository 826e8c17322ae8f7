// Shows where in a box a fault is.

import { element } from "./dom.js";

/** The characters that are quoted on each side of a fault. */
const CONTEXT = 12;

/** The text before a column, the name, number or sign that is there, and the rest. */
function split(text: string, column: number): [string, string, string] {
  const before = [...text].slice(0, column - 1).join("");
  const rest = text.slice(before.length);
  const [fault = ""] = /^(?:[\p{L}\p{N}_]+|.)/u.exec(rest) ?? [];
  return [before, fault, rest.slice(fault.length)];
}

function widthIn(box: HTMLInputElement, text: string): number {
  const canvas = document.createElement("canvas").getContext("2d");
  if (!canvas) return 0;
  const { fontSize, fontFamily } = getComputedStyle(box);
  canvas.font = `${fontSize} ${fontFamily}`;
  return canvas.measureText(text).width;
}

/**
 * Selects the fault, and scrolls the box to it. Some phones show no selection that a finger did not
 * make, so the fault is quoted in `excerpt` too.
 */
export function mark(box: HTMLInputElement, column: number, excerpt: HTMLElement): void {
  const [before, fault, after] = split(box.value, column);
  box.ariaInvalid = "true";
  box.focus();
  box.setSelectionRange(before.length, before.length + fault.length);
  box.scrollLeft = widthIn(box, before) + (widthIn(box, fault) - box.clientWidth) / 2;

  const [left, right] = [[...before], [...after]];
  excerpt.replaceChildren(
    left.length > CONTEXT ? `…${left.slice(-CONTEXT).join("")}` : before,
    element("mark", fault || " "),
    right.length > CONTEXT ? `${right.slice(0, CONTEXT).join("")}…` : after,
  );
}

export function unmark(form: HTMLFormElement, excerpt: HTMLElement): void {
  for (const box of form.querySelectorAll("input")) box.ariaInvalid = null;
  excerpt.replaceChildren();
}
