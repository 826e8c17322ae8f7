import { Fault, type Fields } from "./fields.js";
import type { Reply, Tasks } from "./worker.js";

/**
 * How long a cancelled task may go on before its worker is ended, in milliseconds. Most tasks end
 * sooner, and a new worker has to compile its modules and fill their tables again.
 */
const GRACE = 400;

interface Job {
  message: { task: keyof Tasks; fields: Fields };
  /** Takes each reply, or nothing if the job is cancelled. */
  hear(reply?: Reply): void;
}

/** Runs one task at a time in a worker, which it keeps warm between tasks. */
export class Runner {
  #worker: Worker | undefined;
  /** The job whose result is wanted. It waits while the worker is on a cancelled one. */
  #wanted: Job | undefined;
  #running: Job | undefined;
  #deadline: number | undefined;

  /** Cancels any other task. The result is `undefined` if this one is cancelled. */
  run<Task extends keyof Tasks>(
    task: Task,
    fields: Fields,
    onProgress?: (fraction: number) => void,
  ): Promise<Awaited<ReturnType<Tasks[Task]>> | undefined> {
    this.cancel();
    return new Promise((resolve, reject) => {
      const hear = (reply?: Reply) => {
        if (!reply) resolve(undefined);
        else if ("fraction" in reply) onProgress?.(reply.fraction);
        else if ("result" in reply) resolve(reply.result as Awaited<ReturnType<Tasks[Task]>>);
        else reject(reply.place ? new Fault(reply.error, reply.place) : new Error(reply.error));
      };
      this.#wanted = { message: { task, fields }, hear };
      if (!this.#running) this.#startWanted();
    });
  }

  /** Nothing more is heard of the task. */
  cancel(): void {
    this.#wanted?.hear();
    this.#wanted = undefined;
    if (!this.#running) return;
    this.#deadline ??= setTimeout(() => {
      this.#endWorker();
      this.#startWanted();
    }, GRACE);
  }

  #startWanted(): void {
    clearTimeout(this.#deadline);
    this.#deadline = undefined;
    this.#running = this.#wanted;
    if (this.#running) (this.#worker ??= this.#newWorker()).postMessage(this.#running.message);
  }

  #newWorker(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#receive(data);
    worker.onerror = () => {
      this.#endWorker();
      this.#receive({ error: "the part of the page that computes did not load, or stopped" });
    };
    return worker;
  }

  #receive(reply: Reply): void {
    const isWanted = this.#running === this.#wanted;
    if (isWanted) this.#wanted?.hear(reply);
    if ("fraction" in reply) return;
    if (isWanted) this.#wanted = undefined;
    this.#startWanted();
  }

  /** Stops any task at once, and frees its memory. */
  #endWorker(): void {
    if (!this.#worker) return;
    this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker.terminate();
    this.#worker = undefined;
  }
}
