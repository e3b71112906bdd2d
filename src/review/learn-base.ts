/**
 * Does ahead of time what the reviews of changes to a commit would otherwise do for themselves. It fetches the sources,
 * and stores their includes, their words and the findings of each unit. The workers are left with the files parsed.
 */
import { InputError } from "../base/errors.js";
import type { Settings } from "../config/settings.js";
import { isHeaderPath } from "../files/language.js";
import type { CommitSource } from "../files/snapshot.js";
import { withSdks } from "../sdks/with-sdks.js";
import { forSearch, readBuilds } from "./builds.js";
import { Change, isCodePath } from "./change.js";
import { Commit } from "./commit.js";
import { chooseConfig } from "./config.js";
import type { ReviewOptions } from "./examine.js";
import type { ReviewInput } from "./input.js";
import { Checks, withStore } from "./match/checks.js";
import { isChecked, searchIncluders } from "./scope/includers.js";

export interface LearnOptions extends ReviewOptions {
  /** Is asked before each further batch of files. */
  readonly goesOn?: () => Promise<boolean>;
}

/** A batch has its own program, so a smaller one opens the same units more often. */
const filesPerBatch = 50;

const emptyCommit: CommitSource = { entries: new Map(), fetch: () => Promise.resolve(new Map()) };

/** Both commits of `input` are the one to learn. Rejects only if a fetch does. */
export async function learnBase(
  input: ReviewInput,
  options: LearnOptions,
): Promise<"learnt" | "partly learnt" | "nothing to learn"> {
  if (![...input.head.entries.keys()].some(isCodePath)) return "nothing to learn";
  const checks = await checksOf(input, options).catch((error: unknown) => {
    // The review of a pull request is where a bad config is told of.
    if (!(error instanceof InputError)) throw error;
  });
  if (!checks) return "nothing to learn";
  const { change, settings, limits } = checks;
  await withStore(change, options, () => searchIncluders(change.base, { roots: [] }, forSearch(settings), limits));

  const sources = [...change.base.entries.keys()].filter(
    (path) => !isHeaderPath(path) && isChecked(path, change.base, settings),
  );
  for (let start = 0; start < sources.length; start += filesPerBatch) {
    if (start > 0 && (await options.goesOn?.()) === false) return "partly learnt";
    await checks.whole("base", sources.slice(start, start + filesPerBatch));
  }
  return "learnt";
}

/** With the settings that `examine` will come to, or the stored results would be of no use. */
async function checksOf(input: ReviewInput, options: LearnOptions): Promise<Checks> {
  const own = Commit.pair(input.head, input.head);
  const declared: Settings = options.settings ?? (await chooseConfig(input, own, options)).settings;
  // SDKs are opened only for a change that may affect code.
  const added = { base: new Commit(emptyCommit), head: own.head };
  const { commits, settings } = await withSdks({ ...input, base: emptyCommit }, added, declared);
  const { base, head } = Commit.pair(commits.head, commits.head);
  const change = await Change.load(base, head, []);
  return new Checks(change, (await readBuilds(change, settings, options)).head.settings, options);
}
