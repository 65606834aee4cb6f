// With PORTICO_WORKERS, several processes are one server. This is how one of them reaches the others.
import { portal } from './portal';

/** What the workers ask each other. Its input and its output are copied, so they are plain data. */
export interface Topic<Input = unknown, Output = unknown> {
  name: string;
  answer(input: Input): Output | Promise<Output>;
}

interface Worker {
  /** From 1. A replacement has the number of the worker that it replaces. */
  number: number;
  /** A port on 127.0.0.1 that leads to this worker alone. */
  ownPort?: number;
  askSiblings(topic: string, input: unknown): Promise<unknown[]>;
}

declare module './portal' {
  interface Portal {
    /** Absent where the server is one process. */
    worker?: Worker;
  }
}

/**
 * The answers of this server's other workers, without those that fail or take too long. It never rejects. A feature lists
 * the topic under `topics`.
 */
export async function askSiblings<Input, Output>(topic: Topic<Input, Output>, input: Input): Promise<Output[]> {
  const answers = await portal().worker?.askSiblings(topic.name, input);
  return (answers ?? []) as Output[];
}

/** This process's own answer, and then those of its siblings. */
export async function askAllWorkers<Input, Output>(
  topic: Topic<Input, Output>,
  input: Input,
): Promise<[Output, ...Output[]]> {
  const [own, others] = await Promise.all([topic.answer(input), askSiblings(topic, input)]);
  return [own, ...others];
}
