/**
 * The store that the processes of one App share. Results quote source, and Redis is meant to hold none. So each value
 * is encrypted under a key that is derived from the App's private key, which also shows whether it is damaged.
 *
 * The queue's Redis must never evict, so the store bounds itself. Each scope has a hash of its entries and a sorted set
 * of when each was last used. Room is taken from the scope that has the most, and a scope that is long unused goes whole.
 */
import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from "node:crypto";
import { deserialize, serialize } from "node:v8";
import type { Redis } from "ioredis";
import { buildStamp } from "../run/store/build-stamp.js";
import type { Store, Stores } from "../run/store/store.js";

export interface RedisStoreOptions {
  /** Starts every key. */
  readonly prefix: string;
  readonly mostBytes: number;
  /** Known to every process of the App, and to nobody else. */
  readonly secret: string;
}

const [nonceBytes, tagBytes] = [12, 16];
/** What Redis spends on an entry's name and its two slots. */
const entryOverheadBytes = 250;
/** Jobs must always find room, so the store takes no more than this share of a `maxmemory`. */
const shareOfMemory = 0.25;
/** As for an installation that was removed. */
const scopeLifeMs = 30 * 24 * 3_600_000;
/** Redis serves nobody else during a command. */
const mostPerCommand = { entries: 200, bytes: 1024 * 1024 };

const writeScript = `
local prefix, scope = ARGV[1], ARGV[2]
local now, oldest, most, overhead = ARGV[3], ARGV[4], tonumber(ARGV[5]), tonumber(ARGV[6])
local sizes, written = prefix .. "sizes", prefix .. "written"
local function forget(each)
  redis.call("unlink", prefix .. "values:" .. each, prefix .. "used:" .. each)
  redis.call("zrem", sizes, each)
  redis.call("zrem", written, each)
end
local function remove(each, name)
  local length = redis.call("hstrlen", prefix .. "values:" .. each, name)
  if redis.call("hdel", prefix .. "values:" .. each, name) == 0 then return 0 end
  redis.call("zincrby", sizes, -length - overhead, each)
  return length + overhead
end

for _, each in ipairs(redis.call("zrangebyscore", written, "-inf", oldest)) do forget(each) end
for index = 7, #ARGV, 2 do
  remove(scope, ARGV[index])
  redis.call("hset", prefix .. "values:" .. scope, ARGV[index], ARGV[index + 1])
  redis.call("zadd", prefix .. "used:" .. scope, now, ARGV[index])
  redis.call("zincrby", sizes, #ARGV[index + 1] + overhead, scope)
end
redis.call("zadd", written, now, scope)

local total = 0
local scores = redis.call("zrange", sizes, 0, -1, "withscores")
for index = 2, #scores, 2 do total = total + tonumber(scores[index]) end
while total > most do
  local largest = redis.call("zrevrange", sizes, 0, 0, "withscores")
  local name = redis.call("zpopmin", prefix .. "used:" .. largest[1])[1]
  if name then
    total = total - remove(largest[1], name)
  else
    forget(largest[1])
    total = total - tonumber(largest[2])
  end
end`;

export class RedisStores implements Stores {
  readonly #redis: Redis;
  readonly #prefix: string;
  readonly #mostBytes: number;
  readonly #cipherKey: Buffer;
  readonly #nameKey: Buffer;

  /** The connection stays the caller's to close. */
  constructor(redis: Redis, { prefix, mostBytes, secret }: RedisStoreOptions) {
    this.#redis = redis;
    this.#prefix = `${prefix}:store:`;
    this.#mostBytes = mostBytes;
    // Another build has other names for its entries, and they are pushed out in time.
    const derive = (use: string): Buffer => Buffer.from(hkdfSync("sha256", secret, buildStamp(), use, 32));
    this.#cipherKey = derive("castwise store values");
    this.#nameKey = derive("castwise store names");
  }

