// Shows the panel that the address names, and computes what the address asks for.

import { Calculator } from "./calculator.js";
import { find } from "./dom.js";
import type { Panel } from "./fields.js";
import { linkTo, restore } from "./links.js";
import { study } from "./study.js";
import { refusal } from "./words.js";

const sectionOf = (name: string) => find(document, `[data-panel="${name}"]`, HTMLElement);

/** Chudnovsky's series has no arctangents, so it takes no series for them and no M. */
function offerWhatApplies(form: HTMLFormElement): void {
  const formula = find(form, "[name=formula]", HTMLInputElement).value;
  for (const field of form.querySelectorAll("[name=series], [name=m]")) {
    field.toggleAttribute("disabled", formula.trim().toLowerCase() === "chudnovsky");
  }
}

const expression = new Calculator(sectionOf("expression"), "expression");
const panels = new Map<string, Panel>([
  ["expression", expression],
  ["pi", new Calculator(sectionOf("pi"), "pi", offerWhatApplies)],
  ["integral", new Calculator(sectionOf("integral"), "integral")],
  ["m", study],
]);
const visited = new Set<Panel>();

function follow(): void {
  const [, asked = "", query = ""] = /^#([^?]*)\??(.*)/.exec(location.hash) ?? [];
  const panel = panels.get(asked) ?? expression;
  for (const [name, other] of panels) {
    sectionOf(name).hidden = other !== panel;
    find(document, `nav [href="#${name}"]`, HTMLElement).ariaCurrent =
      other === panel ? "page" : null;
  }

  if (query && panels.has(asked)) {
    const [refused] = restore(panel.form, query);
    if (refused) {
      panel.clear();
      const alert = find(sectionOf(asked), ".error", HTMLElement);
      alert.textContent = refusal(`the link has a value for “${refused}” that this page lacks`);
      return;
    }
    panel.start();
  } else if (!visited.has(panel)) {
    panel.start();
  }
  visited.add(panel);
  // So that the browser's Back button returns to this very computation.
  history.replaceState(null, "", linkTo(panel.form));
}

addEventListener("hashchange", follow);
document.addEventListener("click", ({ target }) => {
  // A link to the present address changes nothing, though the form may have been edited since.
  if (target instanceof HTMLAnchorElement && target.href === location.href) follow();
});
follow();
