// The link that restores a form: `#PANEL?NAME=VALUE&…`.
//
// People type links, so a plus sign is a plus, and a space is `%20`. Links that were written as forms
// are sent, with `+` for a space, are known by their shape and read that way.

import { fieldsOf } from "./fields.js";

/**
 * Every field is named, so that a link outlives a change of the defaults. The text comes last, where
 * it is easy to edit, and where no link with `+` for a space has it.
 */
export function linkTo(form: HTMLFormElement): URL {
  const panel = form.closest("section")?.dataset.panel;
  const { text, ...others } = fieldsOf(form);
  const pairs = Object.entries(text === undefined ? others : { ...others, text });
  const query = pairs.map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&");
  return new URL(`#${panel}?${query}`, location.href);
}

/** Whether a query is just as the form would be sent, or has an operator between two `+`. */
function hasPlusForSpace(form: HTMLFormElement, query: string): boolean {
  const pairs = new URLSearchParams(query);
  const names = [...form.querySelectorAll("[name]")].map((field) => field.getAttribute("name"));
  const isAsSent = String(pairs) === query && String([...pairs.keys()]) === String(names);
  return isAsSent || /\+(%2B|-)\+/i.test(query);
}

/** Sets a form from a link's query. Returns the names whose values it cannot hold. */
export function restore(form: HTMLFormElement, query: string): string[] {
  form.reset();
  const refused = [];
  const encoded = hasPlusForSpace(form, query) ? query : query.replaceAll("+", "%2B");
  for (const [name, value] of new URLSearchParams(encoded)) {
    const field = form.elements.namedItem(name);
    if (!(field instanceof HTMLInputElement || field instanceof HTMLSelectElement)) continue;
    const initial = field.value;
    field.value = value;
    if (field.value === value) continue;
    field.value = initial;
    refused.push(name);
  }
  return refused;
}
