import type { WordUse } from "../index/words.js";
import { isWordUse, type Lookup } from "./lookups.js";

/** What a unit's result rests on besides its own files. Plain data. */
export interface ProgramReads {
  /** The files of the other units that were opened, or outlined and passed over. */
  readonly paths: readonly string[];
  /** The searches of the index. A file that comes to spell such a word may change the result. */
  readonly words: readonly (readonly [word: string, use: WordUse])[];
}

/** Gathers the look-ups of all the visits that go into one result. */
export class Reads {
  private readonly lookups = new Set<Lookup>();
  private readonly fileLists = new Set<readonly string[]>();

  add(lookups: readonly Lookup[]): void {
    for (const lookup of lookups) this.lookups.add(lookup);
  }

  addFiles(paths: readonly string[]): void {
    this.fileLists.add(paths);
  }

  toData(): ProgramReads {
    const words = new Map<string, readonly [string, WordUse]>();
    const paths = new Set<string>();
    for (const { kind, path, word, unit } of this.lookups) {
      if (unit) this.addFiles(unit.files);
      if (isWordUse(kind)) words.set(`${kind} ${word}`, [word, kind]);
      if (kind === "outline" || kind === "unreadable" || kind === "implementers") paths.add(path);
    }
    for (const files of this.fileLists) for (const path of files) paths.add(path);
    return { paths: [...paths], words: [...words.values()] };
  }
}
