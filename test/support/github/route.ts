import type { Repository, User } from "./repository.js";
import type { StandIn } from "./stand-in.js";

/** An answer with an error status, as GitHub would give it. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }
}

export type Permissions = Record<string, "read" | "write">;

export interface Caller {
  user: User;
  /** Undefined for a personal token, which sees every repository. */
  installationId: number | undefined;
  permissions: Permissions;
}

export interface Call {
  github: StandIn;
  caller: Caller;
  url: URL;
  params: Record<string, string>;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- whatever JSON the client sent
  body: any;
  /** Those of the answer. */
  headers: Record<string, string>;
  /** The one that the path names. */
  readonly repository: Repository;
}

export interface Route {
  /** As in GitHub's reference: `GET /repos/{owner}/{repo}/pulls/{number}`. `{path}` may hold slashes. */
  name: string;
  /** `app` for the App's own JWT, `anyone`, any `token`, or a permission such as `checks:write`. */
  needs: string;
  status?: number;
  answer(call: Call): unknown;
}

export function found<T>(value: T | undefined): T {
  if (value === undefined) throw new Refusal(404, "Not Found");
  return value;
}

export function validate(condition: unknown, message: string): void {
  if (!condition) throw new Refusal(422, `Validation Failed: ${message}`);
}

export function isPermitted({ permissions }: Caller, need: string): boolean {
  const [name, level] = need.split(":") as [string, string];
  return permissions[name] === "write" || permissions[name] === level;
}

/** The page that the call asks for, with a link to the next. */
export function pageOf<T>({ url, headers }: Call, items: T[], pageParameter = "page"): T[] {
  const size = Math.min(100, Number(url.searchParams.get("per_page") ?? 30));
  const page = Number(url.searchParams.get(pageParameter) ?? 1);
  if (page * size < items.length) {
    const next = new URL(url);
    next.searchParams.set(pageParameter, String(page + 1));
    headers.link = `<${next}>; rel="next"`;
  }
  return items.slice((page - 1) * size, page * size);
}
