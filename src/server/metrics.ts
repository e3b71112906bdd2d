import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from "prom-client";
import { builtInRules } from "../../rules/index.js";
import type { CommentOutcome } from "../review/plan.js";

const ruleIds = new Set(builtInRules.map(({ id }) => id));

export class Metrics {
  readonly registry = new Registry();
  readonly #named = (name: string, help: string): { name: string; help: string; registers: Registry[] } => ({
    name: `castwise_${name}`,
    help,
    registers: [this.registry],
  });

  readonly deliveries = new Counter({
    ...this.#named("deliveries_total", "Webhook deliveries, by what became of them."),
    labelNames: ["result"],
  });
  readonly queueDepth = new Gauge({
    ...this.#named("queue_depth", "Jobs in the queue, waiting or running."),
    labelNames: ["state"],
  });
  readonly jobSeconds = new Histogram({
    ...this.#named("job_duration_seconds", "The time of each attempt at a job, by how it ended."),
    labelNames: ["result"],
    buckets: [0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 180, 600],
  });
  readonly failures = new Counter(this.#named("job_failures_total", "Attempts at a job that ended in an error."));
  readonly requests = new Counter({
    ...this.#named("github_api_requests_total", "Requests to GitHub. The status is 0 when no answer came."),
    labelNames: ["method", "status"],
  });
  readonly bases = new Counter({
    ...this.#named("bases_total", "Commits of default branches that were taken up, by how that ended."),
    labelNames: ["result"],
  });
  readonly cacheBytes = new Gauge(this.#named("cache_bytes", "The size of the blobs and trees kept from GitHub."));
  readonly #comments = new Counter({
    ...this.#named("comments_total", "Review comments, by rule and by what became of them."),
    labelNames: ["rule", "outcome"],
  });

  constructor() {
    collectDefaultMetrics({ register: this.registry });
  }

  countComments(outcomes: readonly CommentOutcome[]): void {
    // A rule's name is read from a comment, which a repository's writers can edit. It must not make a series of its own.
    for (const { rule, outcome } of outcomes) this.#comments.inc({ rule: ruleIds.has(rule) ? rule : "other", outcome });
  }
}
