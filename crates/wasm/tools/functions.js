// Writes the package's functions and their types, from the table in the module.

/**
 * What the module's `list_functions` gives.
 * @param {BufferSource} bytes
 */
function readTable(bytes) {
  /** @type {(string | number)[]} */
  const outputs = [];
  const module = new WebAssembly.Module(bytes);
  const unused = WebAssembly.Module.imports(module).map(({ name }) => [name, () => 0]);
  const host = {
    ...Object.fromEntries(unused),
    give_number: (/** @type {number} */ value) => outputs.push(value),
    write_text: (/** @type {number} */ start, /** @type {number} */ length) =>
      outputs.push(Buffer.from(memory.buffer, start, length).toString()),
  };
  const { exports } = new WebAssembly.Instance(module, { host });
  const memory = /** @type {WebAssembly.Memory} */ (exports.memory);
  /** @type {() => number} */ (exports.list_functions)();

  const rows = [];
  while (outputs.length > 0) {
    const [name, summary, unit, series, arity] = outputs.splice(0, 5);
    const texts = () => outputs.splice(0, Number(arity)).map(String);
    rows.push({ name, summary, unit: !!unit, series: !!series, names: texts(), example: texts() });
  }
  return rows;
}

/**
 * The text of `js/functions.ts`.
 * @param {BufferSource} bytes
 */
export function functionsSource(bytes) {
  const definitions = readTable(bytes).map((row, position) => {
    const { name, summary, unit, series, names, example } = row;
    const inputs = names.map((name) => `${name.toLowerCase()}: Argument`).join(", ");
    const options = `Options${unit ? " & UnitOptions" : ""}${series ? " & SeriesOptions" : ""}`;
    const definition = JSON.stringify({ position, name, arity: names.length, unit, series });
    return `
/**
 * ${summary}. The result is correctly rounded.
 *
 * @example ${name}(${example.map((text) => `"${text}"`).join(", ")}, { digits: 30 });
 */
export const ${name} = define(${definition}) as Computes<[${inputs}], ${options}>;
`;
  });
  return `// tools/functions.js writes this file.

import type { Argument, Computes, Options, SeriesOptions, UnitOptions } from "./digits.js";
import { define } from "./digits.js";
${definitions.join("")}`;
}
