import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import PQueue from "p-queue";
import { z } from "zod";
import type { Hold } from "../../github/api.js";
import { InputError } from "../../base/errors.js";
import { exclusionKey, type Job, jobSchema } from "../job.js";
import { describeError, type Log } from "../log.js";
import { lockFolder } from "./folder-lock.js";
import {
  crashesIn,
  finishedJobs,
  historyAfter,
  type JobHandler,
  type JobQueue,
  mustLeaveSlot,
  noHistory,
  unknownHistory,
} from "./job-queue.js";
import { Journal, readJournal } from "./journal.js";

const recordSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("job"),
    job: jobSchema,
    history: z.object({ starts: z.number(), failures: z.number(), waits: z.number() }),
    notBeforeMs: z.number(),
  }),
  z.object({ kind: z.literal("done"), id: z.string(), atMs: z.number() }),
  z.object({ kind: z.literal("hold"), installationId: z.number(), untilMs: z.number() }),
]);

type JournalRecord = z.infer<typeof recordSchema>;
type StoredJob = Extract<JournalRecord, { kind: "job" }>;

/** The queue for one machine: all of it in memory, and each change in a journal first. */
export class JournalQueue implements JobQueue {
  readonly #journal: Journal<JournalRecord>;
  readonly #log: Log;
  /** Waiting or running, in order of arrival. */
  readonly #jobs = new Map<string, StoredJob>();
  readonly #finishedAtMs = new Map<string, number>();
  readonly #holds = new Map<number, number>();
  /** By exclusion key. */
  readonly #running = new Map<string, Job>();
  /** When each installation with jobs last had one started, as a count of starts. */
  readonly #lastTurns = new Map<number, number>();
  readonly #slots = new PQueue();
  #turns = 0;
  #handler: JobHandler | undefined;
  #alarm: NodeJS.Timeout | undefined;
  #unlock: (() => Promise<void>) | undefined;

  private constructor(path: string, log: Log) {
    this.#journal = new Journal(path, () => this.#records());
    this.#log = log;
    this.#slots.on("next", () => this.#dispatch());
  }

