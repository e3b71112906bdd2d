import type { CheckRequest } from "../analysis/analyser.js";
import type { CheckResult, Finding } from "../engine/result.js";
import type { Project } from "./project.js";

export interface CheckRun extends Pick<CheckRequest, "files" | "fixes" | "useCache" | "onProgress"> {
  readonly jobs?: number;
  /** Which fixes to write to the files first. */
  readonly write?: "safe" | "all";
}

export interface CheckOutcome {
  /** Of the files as they are now, after any fixes. */
  readonly result: CheckResult;
  readonly fixed: readonly Finding[];
  /** The files that a fix could not be written to. */
  readonly failures: readonly { readonly path: string; readonly reason: string }[];
}

export async function checkProject({ root, settings }: Project, run: CheckRun): Promise<CheckOutcome> {
  const { jobs, write, ...work } = run;
  const request: CheckRequest = { ...work, source: { kind: "disk", root }, settings };
  const { createAnalyser } = await import("../analysis/create-analyser.js");
  const analyser = createAnalyser({ jobs });
  try {
    if (!write) return { result: await analyser.check(request), fixed: [], failures: [] };
    const { fixFiles } = await import("../analysis/write-fixes.js");
    return await fixFiles(analyser, { ...request, fixes: true }, { unsafe: write === "all" });
  } finally {
    await analyser.close();
  }
}
