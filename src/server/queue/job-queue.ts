import type { Hold } from "../../github/api.js";
import type { Job } from "../job.js";

/** How a job's earlier attempts ended. It is stored with the job. */
export interface History {
  /** Counted before an attempt begins, so that one which takes the process down counts too. */
  readonly starts: number;
  readonly failures: number;
  /** Attempts that were put off through no fault of the job, as by a rate limit. */
  readonly waits: number;
}

export const noHistory: History = { starts: 0, failures: 0, waits: 0 };

/** For a job that may have run although no record says so. Its next attempt first looks for what is on GitHub. */
export const unknownHistory: History = { starts: 1, failures: 0, waits: 1 };

/** The attempts that never ended, because their process died. */
export function crashesIn({ starts, failures, waits }: History): number {
  return starts - failures - waits;
}

export type Outcome = { readonly kind: "done" } | { readonly kind: "failed" | "wait"; readonly retryAtMs: number };

export function historyAfter(history: History, outcome: Outcome): History {
  return outcome.kind === "wait"
    ? { ...history, waits: history.waits + 1 }
    : { ...history, failures: history.failures + 1 };
}

/** Never rejects. `signal` aborts when the job may have passed to another process. */
export type JobHandler = (job: Job, earlier: History, signal: AbortSignal) => Promise<Outcome>;

/** Longer than GitHub lets anybody redeliver a webhook, which is 3 days, or 7 on Enterprise Server. */
export const finishedJobs = { keptMs: 8 * 24 * 3_600_000, keptCount: 100_000 };

/** How far a queue has been compared with GitHub's log. It is stored with the jobs, so a loss of jobs sets it back too. */
export interface Checkpoint {
  readonly atMs: number;
  /** Does nothing if jobs may have been lost since the checkpoint was read. */
  advance(toMs: number): Promise<void>;
}

/**
 * No installation gets a process's last slot as well as all the others: its jobs may all be slow. `running` has the
 * installation of each running job.
 */
export function mustLeaveSlot(installationId: number, running: readonly number[], slots: number): boolean {
  return slots > 2 && running.length === slots - 1 && running.every((each) => each === installationId);
}

/**
 * A job that has been added runs until its handler says that it is done, through any number of crashes. Jobs for one
 * pull request run one at a time, and installations take turns.
 */
export interface JobQueue {
  /** Resolves once the job is stored: true, or false if a job with its id is queued or has lately finished. */
  add(job: Job, options?: { mayHaveRun?: boolean }): Promise<boolean>;
  has(id: string): Promise<boolean>;
  /** The job that was added last for the same pull request or commit, by any process. It may be `job` itself. */
  newestLike(job: Job): Promise<Job | undefined>;
  /** Only a queue that can lose a job after storing it has this. */
  checkpoint?(): Promise<Checkpoint>;
  /** Starts running jobs in this process. */
  work(handler: JobHandler, concurrency: number): void;
  /** The rate limit of an installation, as every process on this queue knows it. */
  holdOf(installationId: number): Hold;
  /** Rejects when the queue could not store a job now. */
  depth(): Promise<{ waiting: number; running: number }>;
  /** Whether this process is running a job. */
  readonly isBusy: boolean;
  /** Starts no more jobs, and waits for the running ones. The rest stay stored. */
  close(): Promise<void>;
}
