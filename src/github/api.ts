/**
 * Every request to GitHub passes through here. A read is repeated when it fails. A write is repeated only when GitHub
 * plainly turned it away (a rate limit, an expired token), or after a look at whether it took effect.
 * The Octokit must not retry by itself: Probot's does unless told otherwise, and would post a review twice.
 */
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import {
  AllowanceSpentError,
  askedWaitMs,
  GitHubError,
  hasStatus,
  isInDoubt,
  isRateLimit,
  type OctokitError,
  RateLimitError,
  translate,
} from "./errors.js";

type Parameters = Record<string, unknown>;

interface Answer {
  readonly headers: Readonly<Record<string, string | number | undefined>>;
  readonly data: unknown;
}

/** As much as we use of Probot's Octokit and of `@octokit/rest`. */
export interface Client {
  request(route: string, parameters: Parameters): Promise<Answer>;
  graphql(query: string, variables: Parameters): Promise<unknown>;
}

/** When a rate limit ends. All who use one quota share it, so that one refusal stops them all. */
export interface Hold {
  until(): Promise<number>;
  extend(untilMs: number): Promise<void>;
}

export interface ApiOptions {
  readonly hold?: Hold;
  /** A rate limit that lasts longer is not waited out, but thrown as a `RateLimitError`. */
  readonly longestWaitMs?: number;
  /** How long to wait when GitHub refuses a request for its rate and names no time. */
  readonly blindWaitMs?: number;
  /** The client gets a new token after a 401, so that the request is worth one more try. */
  readonly renewsToken?: boolean;
  /** Throws `AllowanceSpentError` after so many requests, or once no more than that share of the quota is left. */
  readonly allowance?: { readonly requests: number; readonly keptShare: number };
  /** Once aborted, no further request starts. */
  readonly signal?: AbortSignal;
}

export type Repository = { readonly owner: string; readonly repo: string };

export const requestTimeoutMs = 60_000;
const retryDelaysMs = [100, 300, 900];
const rateLimitsPerRequest = 3;

/** For a `{+name}` in a route, which keeps slashes but would also keep a `#` or a `?`. */
export function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

function privateHold(): Hold {
  let endMs = 0;
  return { until: () => Promise.resolve(endMs), extend: (untilMs) => Promise.resolve(void (endMs = untilMs)) };
}

/** Runs `attempt` again, a few times and with pauses, while it fails in a way that may pass. */
export async function withRetries<T>(attempt: (isRepeat: boolean) => Promise<T>): Promise<T> {
  for (let failures = 0; ; failures++) {
    try {
      return await attempt(failures > 0);
    } catch (error) {
      if (!isInDoubt(error) || failures === retryDelaysMs.length) throw error;
      await sleep(retryDelaysMs[failures]);
    }
  }
}

export class GitHubApi {
  readonly #client: Client;
  readonly #options: ApiOptions;
  readonly #hold: Hold;
  #requestsLeft: number;

  constructor(client: Client, options: ApiOptions = {}) {
    this.#client = client;
    this.#options = options;
    this.#hold = options.hold ?? privateHold();
    this.#requestsLeft = options.allowance?.requests ?? Infinity;
  }

  /** For a read, or a write that is safe to repeat. */
  request<T>(route: string, parameters: Parameters = {}): Promise<T> {
    return withRetries(() => this.requestOnce<T>(route, parameters));
  }

