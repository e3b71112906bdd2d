import { randomBytes, randomUUID } from "node:crypto";
import { describe, expect, onTestFinished, test } from "vitest";
import { baseQueueInMemory, baseQueueInRedis } from "../../src/server/bases/base-queue.js";
import { connectToRedis } from "../../src/server/queue/redis.js";
import { RedisStores } from "../../src/server/redis-store.js";
import { job, redisUrl, silentLog } from "./support.js";

const megabyte = 1024 * 1024;

async function connect() {
  const redis = await connectToRedis(redisUrl!, silentLog);
  onTestFinished(() => redis.disconnect());
  const prefix = `test-${randomUUID()}`;
  /** Each is opened anew, as in another process. */
  const storeFor = (scope: string, secret = "key") =>
    new RedisStores(redis, { prefix, mostBytes: megabyte, secret }).storeFor(scope);
  async function put(scope: string, key: string, value: unknown) {
    const store = storeFor(scope);
    store.set(key, value);
    await store.flush();
  }
  return { redis, prefix, storeFor, put, valuesOf: (scope: string) => `${prefix}:store:values:${scope}` };
}

describe.skipIf(!redisUrl)("the store in Redis", () => {
  test("is shared by the processes of an App, within one installation, and shows Redis no source", async () => {
    const { redis, storeFor, put, valuesOf } = await connect();
    const value = new Map([["secret.c", "*(uint32_t *)&gain"]]);
    await put("1", "secret.c", value);
    expect(await storeFor("1").get("secret.c")).toEqual(value);
    expect(await storeFor("2").get("secret.c")).toBeUndefined();
    expect(await storeFor("1", "another App's key").get("secret.c")).toBeUndefined();
    const held = Object.entries(await redis.hgetallBuffer(valuesOf("1"))).flat();
    expect(held).toHaveLength(2);
    expect(held.join()).not.toMatch(/secret|gain/);
  });

  test("takes a damaged or misplaced entry for none, and then takes it again", async () => {
    const { redis, storeFor, put, valuesOf } = await connect();
    await put("1", "a", "first");
    await put("1", "b", "second");
    const [one, other] = Object.entries(await redis.hgetallBuffer(valuesOf("1")));
    await redis.hset(valuesOf("1"), one![0], other![1], other![0], other![1].subarray(1));
    expect([await storeFor("1").get("a"), await storeFor("1").get("b")]).toEqual([undefined, undefined]);
    await put("1", "a", "first");
    expect(await storeFor("1").get("a")).toBe("first");
  });

  test("stays within its bound, and a large installation cannot push a small one out", async () => {
    const { storeFor, put } = await connect();
    await put("small", "key", randomBytes(200_000));
    const keys = Array.from({ length: 30 }, (_, index) => `${index}`);
    for (const key of keys) await put("large", key, randomBytes(100_000));
    await put("large", "huge", randomBytes(2 * megabyte));
    const large = storeFor("large");
    const kept = await Promise.all([...keys, "huge"].map(async (key) => ((await large.get(key)) ? [key] : [])));
    expect(kept.flat()).toHaveLength(8);
    expect(kept.flat()).toContain("29");
    expect(await storeFor("small").get("key")).toHaveLength(200_000);
  });

  test("is empty while Redis is away", async () => {
    const { redis, storeFor, put } = await connect();
    await put("1", "a", "first");
    redis.disconnect();
    await put("1", "b", "second");
    expect(await storeFor("1").get("a")).toBeUndefined();
  });
});

for (const place of ["memory", "Redis"]) {
  test.skipIf(place === "Redis" && !redisUrl)(`in ${place}, a repository waits once, with its last push`, async () => {
    const shared = place === "Redis" && (await connect());
    const bases = shared ? baseQueueInRedis(shared.redis, shared.prefix) : baseQueueInMemory();
    const push = (installationId: number, sha: string) => {
      const { deliveryId, repository } = job(sha, { installationId });
      return { deliveryId, installationId, repository, sha };
    };
    for (const base of [push(1, "a"), push(2, "b"), push(1, "c")]) await bases.add(base);
    expect(await bases.take()).toEqual(push(1, "c"));
    expect([await bases.hasNewer(push(1, "c")), await bases.hasNewer(push(2, "a"))]).toEqual([false, true]);
    expect([await bases.take(), await bases.take()]).toEqual([push(2, "b"), undefined]);
  });
}
