// Messages and times, as people read them.

/** A message cannot start a sentence, since it may begin with a function's name. */
export const sentence = (opening: string, message: string): string =>
  `${opening}: ${message}${message.endsWith("?") ? "" : "."}`;

export const refusal = (error: unknown): string =>
  sentence("This cannot be computed", error instanceof Error ? error.message : String(error));

export function duration(milliseconds: number): string {
  const [size, unit] = milliseconds < 1000 ? [milliseconds, "ms"] : [milliseconds / 1000, "s"];
  return `${Number(size.toPrecision(size < 10 ? 2 : 3))} ${unit}`;
}
