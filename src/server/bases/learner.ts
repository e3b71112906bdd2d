/** Learns the default branches' commits before pull requests are opened on them, with what the reviews leave over. */
import { setTimeout as sleep } from "node:timers/promises";
import type { ContentCache } from "../../github/content-cache.js";
import { AllowanceSpentError, RateLimitError } from "../../github/errors.js";
import { readCommit } from "../../github/read-change.js";
import { learnBase } from "../../review/learn-base.js";
import type { SharedAnalyser } from "../../run/create-analyser.js";
import type { GitHubApp } from "../github-app.js";
import { cacheScopeOf } from "../job.js";
import { describeError, type Log } from "../log.js";
import type { Metrics } from "../metrics.js";
import type { JobQueue } from "../queue/job-queue.js";
import type { Base, BaseQueue } from "./base-queue.js";

interface LearnerServices {
  readonly app: GitHubApp;
  readonly queue: JobQueue;
  readonly bases: BaseQueue;
  readonly cache: ContentCache;
  readonly analyser: SharedAnalyser;
  readonly metrics: Metrics;
  readonly log: Log;
  /** No further files of a commit are begun after this long. */
  readonly timeLimitMs: number;
}

const pauseMs = 500;
/** For one commit. The last half of an installation's hourly quota is kept for its reviews. */
const allowance = { requests: 60, keptShare: 0.5 };

/** One at a time, and none is begun while this process has a job. Resolves once `signal` has aborted. */
export async function learnBases(services: LearnerServices, signal: AbortSignal): Promise<void> {
  const { queue, bases } = services;
  while (!signal.aborted) {
    // The connection reports its own errors.
    const base = queue.isBusy ? undefined : await bases.take().catch(() => undefined);
    if (base) await attempt(services, base, signal);
    else await sleep(pauseMs, undefined, { signal }).catch(() => undefined);
  }
}

/** There is no second attempt, since the next push or review does the same work. */
async function attempt(services: LearnerServices, base: Base, signal: AbortSignal): Promise<void> {
  const { deliveryId, installationId, repository } = base;
  const startedMs = Date.now();
  const ending = await learn(services, base, signal).then(
    (result) => ({ result }),
    (error: unknown) => {
      if (signal.aborted) return { result: "partly learnt" };
      if (error instanceof AllowanceSpentError || error instanceof RateLimitError) return { result: "no quota" };
      return { result: "error", ...describeError(error) };
    },
  );
  services.metrics.bases.inc({ result: ending.result });
  const context = { deliveryId, installationId, repository: `${repository.owner}/${repository.repo}` };
  services.log.info({ ...context, ...ending, seconds: (Date.now() - startedMs) / 1000 }, "Base finished");
}

async function learn(services: LearnerServices, base: Base, signal: AbortSignal): Promise<string> {
  const { app, queue, bases, cache, analyser, timeLimitMs } = services;
  const { installationId, repository, sha } = base;
  const endMs = Date.now() + timeLimitMs;
  const { api } = app.installation(installationId, {
    signal,
    allowance,
    hold: queue.holdOf(installationId),
    longestWaitMs: 0,
  });
  const { isPrivate, url: repositoryUrl, owner, repo } = repository;
  const commit = { repository: { owner, repo }, sha, isPrivate, repositoryUrl };
  return learnBase(await readCommit(api, commit, cache.view(cacheScopeOf(base))), {
    analyser: analyser.forOwner({ group: `${installationId}`, isBackground: true, signal }),
    cacheScope: `${installationId}`,
    goesOn: async () => Date.now() < endMs && !(await bases.hasNewer(base)),
  });
}
