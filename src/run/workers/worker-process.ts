/** One child process that runs tasks, one at a time, within limits on time and memory. */
import { type ChildProcess, fork } from "node:child_process";
import type { Socket } from "node:net";
import { getPriority, setPriority } from "node:os";
import { LRUCache } from "lru-cache";
import { type Job, type Reply, type Task, tookTooLong } from "../job.js";
import type { WorkerMessage } from "./serve-tasks.js";

export interface ProcessOptions {
  readonly memoryLimitMb: number;
  readonly inBackground?: boolean;
  /** The workers are expected to keep the cores busy. */
  readonly isCrowded: boolean;
  /** A module that calls `serveTasks`. */
  readonly workerPath: string;
}

/** A worker stops itself at the time limit. It is killed if it has not managed to by this much later. */
const graceMs = 5_000;

export class WorkerProcess {
  isAlive = true;
  /** The files that it is likely to have parsed still, most of which a later push leaves as they were. */
  readonly recentPaths = new LRUCache<string, true>({ max: 200 });
  private readonly child: ChildProcess;
  private readonly jobIds = new Set<string>();
  private readonly ended: Promise<void>;
  private settle: ((reply: Reply) => void) | undefined;

  constructor({ workerPath, memoryLimitMb, inBackground, isCrowded }: ProcessOptions) {
    this.child = fork(workerPath, isCrowded ? ["--crowded"] : [], {
      execArgv: [
        `--max-old-space-size=${memoryLimitMb}`,
        // At the rate of `limitHeapGrowth`, a small heap would be collected whole after every few files.
        `--initial-old-space-size=${Math.min(256, memoryLimitMb >> 1)}`,
        "--max-semi-space-size=32",
      ],
      // It reads untrusted code, and has no use for the parent's secrets.
      env: {},
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    if (inBackground) lowerPriority(this.child);
    // An idle worker must not keep the program from ending. A busy one has its watchdog to do that.
    for (const handle of [this.child, this.child.channel, this.child.stderr as Socket | null]) handle?.unref();
    let isOutOfMemory = false;
    this.child.stderr?.on("data", (chunk: Buffer) => (isOutOfMemory ||= chunk.includes("out of memory")));
    this.child.on("message", (reply: Reply) => this.settle?.(reply));
    this.ended = new Promise((resolve) => {
      const end = (cause: string): void => {
        this.isAlive = false;
        const reason = isOutOfMemory
          ? `the analysis needed more than the limit of ${memoryLimitMb} MB of memory`
          : `the analysis crashed (${cause})`;
        this.settle?.({ kind: "skipped", reason });
        resolve();
      };
      this.child.on("close", (status, signal) => end(signal ?? `exit status ${status}`));
      this.child.on("exit", () => {
        this.isAlive = false;
        if (!this.isBusy) resolve();
      });
      this.child.on("error", (error) => end(error.message));
    });
  }

  get isBusy(): boolean {
    return this.settle !== undefined;
  }

  holds(job: Job): boolean {
    return this.jobIds.has(job.id);
  }

  run(job: Job, task: Task): Promise<Reply> {
    return new Promise((resolve) => {
      const watchdog = setTimeout(() => {
        void this.stop();
        this.settle?.(tookTooLong(job.timeLimitMs));
      }, job.timeLimitMs + graceMs);
      this.settle = (reply) => {
        clearTimeout(watchdog);
        this.settle = undefined;
        resolve(reply);
      };
      this.send({ kind: "run", jobId: job.id, job: this.holds(job) ? undefined : job, task });
      this.jobIds.add(job.id);
      this.recentPaths.set(task.path, true);
    });
  }

  release(job: Job): void {
    if (this.jobIds.delete(job.id)) this.send({ kind: "release", jobId: job.id });
  }

  stop(): Promise<void> {
    this.isAlive = false;
    this.child.ref();
    this.child.kill("SIGKILL");
    return this.ended;
  }

  private send(message: WorkerMessage): void {
    // A worker that has died cannot be written to, and its `close` event tells why.
    this.child.send(message, () => {});
  }
}

/** Only a little, so that a worker on a busy machine still ends within its time limit. */
function lowerPriority({ pid }: ChildProcess): void {
  try {
    if (pid !== undefined) setPriority(pid, Math.min(getPriority() + 5, 19));
  } catch {
    // A sandbox may refuse, and the worker does its job at any priority.
  }
}
