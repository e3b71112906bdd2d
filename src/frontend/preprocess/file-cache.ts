import { createHash } from "node:crypto";
import { scaledToMemory } from "../../base/memory.js";
import type { SourceFile } from "../../files/source-file.js";
import { LexedFile } from "./lexed-file.js";
import type { Macro } from "./macro.js";
import { NameTable } from "./names.js";

/**
 * About 100,000 lines of code on four targets, in two versions. Units are shared by the identity of their tokens, so those
 * of one review must fit. What later layers cache by token run comes on top, and goes with it.
 */
const defaultCapacityBytes = scaledToMemory(256 * 1024 * 1024);
const mostNames = 1_000_000;
const mostBuiltInMacros = 20_000;

export function contentKey(path: string, content: string | Uint8Array): string {
  return `${createHash("sha256").update(content).digest("base64")} ${path}`;
}

/**
 * Lexed files by path and content, so that an entry can only be had by someone who already holds the same text.
 * The least recently used go first, but never those of the latest unit, which its other targets will want.
 */
export class FileCache {
  names = new NameTable();
  private builtInMacros = new Map<string, Macro>();
  /** The oldest first, each with the weight that `totalWeight` counts for it. */
  private readonly entries = new Map<string, { readonly file: LexedFile; weight: number }>();
  private totalWeight = 0;
  private readonly keysInUse = new Set<string>();
  private readonly suppliedKeys = new WeakMap<SourceFile, string>();

  constructor(private readonly capacityBytes = defaultCapacityBytes) {}

  get(key: string): LexedFile | undefined {
    const entry = this.entries.get(key);
    if (entry) this.keysInUse.add(key);
    return entry?.file;
  }

  add(key: string, source: SourceFile): LexedFile {
    const file = new LexedFile(source, this.names, this.builtInMacros);
    this.entries.set(key, { file, weight: 0 });
    this.keysInUse.add(key);
    return file;
  }

  /** A prelude or built-in header, which comes as text rather than from a tree. */
  supplied(source: SourceFile): LexedFile {
    let key = this.suppliedKeys.get(source);
    if (!key) this.suppliedKeys.set(source, (key = `supplied ${contentKey(source.path, source.text)}`));
    return this.get(key) ?? this.add(key, source);
  }

  /** Call after each unit. */
  trim(): void {
    for (const key of this.keysInUse) {
      const entry = this.entries.get(key)!;
      this.totalWeight += entry.file.weight - entry.weight;
      entry.weight = entry.file.weight;
      this.entries.delete(key);
      this.entries.set(key, entry);
    }
    // Every file refers to the shared names and macros, so those can only be dropped along with all the files.
    const startsAfresh = this.names.size > mostNames || this.builtInMacros.size > mostBuiltInMacros;
    for (const [key, { weight }] of this.entries) {
      if (!startsAfresh && (this.totalWeight <= this.capacityBytes || this.keysInUse.has(key))) break;
      this.entries.delete(key);
      this.totalWeight -= weight;
    }
    if (startsAfresh) {
      this.names = new NameTable();
      this.builtInMacros = new Map();
    }
    this.names.sizeBeforeUnit = this.names.size;
    this.keysInUse.clear();
  }
}
