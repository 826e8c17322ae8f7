import type { Reply, Tasks } from "./worker.js";

/** Runs one task at a time in a worker, which it keeps warm between tasks. */
export class Runner {
  #worker: Worker | undefined;
  /** Settles the running task as cancelled. */
  #abandon: (() => void) | undefined;

  get busy(): boolean {
    return this.#abandon !== undefined;
  }

  /** Cancels any running task first. The result is `undefined` if this one is cancelled. */
  run<Task extends keyof Tasks>(
    task: Task,
    input?: Parameters<Tasks[Task]>[0],
    onProgress?: (fraction: number) => void,
  ): Promise<ReturnType<Tasks[Task]> | undefined> {
    this.cancel();
    return new Promise((resolve, reject) => {
      const url = new URL("worker.js", import.meta.url);
      const worker = (this.#worker ??= new Worker(url, { type: "module" }));
      this.#abandon = () => resolve(undefined);
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("fraction" in data) return onProgress?.(data.fraction);
        this.#abandon = undefined;
        if ("error" in data) reject(new Error(data.error));
        else resolve(data.result as ReturnType<Tasks[Task]>);
      };
      worker.onerror = () => {
        reject(new Error("The worker could not be loaded, or stopped."));
        this.cancel();
      };
      worker.postMessage({ task, input });
    });
  }

  /** Ends the worker, which stops any task at once and frees its memory. */
  cancel(): void {
    if (!this.#abandon || !this.#worker) return;
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#abandon();
    this.#worker = this.#abandon = undefined;
  }
}
