// Everything reaches the page as a text node, so nothing typed can become markup.

/** The first element that a selector finds, which is of this type. */
export function find<T extends Element>(
  within: ParentNode,
  selector: string,
  type: new () => T,
): T {
  const found = within.querySelector(selector);
  if (found instanceof type) return found;
  throw new Error(`the page has no ${type.name} ${selector}`);
}

export const byId = <T extends Element>(id: string, type: new () => T): T =>
  find(document, `#${id}`, type);

export function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

export function say(id: string, text: string): void {
  byId(id, HTMLElement).textContent = text;
}

export const copyOf = (template: string): Node =>
  byId(template, HTMLTemplateElement).content.cloneNode(true);
