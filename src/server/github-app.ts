import { createProbot, type Probot, ProbotOctokit } from "probot";
import { type ApiOptions, GitHubApi, requestTimeoutMs } from "../github/api.js";
import { InputError } from "../source/errors.js";
import type { Metrics } from "./metrics.js";

export interface Installation {
  readonly api: GitHubApi;
  /** False when the token is known to lack the permission. */
  mayWriteContents(): Promise<boolean>;
}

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

function unusableKey({ PRIVATE_KEY, PRIVATE_KEY_PATH }: NodeJS.ProcessEnv): InputError {
  if (PRIVATE_KEY) return new InputError("PRIVATE_KEY is not a private key. It takes the App's whole .pem file.");
  if (PRIVATE_KEY_PATH) return new InputError(`PRIVATE_KEY_PATH: cannot read a private key from ${PRIVATE_KEY_PATH}.`);
  return new InputError("Set PRIVATE_KEY or PRIVATE_KEY_PATH to the App's private key.");
}

/** The App as GitHub knows it: its credentials, and clients that act for it. */
export class GitHubApp {
  readonly probot: Probot;
  #slug: string | undefined;

  private constructor(probot: Probot) {
    this.probot = probot;
  }

  static async create(environment: NodeJS.ProcessEnv, metrics: Metrics): Promise<GitHubApp> {
    if (!/^[1-9]\d*$/.test(environment.APP_ID?.trim() ?? "")) {
      throw new InputError("Set APP_ID to the number that GitHub shows as the App ID.");
    }
    const countedFetch: typeof fetch = async (url, init) => {
      let status = 0;
      try {
        // Octokit's own requests for a token come with no time limit.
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
    return new GitHubApp(probot);
  }

  /** For the App's own endpoints. */
  async api(options: ApiOptions): Promise<GitHubApi> {
    return new GitHubApi(await this.probot.auth(), options);
  }

  async installation(installationId: number, options: ApiOptions): Promise<Installation> {
    const octokit = await this.probot.auth(installationId);
    const token = (refresh: boolean): Promise<unknown> =>
      octokit.auth({ type: "installation", installationId, refresh });
    return {
      api: new GitHubApi(octokit, { ...options, renewToken: () => token(true) }),
      async mayWriteContents() {
        const granted = (await token(false).catch(ignore)) as { permissions?: { contents?: string } } | undefined;
        return granted?.permissions?.contents !== "read";
      },
    };
  }

  /** The login of our comments. Whoever registers the App chooses its name, which a check run usually tells. */
  async login(slugOfCheckRun: string | undefined): Promise<string> {
    this.#slug ??=
      slugOfCheckRun ?? (await (await this.api({ longestWaitMs: 0 })).find<{ slug?: string }>("GET /app", {}))?.slug;
    return `${this.#slug ?? "castwise"}[bot]`;
  }
}
