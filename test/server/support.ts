import type { Job } from "../../src/server/job.js";

/** The tests that need Redis are skipped without it. Each uses keys of its own. */
export const redisUrl = process.env.CASTWISE_TEST_REDIS_URL;

export const silentLog = { debug() {}, info() {}, warn() {}, error() {} };

export function job(id: string, { number = 1, installationId = 1 } = {}): Job {
  const repository = { owner: `owner${installationId}`, repo: "firmware", isPrivate: false };
  return {
    format: 1,
    id,
    deliveryId: id,
    installationId,
    repository,
    subject: { kind: "pull", number, headSha: "abc" },
  };
}
