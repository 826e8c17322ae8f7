// Writes the package's functions and their types, from the table in the module.

/**
 * What the module's `list_functions` gives.
 * @param {BufferSource} bytes
 */
export function readTable(bytes) {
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
    const takes = { unit: !!unit, series: !!series };
    rows.push({ name: String(name), summary, ...takes, names: texts(), example: texts() });
  }
  return rows;
}

/**
 * The text of an entry's `functions.ts`.
 * @param {import("./entries.js").Entry} entry
 * @param {ReturnType<typeof readTable>} table
 */
export function functionsSource(entry, table) {
  const definitions = table.map((row, position) => {
    const { name, summary, unit, series, names, example } = row;
    if (entry.functions?.includes(name) === false) return "";
    const inputs = names.map((name) => `${name.toLowerCase()}: Argument`).join(", ");
    const options = `Options${unit ? " & UnitOptions" : ""}${series ? " & SeriesOptions" : ""}`;
    const definition = JSON.stringify({ position, name, arity: names.length, unit, series });
    return `
/**
 * ${summary}. The result is correctly rounded.
 *
 * @example ${name}(${example.map((text) => `"${text}"`).join(", ")}, { digits: 30 });
 */
export const ${name} = define("${entry.name}", ${definition}) as Computes<[${inputs}], ${options}>;
`;
  });
  const digits = `${entry.folder ? ".." : "."}/digits.js`;
  return `// tools/functions.js writes this file.

import type { Argument, Computes, Options, SeriesOptions, UnitOptions } from "${digits}";
import { define } from "${digits}";
${definitions.join("")}`;
}
