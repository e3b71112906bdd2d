import type { Language } from "../files/language.js";
import type { TargetFields } from "../targets/fields.js";
import type { Target } from "../targets/target.js";

export type Level = "error" | "warning" | "note";
export type MisraEdition = 2012 | 2023 | 2025;

/** The config and the command line, validated and merged. Plain data, so that it can be sent to a worker. */
export interface Settings {
  readonly targets: readonly DeclaredTarget[];
  /** False when neither the config, a flag nor a build file named a target, and the default one stands in. */
  readonly targetsAreDeclared: boolean;
  /** Set where the targets are the build files', and so each builds only its own files. */
  readonly targetsAreFound?: boolean;
  /** Whether build files count. */
  readonly discovers: boolean;
  readonly std: { readonly c: Language; readonly cpp: Language };
  /** The SDKs that lie in other repositories. */
  readonly sdk: readonly Sdk[];
  /** The submodules and SDKs that a review could not read. Unset where none was looked for. */
  readonly unreadSdks?: readonly UnreadSdk[];
  /** Whether code that the declared configurations switch off is checked too, with its features switched on. */
  readonly variants: boolean;
  /** Globs of files that are read as headers but never reported. */
  readonly ignore: readonly string[];
  readonly misra: MisraEdition | undefined;
  /** By rule id or family. An id wins over its family. */
  readonly rules: Readonly<Record<string, Level | "off">>;
  /** Rule ids or families. When given, no other rule runs. */
  readonly only: readonly string[] | undefined;
  readonly deviations: readonly Deviation[];
  /** The project's own functions that behave as a standard one does, with the same parameters: `{ pvPortMalloc: "malloc" }`. */
  readonly functions: Readonly<Record<string, string>>;
  readonly abi: { readonly headers: readonly string[] };
  readonly review: {
    readonly maxComments: number;
    readonly failOn: Level | "never";
    readonly failOnUnchecked: boolean;
  };
  /** Each place where a config names settings that were out of reach, and are left out. */
  readonly unreadConfig: readonly { readonly path: string; readonly line: number; readonly problem: string }[];
}

/** A target with the build settings that go with it: its own first, then those that all targets share. */
export interface DeclaredTarget {
  readonly target: Target;
  /** Globs of the files built for this target; undefined for all files. */
  readonly paths: readonly string[] | undefined;
  /** Folders, relative to the repository's root. */
  readonly include: readonly string[];
  /** Those that imitate an SDK for a build on the host. A header is found there only through `include`. */
  readonly mockFolders?: readonly string[];
  /** The other builds of the file that this one stands for. */
  readonly siblings?: readonly Sibling[];
  /** Headers that are read before each file, as with a compiler's `-include`. */
  readonly forcedIncludes: readonly string[];
  /** `NAME` or `NAME=VALUE`, as a compiler's `-D` takes them. */
  readonly defines: readonly string[];
  readonly undefines: readonly string[];
  /** The SDKs and kernels whose models apply, such as `zephyr`. */
  readonly platforms: readonly string[];
  /** Those that something declares. They win over `Settings.std`. */
  readonly std: Partial<Settings["std"]>;
  /** The built-in target that it is, or is made from. */
  readonly base: string | undefined;
  /** Those that change a target or name a CPU. They have been applied to `target`. */
  readonly flags: readonly string[];
  /** The fields of `target` that the config sets, by itself or by a flag, and that no build file may change. */
  readonly settledFields: readonly string[];
  /** What the build files add, file by file. `targetsBuilding` gives a file's targets with that laid in. */
  readonly found?: FoundBuilds;
  /** The names among `defines` that only a variant sets. */
  readonly assumed?: readonly string[];
}

/** A build that differs from another only in its macros, such as that for a second board with the same CPU. */
export interface Sibling {
  /** The macros that only it has, or to which it gives another value. There is at least one. */
  readonly sets: readonly (readonly [name: string, value: string])[];
  /** The names of those that it does not have. */
  readonly lacks: readonly string[];
}

export interface FoundBuilds {
  readonly builds: readonly FoundBuild[];
  /** Paths with indexes into `builds`. A path that is not here has those of its folder. */
  readonly places: readonly (readonly [path: string, builds: readonly number[]])[];
  /** The folders outside the repository that some of them search. They are in the target's `include` too, so that they are read. */
  readonly outsideFolders: readonly string[];
}

export interface FoundBuild extends Pick<
  DeclaredTarget,
  "include" | "mockFolders" | "siblings" | "forcedIncludes" | "defines" | "undefines" | "platforms" | "std" | "flags"
> {
  readonly changes?: TargetFields;
}

export interface Sdk {
  /** `owner/name`, on the same GitHub host. */
  readonly repository: string;
  /** A tag, branch or commit; undefined for the default branch. */
  readonly ref: string | undefined;
  /** Folders, relative to the SDK's root. With none, all of it is searched. */
  readonly include: readonly string[];
  /** Set where only a private config names it, so that a report must not. */
  readonly isNamedPrivately?: boolean;
}

export interface UnreadSdk {
  /** As a sentence names it: "the submodule `lib/hal`". */
  readonly name: string;
  /** Why it was not read, and what to do about that. */
  readonly problem: string;
}

export interface Deviation {
  /** A rule id or family. */
  readonly rule: string;
  readonly paths: readonly string[];
  /** Where given, only findings that start on these lines. */
  readonly lines?: readonly number[];
  readonly macros: readonly string[];
  readonly justification: string;
  readonly scope?: string;
  readonly background?: string;
  readonly requirements?: string;
  readonly raisedBy?: string;
  readonly approvedBy?: string;
}
