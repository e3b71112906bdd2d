import type { CheckRequest } from "../run/analyser.js";
import type { Assessment } from "../check/result.js";
import { withVariants } from "../variants/with-variants.js";
import { localAnalyser } from "./local-analyser.js";
import { assessCheck } from "./assess-check.js";
import { type BuildCoverage, withTargetsOf } from "../check/reading/build-files.js";
import type { Settings } from "../config/settings.js";
import { ignoring } from "../check/globs.js";
import { countVendored, type VendoredCount } from "./vendored.js";
import type { Project } from "./project.js";
import type { Finding } from "../check/findings/finding.js";

export interface CheckCoverage extends BuildCoverage {
  /** Left out where the files to check reach no vendored SDK. */
  readonly vendored?: VendoredCount;
}

export interface CheckRun extends Pick<CheckRequest, "files" | "fixes" | "useCache" | "onProgress"> {
  readonly jobs?: number;
  /** Which fixes to write to the files first. */
  readonly write?: "safe" | "all";
  /** The folders of the vendored SDKs whose findings are only counted. */
  readonly leftOut?: readonly string[];
}

export interface CheckOutcome {
  /** Of the files as they are now, after any fixes. */
  readonly result: Assessment & { readonly coverage: CheckCoverage };
  /** For the report: they have only the targets that these files were checked for. */
  readonly settings: Settings;
  readonly fixed: readonly Finding[];
  /** The files that a fix could not be written to. */
  readonly failures: readonly { readonly path: string; readonly reason: string }[];
}

export async function checkProject(whole: Project, run: CheckRun): Promise<CheckOutcome> {
  const { jobs, write, leftOut = [], ...work } = run;
  const project = { ...whole, settings: ignoring(leftOut, whole.settings) };
  const request = {
    ...work,
    source: { kind: "disk", root: project.root },
    settings: project.settings,
    followsChannels: true,
  } as const;
  const plain = localAnalyser(jobs);
  const analyser = withVariants(plain, project.tree);
  const outcome = write
    ? await (
        await import("../run/write-fixes.js")
      ).fixFiles(analyser, { ...request, fixes: true }, { unsafe: write === "all" })
    : { result: await analyser.check(request), fixed: [], failures: [] };
  const result = assessCheck(outcome.result, run.files, project);
  const vendored = await countVendored(leftOut, outcome.result, { ...request, settings: whole.settings }, whole, plain);
  return {
    ...outcome,
    result: vendored ? { ...result, coverage: { ...result.coverage, vendored } } : result,
    settings: withTargetsOf(
      outcome.result.units.map(({ path }) => path),
      whole.settings,
    ),
  };
}
