/** Runs attempts at jobs, and decides after each whether to try again, wait, or give up. */
import type { ContentCache } from "../github/content-cache.js";
import { hasStatus, InstallationGoneError, RateLimitError } from "../github/errors.js";
import type { ReviewInput } from "../review/input.js";
import type { ReviewPlan } from "../review/plan.js";
import type { Owner } from "../run/job.js";
import { causeOf, givenUp } from "./check-notices.js";
import { countMergedComments, settleCommands } from "./discussion-job.js";
import type { GitHubApp } from "./github-app.js";
import { cacheScopeOf, type Job, jobsFor, type Subject } from "./job.js";
import { describeError, type Log } from "./log.js";
import type { Metrics } from "./metrics.js";
import { crashesIn, type History, type JobHandler, type JobQueue, type Outcome } from "./queue/job-queue.js";
import { type Attempt, concludeCheck, reviewMergeGroup, reviewPullRequest, subjectsToRerun } from "./review-job.js";

interface JobServices {
  readonly app: GitHubApp;
  readonly queue: JobQueue;
  readonly cache: ContentCache;
  readonly metrics: Metrics;
  readonly log: Log;
  readonly review: (input: ReviewInput, owner: Owner) => Promise<ReviewPlan>;
}

/** After this many failed attempts the check run says so. Until GitHub takes that too, the attempts go on. */
const failuresBeforeGivingUp = 4;
const crashesBeforeGivingUp = 10;
const firstRetryMs = 500;
const longestRetryMs = 300_000;
/** About three days at the longest pause. */
const failuresBeforeDropping = 900;
/** Starting over would cost more of the quota than so short a pause costs in time. */
const longestWaitInPlaceMs = 1500;

const done = { kind: "done" } as const;

interface Ending {
  readonly outcome: Outcome;
  /** For the log and the metrics. */
  readonly result: string;
}

export function createJobHandler(services: JobServices): JobHandler {
  const { metrics, log } = services;
  return async (job, earlier, signal) => {
    const { deliveryId, installationId, repository, subject } = job;
    const context = {
      deliveryId,
      installationId,
      repository: `${repository.owner}/${repository.repo}`,
      subject,
      attempt: earlier.starts + 1,
    };
    const report = (error: unknown): void => {
      metrics.failures.inc();
      log.warn({ ...context, ...describeError(error) }, "An attempt failed");
    };
    const stopTimer = metrics.jobSeconds.startTimer();
    const { outcome, result } = await attemptOrGiveUp(services, job, earlier, signal, report).catch(
      (error: unknown) => {
        const ending = endingAfter(error, earlier, signal);
        if (ending.outcome.kind !== "wait") report(error);
        return ending;
      },
    );
    const seconds = Number(stopTimer({ result }).toFixed(3));
    log.info({ ...context, result, seconds }, outcome.kind === "done" ? "Job finished" : "Job put off");
    return outcome;
  };
}

function endingAfter(error: unknown, { failures }: History, signal: AbortSignal): Ending {
  if (error instanceof RateLimitError)
    return { result: "rate limited", outcome: { kind: "wait", retryAtMs: error.untilMs } };
  if (signal.aborted) return { result: "lease lost", outcome: { kind: "wait", retryAtMs: Date.now() + firstRetryMs } };
  if (error instanceof InstallationGoneError) return { result: "installation gone", outcome: done };
  // Not even a check run can be had: the repository or the commit is gone, or closed to us.
  const isHopeless = failures + 1 >= failuresBeforeGivingUp && hasStatus(error, 403, 404, 410, 422, 451);
  if (isHopeless || failures >= failuresBeforeDropping) return { result: "dropped", outcome: done };
  const retryAtMs = Date.now() + Math.min(firstRetryMs * 2 ** failures, longestRetryMs);
  return { result: "error", outcome: { kind: "failed", retryAtMs } };
}

async function attemptOrGiveUp(
  { app, queue, cache, metrics, review }: JobServices,
  job: Job,
  earlier: History,
  signal: AbortSignal,
  report: (error: unknown) => void,
): Promise<Ending> {
  const { installationId } = job;
  const attempt: Attempt = {
    job,
    app,
    installation: app.installation(installationId, {
      signal,
      hold: queue.holdOf(installationId),
      longestWaitMs: longestWaitInPlaceMs,
      blindWaitMs: 60_000 * 2 ** Math.min(earlier.waits, 4),
    }),
    cache: cache.view(cacheScopeOf(job)),
    review: (input, unwanted) =>
      review(input, { group: `${installationId}`, signal: unwanted ? AbortSignal.any([signal, unwanted]) : signal }),
    onOutcomes: (outcomes) => metrics.countComments(outcomes),
    newestJob: () => queue.newestLike(job),
    isRepeat: earlier.starts > 0,
    isLast: earlier.failures + 1 >= failuresBeforeGivingUp,
  };
  // These have no check run to fail, so they go on until they are dropped.
  const hasCheckRun = job.subject.kind !== "reply" && job.subject.kind !== "merged";
  const giveUp = async (cause: string): Promise<Ending> => {
    if (hasCheckRun) await concludeCheck({ ...attempt, isRepeat: true }, () => givenUp(cause, job.deliveryId));
    return { result: "given up", outcome: done };
  };

  if (crashesIn(earlier) >= crashesBeforeGivingUp) return giveUp("The process stopped each time that it worked on it.");
  try {
    return { result: await perform(attempt, queue), outcome: done };
  } catch (error) {
    if (!attempt.isLast || !hasCheckRun || error instanceof RateLimitError || error instanceof InstallationGoneError)
      throw error;
    report(error);
    return giveUp(causeOf(error));
  }
}

async function perform(attempt: Attempt, queue: JobQueue): Promise<string> {
  const { job } = attempt;
  const { subject } = job;
  // As jobs of their own, so that each takes its turn with the others for its pull request.
  async function handOn(subjects: readonly Subject[]): Promise<string> {
    for (const next of jobsFor({ ...job, id: `${job.id}+rerun` }, subjects))
      await queue.add(next, { mayHaveRun: attempt.isRepeat });
    return "handed on";
  }
  switch (subject.kind) {
    case "pull":
      return concludeCheck(attempt, (run) => reviewPullRequest(attempt, subject, run));
    case "merge-group":
      return concludeCheck(attempt, (run) => reviewMergeGroup(attempt, subject, run));
    case "rerun":
      return handOn(await subjectsToRerun(attempt));
    case "reply": {
      const toReview = await settleCommands(attempt, subject);
      return toReview.length > 0 ? handOn(toReview) : "no change";
    }
    case "merged":
      await countMergedComments(attempt, subject);
      return "counted";
  }
}
