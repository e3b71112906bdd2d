import type { Rule } from "../../check/rule.js";
import { indexerFor, JobRunner } from "../job-runner.js";
import type { Job, Task } from "../job.js";
import { collectGarbage, limitHeapGrowth } from "./tune-v8.js";

export type WorkerMessage =
  /** `job` comes with the first task of it that the worker gets. */
  | { readonly kind: "run"; readonly jobId: string; readonly job: Job | undefined; readonly task: Task }
  | { readonly kind: "release"; readonly jobId: string };

/** Answers the parent process's tasks until it goes away. */
export function serveTasks(rules: readonly Rule[]): void {
  const runners = new Map<string, JobRunner>();
  const serve = async (message: WorkerMessage): Promise<void> => {
    if (message.kind === "release") {
      runners.get(message.jobId)?.close();
      runners.delete(message.jobId);
      return;
    }
    if (message.job) runners.set(message.jobId, new JobRunner(message.job, rules, await indexerFor(message.job)));
    limitHeapGrowth(message.task);
    const reply = runners.get(message.jobId)!.run(message.task);
    // The copies that sending makes lie outside the heap, and would come on top of all that the task has left there.
    if (message.task.isHuge) collectGarbage();
    process.send!(reply);
  };
  // In order, so that a job is not released while its indexer is still loading.
  let served = Promise.resolve();
  process.on("message", (message: WorkerMessage) => {
    served = served.then(() => serve(message));
  });
  // A terminal or a service manager signals the whole process group, and the parent may want to finish its reviews.
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});
  process.on("disconnect", () => process.exit());
}