  /** For a write that must not be doubled. After an error that `isInDoubt`, look before trying again. */
  async requestOnce<T>(route: string, parameters: Parameters): Promise<T> {
    return (await this.#rest(route, parameters)).data as T;
  }

  /**
   * For a read whose answer may hold a string of many megabytes. On Node 20, the parser with which Octokit keeps 64-bit
   * numbers whole overflows the stack on one, so this takes the answer as a stream.
   */
  requestLarge<T>(route: string, parameters: Parameters): Promise<T> {
    return withRetries(() =>
      this.#send(route, async ({ signal }) => {
        const request = { signal, parseSuccessResponseBody: false };
        const { data } = await this.#client.request(route, { ...parameters, request });
        return (await json(data as AsyncIterable<Uint8Array>).catch(() => {
          // The parser's own message would quote the answer.
          throw new Error("the answer was cut short");
        })) as T;
      }),
    );
  }

  /** Undefined for a 404. */
  async find<T>(route: string, parameters: Parameters): Promise<T | undefined> {
    try {
      return await this.request<T>(route, parameters);
    } catch (error) {
      if (hasStatus(error, 404)) return undefined;
      throw error;
    }
  }

  async *pages<Page>(route: string, parameters: Parameters): AsyncGenerator<Page, void> {
    let position: Parameters = {};
    for (;;) {
      const { data, headers } = await withRetries(() =>
        this.#rest(route, { per_page: 100, ...parameters, ...position }),
      );
      yield data as Page;
      const next = /<([^>]+)>;\s*rel="next"/.exec(String(headers.link))?.[1];
      if (!next) return;
      // Only the query is taken from the link, so the token goes to no host but the configured one.
      position = Object.fromEntries(new URLSearchParams(next.split("?")[1]));
    }
  }

  async list<T>(route: string, parameters: Parameters): Promise<T[]> {
    const items: T[] = [];
    for await (const page of this.pages<T[]>(route, parameters)) items.push(...page);
    return items;
  }

  /** For a query, or a mutation that is safe to repeat. An answer with errors may still hold some of the data. */
  graphql<T>(query: string, variables: Parameters): Promise<T> {
    return withRetries(async () => {
      const data = await this.#send("POST /graphql", (request) =>
        this.#client.graphql(query, { ...variables, request }).catch((error: OctokitError) => {
          if (error.data && !isRateLimit(error)) return error.data;
          throw error;
        }),
      );
      if (!data) throw new GitHubError("POST /graphql", 500, "the answer was cut short");
      return data as T;
    });
  }

  async #rest(route: string, parameters: Parameters): Promise<Answer> {
    const answer = await this.#send(route, (request) => this.#client.request(route, { ...parameters, request }));
    const { "x-ratelimit-remaining": remaining, "x-ratelimit-limit": quota } = answer.headers;
    const { allowance } = this.#options;
    if (allowance && Number(remaining) <= Number(quota) * allowance.keptShare) this.#requestsLeft = 0;
    // When the connection drops in mid-answer, Octokit reports success and gives a string for the JSON.
    if (typeof answer.data === "string" && String(answer.headers["content-type"]).includes("json")) {
      throw new GitHubError(route, 500, "the answer was cut short");
    }
    return answer;
  }

  async #send<T>(route: string, call: (request: { signal: AbortSignal }) => Promise<T>): Promise<T> {
    const { blindWaitMs = 60_000 } = this.#options;
    let mayRenewToken = this.#options.renewsToken;
    for (let rateLimits = 0; ;) {
      await this.#waitOutHold();
      if (this.#requestsLeft-- <= 0) throw new AllowanceSpentError();
      try {
        return await call({ signal: AbortSignal.timeout(requestTimeoutMs) });
      } catch (thrown) {
        const error = thrown as OctokitError;
        const waitMs = askedWaitMs(error);
        if (isRateLimit(error)) {
          const untilMs = Date.now() + (waitMs ?? blindWaitMs);
          await this.#hold.extend(untilMs);
          if (++rateLimits === rateLimitsPerRequest) throw new RateLimitError(untilMs);
        } else if (error.status === 401 && mayRenewToken) {
          mayRenewToken = false;
        } else {
          if (waitMs !== undefined) await this.#hold.extend(Date.now() + waitMs);
          throw translate(route, error);
        }
      }
    }
  }

  async #waitOutHold(): Promise<void> {
    const { longestWaitMs = 120_000, signal } = this.#options;
    for (let untilMs = await this.#hold.until(); untilMs > Date.now(); untilMs = await this.#hold.until()) {
      if (untilMs - Date.now() > longestWaitMs) throw new RateLimitError(untilMs);
      await sleep(untilMs - Date.now());
    }
    signal?.throwIfAborted();
  }
}
