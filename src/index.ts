/** The API of the castwise package. It prints nothing and sets no exit status. */
import { checkProject } from "./cli/check-project.js";
import type { ProjectOptions } from "./cli/options.js";
import { openProject } from "./cli/project.js";
import { selectFiles } from "./cli/select-files.js";
import type { Level, MisraEdition } from "./config/settings.js";
import { type JsonReport, jsonReport } from "./report/json.js";

export type { Deviation, Level, MisraEdition } from "./config/settings.js";
export type { Coverage, Edit, Finding, Fix, Place, RelatedPlace, SuppressedFinding } from "./engine/result.js";
export type { JsonReport as Report } from "./report/json.js";
export { InputError } from "./source/errors.js";

/** These mirror the command line's options. Paths, given and returned, are relative to `cwd`. */
export interface Options {
  /** By default the process's working folder. The repository's root and its config are found from here. */
  readonly cwd?: string;
  /** The path of a config, or false for none. */
  readonly config?: string | false;
  /** Names of targets, or paths of target files. They replace the config's. */
  readonly targets?: readonly string[];
  /** A standard such as `c11`, or one for C and one for C++. */
  readonly std?: string | readonly string[];
  readonly include?: readonly string[];
  /** `NAME` or `NAME=VALUE`. */
  readonly defines?: readonly string[];
  /** Compiler flags that change meaning, such as `-fshort-enums`. */
  readonly flags?: readonly string[];
  readonly misra?: MisraEdition | "off";
  /** By rule id or family. */
  readonly rules?: Readonly<Record<string, Level | "off">>;
  /** Rule ids or families. When given, no other rule runs. */
  readonly only?: readonly string[];
  /** Hears what the command line would print as a warning. */
  readonly onWarning?: (message: string) => void;
}

export interface CheckOptions extends Options {
  /** Files or folders; by default the whole repository. */
  readonly paths?: readonly string[];
  /** Writes the safe fixes, or all of them, and reports what is left. */
  readonly fix?: "safe" | "all";
  readonly onProgress?: (filesDone: number, filesInAll: number) => void;
}

/** As `castwise check --format json`. Rejects with `InputError` for bad options or a bad config. */
export async function check(options: CheckOptions = {}): Promise<JsonReport> {
  const { paths = [], fix, onProgress, onWarning = (): void => {} } = options;
  const project = await openProject(projectOptionsOf(options), paths, onWarning);
  const files = selectFiles(project, paths, onWarning);
  const { result, failures } = await checkProject(project, {
    files,
    fixes: true,
    useCache: true,
    write: fix,
    onProgress,
  });
  for (const { path, reason } of failures) onWarning(`${project.toShownPath(path)} was not fixed: ${reason}`);
  return jsonReport({ result, settings: project.settings, shownPath: project.toShownPath });
}

function projectOptionsOf(options: Options): ProjectOptions {
  const { cwd, config, targets, std = [], include = [], defines = [], flags = [], misra, rules = {}, only } = options;
  return {
    cwd,
    config,
    target: targets,
    std: [std].flat(),
    flag: [...include.map((folder) => `-I${folder}`), ...defines.map((macro) => `-D${macro}`), ...flags],
    misra: misra?.toString(),
    rule: Object.entries(rules).map(([name, level]) => `${name}=${level}`),
    only,
  };
}
