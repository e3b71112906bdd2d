import { randomUUID } from "node:crypto";
import { describe, expect, it, onTestFinished } from "vitest";
import { connectToRedis } from "../../src/server/queue/redis.js";
import { redisUrl, silentLog } from "../server/support.js";
import { AppProcess, type Environment, until } from "../support/github/app-process.js";
import { clean, faulty, useGitHub } from "../support/github/fixtures.js";
import type { Repository } from "../support/github/repository.js";

const world = useGitHub();

const filesOf = (count: number, text: (index: number) => string) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`src/unit${index}.c`, text(index)]));
const unit = (index: number) => `#include "board.h"\n${faulty(`old${index}`)}`;
const base = { "inc/board.h": "#include <stdint.h>\n", ...filesOf(60, unit) };
const twentyFiles = filesOf(20, (index) => unit(index) + faulty(`fresh${index}`));

async function start(name: string, env: Environment = {}) {
  const app = await AppProcess.start(world.github, { name, env: { CASTWISE_CATCH_UP_SECONDS: "0", ...env } });
  onTestFinished(() => app.dispose());
  return app;
}

function pushTo(repository: Repository, ref = "refs/heads/main") {
  const payload = { ref, after: repository.main.sha, repository, installation: { id: repository.installationId } };
  return world.github.deliver({ name: "push", payload });
}

const ending = (app: AppProcess) => until(() => /"result":"([^"]+)".*"Base finished"/.exec(app.output)?.[1]);

it("a pull request of 20 files takes at most 40 requests, and fewer once its base is learnt", async () => {
  const app = await start("serve");
  const [cold, warm] = [world.openPull(base, twentyFiles), world.openPull(base, twentyFiles)];
  const alone = await world.requestsDuring(async () => (await world.review(cold), app.idle()));

  const learning = await world.requestsDuring(async () => (await pushTo(warm.repository), ending(app)));
  expect(await ending(app)).toBe("learnt");
  expect(learning.filter((route) => !/^GET|graphql|access_tokens/.test(route))).toEqual([]);
  const after = await world.requestsDuring(async () => (await world.review(warm), app.idle()));

  console.log(`Requests: ${alone.length} alone; ${learning.length} to learn the base, and ${after.length} then.`);
  expect(alone.length).toBeLessThanOrEqual(40);
  expect(after.length).toBeLessThan(alone.length);
  const said = (pull: typeof cold) => pull.checkRuns[0]!.output.title;
  expect(said(warm)).toBe(said(cold));
  expect(said(warm)).toContain("20");
  expect(await app.metrics()).toContain('castwise_bases_total{result="learnt"} 1');
});

it("a push to another branch is ignored, as is any with CASTWISE_BASE_SECONDS=0", async () => {
  const { repository } = world.openPull(base, { "a.c": clean("a") });
  for (const [ref, seconds] of [["refs/heads/topic"], ["refs/heads/main", "0"]]) {
    const app = await start("serve", { CASTWISE_BASE_SECONDS: seconds });
    expect(await pushTo(repository, ref)).toBe(200);
    expect(await app.metrics()).toContain('castwise_deliveries_total{result="ignored"} 1');
  }
});

it("learning stops once half of the quota is left, and the review does without", async () => {
  const app = await start("serve");
  const pull = world.openPull(base, { "a.c": faulty("a") });
  world.github.headers = { "x-ratelimit-limit": "5000", "x-ratelimit-remaining": "2500" };
  const requests = await world.requestsDuring(async () => (await pushTo(pull.repository), ending(app)));
  expect(await ending(app)).toBe("no quota");
  expect(requests.filter((route) => !route.includes("access_tokens"))).toHaveLength(1);
  expect((await world.review(pull)).conclusion).toBe("failure");
});

describe.skipIf(!redisUrl)("with Redis", () => {
  it("one worker learns the base, and another that reviews needs to store little more", async () => {
    const prefix = `test-${randomUUID()}`;
    const env = { CASTWISE_REDIS_URL: redisUrl, CASTWISE_REDIS_PREFIX: prefix };
    const redis = await connectToRedis(redisUrl!, silentLog);
    onTestFinished(() => redis.disconnect());
    await start("serve", { ...env, CASTWISE_CONCURRENCY: "0" });
    const pull = world.openPull(base, { "src/unit1.c": unit(1) + faulty("fresh") });
    const entries = () => redis.hgetall(`${prefix}:store:values:${pull.repository.installationId}`);

    const learner = await start("worker", env);
    await pushTo(pull.repository);
    expect(await ending(learner)).toBe("learnt");
    await learner.kill();
    const learnt = await entries();
    expect(Object.keys(learnt).length).toBeGreaterThanOrEqual(3 * 60);

    await start("worker", env);
    expect((await world.review(pull)).conclusion).toBe("failure");
    // Whatever is worked out again is written again, under a new nonce.
    const written = Object.entries(await entries()).filter(([name, value]) => learnt[name] !== value);
    expect(written.length).toBeLessThan(10);
  });
});