  storeFor(scope: string): Store {
    const unwritten = new Map<string, Buffer>();
    const nameOf = (key: string): string =>
      createHmac("sha256", this.#nameKey).update(`${scope}\0${key}`).digest("base64url");
    let batch: { readonly names: string[]; readonly values: Promise<(Buffer | null)[]> } | undefined;
    /** What is asked for in one go is read by one command. */
    const read = async (name: string): Promise<Buffer | undefined> => {
      if (!batch || batch.names.length === mostPerCommand.entries) {
        const names: string[] = [];
        const values = Promise.resolve().then(() => {
          if (batch?.names === names) batch = undefined;
          return this.#read(scope, names);
        });
        batch = { names, values };
      }
      const index = batch.names.push(name) - 1;
      const sealed = (await batch.values)[index];
      return sealed ? this.#open(name, sealed) : undefined;
    };
    return {
      async get<T>(key: string) {
        const name = nameOf(key);
        try {
          const bytes = unwritten.get(name) ?? (await read(name));
          return bytes && (deserialize(bytes) as T);
        } catch {
          return undefined;
        }
      },
      set: (key, value) => void unwritten.set(nameOf(key), serialize(value)),
      flush: () => {
        const entries = [...unwritten];
        // While Redis is away or full, the next review is only slower.
        return this.#write(scope, entries)
          .catch(() => undefined)
          .then(() => entries.forEach(([name, bytes]) => unwritten.get(name) === bytes && unwritten.delete(name)));
      },
    };
  }

  async #read(scope: string, names: readonly string[]): Promise<(Buffer | null)[]> {
    const values = await this.#redis.hmgetBuffer(`${this.#prefix}values:${scope}`, ...names);
    const used = names.flatMap((name, index) => (values[index] ? [Date.now(), name] : []));
    if (used.length > 0) this.#redis.zadd(`${this.#prefix}used:${scope}`, "XX", ...used).catch(() => undefined);
    return values;
  }

  async #write(scope: string, entries: readonly (readonly [string, Buffer])[]): Promise<void> {
    if (entries.length === 0) return;
    const maxmemory = Number(/^maxmemory:(\d+)/m.exec(await this.#redis.info("memory"))?.[1]) || Infinity;
    const mostBytes = Math.floor(Math.min(this.#mostBytes, maxmemory * shareOfMemory));
    // One entry must not empty the store.
    const waiting = entries.filter(([, bytes]) => bytes.length <= mostBytes / 4);
    while (waiting.length > 0) {
      const pairs: (string | Buffer)[] = [];
      for (let bytes = 0; waiting.length > 0 && bytes < mostPerCommand.bytes;) {
        const [name, plain] = waiting.shift()!;
        bytes += plain.length + mostPerCommand.bytes / mostPerCommand.entries;
        pairs.push(name, this.#seal(name, plain));
      }
      const bounds = [Date.now(), Date.now() - scopeLifeMs, mostBytes, entryOverheadBytes];
      await this.#redis.eval(writeScript, 0, this.#prefix, scope, ...bounds, ...pairs);
    }
  }

  /** The name is authenticated too, so a value serves under no other key and in no other scope. */
  #seal(name: string, plain: Buffer): Buffer {
    const nonce = randomBytes(nonceBytes);
    const cipher = createCipheriv("aes-256-gcm", this.#cipherKey, nonce).setAAD(Buffer.from(name));
    return Buffer.concat([nonce, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
  }

  /** Throws if it is damaged. */
  #open(name: string, sealed: Buffer): Buffer {
    const nonce = sealed.subarray(0, nonceBytes);
    const decipher = createDecipheriv("aes-256-gcm", this.#cipherKey, nonce, { authTagLength: tagBytes });
    decipher.setAAD(Buffer.from(name)).setAuthTag(sealed.subarray(-tagBytes));
    return Buffer.concat([decipher.update(sealed.subarray(nonceBytes, -tagBytes)), decipher.final()]);
  }
}
