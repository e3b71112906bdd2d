import { decodeText } from "../../files/decode.js";
import { UncheckableError } from "../../base/errors.js";
import { checkFileSize } from "../../base/limits.js";
import { overlayTree } from "../../files/overlay-tree.js";
import { SourceFile } from "../../files/source-file.js";
import type { SourceTree } from "../../files/source-tree.js";
import { contentKey, FileCache } from "./file-cache.js";
import { type Include, IncludeResolver } from "./includes.js";
import { readUnit } from "./known-units.js";
import type { LexedFile } from "./lexed-file.js";
import type { BuildEnvironment, PreprocessedUnit } from "./preprocessed-unit.js";

const sharedCache = new FileCache();

/**
 * Preprocesses the files of one tree, which must not change meanwhile. Unless it is given a cache of its own, it
 * shares its work with every other preprocessor of the thread, wherever a file has the same path and content.
 */
export class Preprocessor {
  private readonly contentKeys = new Map<string, string>();
  private knownKeyOf: ((path: string) => string | undefined) | undefined;

  constructor(
    readonly tree: SourceTree,
    private readonly cache = sharedCache,
    private readonly resolver = new IncludeResolver(tree),
  ) {}

  /** The same with new texts for some of the tree's files. The others are not looked for or read again. */
  withTexts(texts: ReadonlyMap<string, string>): Preprocessor {
    const edited = new Preprocessor(overlayTree(this.tree, texts), this.cache, this.resolver);
    edited.knownKeyOf = (path) => (texts.has(path) ? undefined : this.contentKeys.get(path));
    return edited;
  }

  /** Throws `UncheckableError` if the file is absent, or if it or a header is past a limit or is not text. */
  preprocess(path: string, environment: BuildEnvironment): PreprocessedUnit {
    try {
      const main = this.load(path);
      if (!main) throw new UncheckableError(`${path} cannot be read`);
      return readUnit(main, environment, {
        cache: this.cache,
        load: (included) => this.load(included),
        resolve: (include, includer) => this.resolve(include, includer, environment, path),
      });
    } finally {
      this.cache.trim();
    }
  }

  private resolve(
    include: Include,
    includer: SourceFile,
    environment: BuildEnvironment,
    mainPath: string,
  ): string | SourceFile | undefined {
    this.tree.noteSought?.(include.name);
    if (!includer.isBuiltIn) return this.resolver.resolve(include, includer.path, environment, mainPath);
    // Built-in headers are written for each other, whatever namesakes the repository has.
    return environment.builtInHeader(include.name) ?? this.resolver.resolve(include, mainPath, environment);
  }

  private load(path: string): LexedFile | undefined {
    const knownKey = this.contentKeys.get(path) ?? this.knownKeyOf?.(path);
    const known = knownKey === undefined ? undefined : this.cache.get(knownKey);
    if (known) return known;

    const bytes = this.tree.read(path);
    if (!bytes) return undefined;
    checkFileSize(path, bytes.length);
    const key = contentKey(path, bytes);
    this.contentKeys.set(path, key);
    return this.cache.get(key) ?? this.cache.add(key, new SourceFile(path, decodeText(bytes, path)));
  }
}
