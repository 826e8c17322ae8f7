// Predicts the bytes of a WebAssembly module, so that tools/pack.js can store them in less room
// than gzip does, and unpack.ts can get them back.
//
// Each byte is a path down a Huffman tree. At each fork, six contexts each give the log-odds that
// they have learnt for it, and a weighted sum of these is the prediction. Any bytes can be coded;
// those of instructions are predicted best. Every step is on integers or is exactly rounded,
// so all engines predict alike. The rates were chosen by trial, for the size that the build prints.

/** A node of a Huffman tree. A leaf has no branches, and its `id` is its byte. */
export interface Fork {
  id: number;
  weight: number;
  branches: [Fork, Fork] | undefined;
}

/** Says which branch the byte at `position` takes. `chance` is that of branch 1, out of 4096. */
export type Coder = (chance: number, fork: Fork, position: number) => number;

/** There is a tree for opcodes, one for variables, and three for the other operands' bytes. */
export const TREES = 5;
const CONTEXTS = 6;
const TABLE_BITS = 24;
/** Log-odds are in units of 2^-12. An entry's low bits count its updates. */
const COUNT = 7;
/** A smaller error, out of 4096, teaches too little to repay the time. */
const LEAST_ERROR = 100;

/** The operands of each opcode. The few that are wrong cost only a few poor predictions. */
const OPERANDS = new Uint8Array(256)
  .fill(1, 0x02, 0x05) // block, loop, if
  .fill(1, 0x0c, 0x0f) // branches
  .fill(1, 0x10, 0x12) // calls
  .fill(1, 0x20, 0x25) // variables
  .fill(2, 0x28, 0x3f) // loads and stores
  .fill(1, 0x3f, 0x43) // constants
  .fill(3, 0xfc, 0xfd) // memory.copy
  .fill(1, 0xfd, 0xfe); // SIMD
const [CALL, GLOBAL_GET, CONSTANT] = [0x10, 0x23, 0x41];

/** @param roots The cube root of each byte's frequency. */
function tree(roots: Uint8Array): Fork {
  const forks = Array.from(roots, (root, id): Fork => {
    return { id, weight: root * root * root + 1, branches: undefined };
  });
  for (let id = 254; id >= 0; id--) {
    const branches = forks.sort((a, b) => b.weight - a.weight).splice(-2) as [Fork, Fork];
    forks.push({ id, weight: branches[0].weight + branches[1].weight, branches });
  }
  return forks[0] as Fork;
}

/** The chance out of 4096, for log-odds from -8 to 8 in steps of 1/256. */
function chances(): Uint16Array {
  const table = new Uint16Array(4097);
  for (let i = 0, odds = 1; i <= 2048; i++, odds *= 1 + 1 / 256) {
    const chance = Math.round((4096 * odds) / (1 + odds));
    [table[2048 + i], table[2048 - i]] = [chance, 4096 - chance];
  }
  return table;
}

const hash = (a: number, b: number) => (Math.imul(a, 0x2f0b4c47) + b) | 0;

class Predictor {
  readonly #chances = chances();
  readonly #odds = new Int16Array(1 << TABLE_BITS);
  /** A context learns fast while it is new. */
  readonly #rates = Int32Array.from({ length: COUNT + 1 }, (_, n) => 64 * (0.2 + 3.5 / (n + 1.5)));
  /** In units of 2^-16. */
  readonly #weights = new Int32Array(CONTEXTS << 11).fill((1.5 / CONTEXTS) * 65_536);
  readonly #starts = new Int32Array(CONTEXTS);

  setContext(which: number, context: number): void {
    this.#starts[which] = Math.imul(context + which * 0x1234567, 0x9e3779b1) >>> (32 - TABLE_BITS);
  }

  /** Follows one byte's path, learns from it, and returns it. `role` selects the weights. */
  byte(fork: Fork, role: number, coder: Coder, position: number): number {
    const odds = this.#odds;
    const weights = this.#weights;
    const starts = this.#starts;
    const first = role * CONTEXTS;
    while (fork.branches) {
      const id = fork.id;
      let sum = 0;
      for (let i = 0; i < CONTEXTS; i++) {
        sum =
          (sum +
            Math.imul(
              (weights[first + i] as number) >> 4,
              (odds[(starts[i] as number) ^ id] as number) >> 3,
            )) |
          0;
      }
      const chance = this.#chances[2048 + Math.max(-2048, Math.min(2048, sum >> 13))] as number;
      const bit = coder(chance, fork, position);
      fork = fork.branches[bit] as Fork;
      const error = (bit << 12) - chance;
      if (Math.abs(error) < LEAST_ERROR) continue;
      for (let i = 0; i < CONTEXTS; i++) {
        const at = (starts[i] as number) ^ id;
        const entry = odds[at] as number;
        const count = entry & COUNT;
        (weights[first + i] as number) += (Math.imul(error, entry) + 32_768) >> 16;
        const change = ((Math.imul(error, this.#rates[count] as number) + 256) >> 6) & ~COUNT;
        const next = entry + change + (count < COUNT ? 1 : 0);
        if (Math.abs(next) < 32_768) odds[at] = next;
      }
    }
    return fork.id;
  }
}

/** Fills `bytes` with what `coder` decides, and returns how often each tree gave each byte. */
export function code(bytes: Uint8Array, roots: Uint8Array, coder: Coder): Uint32Array {
  const trees = Array.from({ length: TREES }, (_, i) =>
    tree(roots.subarray(256 * i, 256 * (i + 1))),
  );
  const [predictor, counts] = [new Predictor(), new Uint32Array(256 * TREES)];
  // The last four opcodes, the operands still to come, and the last byte if its operand goes on.
  let [opcodes, left, partial] = [0, 0, 0];
  // Hashes of this instruction so far, of the last two, and of the last one with a constant.
  let [current, last, beforeLast, lastConstant] = [0, 0, 0, 0];
  // A function starts by reading the stack pointer, and has its own offsets and variables.
  let frame = 0;
  for (let position = 0; position < bytes.length; position++) {
    const opcode = opcodes & 255;
    const isOffset = opcode === CONSTANT || (left === 1 && OPERANDS[opcode] === 2);
    const isVariable = opcode >> 3 === 4;
    predictor.setContext(0, current);
    predictor.setContext(1, hash(opcodes & 0xffffff, current));
    predictor.setContext(2, hash(last, current));
    predictor.setContext(3, hash(hash(beforeLast, last), current));
    predictor.setContext(
      4,
      left ? hash(frame, isOffset ? partial : isVariable ? 1 : current) : opcodes & 0xffff,
    );
    predictor.setContext(5, hash(left ? lastConstant : opcodes, current));
    const kind = !left ? 0 : isVariable ? 1 : left > 1 ? 2 : partial ? 3 : 4;
    const role = left && opcode + (left << 8) + (partial && 1024);
    const byte = (bytes[position] = predictor.byte(trees[kind] as Fork, role, coder, position));
    (counts[256 * kind + byte] as number)++;

    current = hash(current, byte + 1);
    if (left) {
      partial = byte < 128 ? 0 : byte;
      if (!partial) left--;
    } else {
      opcodes = (opcodes << 8) | byte;
      left = OPERANDS[byte] as number;
      if (byte === GLOBAL_GET) frame++;
    }
    if (left) continue;
    if (kind && (isOffset || opcode === CALL)) lastConstant = current;
    beforeLast = last;
    last = current;
    current = 0;
  }
  return counts;
}
