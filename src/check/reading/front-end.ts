import { buildsOfFile, overBuild } from "../../config/per-file.js";
import type { DeclaredTarget, Settings } from "../../config/settings.js";
import type { FileCache } from "../../frontend/preprocess/file-cache.js";
import { commandLinePath } from "../../frontend/preprocess/includes.js";
import type { PreprocessedUnit } from "../../frontend/preprocess/preprocessed-unit.js";
import { Preprocessor } from "../../frontend/preprocess/preprocessor.js";
import { typeUnit } from "../../frontend/types/type-unit.js";
import type { TypedUnit } from "../../frontend/types/typed-unit.js";
import { isHeaderPath, type Language, languageOfPath } from "../../files/language.js";
import { memoised } from "../../base/memoised.js";
import { SourceFile } from "../../files/source-file.js";
import type { SourceTree } from "../../files/source-tree.js";
import { readSyntax } from "../../frontend/parse/read-syntax.js";
import { abiOf } from "../../targets/abi.js";
import type { Target } from "../../targets/target.js";
import { preludeOf } from "../../targets/prelude.js";
import { matchesGlobs } from "../globs.js";
import { isCppHeader } from "./header-language.js";
import { includeSearchOf } from "./include-search.js";

/** One file as one target's preprocessor reads it. */
export interface Reading {
  readonly target: Target;
  readonly preprocessed: PreprocessedUnit;
}

/** One file as one target's compiler reads it. Targets that agree may have one typed unit between them. */
export interface Translation extends Reading {
  readonly typed: TypedUnit;
}

const commandLineOf = memoised(({ defines, undefines }: DeclaredTarget): SourceFile => {
  const lines = [
    ...defines.map((define) => `#define ${define.includes("=") ? define.replace("=", " ") : `${define} 1`}`),
    ...undefines.map((name) => `#undef ${name}`),
  ];
  return new SourceFile(commandLinePath, lines.map((line) => `${line.replace(/[\r\n]+/g, " ")}\n`).join(""), true);
});

/** The targets that build a file, each with all the settings that hold for that file. */
export function targetsBuilding(path: string, settings: Settings): DeclaredTarget[] {
  return settings.targets
    .filter(({ paths }) => !paths || matchesGlobs(path, paths))
    .flatMap((each) => (each.found ? buildsOfFile(each.found, path).map((build) => overBuild(each, build)) : each));
}

/** Nothing is parsed or typed until it is asked for. */
export function typedUnitOf({ preprocessed, target }: Reading): TypedUnit {
  return typeUnit(readSyntax(preprocessed), abiOf(target), preprocessed.language);
}

/** Takes the files of one tree through the preprocessor, the parser and the type checker. */
export class FrontEnd {
  constructor(
    readonly tree: SourceTree,
    private readonly settings: Settings,
    /** By default the one that the whole thread shares. */
    private readonly cache?: FileCache,
    private readonly preprocessor = new Preprocessor(tree, cache),
  ) {}

  /** The same for another tree, with which it shares the work on every file that they have in common. */
  over(tree: SourceTree): FrontEnd {
    return new FrontEnd(tree, this.settings, this.cache);
  }

  /** The same with new texts for some of the tree's files. */
  withTexts(texts: ReadonlyMap<string, string>): FrontEnd {
    const preprocessor = this.preprocessor.withTexts(texts);
    return new FrontEnd(preprocessor.tree, this.settings, this.cache, preprocessor);
  }

  /** Throws `UncheckableError` for a file that is past a limit or is not text. */
  read(path: string, declared: DeclaredTarget): Reading {
    const { c, cpp } = { ...this.settings.std, ...declared.std };
    let preprocessed = this.preprocess(path, declared, languageOfPath(path) === "c++" ? cpp : c);
    if (preprocessed.language.name === "c" && isHeaderPath(path) && isCppHeader(preprocessed, this.tree.paths())) {
      preprocessed = this.preprocess(path, declared, cpp);
    }
    return { target: declared.target, preprocessed };
  }

  /** The same, with a typed unit of its own. */
  translate(path: string, declared: DeclaredTarget): Translation {
    const reading = this.read(path, declared);
    return { ...reading, typed: typedUnitOf(reading) };
  }

  private preprocess(path: string, declared: DeclaredTarget, language: Language): PreprocessedUnit {
    return this.preprocessor.preprocess(path, {
      language,
      preludes: [preludeOf(declared.target, language), commandLineOf(declared)],
      forcedIncludes: declared.forcedIncludes,
      ...includeSearchOf(declared, language, this.tree),
    });
  }
}
