/** Octokit's errors carry the request, with its token and any source it quoted. These carry neither. */

export class GitHubError extends Error {
  override readonly name = "GitHubError";

  /** `status` is 500 when no answer came, as in Octokit. */
  constructor(
    route: string,
    readonly status: number,
    cause: string,
  ) {
    super(`${route} failed with status ${status}: ${cause}`);
  }
}

/** GitHub wants no more requests for a while. The refused request had no effect. */
export class RateLimitError extends Error {
  override readonly name = "RateLimitError";

  constructor(readonly untilMs: number) {
    super(`GitHub's rate limit holds until ${new Date(untilMs).toISOString()}`);
  }
}

/** Work that can be done without has made as many requests as it may. */
export class AllowanceSpentError extends Error {
  override readonly name = "AllowanceSpentError";
}

/** The App was uninstalled or suspended, so there is no token to be had. */
export class InstallationGoneError extends Error {
  override readonly name = "InstallationGoneError";
}

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return error instanceof GitHubError && statuses.includes(error.status);
}

/** The request may work when repeated. If it was a write, it may also have taken effect. */
export function isInDoubt(error: unknown): boolean {
  return error instanceof GitHubError && (error.status === 408 || (error.status >= 500 && error.status !== 501));
}

/** For a step that we can do without: undefined if GitHub fails it. A rate limit still stops the job. */
export async function optional<T>(step: Promise<T>): Promise<T | undefined> {
  try {
    return await step;
  } catch (error) {
    if (error instanceof GitHubError) return undefined;
    throw error;
  }
}

type Headers = Readonly<Record<string, string | undefined>>;

/** What Octokit throws for REST, and for a GraphQL answer with errors. */
export interface OctokitError extends Error {
  readonly status?: number;
  readonly request?: { readonly url?: string };
  readonly response?: { readonly headers?: Headers; readonly data?: { readonly message?: unknown } };
  readonly headers?: Headers;
  readonly errors?: readonly { readonly type?: string; readonly message?: string }[];
  readonly data?: unknown;
}

export function isRateLimit(error: OctokitError): boolean {
  if (error.status === 429 || error.errors?.some(({ type }) => type?.startsWith("RATE_LIMIT"))) return true;
  return error.status === 403 && (askedWaitMs(error) !== undefined || /rate limit|abuse/i.test(error.message));
}

export function askedWaitMs(error: OctokitError): number | undefined {
  const headers = error.response?.headers ?? error.headers ?? {};
  const retryAfter = headers["retry-after"];
  let waitMs = NaN;
  if (retryAfter) waitMs = Number(retryAfter) * 1000;
  else if (headers["x-ratelimit-remaining"] === "0") {
    // The reset is on GitHub's clock, which ours may not match.
    waitMs = Number(headers["x-ratelimit-reset"]) * 1000 - (Date.parse(headers.date ?? "") || Date.now());
  }
  return Number.isFinite(waitMs) ? Math.max(waitMs, 0) : undefined;
}

export function translate(route: string, error: OctokitError): Error {
  const status = error.status ?? (error.errors ? 400 : 500);
  const cause = error.response?.data?.message ?? error.errors?.[0]?.message ?? (error.response ? "" : error.message);
  const text = typeof cause === "string" && cause ? cause.slice(0, 200) : "no reason given";
  // Octokit asks for a token in the course of any request, and its 404 must not pass for that request's.
  if (error.request?.url?.endsWith("/access_tokens") && (status === 403 || status === 404)) {
    return new InstallationGoneError(`The installation is removed or suspended: ${text}`);
  }
  return new GitHubError(route, status, text);
}
