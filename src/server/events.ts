/** Which webhooks call for work, and the jobs that they become. */
import { z } from "zod";
import { checkName } from "../github/check-run.js";
import { pullNumberOfQueueRef } from "../github/merge-queue.js";
import { parseCommand } from "../review/dismissal/command.js";
import { readComment } from "../review/markers.js";
import { InputError } from "../base/errors.js";
import type { Base } from "./bases/base-queue.js";
import { type Job, jobsFor, type Subject, subjectOfExternalId } from "./job.js";

export const handledEvents = [
  "pull_request.opened",
  "pull_request.synchronize",
  "pull_request.reopened",
  "pull_request.ready_for_review",
  "pull_request.edited",
  "pull_request.closed",
  "pull_request_review_comment.created",
  "pull_request_review_comment.edited",
  "pull_request_review_comment.deleted",
  "check_run.rerequested",
  "check_suite.rerequested",
  "merge_group.checks_requested",
] as const;

const check = z.object({
  head_sha: z.string(),
  name: z.string().optional(),
  external_id: z.string().nullish(),
  pull_requests: z
    .array(
      z.object({
        number: z.number(),
        base: z
          .object({ repo: z.object({ id: z.number() }).partial() })
          .partial()
          .optional(),
      }),
    )
    .nullish(),
});

const originSchema = z.object({
  installation: z.object({ id: z.number() }),
  repository: z.object({
    id: z.number().optional(),
    name: z.string(),
    owner: z.object({ login: z.string() }),
    private: z.boolean().optional(),
    html_url: z.string().optional(),
    default_branch: z.string().nullish(),
  }),
});

const pushSchema = originSchema.extend({ ref: z.string(), after: z.string(), deleted: z.boolean().nullish() });

const payloadSchema = originSchema.extend({
  action: z.string(),
  before: z.string().nullish(),
  changes: z
    .object({ base: z.unknown().optional(), body: z.object({ from: z.string().nullish() }).optional() })
    .nullish(),
  pull_request: z
    .object({ number: z.number(), merged: z.boolean().nullish(), head: z.object({ sha: z.string() }) })
    .optional(),
  comment: z
    .object({
      id: z.number(),
      body: z.string().nullish(),
      user: z.object({ login: z.string(), type: z.string().optional() }).nullish(),
    })
    .optional(),
  merge_group: z.object({ head_sha: z.string(), base_sha: z.string(), head_ref: z.string().optional() }).optional(),
  check_run: check.optional(),
  check_suite: check.optional(),
});

type Payload = z.infer<typeof payloadSchema>;

/** Most review comments hold no command, and those cost no job and no request. Nor does one of our own. */
function subjectsOfComment(
  { action, changes, comment }: Payload,
  pull: { number: number; headSha: string },
): Subject[] {
  if (!comment?.user) return [];
  const { id, user } = comment;
  const body = comment.body ?? "";
  // With our comment go the dismissals under it.
  if (action === "deleted" && readComment(body)) return [{ kind: "reply", ...pull }];
  if (user.type === "Bot" || user.login.endsWith("[bot]")) return [];

  const before = parseCommand(action === "deleted" ? body : (changes?.body?.from ?? ""));
  const now = action === "deleted" ? undefined : parseCommand(body);
  if (!before && !now) return [];
  const newCommentId = action === "created" ? id : undefined;
  return [{ kind: "reply", ...pull, newCommentId, withdrawnBy: now ? undefined : user.login }];
}

function subjectsOf(payload: Payload): Subject[] {
  const { pull_request: pull, merge_group: group } = payload;
  if (pull) {
    const address = { number: pull.number, headSha: pull.head.sha };
    if (payload.comment) return subjectsOfComment(payload, address);
    if (payload.action === "closed") return pull.merged ? [{ kind: "merged", ...address }] : [];
    // A new title or description changes nothing that we review.
    if (payload.action === "edited" && !payload.changes?.base) return [];
    return [{ kind: "pull", ...address, previousSha: payload.before || undefined }];
  }
  if (group)
    return [
      {
        kind: "merge-group",
        baseSha: group.base_sha,
        headSha: group.head_sha,
        pullNumber: pullNumberOfQueueRef(group.head_ref),
      },
    ];

  const rerun = payload.check_run ?? payload.check_suite;
  if (!rerun || (rerun.name ?? checkName) !== checkName) return [];
  const headSha = rerun.head_sha;
  const recorded = subjectOfExternalId(rerun.external_id, headSha);
  if (recorded) return [recorded];
  // The list also has pull requests that this repository's branch opens on another one.
  const repositoryId = payload.repository.id;
  const pulls = (rerun.pull_requests ?? []).filter(({ base }) => (base?.repo?.id ?? repositoryId) === repositoryId);
  return pulls.length > 0
    ? pulls.map(({ number }) => ({ kind: "pull", number, headSha }))
    : [{ kind: "rerun", headSha }];
}

function parse<Parsed>(schema: z.ZodType<Parsed>, payload: unknown): Parsed {
  const { data, error } = schema.safeParse(payload);
  if (error)
    throw new InputError(`The payload has no valid ${error.issues.map(({ path }) => path.join(".")).join(", ")}.`);
  return data;
}

function originOf(deliveryId: string, { installation, repository }: z.infer<typeof originSchema>): Omit<Base, "sha"> {
  return {
    deliveryId,
    installationId: installation.id,
    repository: {
      owner: repository.owner.login,
      repo: repository.name,
      isPrivate: repository.private === true,
      url: repository.html_url,
    },
  };
}

/** For one of `handledEvents`. */
export function jobsOfEvent(deliveryId: string, payload: unknown): Job[] {
  const event = parse(payloadSchema, payload);
  const subjects = subjectsOf(event);
  const format = subjects.some(({ kind }) => kind === "reply" || kind === "merged") ? 2 : 1;
  return jobsFor({ format, id: deliveryId, ...originOf(deliveryId, event) }, subjects);
}

/** Undefined for a push to anything but the default branch. */
export function baseOfPush(deliveryId: string, payload: unknown): Base | undefined {
  const push = parse(pushSchema, payload);
  const isToDefault = !push.deleted && push.ref === `refs/heads/${push.repository.default_branch}`;
  return isToDefault ? { ...originOf(deliveryId, push), sha: push.after } : undefined;
}
