// Runs the page's tasks, off its thread.

import { expression, integral, pi } from "./answers.js";
import { errors, race } from "./comparisons.js";
import { Fault, type Fields, type Place } from "./fields.js";

const tasks = { expression, pi, integral, errors, race };

export type Tasks = typeof tasks;
export type Reply =
  { fraction: number } | { error: string; place?: Place | undefined } | { result: unknown };

/** How often progress is posted, in milliseconds. */
const PROGRESS_INTERVAL = 50;

const reply = (message: Reply) => postMessage(message);

onmessage = async ({ data }: MessageEvent<{ task: keyof Tasks; fields: Fields }>) => {
  let posted = performance.now();
  const onProgress = (fraction: number) => {
    if (performance.now() - posted < PROGRESS_INTERVAL) return;
    posted = performance.now();
    reply({ fraction });
  };
  try {
    reply({ result: await tasks[data.task](data.fields, onProgress) });
  } catch (error) {
    reply({
      error: (error as Error).message,
      place: error instanceof Fault ? error.place : undefined,
    });
  }
};
