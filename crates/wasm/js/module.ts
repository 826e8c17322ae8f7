// Runs the commands of the WebAssembly modules, and is the host that src/host.rs imports.
//
// The boundary is seven functions, so it needs no generated glue. That also lets an instance be
// dropped at any time, which is the only way to give its memory back, or to survive running out.

import type { Entry } from "./entry.js";
import { EmiError, type ErrorKind } from "./error.js";

export type Command =
  | "apply"
  | "evaluate"
  | "evaluate_complex"
  | "evaluate_prepared"
  | "raw_sum"
  | "pi"
  | "converge"
  | "check_formula"
  | "list_formulas"
  | "integrate";
export type Input = string | number | boolean | undefined;
export type Output = string | number;
export type Watcher = (fraction: number) => void;

/** `emi/atan` has lean forms of some commands, in their place. */
type Instance = Record<Command, () => number> &
  Partial<Record<`lean_${Command}`, () => number>> & { memory: WebAssembly.Memory };

/** A module. Its bytes are read and compiled on the first call. */
interface Engine {
  bytes: () => Uint8Array<ArrayBuffer>;
  compiled?: WebAssembly.Module;
  instance?: Instance | undefined;
}

interface Call {
  memory?: WebAssembly.Memory;
  inputs: readonly Input[];
  taken: number;
  outputs: Output[];
  watcher?: Watcher | undefined;
  /** What the watcher threw, or the error that stands for a panic. */
  failure?: { thrown: unknown };
}

/** An instance that has grown past this is dropped after its call. */
const MOST_KEPT_BYTES = 128 * 2 ** 20;
const IDLE: Call = { inputs: [], taken: 0, outputs: [] };

const encoder = new TextEncoder();
const decoder = new TextDecoder();
const engines: Partial<Record<Entry, Engine>> = {};
let call = IDLE;

/** Says where a module's bytes are. */
export function provide(entry: Entry, bytes: () => Uint8Array<ArrayBuffer>): void {
  engines[entry] = { bytes };
}

/** The items of an output that has one on each line. */
export function lines(output: Output | undefined): string[] {
  return output ? String(output).split("\n") : [];
}

/** Addresses arrive as signed 32-bit integers. */
function view(start: number, length: number): Uint8Array {
  return new Uint8Array((call.memory as WebAssembly.Memory).buffer, start >>> 0, length);
}

const host = {
  take_number: () => Number(call.inputs[call.taken++]),
  text_size(): number {
    const text = call.inputs[call.taken];
    // A UTF-16 code unit takes at most three bytes.
    if (typeof text === "string") return 3 * text.length;
    call.taken++;
    return -1;
  },
  read_text: (start: number, capacity: number) =>
    encoder.encodeInto(call.inputs[call.taken++] as string, view(start, capacity)).written,
  write_text: (start: number, length: number) =>
    void call.outputs.push(decoder.decode(view(start, length))),
  give_number: (value: number) => void call.outputs.push(value),
  progress(fraction: number): boolean {
    try {
      if (!call.failure) call.watcher?.(fraction);
    } catch (thrown) {
      call.failure = { thrown };
    }
    return !call.failure;
  },
  panicked(): void {
    call.failure = { thrown: new EmiError("internal", `a bug in emi: ${call.outputs.pop()}`) };
  },
};

function outOfMemory(): EmiError {
  return new EmiError("memory", "this needs more memory than the JavaScript engine will give");
}

function instantiate(engine: Engine): Instance {
  try {
    engine.compiled ??= new WebAssembly.Module(engine.bytes());
  } catch (cause) {
    const needs = "it needs WebAssembly with SIMD, which a content security policy must allow";
    throw new EmiError("unsupported", `cannot load emi: ${needs} (${String(cause)})`);
  }
  try {
    return new WebAssembly.Instance(engine.compiled, { host }).exports as unknown as Instance;
  } catch (cause) {
    throw cause instanceof RangeError ? outOfMemory() : cause;
  }
}

/**
 * Runs a command and returns its outputs. `subject` describes the input of an index, if an error
 * in it should quote it.
 */
export function run(
  entry: Entry,
  command: Command,
  inputs: readonly Input[],
  watcher?: Watcher,
  subject?: (index: number, kind: ErrorKind) => string | false | undefined,
): Output[] {
  if (call !== IDLE) throw new EmiError("unsupported", "onProgress cannot call emi");
  // What `emi/full` shares with `emi` runs in its own module, unless both have been imported.
  const engine = (engines[entry] ?? engines.full) as Engine;
  const running = (engine.instance ??= instantiate(engine));
  const current: Call = (call = { memory: running.memory, inputs, taken: 0, outputs: [], watcher });
  let succeeded;
  try {
    succeeded = (running[`lean_${command}`] ?? running[command])();
    if (running.memory.buffer.byteLength > MOST_KEPT_BYTES) engine.instance = undefined;
  } catch (cause) {
    engine.instance = undefined;
    // Rust stops with no panic only when an allocation fails.
    current.failure ??= {
      thrown: cause instanceof WebAssembly.RuntimeError ? outOfMemory() : cause,
    };
  } finally {
    call = IDLE;
  }
  if (current.failure) throw current.failure.thrown;
  if (succeeded) return current.outputs;

  const [kind, message, column] = current.outputs.slice(-3) as [ErrorKind, string, number];
  const quoted = (kind === "syntax" || kind === "domain") && subject?.(current.taken - 1, kind);
  throw new EmiError(kind, quoted ? `${quoted}: ${message}` : message, column || undefined);
}
