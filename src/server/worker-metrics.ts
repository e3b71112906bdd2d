/** A worker has no port. It leaves its metrics in Redis, and every `serve` shows them beside its own. */
import { hostname } from "node:os";
import type { Redis } from "ioredis";
import { AggregatorRegistry, type Registry } from "prom-client";

const intervalMs = 5000;
const lifeMs = 6 * intervalMs;

interface Report {
  readonly atMs: number;
  readonly metrics: object[];
}

/** Gives the function that stops the reports. */
export function reportMetrics(redis: Redis, key: string, snapshot: () => Registry): () => void {
  const worker = `${hostname()}:${process.pid}`;
  async function report(): Promise<void> {
    const registry = snapshot();
    registry.setDefaultLabels({ worker });
    const metrics = await registry.getMetricsAsJSON();
    await redis.hset(key, worker, JSON.stringify({ atMs: Date.now(), metrics } satisfies Report));
  }
  // A report that is lost is made up for by the next.
  const timer = setInterval(() => void report().catch(() => undefined), intervalMs);
  return () => clearInterval(timer);
}

export async function withWorkerMetrics(redis: Redis, key: string, own: Registry): Promise<Registry> {
  const all: object[][] = [await own.getMetricsAsJSON()];
  for (const [worker, text] of Object.entries(await redis.hgetall(key))) {
    const { atMs, metrics } = JSON.parse(text) as Report;
    if (Date.now() - atMs < lifeMs) all.push(metrics);
    else await redis.hdel(key, worker);
  }
  return AggregatorRegistry.aggregate(all);
}
