import { z } from "zod";

const sha = z.string().min(1);

const subject = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("pull"),
    number: z.number(),
    headSha: sha,
    /** The head before a push. For a moment after the webhook, the API may still name it. */
    previousSha: sha.optional(),
  }),
  z.object({ kind: z.literal("merge-group"), baseSha: sha, headSha: sha, pullNumber: z.number().optional() }),
  /** A re-run of a commit whose pull request or merge group is yet to be found. */
  z.object({ kind: z.literal("rerun"), headSha: sha }),
  /** A command in a review thread has come, changed or gone. The command itself is read from GitHub. */
  z.object({
    kind: z.literal("reply"),
    number: z.number(),
    headSha: sha,
    newCommentId: z.number().optional(),
    /** The author of a command that was deleted, or edited into something else. */
    withdrawnBy: z.string().optional(),
  }),
  z.object({ kind: z.literal("merged"), number: z.number(), headSha: sha }),
]);

/** What is queued for a delivery. It is stored, so a change that an older version cannot read needs a new `format`. */
export const jobSchema = z.object({
  /** 2 for the jobs that come of a reply or a merge. */
  format: z.literal([1, 2]),
  /** The delivery's GUID, with a suffix where one delivery makes several jobs. */
  id: z.string(),
  deliveryId: z.string(),
  installationId: z.number(),
  repository: z.object({ owner: z.string(), repo: z.string(), isPrivate: z.boolean(), url: z.string().optional() }),
  subject,
});

export type Job = z.infer<typeof jobSchema>;
export type Subject = Job["subject"];

/** Jobs with the same key never run at once. */
export function exclusionKey({ repository, subject }: Job): string {
  return `${repository.owner}/${repository.repo}#${"number" in subject ? subject.number : subject.headSha}`;
}

/** What is fetched for one repository is never given to another, nor to the same under another installation. */
export function cacheScopeOf({ installationId, repository }: Pick<Job, "installationId" | "repository">): string {
  return `${installationId} ${repository.owner}/${repository.repo}`;
}

/** One job for each subject, with ids that are the same whenever they are made. */
export function jobsFor(origin: Omit<Job, "subject">, subjects: readonly Subject[]): Job[] {
  return subjects.map((subject, index) => ({
    ...origin,
    id: index === 0 ? origin.id : `${origin.id}+${index}`,
    subject,
  }));
}

/** Names a job's check run. It also says what to re-run, which GitHub does not for a fork or a merge group. */
export function externalIdOf({ id, subject }: Job): string {
  const detail = subject.kind === "pull" ? subject.number : subject.kind === "merge-group" ? subject.baseSha : "";
  const queued = subject.kind === "merge-group" && subject.pullNumber !== undefined ? `pr-${subject.pullNumber}/` : "";
  return `v1/${subject.kind}/${detail}/${queued}${id}`;
}

export function subjectOfExternalId(externalId: string | null | undefined, headSha: string): Subject | undefined {
  const [, number, baseSha, queued] =
    /^v1\/(?:pull\/(\d+)|merge-group\/(\w+)(?:\/pr-(\d+))?)\//.exec(externalId ?? "") ?? [];
  if (number) return { kind: "pull", number: Number(number), headSha };
  return baseSha
    ? { kind: "merge-group", baseSha, headSha, pullNumber: queued ? Number(queued) : undefined }
    : undefined;
}
