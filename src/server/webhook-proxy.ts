/**
 * Listens to a smee.io channel, which the setup page opens for a machine that GitHub cannot reach. Each delivery comes
 * as a server-sent event: the headers and the parsed body, in one line of JSON. It is verified like any other.
 */
import type { IncomingHttpHeaders } from "node:http";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { receiveWebhook, type WebhookServices } from "./http.js";
import { describeError } from "./log.js";

const reconnectMs = 3000;

export async function listenToProxy(url: string, services: WebhookServices, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    try {
      const response = await fetch(url, { headers: { accept: "text/event-stream" }, signal });
      if (!response.ok || !response.body) throw new Error(`status ${response.status}`);
      for await (const line of createInterface({ input: Readable.fromWeb(response.body) })) {
        if (!line.startsWith("data:")) continue;
        const { body, ...headers } = JSON.parse(line.slice("data:".length)) as IncomingHttpHeaders & { body?: unknown };
        if (body) await receiveWebhook(services, headers, JSON.stringify(body));
      }
    } catch (error) {
      if (!signal.aborted) services.log.warn(describeError(error), "Lost the connection to WEBHOOK_PROXY_URL");
    }
    await sleep(reconnectMs, undefined, { signal }).catch(() => undefined);
  }
}
