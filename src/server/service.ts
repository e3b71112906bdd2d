/** What `serve` and `worker` have in common: the App, the queue, the analysis, and an orderly end. */
import type { Redis } from "ioredis";
import { setTimeout as sleep } from "node:timers/promises";
import type { Registry } from "prom-client";
import { createAnalyser } from "../run/create-analyser.js";
import { ContentCache } from "../github/content-cache.js";
import { reviewChange } from "../review/review-change.js";
import { MemoryStores } from "../run/store/memory-store.js";
import type { Stores } from "../run/store/store.js";
import { type BaseQueue, baseQueueInMemory, baseQueueInRedis } from "./bases/base-queue.js";
import { learnBases } from "./bases/learner.js";
import { GitHubApp, secretOf } from "./github-app.js";
import { createJobHandler } from "./job-handler.js";
import type { Log } from "./log.js";
import { Metrics } from "./metrics.js";
import type { JobQueue } from "./queue/job-queue.js";
import { JournalQueue } from "./queue/journal-queue.js";
import { RedisStores } from "./redis-store.js";
import type { ServiceSettings } from "./settings.js";

export interface Service {
  readonly app: GitHubApp;
  readonly log: Log;
  readonly queue: JobQueue;
  /** Undefined where no base is to be learnt. */
  readonly bases: BaseQueue | undefined;
  readonly metrics: Metrics;
  /** Where the processes of one App meet, when there are several. */
  readonly shared: { readonly redis: Redis; readonly metricsKey: string } | undefined;
  /** This process's metrics, up to date. */
  ownMetrics(): Registry;
  work(): void;
  /** Lets the running jobs finish. */
  close(): Promise<void>;
}

/** What the service keeps: by itself, or in Redis. */
interface State extends Pick<Service, "queue" | "shared"> {
  readonly bases: BaseQueue;
  readonly stores: Stores;
}

async function openState(settings: ServiceSettings, log: Log): Promise<State> {
  const mostBytes = settings.CASTWISE_STORE_MB * 1024 * 1024;
  const leaseMs = settings.CASTWISE_LEASE_SECONDS * 1000;
  if (!settings.CASTWISE_REDIS_URL) {
    const queue = await JournalQueue.open(settings.CASTWISE_DATA_DIR, leaseMs, log);
    return { queue, bases: baseQueueInMemory(), stores: new MemoryStores(mostBytes), shared: undefined };
  }
  const [{ connectToRedis }, { RedisQueue }] = await Promise.all([
    import("./queue/redis.js"),
    import("./queue/redis-queue.js"),
  ]);
  const redis = await connectToRedis(settings.CASTWISE_REDIS_URL, log);
  const prefix = settings.CASTWISE_REDIS_PREFIX;
  return {
    queue: new RedisQueue(redis, prefix, leaseMs, log),
    bases: baseQueueInRedis(redis, prefix),
    stores: new RedisStores(redis, { prefix, mostBytes, secret: secretOf(process.env) }),
    shared: { redis, metricsKey: `${prefix}:metrics` },
  };
}

export async function openService(settings: ServiceSettings): Promise<Service> {
  const metrics = new Metrics();
  const app = await GitHubApp.create(process.env, metrics);
  const { log } = app.probot;
  const { queue, bases, stores, shared } = await openState(settings, log);
  const cache = new ContentCache(settings.CASTWISE_CACHE_MB * 1024 * 1024);
  const analyser = createAnalyser({
    stores,
    isolated: true,
    inBackground: true,
    jobs: settings.CASTWISE_ANALYSIS_PROCESSES,
    // A number that the operator gave may be all that the memory holds.
    spareProcesses: settings.CASTWISE_ANALYSIS_PROCESSES ? 0 : Math.max(settings.CASTWISE_CONCURRENCY - 1, 0),
    timeLimitMs: settings.CASTWISE_FILE_SECONDS && settings.CASTWISE_FILE_SECONDS * 1000,
    memoryLimitMb: settings.CASTWISE_FILE_MEMORY_MB,
  });
  const handler = createJobHandler({
    ...{ app, queue, cache, metrics, log },
    review: (input, owner) => reviewChange(input, { analyser: analyser.forOwner(owner), cacheScope: owner.group }),
  });
  const timeLimitMs = settings.CASTWISE_BASE_SECONDS * 1000;
  const closing = new AbortController();
  let learning: Promise<void> | undefined;
  return {
    app,
    log,
    queue,
    bases: timeLimitMs > 0 ? bases : undefined,
    metrics,
    shared,
    ownMetrics() {
      metrics.cacheBytes.set(cache.sizeBytes);
      return metrics.registry;
    },
    work() {
      if (settings.CASTWISE_CONCURRENCY === 0) return;
      queue.work(handler, settings.CASTWISE_CONCURRENCY);
      if (timeLimitMs > 0)
        learning = learnBases({ app, queue, bases, cache, analyser, metrics, log, timeLimitMs }, closing.signal);
    },
    async close() {
      closing.abort();
      await queue.close();
      await learning;
      await analyser.close();
      shared?.redis.disconnect();
    },
  };
}

/** Waits for SIGTERM or SIGINT and then drains. What outlasts the time allowed, or a second signal, stays queued. */
export async function runUntilSignal(settings: ServiceSettings, log: Log, drain: () => Promise<void>): Promise<void> {
  // The listeners stay: the library for the lock ends the process at any signal that nobody else listens to.
  const nextSignal = (): Promise<string> =>
    new Promise((resolve) => process.on("SIGTERM", resolve).on("SIGINT", resolve));
  log.info({ signal: await nextSignal() }, "Draining");
  const timeIsUp = sleep(settings.CASTWISE_DRAIN_SECONDS * 1000, undefined, { ref: false });
  void Promise.race([timeIsUp, nextSignal()]).then(() => {
    log.warn("Stopping with jobs unfinished; they stay in the queue");
    process.exit(0);
  });
  await drain();
  log.info("Stopped");
}
