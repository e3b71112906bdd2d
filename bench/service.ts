/**
 * Measures `castwise serve` against the stand-in: how fast it acknowledges bursts of deliveries while its workers are
 * busy, whether its memory levels off, and how many reviews it completes. Set CASTWISE_REDIS_URL for the Redis queue.
 *
 *     npm run bench:service -- --bursts 6
 */
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { availableParallelism, loadavg } from "node:os";
import { parseArgs } from "node:util";
import PQueue from "p-queue";
import { AppProcess, until } from "../test/support/github/app-process.js";
import type { PullRequest, Repository } from "../test/support/github/repository.js";
import { StandIn } from "../test/support/github/stand-in.js";

const bursts = Number(parseArgs({ options: { bursts: { type: "string", default: "6" } } }).values.bursts);
const deliveriesPerBurst = 500;
const connections = 20;
const installations = 10;
/** A real pull_request payload has about 25 KB. */
const padding = "x".repeat(24_000);

const base = {
  ".github/castwise.yml": "targets: [x86_64-linux, cortex-m0, cortex-m4, avr]\n",
  "sensor.h": "#include <stdint.h>\nstruct sample { uint32_t time; float value; };\n",
};

/** 200 lines that no cache has seen, with one fault. */
function newSource(): string {
  const name = `f${randomUUID().slice(0, 8)}`;
  const sound = Array.from(
    { length: 198 },
    (_, index) => `uint32_t ${name}_${index}(void *p) { return ((struct sample *)p)->time + ${index}u; }\n`,
  );
  return `#include "sensor.h"\n${sound.join("")}uint32_t ${name}(float f) { return *(uint32_t *)&f; }\n`;
}

function openPulls(repositories: Repository[], count: number): PullRequest[] {
  return Array.from({ length: count }, (_, index) =>
    repositories[index % installations]!.openPull({ "a.c": newSource() }),
  );
}

/** The time of each acknowledgement in milliseconds, in ascending order. */
async function deliver(github: StandIn, pulls: PullRequest[]): Promise<number[]> {
  const timeOne = (pull: PullRequest) => async () => {
    const start = performance.now();
    const status = await github.deliver(pull.event("opened", { padding }));
    if (status !== 200) throw new Error(`A delivery was answered with status ${status}`);
    return performance.now() - start;
  };
  const times = await new PQueue({ concurrency: connections }).addAll(pulls.map(timeOne));
  return times.sort((left, right) => left - right);
}

async function megabytes(app: AppProcess, metric: string): Promise<number> {
  return Math.round(Number(new RegExp(`^${metric} (.*)`, "m").exec(await app.metrics())?.[1]) / 2 ** 20);
}

function largestWorkerMegabytes({ child: { pid } }: AppProcess): number {
  const workers = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean);
  const peakKb = (worker: string) =>
    Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${worker}/status`, "utf8"))?.[1]);
  return Math.round(Math.max(0, ...workers.map(peakKb)) / 1024);
}

const github = await StandIn.start();
const app = await AppProcess.start(github, {
  env: {
    CASTWISE_REDIS_URL: process.env.CASTWISE_REDIS_URL,
    CASTWISE_REDIS_PREFIX: randomUUID(),
    CASTWISE_CACHE_MB: "16",
  },
});
const repositories = Array.from({ length: installations }, (_, index) =>
  github.createRepository(`owner${index}/firmware`, base, { installationId: index + 1 }),
);
const rows = [];
for (let burst = 0; burst < bursts; burst++) {
  const [backlog, pulls] = [openPulls(repositories, 50), openPulls(repositories, deliveriesPerBurst)];
  const start = performance.now();
  github.requests.length = github.deliveries.length = 0;
  await deliver(github, backlog);
  await until(() => backlog[0]!.checkRuns[0]?.conclusion);
  const times = await deliver(github, pulls);
  await until(() => pulls.every((pull) => pull.checkRuns[0]?.conclusion), 3_600_000);
  const reviews = [...backlog, ...pulls].filter((pull) => pull.reviews.length === 1).length;
  rows.push({
    "median ms": Math.round(times[times.length >> 1]!),
    "p99 ms": Math.round(times[Math.ceil(times.length * 0.99) - 1]!),
    "reviews/s": Number((reviews / ((performance.now() - start) / 1000)).toFixed(1)),
    "requests/review": Number((github.requests.length / reviews).toFixed(1)),
    "server MB": await megabytes(app, "process_resident_memory_bytes"),
    "largest worker MB": largestWorkerMegabytes(app),
    "cache MB": await megabytes(app, "castwise_cache_bytes"),
    load: Number(loadavg()[0]!.toFixed(1)),
  });
  console.error(`Burst ${burst + 1} of ${bursts} is done`);
}
console.log(
  `${deliveriesPerBurst} deliveries a burst over ${connections} connections, on ${availableParallelism()} cores`,
);
console.table(rows);
await app.dispose();
await github.close();
