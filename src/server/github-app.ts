import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { LRUCache } from "lru-cache";
import { createProbot, type Probot, ProbotOctokit } from "probot";
import { type ApiOptions, type Client, GitHubApi, requestTimeoutMs } from "../github/api.js";
import type { OctokitError } from "../github/errors.js";
import { InputError } from "../base/errors.js";
import type { Metrics } from "./metrics.js";

export interface Installation {
  readonly api: GitHubApi;
  /** False when the token is known to lack the permission. */
  mayWriteContents(): boolean;
}

/** One installation token. */
interface Session {
  readonly client: Client;
  readonly mayWriteContents: boolean;
}

/** A token lasts an hour. */
const sessionLifeMs = 55 * 60_000;
const sessionsAtMost = 2000;

const ignore = (): void => undefined;

/**
 * Probot's own retries would post a review twice, its throttling sleeps for up to an hour inside a call, and its debug
 * log has the body of each request, which quotes source. `GitHubApi` does the first two jobs instead.
 */
const PlainOctokit = ProbotOctokit.defaults((options: object) => ({
  ...options,
  retry: { enabled: false },
  throttle: { enabled: false },
  log: { debug: ignore, info: ignore, warn: ignore, error: ignore },
}));

/** False only when there is no trace of them, as before the App is registered. */
export function hasCredentials(environment: NodeJS.ProcessEnv): boolean {
  return Boolean(environment.APP_ID || environment.PRIVATE_KEY || environment.PRIVATE_KEY_PATH);
}

/** What only the App's processes know. Probot may also find a key by itself, and they then share no secret. */
export function secretOf({ PRIVATE_KEY, PRIVATE_KEY_PATH }: NodeJS.ProcessEnv): string {
  return PRIVATE_KEY || (PRIVATE_KEY_PATH ? readFileSync(PRIVATE_KEY_PATH, "utf8") : randomUUID());
}

function unusableKey({ PRIVATE_KEY, PRIVATE_KEY_PATH }: NodeJS.ProcessEnv): InputError {
  if (PRIVATE_KEY) return new InputError("PRIVATE_KEY is not a private key. It takes the App's whole .pem file.");
  if (PRIVATE_KEY_PATH) return new InputError(`PRIVATE_KEY_PATH: cannot read a private key from ${PRIVATE_KEY_PATH}.`);
  return new InputError("Set PRIVATE_KEY or PRIVATE_KEY_PATH to the App's private key.");
}

/** The App as GitHub knows it: its credentials, and clients that act for it. */
export class GitHubApp {
  readonly probot: Probot;
  readonly #fetch: typeof fetch;
  readonly #sessions = new LRUCache<number, Session>({
    max: sessionsAtMost,
    ttl: sessionLifeMs,
    ignoreFetchAbort: true,
    fetchMethod: (installationId) => this.#openSession(installationId),
  });
  #slug: string | undefined;

  private constructor(probot: Probot, countedFetch: typeof fetch) {
    this.probot = probot;
    this.#fetch = countedFetch;
  }

  static async create(environment: NodeJS.ProcessEnv, metrics: Metrics): Promise<GitHubApp> {
    if (!/^[1-9]\d*$/.test(environment.APP_ID?.trim() ?? "")) {
      throw new InputError("Set APP_ID to the number that GitHub shows as the App ID.");
    }
    const countedFetch: typeof fetch = async (url, init) => {
      let status = 0;
      try {
        // A request for a token comes with no time limit of its own.
        const response = await fetch(url, { ...init, signal: init?.signal ?? AbortSignal.timeout(requestTimeoutMs) });
        status = response.status;
        return response;
      } finally {
        metrics.requests.inc({ method: init?.method ?? "GET", status });
      }
    };
    const env = {
      ...environment,
      LOG_LEVEL: environment.LOG_LEVEL || "info",
      LOG_FORMAT: environment.LOG_FORMAT || (process.stdout.isTTY ? "pretty" : "json"),
    };
    // With REDIS_URL, Probot would download a Redis client for the throttling that is switched off.
    const overrides = { Octokit: PlainOctokit, request: { fetch: countedFetch }, redisConfig: undefined };
    let probot: Probot;
    try {
      probot = createProbot({ env, overrides });
    } catch {
      throw unusableKey(environment);
    }
    await probot.ready().catch((error: Error) => {
      throw new InputError(`Cannot start the log; check LOG_LEVEL and LOG_FORMAT: ${error.message}`);
    });
    // Signing a token proves the key, and sends nothing.
    await (await probot.auth()).auth({ type: "app" }).catch(() => {
      throw unusableKey(environment);
    });
    return new GitHubApp(probot, countedFetch);
  }

  /** For the App's own endpoints. */
  async api(options: ApiOptions): Promise<GitHubApi> {
    return new GitHubApi(await this.probot.auth(), options);
  }

  installation(installationId: number, options: ApiOptions): Installation {
    const sessions = this.#sessions;
    async function withClient<T>(call: (client: Client) => Promise<T>): Promise<T> {
      const session = await sessions.forceFetch(installationId);
      return call(session.client).catch((error: OctokitError) => {
        if (error.status === 401 && sessions.peek(installationId) === session) sessions.delete(installationId);
        throw error;
      });
    }
    const client: Client = {
      request: (route, parameters) => withClient((current) => current.request(route, parameters)),
      graphql: (query, variables) => withClient((current) => current.graphql(query, variables)),
    };
    return {
      api: new GitHubApi(client, { ...options, renewsToken: true }),
      mayWriteContents: () => sessions.peek(installationId)?.mayWriteContents ?? true,
    };
  }

  /**
   * `probot.auth(id)` would keep a token that GitHub has revoked for the rest of its hour, and when told to refresh it,
   * asks api.github.com whatever `GHE_HOST` says.
   */
  async #openSession(installationId: number): Promise<Session> {
    const app = await this.probot.auth();
    const { data } = await app.rest.apps.createInstallationAccessToken({ installation_id: installationId });
    if (!data.token) throw new Error("the answer holds no token");
    const { baseUrl } = app.request.endpoint.DEFAULTS;
    return {
      client: new PlainOctokit({ auth: { token: data.token }, baseUrl, request: { fetch: this.#fetch } }),
      mayWriteContents: data.permissions?.contents !== "read",
    };
  }

  /** The login of our comments. Whoever registers the App chooses its name, which a check run usually tells. */
  async login(slugOfCheckRun: string | undefined): Promise<string> {
    this.#slug ??=
      slugOfCheckRun ?? (await (await this.api({ longestWaitMs: 0 })).find<{ slug?: string }>("GET /app", {}))?.slug;
    return `${this.#slug ?? "castwise"}[bot]`;
  }
}
