/** The API of the castwise package. It prints nothing and sets no exit status. */
import { checkProject } from "./project/check-project.js";
import { locateProject } from "./project/location.js";
import type { ProjectOptions } from "./project/options.js";
import { openProject } from "./project/project.js";
import { examineWith, fanOutLimitsInClone } from "./project/review-project.js";
import { vendoredLeftOut } from "./project/vendored.js";
import { splitFlags } from "./config/split-flags.js";
import { selectFiles } from "./project/select-files.js";
import type { Level, MisraEdition } from "./config/settings.js";
import { readRange } from "./git/range.js";
import { jsonReport, type JsonReport } from "./report/json.js";
import { InputError } from "./base/errors.js";

export type { Deviation, Level, MisraEdition } from "./config/settings.js";
export type { Edit, Finding, Fix, Place, RelatedPlace, SuppressedFinding } from "./check/findings/finding.js";
export type { Unchecked, UncheckedCause, Verdict } from "./check/coverage/unchecked.js";
export type { CheckCoverage as Coverage } from "./project/check-project.js";
export type { JsonReport as Report } from "./report/json.js";
export { InputError };

/** These mirror the command line's options. Paths, given and returned, are relative to `cwd`. */
export interface Options {
  /** By default the process's working folder. The repository's root and its config are found from here. */
  readonly cwd?: string;
  /** The path of a config, or false for none. */
  readonly config?: string | false;
  /** False takes nothing from build files. By default what the config says. */
  readonly discover?: boolean;
  /** The path of a compilation database, which gives the flags of each file that it names. */
  readonly compileCommands?: string;
  /** Names of targets, or paths of target files. They replace the config's. */
  readonly targets?: readonly string[];
  /** A standard such as `c11`, or one for C and one for C++. */
  readonly std?: string | readonly string[];
  readonly include?: readonly string[];
  /** Headers to read before each file. */
  readonly forceInclude?: readonly string[];
  /** `NAME` or `NAME=VALUE`. */
  readonly defines?: readonly string[];
  /** Compiler flags that change meaning, such as `-fshort-enums`. */
  readonly flags?: readonly string[];
  readonly misra?: MisraEdition | "off";
  /** By rule id or family. */
  readonly rules?: Readonly<Record<string, Level | "off">>;
  /** Rule ids or families. When given, no other rule runs. */
  readonly only?: readonly string[];
  /** The lowest level that makes the verdict `fail`. By default `error`, or in a review what the config says. */
  readonly failOn?: Level | "never";
  /** Turns the verdict `incomplete` into `fail`. By default what the config says. */
  readonly failOnUnchecked?: boolean;
  /** False checks only the declared configurations, and switches no feature on. By default what the config says. */
  readonly variants?: boolean;
  /** Hears what the command line would print as a warning. */
  readonly onWarning?: (message: string) => void;
  readonly onProgress?: (filesDone: number, filesInAll: number) => void;
  /** False reuses nothing from earlier work, and keeps nothing. */
  readonly cache?: boolean;
}

export interface CheckOptions extends Options {
  /** Files or folders; by default the whole repository. */
  readonly paths?: readonly string[];
  /** Writes the safe fixes, or all of them, and reports what is left. */
  readonly fix?: "safe" | "all";
  /** Reports the findings in vendored SDKs too, which by default are only counted. */
  readonly vendored?: boolean;
}

export interface ReviewOptions extends Options {
  /** Git refs, with the defaults of `castwise review`. */
  readonly base?: string;
  readonly head?: string;
  /** Reviews what is staged for the next commit. */
  readonly staged?: boolean;
  /** Reviews the vendor's own code in vendored SDKs too. */
  readonly vendored?: boolean;
}

/** As `castwise check --format json`. Rejects with `InputError` for bad options or a bad config. */
export async function check(options: CheckOptions = {}): Promise<JsonReport> {
  const { paths = [], fix, onProgress, onWarning = (): void => {} } = options;
  const project = await openProject(
    { ...projectOptionsOf(options), failOn: options.failOn ?? "error" },
    paths,
    onWarning,
  );
  const files = selectFiles(project, paths, onWarning);
  const { result, settings, failures } = await checkProject(project, {
    files,
    leftOut: options.vendored ? [] : vendoredLeftOut(project, paths),
    fixes: true,
    useCache: options.cache ?? true,
    write: fix,
    onProgress,
  });
  for (const { path, reason } of failures) onWarning(`${project.toShownPath(path)} was not fixed: ${reason}`);
  return jsonReport({ result, settings, shownPath: project.toShownPath });
}

/** As `castwise review --format json`: only the findings that a local git range brings in. It rejects as `check` does. */
export async function review(options: ReviewOptions = {}): Promise<JsonReport> {
  const { cache = true, vendored, onProgress, onWarning = (): void => {} } = options;
  const location = locateProject(options.cwd);
  const run = { useCache: cache, vendored, onProgress, onWarning, fanOutLimits: fanOutLimitsInClone };
  const examination = await examineWith(
    await readRange(location.root, options),
    projectOptionsOf(options),
    location,
    run,
  );
  const { settings, proposal } = examination.config;
  if (proposal?.kind === "invalid") throw new InputError(proposal.problem);
  return jsonReport({ result: examination, settings, shownPath: location.toShownPath });
}

function projectOptionsOf(options: Options): ProjectOptions {
  const { cwd, config, targets, std = [], include = [], defines = [], flags = [], misra, rules = {}, only } = options;
  return {
    cwd,
    config,
    target: targets,
    std: [std].flat(),
    flag: [
      ...include.map((folder) => `-I${folder}`),
      ...(options.forceInclude ?? []).map((header) => `-include${header}`),
      ...defines.map((macro) => `-D${macro}`),
      ...flags.flatMap(splitFlags),
    ],
    misra: misra?.toString(),
    rule: Object.entries(rules).map(([name, level]) => `${name}=${level}`),
    only,
    variants: options.variants,
    discover: options.discover,
    compileCommands: options.compileCommands,
    failOn: options.failOn,
    failOnUnchecked: options.failOnUnchecked,
  };
}
