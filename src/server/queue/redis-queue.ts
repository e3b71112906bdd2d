/**
 * The queue for many machines. BullMQ stores the jobs and takes back those of a dead process. On top of it:
 * - a lease for each pull request keeps two of its jobs from running at once;
 * - a job's priority is its place among its own installation's pending jobs, so a newcomer's first job goes ahead of
 *   a busy installation's hundredth;
 * - Redis may go back to an earlier state in a crash. A checkpoint goes back with it, and tells how much of GitHub's
 *   log to read again.
 */
import { setTimeout as sleep } from "node:timers/promises";
import { DelayedError, type Job as BullJob, Queue, Worker } from "bullmq";
import type { Redis } from "ioredis";
import type { Hold } from "../../github/api.js";
import { exclusionKey, type Job, jobSchema } from "../job.js";
import { describeError, type Log } from "../log.js";
import {
  type Checkpoint,
  finishedJobs,
  type History,
  historyAfter,
  type JobHandler,
  type JobQueue,
  mustLeaveSlot,
  noHistory,
  unknownHistory,
} from "./job-queue.js";
import { runIdOf, takeLease } from "./redis.js";

interface StoredJob {
  readonly job: Job;
  readonly history: History;
  /** Of the Redis that took the job. Another may have come up from a snapshot that does not show the job's start. */
  readonly runId?: string;
}

const lowestPriority = 2 ** 21 - 1;
/** Keeps the slot that is left for others from racing through the busy installation's jobs. */
const lastSlotPauseMs = 100;
const busyPullDelayMs = 300;
/** Only a running job asks for the newest, and within a second. */
const newestKeptMs = 3_600_000;
const unknownFormatDelayMs = 60_000;

/** BullMQ refuses an id that is a number or has a colon. */
const bullIdOf = (id: string): string => `job-${encodeURIComponent(id)}`;

export class RedisQueue implements JobQueue {
  readonly #redis: Redis;
  readonly #prefix: string;
  readonly #leaseMs: number;
  readonly #log: Log;
  readonly #queue: Queue<StoredJob>;
  /** The installation of each job that this process is running. */
  readonly #running: number[] = [];
  #worker: { readonly worker: Worker<StoredJob>; readonly connection: Redis } | undefined;

  /** Every key starts with `prefix`. The connection stays the caller's to close. */
  constructor(redis: Redis, prefix: string, leaseMs: number, log: Log) {
    this.#redis = redis;
    this.#prefix = prefix;
    this.#leaseMs = leaseMs;
    this.#log = log;
    this.#queue = new Queue<StoredJob>("jobs", { connection: redis, prefix });
    // The connection reports its own errors.
    this.#queue.on("error", () => undefined);
  }

  async add(job: Job, { mayHaveRun = false } = {}): Promise<boolean> {
    if (await this.has(job.id)) return false;
    const pending = this.#pendingKey(job);
    const [runId, , place] = await Promise.all([
      runIdOf(this.#redis),
      this.#redis.sadd(pending, job.id),
      this.#redis.scard(pending),
      this.#redis.pexpire(pending, finishedJobs.keptMs),
      this.#redis.set(this.#newestKey(job), JSON.stringify(job), "PX", newestKeptMs),
    ]);
    await this.#queue.add(
      job.subject.kind,
      { job, history: mayHaveRun ? unknownHistory : noHistory, runId },
      {
        jobId: bullIdOf(job.id),
        priority: Math.min(place, lowestPriority),
        removeOnComplete: { age: finishedJobs.keptMs / 1000, count: finishedJobs.keptCount },
        // These cover only errors in talking to Redis. When to give a job up is the handler's decision.
        attempts: Number.MAX_SAFE_INTEGER,
        backoff: { type: "fixed", delay: 1000 },
        stackTraceLimit: 1,
      },
    );
    return true;
  }

