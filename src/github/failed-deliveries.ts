/** GitHub never sends a webhook again by itself, but it keeps a log of them. Reading it takes the App's own JWT. */
import type { GitHubApi } from "./api.js";

export interface Delivery {
  /** Past 2^53 on github.com, where Octokit gives a bigint. */
  readonly id: number | bigint;
  /** The same for every attempt at one event. */
  readonly guid: string;
  readonly event: string;
  readonly action: string | null;
  readonly status_code: number;
  readonly delivered_at: string;
}

const pagesAtMost = 100;

/** The events since a time that no attempt has delivered, oldest first. */
export async function listFailedDeliveries(api: GitHubApi, sinceMs: number): Promise<Delivery[]> {
  const attempts: Delivery[] = [];
  const isTooOld = ({ delivered_at }: Delivery): boolean => Date.parse(delivered_at) < sinceMs;
  let pages = 0;
  for await (const page of api.pages<Delivery[]>("GET /app/hook/deliveries", { status: "failure" })) {
    attempts.push(...page.filter((attempt) => !isTooOld(attempt)));
    if (page.some(isTooOld) || ++pages === pagesAtMost) break;
  }
  // An older Enterprise Server ignores the filter.
  const arrived = new Set(
    attempts.filter(({ status_code: code }) => code >= 200 && code < 300).map(({ guid }) => guid),
  );
  const failed = attempts.filter(({ guid }) => !arrived.has(guid)).reverse();
  return [...new Map(failed.map((attempt) => [attempt.guid, attempt])).values()];
}

export async function payloadOf(api: GitHubApi, { id }: Delivery): Promise<unknown> {
  type Details = { request?: { payload?: unknown } };
  return (await api.find<Details>("GET /app/hook/deliveries/{delivery_id}", { delivery_id: `${id}` }))?.request
    ?.payload;
}

export async function askForRedelivery(api: GitHubApi, { id }: Delivery): Promise<void> {
  await api.request("POST /app/hook/deliveries/{delivery_id}/attempts", { delivery_id: `${id}` });
}