  static async open(folder: string, leaseMs: number, log: Log): Promise<JournalQueue> {
    const path = join(folder, "journal.jsonl");
    const queue = new JournalQueue(path, log);
    try {
      await mkdir(folder, { recursive: true });
      queue.#unlock = await lockFolder(folder, leaseMs, () => {
        log.error(
          { folder },
          "Stopping, because the lock on CASTWISE_DATA_DIR is gone or another process has taken it",
        );
        process.exit(1);
      });
      queue.#replay(await readJournal(path));
      await queue.#journal.checkWritable();
    } catch (error) {
      await queue.close();
      if (error instanceof InputError) throw error;
      throw new InputError(`Cannot keep the queue in CASTWISE_DATA_DIR, ${folder}: ${(error as Error).message}`);
    }
    return queue;
  }

  async add(job: Job, { mayHaveRun = false } = {}): Promise<boolean> {
    const isNew = !this.#knows(job.id);
    // A duplicate waits too, since the first of its kind may still be on its way to the disk.
    const stored = isNew
      ? this.#store({ kind: "job", job, history: mayHaveRun ? unknownHistory : noHistory, notBeforeMs: 0 })
      : this.#journal.append();
    await stored.finally(() => this.#dispatch());
    return isNew;
  }

  has(id: string): Promise<boolean> {
    return Promise.resolve(this.#knows(id));
  }

  newestLike(job: Job): Promise<Job | undefined> {
    const key = exclusionKey(job);
    return Promise.resolve([...this.#jobs.values()].findLast((stored) => exclusionKey(stored.job) === key)?.job);
  }

  work(handler: JobHandler, concurrency: number): void {
    this.#handler = handler;
    this.#slots.concurrency = concurrency;
    this.#dispatch();
  }

  holdOf(installationId: number): Hold {
    const current = (): number => this.#holds.get(installationId) ?? 0;
    return {
      until: () => Promise.resolve(current()),
      extend: (untilMs) => this.#note({ kind: "hold", installationId, untilMs: Math.max(untilMs, current()) }),
    };
  }

  async depth(): Promise<{ waiting: number; running: number }> {
    await this.#journal.checkWritable();
    const running = [...this.#running.values()].filter(({ id }) => this.#jobs.has(id)).length;
    return { waiting: this.#jobs.size - running, running };
  }

  get isBusy(): boolean {
    return this.#running.size > 0;
  }

  async close(): Promise<void> {
    this.#handler = undefined;
    clearTimeout(this.#alarm);
    await this.#slots.onIdle();
    await this.#journal.close();
    const unlock = this.#unlock;
    this.#unlock = undefined;
    await unlock?.();
  }

  #knows(id: string): boolean {
    return this.#jobs.has(id) || this.#finishedAtMs.has(id);
  }

  #dispatch(): void {
    clearTimeout(this.#alarm);
    const handler = this.#handler;
    while (handler && this.#running.size < this.#slots.concurrency) {
      const next = this.#choose();
      if (!next) return;
      this.#running.set(exclusionKey(next.job), next.job);
      this.#lastTurns.set(next.job.installationId, ++this.#turns);
      void this.#slots.add(() => this.#run(next, handler));
    }
  }

  /** The oldest ready job of the installation whose turn is longest ago. If there is none, sets an alarm. */
  #choose(): StoredJob | undefined {
    const nowMs = Date.now();
    const turnOf = ({ job }: StoredJob): number => this.#lastTurns.get(job.installationId) ?? 0;
    const running = [...this.#running.values()].map(({ installationId }) => installationId);
    let chosen: StoredJob | undefined;
    let wakeMs = Infinity;
    for (const stored of this.#jobs.values()) {
      const { installationId } = stored.job;
      if (chosen && turnOf(stored) >= turnOf(chosen)) continue;
      if (mustLeaveSlot(installationId, running, this.#slots.concurrency)) continue;
      if (this.#running.has(exclusionKey(stored.job))) continue;
      const readyMs = Math.max(stored.notBeforeMs, this.#holds.get(installationId) ?? 0);
      if (readyMs <= nowMs) chosen = stored;
      else wakeMs = Math.min(wakeMs, readyMs);
    }
    if (!chosen && wakeMs < Infinity)
      this.#alarm = setTimeout(() => this.#dispatch(), Math.min(wakeMs - nowMs, 60_000));
    if (this.#jobs.size === 0) this.#lastTurns.clear();
    return chosen;
  }

  async #run(stored: StoredJob, handler: JobHandler): Promise<void> {
    const { job } = stored;
    const history = { ...stored.history, starts: stored.history.starts + 1 };
    try {
      // An attempt that the journal knows nothing of could be repeated as if it were the first.
      await this.#store({ ...stored, history });
      const outcome = await handler(job, stored.history, new AbortController().signal);
      await this.#note(
        outcome.kind === "done"
          ? { kind: "done", id: job.id, atMs: Date.now() }
          : { kind: "job", job, history: historyAfter(history, outcome), notBeforeMs: outcome.retryAtMs },
      );
    } catch (error) {
      this.#log.error({ deliveryId: job.deliveryId, ...describeError(error) }, "Cannot start a job");
      this.#apply({ ...stored, notBeforeMs: Date.now() + 5000 });
    } finally {
      this.#running.delete(exclusionKey(job));
    }
  }

  #store(record: JournalRecord): Promise<void> {
    this.#apply(record);
    return this.#journal.append(record);
  }

  /** For a record whose loss costs only repeated work. */
  #note(record: JournalRecord): Promise<void> {
    return this.#store(record).catch((error) => this.#log.error(describeError(error), "Cannot write to the journal"));
  }

  #apply(record: JournalRecord): void {
    switch (record.kind) {
      case "job":
        this.#jobs.set(record.job.id, record);
        break;
      case "done":
        this.#jobs.delete(record.id);
        this.#finishedAtMs.set(record.id, record.atMs);
        break;
      case "hold":
        this.#holds.set(record.installationId, record.untilMs);
    }
  }

  #replay(lines: readonly unknown[]): void {
    const records = lines.flatMap((line) => recordSchema.safeParse(line).data ?? []);
    if (records.length < lines.length) {
      this.#log.warn({ lines: lines.length - records.length }, "Skipped damaged lines of the journal");
    }
    for (const record of records) this.#apply(record);
    // A job that was running at more than one crash may be their cause, so the others get a head start on it.
    for (const stored of this.#jobs.values()) {
      const pauseMs = (crashesIn(stored.history) - 1) * 1000;
      stored.notBeforeMs = Math.max(stored.notBeforeMs, Date.now() + pauseMs);
    }
  }

  /** Forgets what is no longer needed, and gives the rest. */
  #records(): JournalRecord[] {
    const nowMs = Date.now();
    for (const [id, atMs] of this.#finishedAtMs) {
      if (atMs > nowMs - finishedJobs.keptMs && this.#finishedAtMs.size <= finishedJobs.keptCount) break;
      this.#finishedAtMs.delete(id);
    }
    for (const [installationId, untilMs] of this.#holds) if (untilMs < nowMs) this.#holds.delete(installationId);
    return [
      ...[...this.#finishedAtMs].map(([id, atMs]) => ({ kind: "done", id, atMs }) as const),
      ...[...this.#holds].map(([installationId, untilMs]) => ({ kind: "hold", installationId, untilMs }) as const),
      ...this.#jobs.values(),
    ];
  }
}
