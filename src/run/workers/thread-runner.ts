import { setImmediate } from "node:timers/promises";
import type { Rule } from "../../check/rule.js";
import { indexerFor, JobRunner } from "../job-runner.js";
import type { Job, Owner, Reply, Runner, Task } from "../job.js";

/** Runs tasks in the calling thread. It costs nothing to start, but sets no limit on memory. */
export class ThreadRunner implements Runner {
  readonly lanes = 1;
  private readonly runners = new WeakMap<Job, JobRunner>();

  constructor(
    private readonly rules: readonly Rule[],
    private readonly onCrash?: (error: unknown) => void,
  ) {}

  async run(job: Job, task: Task, owner?: Owner): Promise<Reply> {
    // Lets progress be drawn, and a signal be handled, between one file and the next.
    await setImmediate();
    owner?.signal?.throwIfAborted();
    const runner = this.runners.get(job) ?? new JobRunner(job, this.rules, await indexerFor(job), this.onCrash);
    this.runners.set(job, runner);
    return runner.run(task);
  }

  release(job: Job): void {
    this.runners.get(job)?.close();
    this.runners.delete(job);
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
