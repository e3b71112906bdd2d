import { builtInRules } from "../../../rules/index.js";
import { formatReport } from "../../report/format.js";
import { terminalText } from "../../report/escape.js";
import { type VendoredCount, vendoredLeftOut } from "../../project/vendored.js";
import { plural, someInCode } from "../../report/wording.js";
import { checkProject, type CheckOutcome } from "../../project/check-project.js";
import { exitStatus, exitStatusOf } from "../exit-status.js";
import type { CheckOptions } from "../../project/options.js";
import { closeLocalAnalysers } from "../../project/local-analyser.js";
import { colorsFor, print, tell, warn } from "../output.js";
import { progressLine } from "../progress.js";
import { provenanceOfCheck } from "../provenance.js";
import { openProject, type Project } from "../../project/project.js";
import { selectFiles } from "../../project/select-files.js";
import { sourceReader } from "../source-reader.js";

export async function run(paths: readonly string[], options: CheckOptions): Promise<number> {
  // The config's `review.fail-on` is about new findings, and a check has old ones too.
  const project = await openProject({ ...options, failOn: options.failOn ?? "error" }, paths, warn);
  const files = selectFiles(project, paths, warn);
  if (files.length === 0) warn("There are no C or C++ files to check.");

  const write = options.unsafeFixes ? "all" : options.fix ? "safe" : undefined;
  const progress = progressLine(process.stderr);
  const outcome = await checkProject(project, {
    files,
    leftOut: options.vendored ? [] : vendoredLeftOut(project, paths),
    // Workflow commands have no place for a fix, and verifying one takes a second analysis.
    fixes: options.format !== "github",
    useCache: options.cache,
    jobs: options.jobs,
    write,
    onProgress: progress.update,
  })
    .finally(progress.clear)
    .finally(closeLocalAnalysers);

  const { vendored } = outcome.result.coverage;
  const isRecord = options.format === "html" || (options.format === "markdown" && outcome.settings.misra !== undefined);
  const notes = vendored ? [vendoredNote(vendored, project)] : [];
  await print(
    formatReport(options.format, {
      result: outcome.result,
      settings: outcome.settings,
      rules: builtInRules,
      shownPath: project.toShownPath,
      sourceOf: sourceReader(project.tree),
      colors: colorsFor(process.stdout, options.color),
      provenance: isRecord ? { ...(await provenanceOfCheck(project, paths, files, options)), notes } : undefined,
    }),
  );
  for (const note of notes) {
    if (options.format === "text") await print(`${terminalText(note)}\n`);
    else tell(note);
  }
  if (write) tellOfFixes(outcome, project);
  return outcome.failures.length > 0 ? exitStatus.trouble : exitStatusOf(outcome.result);
}

function vendoredNote({ folders, findings, filesCounted, files }: VendoredCount, { toShownPath }: Project): string {
  const extent = filesCounted < files ? `, counted in ${filesCounted} of its ${plural(files, "file")}` : "";
  return `Left out ${plural(findings, "finding")} in the vendored SDK under ${someInCode(folders.map(toShownPath))}${extent}. \`--vendored\` reports them.`;
}

function tellOfFixes({ fixed, failures }: CheckOutcome, { toShownPath }: Project): void {
  const files = new Set(fixed.map(({ path }) => path));
  tell(
    fixed.length > 0 ? `Fixed ${plural(fixed.length, "finding")} in ${plural(files.size, "file")}.` : "Fixed nothing.",
  );
  for (const { path, reason } of failures) tell(`castwise: ${toShownPath(path)} was not fixed: ${reason}`);
}
