/**
 * A strict stand-in for GitHub on loopback. It checks tokens and permissions, pages its lists, and refuses what GitHub
 * refuses, such as a comment outside the diff or 51 annotations. It answers both at the root and, as Enterprise Server
 * does, under `/api/v3`.
 *
 *     const github = await StandIn.start();
 *     const pull = github.createRepository("acme/firmware", { "a.c": "…" }).openPull({ "a.c": "…" });
 *     await github.deliver(pull.event("opened"));
 */
import { createHmac, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { appRoutes } from "./app-routes.js";
import { checkRoutes } from "./check-routes.js";
import { contentRoutes } from "./content-routes.js";
import { app, Credentials, privateKey } from "./credentials.js";
import type { Changes } from "./git.js";
import { graphqlRoute } from "./graphql-route.js";
import { pullRoutes } from "./pull-routes.js";
import { nextId, Repository, type WebhookEvent } from "./repository.js";
import { type Caller, found, isPermitted, Refusal, type Route } from "./route.js";

interface SeenRequest {
  /** The route's name, such as `POST /repos/{owner}/{repo}/check-runs`. */
  route: string;
  path: string;
  body: string;
  time: number;
  /** 0 for a connection that was reset. */
  status?: number;
}

export interface Fault {
  /** `reset` drops the connection; `cut` drops it half-way through the body of the true answer. */
  status: number | "reset" | "cut";
  /** The request takes effect before it fails. */
  takesEffect?: boolean;
  message?: string;
  headers?: Record<string, string>;
}

export function secondaryLimit(seconds: number): Fault {
  return {
    status: 403,
    message: "You have exceeded a secondary rate limit.",
    headers: { "retry-after": `${seconds}` },
  };
}

export const slowDiff: Fault = {
  status: 422,
  message: "Server Error: Sorry, this diff is taking too long to generate.",
};

interface Delivery {
  id: number;
  guid: string;
  event: string;
  action: string;
  delivered_at: string;
  status_code: number;
  request: { payload: WebhookEvent["payload"] };
}

const routes = [...appRoutes, ...contentRoutes, ...pullRoutes, ...checkRoutes, graphqlRoute].map((route) => ({
  route,
  pattern: new RegExp(
    `^${route.name.replace(/\{(\w+)\}/g, (_, name) => `(?<${name}>${name === "path" ? "." : "[^/]"}+)`)}$`,
  ),
}));

const realLimits = { treeEntries: 100_000, patchBytes: 500_000 };

export class StandIn {
  readonly app = app;
  readonly webhookSecret = randomUUID();
  readonly credentials = new Credentials();
  readonly repositories: Repository[] = [];
  readonly requests: SeenRequest[] = [];
  readonly deliveries: Delivery[] = [];
  /** GitHub's own. Lower them to meet a truncated tree or a missing patch with little data. */
  limits = { ...realLimits };
  /** Go with every answer, as the state of the quota does. */
  headers: Record<string, string> = {};
  /** Where `deliver` sends. */
  webhookUrl = "";
  /** Runs before each request. It may fail the request, hold it up, or change the repository under it. */
  intercept: (request: SeenRequest) => Fault | void | Promise<Fault | void> = () => {};
  readonly #server = createServer((request, response) => {
    this.#serve(request, response).catch(() => response.destroy());
  });

  static async start(): Promise<StandIn> {
    const github = new StandIn();
    await once(github.#server.listen(0, "127.0.0.1"), "listening");
    return github;
  }

  get host(): string {
    return `127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
  }

  /** For Octokit's `baseUrl`, and for `GITHUB_API_URL`. */
  get apiUrl(): string {
    return `http://${this.host}/api/v3`;
  }

  /** The variables that point the app here. */
  get appEnvironment(): Record<string, string> {
    const secrets = { PRIVATE_KEY: privateKey, WEBHOOK_SECRET: this.webhookSecret };
    return { APP_ID: `${app.id}`, GHE_HOST: this.host, GHE_PROTOCOL: "http", ...secrets };
  }

  async close(): Promise<void> {
    this.#server.closeAllConnections();
    await once(this.#server.close(), "close");
  }

  /** Takes away the faults, and restores the limits. */
  reset(): void {
    this.intercept = () => {};
    this.headers = {};
    this.limits = { ...realLimits };
  }

  createRepository(fullName: string, files: Changes, { installationId = 1 } = {}): Repository {
    const repository = new Repository(fullName, installationId, files);
    this.repositories.push(repository);
    return repository;
  }

  visibleTo({ installationId }: Caller): Repository[] {
    return this.repositories.filter((each) => (installationId ?? each.installationId) === each.installationId);
  }

  /** Fails the next `times` requests whose route matches, on top of what `intercept` does already. */
  fail(route: RegExp, fault: Fault, times = 1): void {
    const earlier = this.intercept;
    this.intercept = (request) => (route.test(request.route) && times-- > 0 ? fault : earlier(request));
  }

  /** Sends a signed webhook, and gives the status of the answer: 0 when none came. */
  async deliver({ name, payload }: WebhookEvent, options: { guid?: string; secret?: string; url?: string } = {}) {
    const { guid = randomUUID(), secret = this.webhookSecret, url = this.webhookUrl } = options;
    const body = JSON.stringify(payload);
    const headers = {
      "content-type": "application/json",
      "x-github-event": name,
      "x-github-delivery": guid,
      "x-hub-signature-256": `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`,
    };
    const status = await fetch(url, { method: "POST", headers, body })
      .then(async (response) => (await response.text(), response.status))
      .catch(() => 0);
    const outcome = { delivered_at: new Date().toISOString(), status_code: status };
    this.deliveries.push({ id: nextId(), guid, event: name, action: payload.action, request: { payload }, ...outcome });
    return status;
  }

  async #serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(request.url!, `http://${this.host}`);
    const path = url.pathname.replace(/^\/api(\/v3)?/, "");
    const line = `${request.method} ${path}`;
    const match = routes.find(({ pattern }) => pattern.test(line));
    const seen: SeenRequest = { route: match?.route.name ?? line, path, body: await text(request), time: Date.now() };
    this.requests.push(seen);
    const fault = await this.intercept(seen);

    const headers = { ...this.headers };
    let answer: unknown;
    try {
      if (!fault || fault.takesEffect || fault.status === "cut") {
        const { route, pattern } = found(match);
        const groups = Object.entries(pattern.exec(line)!.groups ?? {});
        const params = Object.fromEntries(groups.map(([name, value]) => [name, decodeURIComponent(value)]));
        const caller = this.#authorise(route, request.headers.authorization);
        const visible = this.visibleTo(caller);
        const named = `${params.owner}/${params.repo}`.toLowerCase();
        answer = await route.answer({
          ...{ github: this, caller, url, params, headers, body: JSON.parse(seen.body || "{}") },
          get repository() {
            return found(visible.find(({ fullName }) => fullName.toLowerCase() === named));
          },
        });
        seen.status = route.status ?? 200;
      }
      if (typeof fault?.status === "number") throw new Refusal(fault.status, fault.message ?? "Error", fault.headers);
    } catch (error) {
      if (!(error instanceof Refusal)) console.error(error);
      const refusal = error instanceof Refusal ? error : new Refusal(500, "The stand-in is at fault");
      Object.assign(headers, refusal.headers);
      [seen.status, answer] = [refusal.status, { message: refusal.message }];
    }

    if (fault?.status === "reset") {
      seen.status = 0;
      request.socket.resetAndDestroy();
      return;
    }
    const type = Buffer.isBuffer(answer) ? "application/x-gzip" : "application/json; charset=utf-8";
    const bytes = Buffer.isBuffer(answer) ? answer : Buffer.from(JSON.stringify(answer));
    response.writeHead(seen.status!, { "content-type": type, "content-length": bytes.length, ...headers });
    if (fault?.status === "cut") response.write(bytes.subarray(0, bytes.length >> 1), () => response.destroy());
    else response.end(bytes);
  }

  #authorise({ needs }: Route, authorization = ""): Caller {
    const token = authorization.split(" ")[1] ?? "";
    if (needs === "app") this.credentials.verifyJwt(token);
    if (needs === "app" || needs === "anyone") {
      return { user: { login: app.slug, type: "Bot" }, installationId: -1, permissions: {} };
    }
    const caller = this.credentials.callerWith(token);
    if (needs !== "token" && !isPermitted(caller, needs))
      throw new Refusal(403, "Resource not accessible by integration");
    return caller;
  }
}
