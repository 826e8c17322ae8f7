import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { gzipSync } from "node:zlib";

/**
 * The bytes that a browser loads with no bundler: a script and all that it imports, each gzipped.
 * @param {string} entry
 */
export function browserSize(entry) {
  const paths = new Set([resolve(entry)]);
  let size = 0;
  for (const path of paths) {
    const script = readFileSync(path, "utf8");
    size += gzipSync(script).length;
    for (const [, imported = ""] of script.matchAll(/ from "(\..*)";$/gm)) {
      paths.add(resolve(dirname(path), imported));
    }
  }
  return size;
}
