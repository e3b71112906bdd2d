/**
 * Runs tasks in child processes. Threads would be cheaper, but a thread that runs out of memory can take its whole
 * process down, and would share the server's secrets. A general pool would not do either, since a job holds megabytes
 * of source, and must be sent to each worker once and not with each task.
 */
import type { Job, Owner, Reply, Runner, Task } from "../job.js";
import { FairScheduler } from "./fair-scheduler.js";
import { type ProcessOptions, WorkerProcess } from "./worker-process.js";

interface PoolOptions extends ProcessOptions {
  readonly lanes: number;
  /** See `FairScheduler`. */
  readonly spareLanes: number;
  /** All processes are ended after this long with no task. */
  readonly idleLifeMs?: number;
}

/** Idle processes beyond the number of lanes are ended after this long, to give their memory back. */
const spareLifeMs = 30_000;
const anybody: Owner = { group: "" };

export class WorkerPool implements Runner {
  readonly lanes: number;
  private readonly scheduler: FairScheduler;
  private readonly unfinished = new Set<Promise<Reply>>();
  private workers: WorkerProcess[] = [];
  private retirement: NodeJS.Timeout | undefined;
  private lastCall: NodeJS.Timeout | undefined;

  constructor(private readonly options: PoolOptions) {
    this.lanes = options.lanes;
    this.scheduler = new FairScheduler(options.lanes, options.spareLanes);
  }

  /** How many tasks it could take on without starting a process. */
  get warmLanes(): number {
    return Math.min(this.lanes, this.workers.filter(({ isAlive }) => isAlive).length);
  }

  run(job: Job, task: Task, owner = anybody): Promise<Reply> {
    clearTimeout(this.lastCall);
    const reply = this.scheduler.run(owner, (signal) => {
      const worker = this.idleWorker(job, task);
      // A task is synchronous code, which nothing but the end of its process can stop from outside.
      const stop = (): void => void worker.stop();
      signal.addEventListener("abort", stop);
      return worker.run(job, task).finally(() => signal.removeEventListener("abort", stop));
    });
    this.unfinished.add(reply);
    return reply.finally(() => {
      this.unfinished.delete(reply);
      if (this.workers.length > this.lanes) this.retirement ??= setTimeout(() => this.retire(), spareLifeMs).unref();
      const { idleLifeMs } = this.options;
      if (this.unfinished.size === 0 && idleLifeMs)
        this.lastCall = setTimeout(() => void this.close(), idleLifeMs).unref();
    });
  }

  release(job: Job): void {
    for (const worker of this.workers) worker.release(job);
  }

  async close(): Promise<void> {
    while (this.unfinished.size > 0) await Promise.allSettled(this.unfinished);
    clearTimeout(this.retirement);
    clearTimeout(this.lastCall);
    this.retirement = undefined;
    await Promise.all(this.workers.splice(0).map((worker) => worker.stop()));
  }

  private idleWorker(job: Job, { path }: Task): WorkerProcess {
    const idle = this.idleWorkers();
    const worker =
      idle.find(({ recentPaths }) => recentPaths.has(path)) ??
      idle.find((candidate) => candidate.holds(job)) ??
      idle[0] ??
      new WorkerProcess(this.options);
    if (idle.length === 0) this.workers.push(worker);
    return worker;
  }

  private idleWorkers(): WorkerProcess[] {
    this.workers = this.workers.filter(({ isAlive }) => isAlive);
    return this.workers.filter(({ isBusy }) => !isBusy);
  }

  private retire(): void {
    this.retirement = undefined;
    const idle = this.idleWorkers();
    for (const worker of idle.slice(0, Math.max(this.workers.length - this.lanes, 0))) void worker.stop();
  }
}
