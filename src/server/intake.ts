/** Turns deliveries into stored jobs: those that arrive, and those that only GitHub's log still knows of. */
import { LRUCache } from "lru-cache";
import type { GitHubApi } from "../github/api.js";
import { askForRedelivery, type Delivery, listDeliveries, payloadOf } from "../github/delivery-log.js";
import { InputError } from "../base/errors.js";
import type { BaseQueue } from "./bases/base-queue.js";
import { baseOfPush, jobsOfEvent, handledEvents } from "./events.js";
import type { Log } from "./log.js";
import type { JobQueue } from "./queue/job-queue.js";

type Receipt = "queued" | "duplicate" | "ignored";

const catchUpWindowMs = 3 * 24 * 3_600_000;
/** GitHub may enter a delivery in its log some time after the attempt. */
const catchUpOverlapMs = 3_600_000;

function isHandled(event: string, action: unknown): boolean {
  return handledEvents.some((name) => name === `${event}.${String(action)}`);
}

export class Intake {
  readonly #queue: JobQueue;
  readonly #bases: BaseQueue | undefined;
  readonly #log: Log;
  readonly #isRelayed: boolean;
  /** Deliveries whose payload turned out to call for no job, such as a new title. It is not fetched again. */
  readonly #jobless = new LRUCache<string, true>({ max: 10_000 });
  #caughtUpToMs = 0;

  /** A relay acknowledges every delivery, whether or not anybody listens to it. Without `bases`, pushes are ignored. */
  constructor(
    queue: JobQueue,
    log: Log,
    { isRelayed = false, bases }: { isRelayed?: boolean; bases?: BaseQueue } = {},
  ) {
    this.#bases = bases;
    this.#queue = queue;
    this.#log = log;
    this.#isRelayed = isRelayed;
  }

  /** Resolves once the jobs are stored. Throws `InputError` for a payload that lacks what they need. */
  async receive(deliveryId: string, event: string, payload: unknown, { mayHaveRun = false } = {}): Promise<Receipt> {
    if (event === "push") return this.#receivePush(deliveryId, payload);
    const action = (payload as { action?: unknown } | null)?.action;
    if (!isHandled(event, action)) return "ignored";
    const jobs = jobsOfEvent(deliveryId, payload);
    if (jobs.length === 0) {
      this.#jobless.set(deliveryId, true);
      return "ignored";
    }
    const areNew = await Promise.all(jobs.map((job) => this.#queue.add(job, { mayHaveRun })));
    const receipt = areNew.includes(true) ? "queued" : "duplicate";
    this.#log.info({ deliveryId, event, action, receipt }, "Delivery received");
    return receipt;
  }

  /** Queues the deliveries in GitHub's log that the queue lacks, and says how many. `api` acts as the App. */
  async catchUp(api: GitHubApi): Promise<number> {
    const startedMs = Date.now();
    const checkpoint = await this.#queue.checkpoint?.();
    const sinceMs = Math.max(checkpoint?.atMs ?? this.#caughtUpToMs, startedMs - catchUpWindowMs);
    const mayLackAcknowledged = checkpoint !== undefined || this.#isRelayed;
    let count = 0;
    for (const delivery of await listDeliveries(api, sinceMs, mayLackAcknowledged ? "all" : "failed")) {
      if (await this.#recover(api, delivery)) count++;
    }
    this.#caughtUpToMs = startedMs - catchUpOverlapMs;
    await checkpoint?.advance(this.#caughtUpToMs);
    return count;
  }

  async #receivePush(deliveryId: string, payload: unknown): Promise<Receipt> {
    const base = this.#bases && baseOfPush(deliveryId, payload);
    if (!base) return "ignored";
    await this.#bases.add(base);
    this.#log.info({ deliveryId, event: "push", receipt: "queued" }, "Delivery received");
    return "queued";
  }

  async #recover(api: GitHubApi, delivery: Delivery): Promise<boolean> {
    const { guid, event, action } = delivery;
    if (!isHandled(event, action) || this.#jobless.has(guid) || (await this.#queue.has(guid))) return false;
    const payload = await payloadOf(api, delivery);
    if (!payload) {
      await askForRedelivery(api, delivery);
      return false;
    }
    try {
      // A queue that has lost a job has also lost the record that it was started, or finished.
      return (await this.receive(guid, event, payload, { mayHaveRun: true })) === "queued";
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#jobless.set(guid, true);
      this.#log.warn({ deliveryId: guid, event, error: error.message }, "Delivery refused");
      return false;
    }
  }
}
