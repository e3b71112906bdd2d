import { randomUUID } from "node:crypto";
import { Octokit } from "@octokit/rest";
import MarkdownIt from "markdown-it";
import { afterAll, beforeAll, beforeEach } from "vitest";
import { createAnalyser } from "../../src/run/create-analyser.js";
import { entriesOfListing } from "../../src/files/git-entries.js";
import type { CommitSource } from "../../src/files/snapshot.js";
import { GitHubApi } from "../../src/github/api.js";
import { completeCheckRun, startCheckRun } from "../../src/github/check-run.js";
import { postReview } from "../../src/github/post-review.js";
import { getPullRequest } from "../../src/github/pull-request.js";
import { readPullRequest } from "../../src/github/read-change.js";
import type { ReviewOptions } from "../../src/review/examine.js";
import type { ReviewInput } from "../../src/review/input.js";
import { reviewChange } from "../../src/review/review-change.js";
import { type Changes, type Commit as GitCommit, Git } from "../support/github/git.js";
import type { PullRequest } from "../support/github/repository.js";
import { StandIn } from "../support/github/stand-in.js";

export const configPath = ".github/castwise.yml";
export const bot = "reviewer[bot]";

export const analyser = createAnalyser({
  jobs: 1,
  onCrash(error) {
    throw error;
  },
});

/** A function whose one line draws `pointer/truncation` wherever a pointer has more than 32 bits. */
export const truncation = (name: string, pointer = "p") =>
  `unsigned ${name}(void *${pointer}) { return (unsigned)${pointer}; }\n`;

/** Lines that keep what follows out of the diff's context. */
export const padding = (tag: string) => Array.from({ length: 8 }, (_, index) => `int ${tag}${index};\n`).join("");

export const placesOf = (items: readonly { path: string; line: number }[]) =>
  items.map(({ path, line }) => `${path}:${line}`);

export const htmlOf = (markdown: string) => new MarkdownIt({ html: true }).render(markdown);

async function sourceOf(git: Git, { files }: GitCommit): Promise<CommitSource> {
  const listing = [...files].map(([path, { sha, mode }]) => ({
    path,
    mode,
    blobId: sha,
    sizeBytes: git.blobs.get(sha)!.length,
  }));
  const entries = await entriesOfListing(listing, async () => git.blobs);
  const blobIdOf = (path: string) => entries.get(path)!.blobId;
  return { entries, fetch: async (paths) => new Map(paths.map(blobIdOf).map((id) => [id, git.blobs.get(id)!])) };
}

/** A change with no GitHub in between. */
export async function inputOf(base: Changes, changes: Changes): Promise<ReviewInput> {
  const git = new Git();
  const from = git.commit(undefined, base);
  const to = git.commit(from, changes);
  const listed = git
    .changedFiles(from, to, Infinity)
    .map(({ filename, previous_filename, patch }) => ({ path: filename, previousPath: previous_filename, patch }));
  return { base: await sourceOf(git, from), head: await sourceOf(git, to), headSha: "0".repeat(40), changes: listed };
}

/** Starts the stand-in for the tests of one file. */
export function useStandIn() {
  let github: StandIn;
  let repositories = 0;
  beforeAll(async () => void (github = await StandIn.start()));
  beforeEach(() => void (github.intercept = () => {}));
  afterAll(() => github.close());

  function open(base: Changes, changes: Changes, { owner = "acme", fromFork = false } = {}) {
    return github.createRepository(`${owner}/firmware${repositories++}`, base).openPull(changes, { fromFork });
  }

  /** Reads the pull request over HTTP, reviews it and publishes the plan. */
  async function review(pull: PullRequest, options: Partial<ReviewOptions> = {}, contents: "read" | "write" = "read") {
    const auth = github.credentials.token(bot, { contents, pull_requests: "write", checks: "write" });
    const log = { debug() {}, info() {}, warn() {}, error() {} };
    const api = new GitHubApi(new Octokit({ auth, baseUrl: github.apiUrl, log }));
    const [owner, repo] = pull.repository.fullName.split("/") as [string, string];
    const read = await getPullRequest(api, { owner, repo }, pull.number);
    const run = await startCheckRun(api, read, { externalId: randomUUID(), mayExist: false });
    const input = await readPullRequest(api, read, bot);
    const plan = await reviewChange(input, { analyser, ...options });
    await postReview(api, read, plan, {
      login: bot,
      earlierReviewBodies: input.earlier!.reviewBodies,
      mayResolveThreads: true,
    });
    await completeCheckRun(api, run, plan.check);
    const check = pull.checkRuns.at(-1)!;
    return { pull, plan, check, summary: check.output.summary!, found: placesOf(plan.findings) };
  }

  return {
    get github() {
      return github;
    },
    open,
    review,
    reviewOf: (base: Changes, changes: Changes, options?: Partial<ReviewOptions>) =>
      review(open(base, changes), options),
  };
}

/** The two versions of the files in a listing whose lines start with a space, `-` or `+`, under `--- path` headings. */
export function versionsOf(listing: string) {
  const base: Record<string, string> = {};
  const head: Record<string, string> = {};
  let path = "case.c";
  for (const line of listing.trimEnd().split("\n")) {
    if (line.startsWith("--- ")) path = line.slice(4);
    else {
      if (!line.startsWith("+")) base[path] = `${base[path] ?? ""}${line.slice(1)}\n`;
      if (!line.startsWith("-")) head[path] = `${head[path] ?? ""}${line.slice(1)}\n`;
    }
  }
  return { base, head };
}
