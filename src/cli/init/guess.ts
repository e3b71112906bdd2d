/** What one build file, or one build that it describes, says of how the code is compiled. */
export interface Guess {
  /** A built-in target's name; undefined where the file gives flags but names no toolchain. */
  readonly target: string | undefined;
  /** The build file, relative to the repository's root. */
  readonly source: string;
  /** Flags that change meaning, and `-std=`, `-D`, `-I` and `-include` with their values joined on. Paths are the repository's. */
  readonly flags: readonly string[];
}
