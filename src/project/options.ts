import type { Level } from "../config/settings.js";
import type { ReportFormat } from "../report/report.js";

/** What says how the sources are built and which rules run. Paths are relative to the working folder. */
export interface ProjectOptions {
  /** The working folder; by default the process's. */
  readonly cwd?: string;
  /** Names of targets, or paths of target files. They replace the config's. */
  readonly target?: readonly string[];
  /** At most one C and one C++ standard count; of several, the last. */
  readonly std?: readonly string[];
  /** Compiler flags in order, `-Iinc`, `-DNAME=1` and `-UNAME` among them. */
  readonly flag?: readonly string[];
  readonly misra?: string;
  /** Each `ID=LEVEL`. */
  readonly rule?: readonly string[];
  /** Rule ids or families. */
  readonly only?: readonly string[];
  /** The path of a config, or false for none. */
  readonly config?: string | false;
  readonly failOn?: Level | "never";
  /** Undefined leaves it to the config. */
  readonly failOnUnchecked?: boolean;
  /** Whether to switch features on. Undefined leaves it to the config. */
  readonly variants?: boolean;
  /** Whether build files count. Undefined leaves it to the config. */
  readonly discover?: boolean;
  /** The path of a compilation database. */
  readonly compileCommands?: string;
}

interface ReportOptions {
  readonly format: ReportFormat;
  readonly cache: boolean;
  /** Undefined leaves it to the terminal and the environment. */
  readonly color?: boolean;
  readonly jobs?: number;
  /** Reports the findings in vendored SDKs too. */
  readonly vendored?: boolean;
}

export interface CheckOptions extends ProjectOptions, ReportOptions {
  readonly fix?: boolean;
  readonly unsafeFixes?: boolean;
}

export interface ReviewOptions extends ProjectOptions, ReportOptions {
  readonly base?: string;
  readonly head?: string;
  readonly staged?: boolean;
  readonly pr?: string;
  readonly post?: boolean;
  readonly learn?: boolean;
  readonly dismissalsFrom?: string;
}

export interface ListOptions {
  readonly format: "text" | "json";
  readonly color?: boolean;
}
