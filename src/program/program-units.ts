/** The linker's only way to the index and to the units of its target. It notes each [look-up](./lookups.ts) as it makes it. */
import { restOn } from "../base/basis.js";
import { entryOf } from "../base/maps.js";
import { memoised } from "../base/memoised.js";
import type { FunctionDefinition, TreeNode, VariableDefinition } from "../frontend/types/tree.js";
import type { TypedUnit } from "../frontend/types/typed-unit.js";
import type { RecordDeclaration } from "../frontend/types/types.js";
import type { WordUse } from "../index/words.js";
import { type IrModule, moduleOf } from "../ir/ir-function.js";
import { isWordUse, Lookup, type LookupKind, type Question, type UnitText } from "./lookups.js";
import type { SourceFinder } from "./sources.js";
import {
  functionsNamed,
  type ItemSearch,
  itemSearches,
  nodesNear,
  ownNamesOf,
  spellingsOf,
  variablesNamed,
} from "./symbols.js";

export interface Sources {
  readonly finder: SourceFinder;
  readonly builds: (path: string) => boolean;
  /** Undefined for a file that cannot be checked. */
  readonly translate: (path: string) => OpenUnit | undefined;
}

export interface OpenUnit {
  readonly typed: TypedUnit;
  /** All the repository's files that it read. */
  readonly files: readonly string[];
}

interface Member {
  readonly path: string;
  readonly text: UnitText;
  readonly lookups: Map<string, Lookup>;
}

const placeOf = memoised<IrModule, { member?: Member }>(() => ({}));

export function pathOf(module: IrModule): string {
  return placeOf(module).member!.path;
}

export function isItemSearch(kind: LookupKind): kind is ItemSearch {
  return kind in itemSearches;
}

export class ProgramUnits {
  private readonly opened = new Map<string, IrModule | undefined>();
  private readonly lookups = new Map<string, Lookup>();
  private readonly files = new Map<Lookup, readonly string[]>();

  constructor(private readonly sources: Sources) {}

  /** The units that questions have led into. */
  get modules(): IrModule[] {
    return [...this.opened.values()].filter((module) => module !== undefined);
  }

  admit(unit: TypedUnit, path: string): IrModule {
    const module = moduleOf(unit);
    const { items, language, target } = unit;
    placeOf(module).member ??= { path, text: { items, language, target, files: [] }, lookups: new Map() };
    return module;
  }

  open(path: string): IrModule | undefined {
    const module = this.moduleAt(path);
    if (!module) this.note("unreadable", path, "");
    return module;
  }

  /** Of those that the target builds, sorted by path. */
  spelling(word: string, use: WordUse): readonly string[] {
    return this.filesFoundBy(this.note(use, "", word));
  }

  implementing(header: string): readonly string[] {
    return this.filesFoundBy(this.note("implementers", header, ""));
  }

  mayDefine(path: string, name: string): boolean {
    return this.filesFoundBy(this.note("outline", path, name)).length > 0;
  }

  functionsNamed(module: IrModule, name: string): FunctionDefinition[] {
    restOn(searchOf(module, "declarers", name));
    return functionsNamed(module, name);
  }

  variablesNamed(module: IrModule, name: string): VariableDefinition[] {
    restOn(searchOf(module, "declarers", name));
    return variablesNamed(module, name);
  }

  nodesNear(module: IrModule, name: string, types: readonly string[] = []): readonly TreeNode[] {
    restOn(searchOf(module, "spellers", name));
    for (const type of types) restOn(searchOf(module, "fillers", type));
    return nodesNear(module, name, types);
  }

  spellingsOf(module: IrModule, record: RecordDeclaration): string[] {
    for (const name of ownNamesOf(record)) restOn(searchOf(module, "typedefs", name));
    return spellingsOf(module, record);
  }

  /** For a look-up that is no search of items. */
  note(kind: LookupKind, path: string, word: string): Lookup {
    const lookup = this.lookupAt(kind, path, word);
    restOn(lookup);
    return lookup;
  }

  /** The same question in this program. A search of items with no path is made in `own`. Nothing is noted. */
  lookupFor({ kind, path, word }: Question, own: () => IrModule): Lookup {
    if (!isItemSearch(kind)) return this.lookupAt(kind, path, word);
    const module = path === "" ? own() : this.moduleAt(path);
    return module ? searchOf(module, kind, word) : this.lookupAt("unreadable", path, "");
  }

  /** The answer to a look-up that is about files. */
  filesFoundBy(lookup: Lookup): readonly string[] {
    return entryOf(this.files, lookup, () => {
      const { kind, path, word } = lookup;
      const { finder, builds } = this.sources;
      if (isWordUse(kind)) return finder.spelling(word, kind).filter(builds);
      if (kind === "implementers") return finder.implementing(path).filter(builds);
      const isSo = kind === "outline" ? finder.mayDefine(path, word) : !this.moduleAt(path);
      return isSo ? [path] : [];
    });
  }

  private lookupAt(kind: LookupKind, path: string, word: string): Lookup {
    return entryOf(this.lookups, `${kind} ${word} ${path}`, () => new Lookup(kind, path, word));
  }

  private moduleAt(path: string): IrModule | undefined {
    if (!this.opened.has(path)) {
      const unit = this.sources.translate(path);
      const module = unit && this.admit(unit.typed, path);
      if (module) placeOf(module).member!.text.files = unit.files;
      this.opened.set(path, module);
    }
    return this.opened.get(path);
  }
}

function searchOf(module: IrModule, kind: ItemSearch, word: string): Lookup {
  const { path, text, lookups } = placeOf(module).member!;
  return entryOf(lookups, `${kind} ${word}`, () => new Lookup(kind, path, word, text));
}
