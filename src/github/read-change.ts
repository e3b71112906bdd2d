/** Turns a pull request, or a merge group, into the input of a review. Everything is read by SHA. */
import { type Discussion, isBy } from "../review/dismissal/discussion.js";
import type { ChangedFile, ReviewInput } from "../review/input.js";
import { checkFileSize } from "../base/limits.js";
import type { GitHubApi, Repository } from "./api.js";
import { type CacheView, ContentCache } from "./content-cache.js";
import { readQueuedDiscussion, ruleOnComments } from "./discussion.js";
import { hasStatus, isInDoubt } from "./errors.js";
import { findMergeBase } from "./merge-base.js";
import { listQueueEntries } from "./merge-queue.js";
import { OtherCommits } from "./other-commits.js";
import { otherRepositories } from "./other-repositories.js";
import {
  changedFileOf,
  type FileData,
  getBaseTip,
  listChangedFiles,
  listComments,
  listReviews,
  type PullRequest,
} from "./pull-request.js";

interface CommitRange {
  readonly repository: Repository;
  readonly baseSha: string;
  readonly headSha: string;
  readonly isPrivate: boolean;
  readonly repositoryUrl: string | undefined;
}

interface ComparisonData {
  readonly merge_base_commit: { readonly sha: string };
  readonly commits?: readonly { readonly sha: string }[];
  readonly files?: readonly FileData[];
}

interface Comparison {
  readonly mergeBaseSha: string;
  readonly changes: readonly ChangedFile[];
  /** The first 250 that the head adds. */
  readonly commitShas?: readonly string[];
}

/** A comparison lists no more files than this. */
const filesPerComparison = 300;

interface MergeGroup extends CommitRange {
  /** That of the pull request that the group was made for. */
  readonly pullNumber: number | undefined;
}

/** A merge group's base is an ancestor of its head. The dismissals of each pull request in between count. */
export async function readMergeGroup(
  api: GitHubApi,
  group: MergeGroup,
  login: string,
  cache: CacheView,
): Promise<ReviewInput> {
  const { repository } = group;
  const comparison = await compare(api, group).catch((error: unknown): Comparison => {
    if (!refusesDiff(error)) throw error;
    return { mergeBaseSha: group.baseSha, changes: [] };
  });
  const shas = new Set([group.headSha, ...(comparison.commitShas ?? [])]);
  const entries = (await listQueueEntries(api, repository)).filter(({ headSha }) => shas.has(headSha));
  const numbers = new Set([group, ...entries].flatMap(({ pullNumber }) => pullNumber ?? []));
  // A pull request that GitHub has removed has no dismissals, and the group still needs its verdict.
  const readDiscussion = (number: number): Promise<Discussion | []> =>
    readQueuedDiscussion(api, { repository, number }, login).catch((error: unknown) => {
      if (hasStatus(error, 404, 410)) return [];
      throw error;
    });
  const [input, discussions] = await Promise.all([
    inputOf(api, group, comparison, cache),
    Promise.all([...numbers].map((number) => readDiscussion(number))),
  ]);
  return { ...input, queuedDiscussions: discussions.flat() };
}

/** `login` is ours: what anybody else has posted is no reason not to comment. */
export async function readPullRequest(
  api: GitHubApi,
  pull: PullRequest,
  login: string,
  cache: CacheView = new ContentCache(0).view(""),
): Promise<ReviewInput> {
  async function readChange(): Promise<ReviewInput> {
    const range = { ...pull, baseSha: await getBaseTip(api, pull) };
    return inputOf(api, range, await comparePullRequest(api, pull, range), cache);
  }
  async function readPosts(): Promise<Pick<ReviewInput, "earlier" | "discussion">> {
    const reviews = await listReviews(api, pull);
    const comments = await listComments(api, pull);
    const earlier = {
      reviewBodies: reviews.filter((review) => isBy(review, login)).map(({ body }) => body),
      comments: comments.filter((comment) => isBy(comment, login) && comment.inReplyTo === undefined),
    };
    return { earlier, discussion: await ruleOnComments(api, pull, login, comments, reviews) };
  }
  const [input, posts] = await Promise.all([readChange(), readPosts()]);
  return { ...input, ...posts };
}

/** One commit, as a change that changes nothing. */
export function readCommit(
  api: GitHubApi,
  { sha, ...where }: Omit<CommitRange, "baseSha" | "headSha"> & { readonly sha: string },
  cache: CacheView,
): Promise<ReviewInput> {
  return inputOf(api, { ...where, baseSha: sha, headSha: sha }, { mergeBaseSha: sha, changes: [] }, cache);
}

/** GitHub gives up on a diff that takes too long. A review can do without: it works the diff out from the two trees. */
function refusesDiff(error: unknown): boolean {
  return hasStatus(error, 404, 406, 422) || isInDoubt(error);
}

async function compare(api: GitHubApi, { repository, baseSha, headSha }: CommitRange): Promise<Comparison> {
  const data = await api.request<ComparisonData>("GET /repos/{owner}/{repo}/compare/{basehead}", {
    ...repository,
    basehead: `${baseSha}...${headSha}`,
  });
  return {
    mergeBaseSha: data.merge_base_commit.sha,
    changes: (data.files ?? []).map(changedFileOf),
    commitShas: data.commits?.map(({ sha }) => sha),
  };
}

async function comparePullRequest(api: GitHubApi, pull: PullRequest, range: CommitRange): Promise<Comparison> {
  let wasRefused = false;
  const { mergeBaseSha, changes } = await compare(api, range).catch(async (error: unknown) => {
    const found = refusesDiff(error) && (await findMergeBase(api, pull, range.baseSha));
    if (!found) throw error;
    wasRefused = true;
    return { mergeBaseSha: found, changes: [] };
  });
  const isComplete = changes.length < filesPerComparison && changes.length >= (pull.changedFileCount ?? 1);
  if (isComplete) return { mergeBaseSha, changes };
  try {
    return { mergeBaseSha, changes: await listChangedFiles(api, pull) };
  } catch (error) {
    // Without patches there are no inline comments, so a failure that may pass is worth another attempt.
    if (!refusesDiff(error) || (isInDoubt(error) && !wasRefused)) throw error;
    return { mergeBaseSha, changes };
  }
}

async function inputOf(
  api: GitHubApi,
  { repository, baseSha, headSha, isPrivate, repositoryUrl }: CommitRange,
  { mergeBaseSha, changes }: Comparison,
  cache: CacheView,
): Promise<ReviewInput> {
  const others = otherRepositories(api, { ...repository, isPrivate }, cache);
  const commits = new OtherCommits(api, cache, repositoryUrl, others.isConfidential);
  const reader = commits.readerOf(repository, cache);
  const [base, head] = await Promise.all([reader.commit(mergeBaseSha), reader.commit(headSha)]);

  async function readBaseTip(path: string): Promise<Uint8Array | undefined> {
    const tip = await reader.commit(baseSha);
    const entry = tip.entries.get(path);
    if (!entry) return undefined;
    checkFileSize(path, entry.sizeBytes);
    return (await tip.fetch([path])).get(entry.blobId);
  }

  return {
    base,
    head,
    headSha,
    changes,
    readBaseTip: baseSha === mergeBaseSha ? undefined : readBaseTip,
    otherRepositories: { ...others, open: (owner, repo, ref) => commits.open({ owner, repo }, ref) },
    filesUrl: repositoryUrl && `${repositoryUrl}/blob/${headSha}`,
  };
}
