import { randomUUID } from "node:crypto";
import { availableParallelism } from "node:os";
import type { Rule } from "../check/rule.js";
import { packagePath } from "../base/package-root.js";
import type { Analyser, CheckRequest } from "./analyser.js";
import { CheckRun, type Facilities } from "./check-run.js";
import { hugeFileBytes, type Job, type Owner, type Runner } from "./job.js";
import type { ScopedStore, Store, Stores } from "./store/store.js";
import type { ResultCache } from "./store/result-cache.js";
import type { WorkerPool } from "./workers/worker-pool.js";
import type { Source } from "./sources.js";

export interface AnalyserOptions {
  /** The most files to check at once. By default one for each core. */
  readonly jobs?: number;
  /** How many more worker processes may start, each for an owner that slow files would otherwise keep waiting. */
  readonly spareProcesses?: number;
  /** Always use worker processes. Otherwise small checks run in this thread, where memory has no limit of its own. */
  readonly isolated?: boolean;
  /** Workers give way to other processes, such as a server that must answer at once. */
  readonly inBackground?: boolean;
  /** Ends the worker processes once they have been idle for this long. By default they wait for the next check. */
  readonly idleLifeMs?: number;
  /** For one file on all its targets. */
  readonly timeLimitMs?: number;
  /** For one worker's heap. */
  readonly memoryLimitMb?: number;
  /** Where to keep results between runs. Without it, only summaries and the results of commits are kept, and in memory. */
  readonly cacheFolder?: string;
  /** Takes the place of the folder and the memory for the results of commits, as a store that machines share does. */
  readonly stores?: Stores;
  /** Hears of a fault in castwise itself, where the check runs in this thread. */
  readonly onCrash?: (error: unknown) => void;
  /** Other rules than the built-in ones, with a worker module that serves the same. */
  readonly custom?: { readonly rules: readonly Rule[]; readonly workerPath: string };
}

const defaultLimits = { timeLimitMs: 180_000, memoryLimitMb: 3_072 };

/** Each worker must start, warm up and read the headers for itself. That pays only with this much source to share. */
const bytesWorthAWorker = 500_000;

const storeBytes = { onDisk: 512 * 1024 * 1024, inMemory: 64 * 1024 * 1024 };

export interface SharedAnalyser extends Analyser {
  storeFor(scope: string | undefined): Promise<ScopedStore>;
  /** The same workers and stores, for one owner. Its checks take turns with others', and reject once its signal aborts. */
  forOwner(owner: Owner): Analyser;
}

export function createAnalyser(options: AnalyserOptions = {}): SharedAnalyser {
  return new LazyAnalyser(options);
}

/** Starts and loads nothing until a check needs it, since start-up is much of the time that a small check takes. */
class LazyAnalyser implements SharedAnalyser {
  private readonly id = randomUUID();
  private readonly timeLimitMs: number;
  private readonly jobs: number;
  private thread: Promise<Runner> | undefined;
  private pool: Promise<WorkerPool> | undefined;
  private diskStore: Promise<Store> | undefined;
  private stores: Promise<Stores> | undefined;

  constructor(private readonly options: AnalyserOptions) {
    this.timeLimitMs = options.timeLimitMs ?? defaultLimits.timeLimitMs;
    this.jobs = options.jobs ?? availableParallelism();
  }

  async check(request: CheckRequest, owner: Owner = { group: "" }): ReturnType<Analyser["check"]> {
    owner.signal?.throwIfAborted();
    const hasCommits = request.source.kind === "commit" && request.since?.source.kind !== "disk";
    const scoped = request.useCache ? await this.storeFor(request.cacheScope) : undefined;
    const [store, summaryStore] = [hasCommits ? scoped : undefined, scoped ?? request.summaryStore];
    const facilities: Facilities = {
      timeLimitMs: this.timeLimitMs,
      runnerFor: (sizesBytes, targets) => this.runnerFor(sizesBytes, targets, owner),
      cacheFor: (job, request, source) => this.cacheFor(job, request, source),
    };
    try {
      return await new CheckRun({ ...request, store, summaryStore }, facilities).result();
    } finally {
      // What a check that was cut short has done may still serve the next.
      await scoped?.flush();
    }
  }

