/**
 * The default branches whose newest commit is yet to be learnt. Losing one costs a later review only time, so they stay
 * out of the queue of jobs, and of its journal.
 */
import type { Redis } from "ioredis";
import { z } from "zod";
import { jobSchema } from "../job.js";

const baseSchema = jobSchema.pick({ deliveryId: true, installationId: true, repository: true }).extend({
  sha: z.string(),
});

export type Base = z.infer<typeof baseSchema>;

/** Each repository waits in it once, at the place of its first push and with the commit of its last. */
export interface BaseQueue {
  add(base: Base): Promise<void>;
  take(): Promise<Base | undefined>;
  /** Whether another commit of the same repository is waiting. */
  hasNewer(base: Base): Promise<boolean>;
}

function keyOf({ repository }: Base): string {
  return `${repository.owner}/${repository.repo}`;
}

export function baseQueueInMemory(): BaseQueue {
  const waiting = new Map<string, Base>();
  return {
    add: (base) => Promise.resolve(void waiting.set(keyOf(base), base)),
    take() {
      const [first] = waiting.values();
      if (first) waiting.delete(keyOf(first));
      return Promise.resolve(first);
    },
    hasNewer: (base) => Promise.resolve(waiting.has(keyOf(base))),
  };
}

const takeScript = `
local first = redis.call("zpopmin", KEYS[1])[1]
if not first then return nil end
local base = redis.call("hget", KEYS[2], first)
redis.call("hdel", KEYS[2], first)
return base`;

export function baseQueueInRedis(redis: Redis, prefix: string): BaseQueue {
  const [order, bases] = [`${prefix}:bases:order`, `${prefix}:bases:commits`];
  return {
    async add(base) {
      await redis
        .multi()
        .hset(bases, keyOf(base), JSON.stringify(base))
        .zadd(order, "NX", Date.now(), keyOf(base))
        .exec();
    },
    async take() {
      const text = (await redis.eval(takeScript, 2, order, bases)) as string | null;
      return baseSchema.safeParse(JSON.parse(text ?? "null")).data;
    },
    hasNewer: async (base) => (await redis.hexists(bases, keyOf(base))) === 1,
  };
}
