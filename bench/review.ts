/** Pull requests as the App meets them: its workers have done other reviews, and it has learnt the base. */
import type { Settings } from "../src/config/settings.js";
import type { CommitSource } from "../src/files/snapshot.js";
import { learnBase } from "../src/review/learn-base.js";
import { reviewChange } from "../src/review/review-change.js";
import type { Analyser } from "../src/run/analyser.js";
import { createAnalyser } from "../src/run/create-analyser.js";
import { type Corpus, settingsOf } from "./corpus.js";
import { measureHere, medians, type Sample } from "./measure.js";
import { type PullRequest, pullRequestsOn, unrelatedPullRequest } from "./pull-requests.js";
import { duelCells, duelHeadings, printTable, sampleCells } from "./table.js";
import { clangTidy } from "./tools.js";

function review({ input, faults }: PullRequest, analyser: Analyser, settings: Settings): Promise<Sample> {
  return measureHere(async () => {
    const { findings, coverage, check } = await reviewChange(input, { analyser, settings });
    const found = findings.filter(({ rule }) => rule === "aliasing/type-pun").length;
    if (found !== faults || coverage.skipped.length > 0)
      throw new Error(`The review found ${found} of ${faults} faults:\n${check.summary}`);
  });
}

export async function benchReview(corpus: Corpus, runs: number): Promise<void> {
  const { base, usual, large, laterPush } = pullRequestsOn(corpus);
  const settings = await settingsOf(corpus);
  let analyser: Analyser | undefined;
  const learn = (commit: CommitSource): Promise<Sample> =>
    measureHere(() =>
      learnBase(
        { base: commit, head: commit, headSha: "0".repeat(40), changes: [] },
        { analyser: analyser!, settings },
      ),
    );
  // Each run has new workers and a new store, so that nothing of an earlier run's pull requests is known.
  const startServer = async (): Promise<Sample> => {
    await analyser?.close();
    analyser = createAnalyser({ isolated: true });
    await review(unrelatedPullRequest(), analyser, settings);
    return learn(base);
  };
  const times = await medians(runs, {
    learning: startServer,
    usualTidy: () => clangTidy({ ...corpus, files: usual.files }),
    usual: () => review(usual, analyser!, settings),
    largeTidy: () => clangTidy({ ...corpus, files: large.files }),
    large: () => review(large, analyser!, settings),
    laterPush: () => review(laterPush, analyser!, settings),
    learningAgain: () => learn(usual.input.head),
  }).finally(() => analyser?.close());

  const files = `${large.files.length} files`;
  printTable("Reviews in warm workers, with the base stored, four targets", [
    duelHeadings,
    duelCells(`${usual.files.length} files, one fault`, times.usual, "clang-tidy", times.usualTidy),
    duelCells(`${files}, ${large.faults} faults`, times.large, "clang-tidy", times.largeTidy),
    duelCells("a later push of one of them", times.laterPush, `the same on ${files}`, times.largeTidy),
    ["learning the base, beforehand", ...sampleCells(times.learning)],
    ["learning it again, with the first merged", ...sampleCells(times.learningAgain)],
  ]);
}
