import { readFileSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";

/**
 * The bytes that a browser loads with no bundler: every script of the directory but Node's entry,
 * each gzipped.
 * @param {string} dist
 */
export function browserSize(dist) {
  const scripts = readdirSync(dist).filter((name) => name.endsWith(".js") && name !== "node.js");
  return scripts.reduce((sum, name) => sum + gzipSync(readFileSync(`${dist}/${name}`)).length, 0);
}
