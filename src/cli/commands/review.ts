import { appendFileSync } from "node:fs";
import { basename } from "node:path";
import { builtInRules } from "../../../rules/index.js";
import { readRange } from "../../git/range.js";
import { terminalText } from "../../report/escape.js";
import { formatReport } from "../../report/format.js";
import type { ReportFormat } from "../../report/report.js";
import { someInCode } from "../../report/wording.js";
import { problemText } from "../../check/reading/build-files.js";
import { applyDismissals, type Judgement } from "../../review/dismissal/apply.js";
import type { ReviewInput } from "../../review/input.js";
import { assumptionNotes, configChoiceNotes, dismissalNotes, reachNotes } from "../../review/render/notes.js";
import { previewOf } from "../../review/render/preview.js";
import { mostFixesShown } from "../../review/render/summary.js";
import { planOf } from "../../review/review-change.js";
import { InputError } from "../../base/errors.js";
import { exitStatus, exitStatusOf } from "../exit-status.js";
import type { ReviewOptions } from "../../project/options.js";
import { closeLocalAnalysers } from "../../project/local-analyser.js";
import { colorsFor, print, tell, warn } from "../output.js";
import { progressLine } from "../progress.js";
import { provenanceOfReview } from "../provenance.js";
import { locateProject, type ProjectLocation } from "../../project/project.js";
import type { OpenPullRequest } from "../pull-request.js";
import { examineWith, fanOutLimitsInClone } from "../../project/review-project.js";

export async function run(options: ReviewOptions): Promise<number> {
  checkUsage(options);
  const location = locateProject(options.cwd);
  if (options.pr === undefined) {
    const range = await readRange(location.root, { ...options, onWarning: warn });
    const name = options.dismissalsFrom;
    const queuedDiscussions = name ? await (await import("../pull-request.js")).readDismissals(name) : undefined;
    return review({ ...range, queuedDiscussions }, options, location);
  }
  const { withPullRequest } = await import("../pull-request.js");
  return withPullRequest(options.pr, (pull) => review(pull.input, options, location, pull));
}

async function review(
  input: ReviewInput,
  options: ReviewOptions,
  location: ProjectLocation,
  pull?: OpenPullRequest,
): Promise<number> {
  const progress = progressLine(process.stderr);
  const examined = await examineWith(input, options, location, {
    useCache: options.cache,
    jobs: options.jobs,
    learns: options.learn,
    vendored: options.vendored,
    mostFixes: mostFixesFor(options),
    onProgress: progress.update,
    onWarning: warn,
    fanOutLimits: pull ? undefined : fanOutLimitsInClone,
  })
    .finally(progress.clear)
    .finally(closeLocalAnalysers);
  const examination = applyDismissals(examined, input);
  const { proposal } = examination.config;

  let format = options.format;
  if (pull && options.post) {
    const plan = planOf(examination, input);
    const hasCheckRun = await pull.post(plan);
    const { GITHUB_ACTIONS, GITHUB_STEP_SUMMARY } = process.env;
    // A workflow's own annotations and summary need no permission, and stand in for the check run.
    if (!hasCheckRun && GITHUB_ACTIONS && format === "text") format = "github";
    if (GITHUB_STEP_SUMMARY) appendFileSync(GITHUB_STEP_SUMMARY, `## castwise\n\n${plan.check.summary}\n`);
  }
  // A pull request's paths have nothing to do with the working folder.
  await report(format, examination, input, options, pull ? undefined : location);

  if (proposal?.kind !== "invalid") return exitStatusOf(examination);
  tell(proposal.problem);
  return exitStatus.trouble;
}

function mostFixesFor({ format, post }: ReviewOptions): number | undefined {
  if (format === "github") return post ? mostFixesShown : 0;
  return format === "markdown" ? mostFixesShown : undefined;
}

function checkUsage({ pr, post, base, head, staged, dismissalsFrom, learn, cache }: ReviewOptions): void {
  if (learn && !cache) throw new InputError("--learn fills the cache, so it does not go with --no-cache.");
  if (pr !== undefined && dismissalsFrom !== undefined)
    throw new InputError("--dismissals-from is for a local range. With --pr, that pull request's dismissals count.");
  if (post && pr === undefined) throw new InputError("--post needs --pr OWNER/REPO#N, the pull request to post to.");
  if (pr !== undefined && (base !== undefined || head !== undefined || staged)) {
    throw new InputError("A pull request has its own base and head: --pr does not go with --base, --head or --staged.");
  }
}

async function report(
  format: ReportFormat,
  examination: Judgement,
  input: ReviewInput,
  { color, staged, pr }: ReviewOptions,
  location: ProjectLocation | undefined,
): Promise<void> {
  if (format === "markdown") return print(previewOf(planOf(examination, { ...input, earlier: undefined })));
  const notes = [
    ...dismissalNotes(examination),
    ...assumptionNotes(examination),
    ...reachNotes(examination),
    ...configChoiceNotes(examination),
  ];
  for (const problem of examination.coverage.buildFilesLeftOut ?? []) warn(problemText(problem, location?.toShownPath));
  const { rebuilt } = examination;
  if (rebuilt.length > 0)
    notes.unshift(`The change alters how ${someInCode(rebuilt)} ${rebuilt.length === 1 ? "is" : "are"} built.`);
  else if (examination.change.files.length === 0)
    notes.unshift("No C or C++ file differs between the base and the head.");
  await print(
    formatReport(format, {
      result: examination,
      settings: examination.config.settings,
      rules: builtInRules,
      shownPath: location?.toShownPath ?? ((path) => path),
      sourceOf: (path) => examination.change.head.file(path),
      colors: colorsFor(process.stdout, color),
      provenance:
        format === "html"
          ? provenanceOfReview(examination, input, { name: pr ?? basename(location!.root), isStaged: staged, notes })
          : undefined,
    }),
  );
  if (format === "text" || format === "github") await print(notes.map((note) => `${terminalText(note)}\n`).join(""));
  else notes.forEach(tell);
}