  async storeFor(scope = ""): Promise<ScopedStore> {
    const stores = await (this.stores ??= this.openStores());
    return { ...stores.storeFor(scope), id: `${this.id} ${scope}` };
  }

  forOwner(owner: Owner): Analyser {
    return {
      check: (request) => this.check(request, owner),
      storeFor: (scope) => this.storeFor(scope),
      close: () => Promise.resolve(),
    };
  }

  async close(): Promise<void> {
    await (await this.pool)?.close();
  }

  private async runnerFor(sizesBytes: readonly number[], targets: number, owner: Owner): Promise<Runner> {
    const { isolated } = this.options;
    // Targets share the parsing, so each further one adds only a part of the work.
    const workBytes = (sizesBytes.reduce((sum, size) => sum + size, 0) * (targets + 1)) / 2;
    const worthwhileLanes = Math.min(this.jobs, sizesBytes.length, Math.floor(workBytes / bytesWorthAWorker));
    // Workers that are running have paid for their start, and hold the files that they read last.
    const lanes = Math.max(isolated ? this.jobs : worthwhileLanes, (await this.pool)?.warmLanes ?? 0, 1);
    const needsWorkers = isolated || lanes > 1 || sizesBytes.some((size) => size > hugeFileBytes);
    const runner = await (needsWorkers ? (this.pool ??= this.startPool(lanes)) : (this.thread ??= this.startThread()));
    return {
      lanes,
      run: (job, task) => runner.run(job, task, owner),
      release: (job) => runner.release(job),
      close: () => runner.close(),
    };
  }

  private async cacheFor(job: Job, request: CheckRequest, source: Source): Promise<ResultCache | undefined> {
    if (!request.useCache) return undefined;
    if (request.store) return new (await import("./store/commit-cache.js")).CommitCache(request.store, job);
    const store = job.tree.kind === "disk" && !job.earlier ? await this.storeOnDisk() : undefined;
    return store && (await import("./store/disk-cache.js")).DiskCache.open(store, job, source.tree);
  }

  private storeOnDisk(): Promise<Store> | undefined {
    const { cacheFolder } = this.options;
    if (cacheFolder === undefined) return undefined;
    return (this.diskStore ??= import("./store/disk-store.js").then(
      ({ DiskStore }) => new DiskStore(cacheFolder, storeBytes.onDisk),
    ));
  }

  private async openStores(): Promise<Stores> {
    if (this.options.stores) return this.options.stores;
    const onDisk = await this.storeOnDisk();
    if (onDisk) return (await import("./store/packed-store.js")).packedStores(onDisk);
    return new (await import("./store/memory-store.js")).MemoryStores(storeBytes.inMemory);
  }

  private async startThread(): Promise<Runner> {
    const { ThreadRunner } = await import("./workers/thread-runner.js");
    const rules = this.options.custom?.rules ?? (await import("../../rules/index.js")).builtInRules;
    return new ThreadRunner(rules, this.options.onCrash);
  }

  private async startPool(lanesInUse: number): Promise<WorkerPool> {
    const { WorkerPool } = await import("./workers/worker-pool.js");
    return new WorkerPool({
      lanes: this.jobs,
      spareLanes: this.options.spareProcesses ?? 0,
      idleLifeMs: this.options.idleLifeMs,
      inBackground: this.options.inBackground,
      isCrowded: lanesInUse > 1,
      memoryLimitMb: this.options.memoryLimitMb ?? defaultLimits.memoryLimitMb,
      workerPath: this.options.custom?.workerPath ?? packagePath("dist", "analysis-worker.js"),
    });
  }
}