  async has(id: string): Promise<boolean> {
    return (await this.#redis.exists(this.#queue.toKey(bullIdOf(id)))) === 1;
  }

  async newestLike(job: Job): Promise<Job | undefined> {
    return jobSchema.safeParse(JSON.parse((await this.#redis.get(this.#newestKey(job))) ?? "null")).data;
  }

  async checkpoint(): Promise<Checkpoint> {
    const key = `${this.#prefix}:checkpoint`;
    const runId = await runIdOf(this.#redis);
    return {
      atMs: Number(await this.#redis.get(key)) || 0,
      advance: async (toMs) => {
        if ((await runIdOf(this.#redis)) === runId) await this.#redis.set(key, toMs);
      },
    };
  }

  work(handler: JobHandler, concurrency: number): void {
    // Unlike a webhook, a worker can wait for Redis to come back.
    const connection = this.#redis.duplicate({
      maxRetriesPerRequest: null,
      enableOfflineQueue: true,
      commandTimeout: undefined,
      lazyConnect: false,
    });
    const worker = new Worker<StoredJob>("jobs", (job, token) => this.#process(job, token, handler), {
      connection,
      prefix: this.#prefix,
      concurrency,
      lockDuration: this.#leaseMs,
      stalledInterval: Math.ceil(this.#leaseMs / 3),
      maxStalledCount: Number.MAX_SAFE_INTEGER,
    });
    connection.on("error", () => undefined);
    worker.on("error", (error) => {
      if (this.#redis.status === "ready") this.#log.warn(describeError(error), "The queue reported an error");
    });
    this.#worker = { worker, connection };
  }

  holdOf(installationId: number): Hold {
    const key = `${this.#prefix}:hold:${installationId}`;
    // The key's own life is the hold, so that the machines' clocks need not agree.
    const until = async (): Promise<number> => {
      const lifeMs = await this.#redis.pttl(key);
      return lifeMs > 0 ? Date.now() + lifeMs : 0;
    };
    return {
      until,
      extend: async (untilMs) => {
        if (untilMs > (await until()))
          await this.#redis.set(key, "", "PX", Math.max(1, Math.ceil(untilMs - Date.now())));
      },
    };
  }

  async depth(): Promise<{ waiting: number; running: number }> {
    const { active = 0, ...others } = await this.#queue.getJobCounts("active", "waiting", "prioritized", "delayed");
    return { waiting: Object.values(others).reduce((sum, count) => sum + count, 0), running: active };
  }

  get isBusy(): boolean {
    return this.#running.length > 0;
  }

  async close(): Promise<void> {
    await this.#worker?.worker.close();
    this.#worker?.connection.disconnect();
    await this.#queue.close();
  }

  #newestKey(job: Job): string {
    return `${this.#prefix}:newest:${exclusionKey(job)}`;
  }

  #pendingKey({ installationId }: Job): string {
    return `${this.#prefix}:pending:${installationId}`;
  }

  async #process(stored: BullJob<StoredJob>, token: string | undefined, handler: JobHandler): Promise<void> {
    const retryAtMs = await this.#attempt(stored, handler);
    if (retryAtMs === undefined) return;
    await stored.moveToDelayed(Math.ceil(retryAtMs), token);
    throw new DelayedError();
  }

  /** Gives the time of the next attempt, if one is needed. */
  async #attempt(stored: BullJob<StoredJob>, handler: JobHandler): Promise<number | undefined> {
    const job = jobSchema.safeParse(stored.data.job).data;
    if (!job) {
      this.#log.warn({ jobId: stored.id }, "Leaving a job in an unknown format to a newer version of castwise");
      return Date.now() + unknownFormatDelayMs;
    }
    const heldUntilMs = await this.holdOf(job.installationId).until();
    if (heldUntilMs > Date.now()) return heldUntilMs;

    const mustYield = (): boolean => mustLeaveSlot(job.installationId, this.#running, this.#worker!.worker.concurrency);
    if (mustYield()) await sleep(lastSlotPauseMs);
    if (mustYield()) return Date.now() + busyPullDelayMs;
    this.#running.push(job.installationId);
    try {
      return await this.#runUnderLease(stored, job, handler);
    } finally {
      this.#running.splice(this.#running.indexOf(job.installationId), 1);
    }
  }

  async #runUnderLease(stored: BullJob<StoredJob>, job: Job, handler: JobHandler): Promise<number | undefined> {
    const lease = await takeLease(this.#redis, `${this.#prefix}:lease:${exclusionKey(job)}`, this.#leaseMs);
    if (!lease) return Date.now() + busyPullDelayMs;
    try {
      const isOnRecord = stored.data.history.starts > 0 || stored.data.runId === (await runIdOf(this.#redis));
      const earlier = isOnRecord ? stored.data.history : unknownHistory;
      const history = { ...earlier, starts: earlier.starts + 1 };
      await stored.updateData({ job, history });
      const outcome = await handler(job, earlier, lease.lost);
      if (outcome.kind === "done") return void (await this.#redis.srem(this.#pendingKey(job), job.id));
      await stored.updateData({ job, history: historyAfter(history, outcome) });
      return outcome.retryAtMs;
    } finally {
      await lease.release();
    }
  }
}
