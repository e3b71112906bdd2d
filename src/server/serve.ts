import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Registry } from "prom-client";
import { InputError } from "../base/errors.js";
import { catchUpRegularly } from "./catch-up.js";
import { createHttpServer, listen, type WebhookServices } from "./http.js";
import { Intake } from "./intake.js";
import { openService, runUntilSignal, type Service } from "./service.js";
import type { ServiceSettings } from "./settings.js";
import { listenToProxy } from "./webhook-proxy.js";
import { withWorkerMetrics } from "./worker-metrics.js";

/** How long the first look for missed deliveries may keep the server from being ready. */
const firstCatchUpMs = 1000;

/** Runs the App until a signal ends it. */
export async function serve(settings: ServiceSettings): Promise<void> {
  if (!settings.WEBHOOK_SECRET?.trim()) {
    throw new InputError("WEBHOOK_SECRET is not set. Without the App's webhook secret, anybody could sign a delivery.");
  }
  const service = await openService(settings);
  const { app, queue, bases, metrics, log } = service;
  const intake = new Intake(queue, log, { bases, isRelayed: settings.WEBHOOK_PROXY_URL !== undefined });
  const webhooks: WebhookServices = { verify: app.probot.webhooks.verify, intake, metrics, log };
  let hasStarted = false;
  const server = createHttpServer({
    ...webhooks,
    webhookPath: settings.WEBHOOK_PATH,
    isReady: () =>
      queue.depth().then(
        () => hasStarted,
        () => false,
      ),
    scrape: () => scrape(service),
  });
  const port = await listen(server, settings).catch(async (error: unknown) => {
    await service.close();
    throw error;
  });

  const stopping = new AbortController();
  const stopped = runUntilSignal(settings, log, async () => {
    stopping.abort();
    await once(server.close(), "close");
    await service.close();
  });
  service.work();
  if (settings.WEBHOOK_PROXY_URL) void listenToProxy(settings.WEBHOOK_PROXY_URL, webhooks, stopping.signal);
  if (settings.CASTWISE_CATCH_UP_SECONDS > 0) {
    const first = catchUpRegularly(service, intake, settings.CASTWISE_CATCH_UP_SECONDS * 1000, stopping.signal);
    await Promise.race([first, sleep(firstCatchUpMs)]);
  }
  hasStarted = true;
  log.info({ port }, `Listening on http://${settings.HOST}:${port}`);
  await stopped;
}

/** While the queue cannot be reached, the other metrics are still worth having. */
async function scrape(service: Service): Promise<Registry> {
  const { queue, metrics, shared } = service;
  const own = service.ownMetrics();
  try {
    for (const [state, count] of Object.entries(await queue.depth())) metrics.queueDepth.set({ state }, count);
    return shared ? await withWorkerMetrics(shared.redis, shared.metricsKey, own) : own;
  } catch {
    metrics.queueDepth.reset();
    return own;
  }
}
