import type { Token } from "../preprocess/token.js";
import type { SourceFile } from "../../files/source-file.js";
import type { NameKind } from "./scope.js";
import type { Declaration } from "./tree.js";

/** A translation unit cut into its top-level declarations, none of which has been parsed yet. */
export interface SyntaxUnit {
  /** In source order. Namespaces and `extern "C"` blocks are opened, so their members are items of their own. */
  readonly items: readonly TopLevelItem[];
  /**
   * Parses `items[index]`, given the type names in scope at that place. Never throws for bad syntax: what cannot
   * be read is `unparsed`. Where that is only an initialiser, it follows the declaration that it belongs to.
   */
  parse(index: number): readonly Declaration[];
}

/** Immutable, and shared by all the units and targets that got it from the same token runs. */
export interface TopLevelItem {
  readonly tokens: readonly Token[];
  /** The file whose running text starts it, even where a macro from elsewhere spells its first token. */
  readonly file: SourceFile;
  /** The enclosing namespaces, outermost first, less the anonymous and inline ones. */
  readonly namespaces: readonly string[];
  /**
   * The ordinary names it declares in that namespace, found without parsing: objects, functions, typedefs,
   * enumerators, templates, `using` declarations and namespace aliases. For `void Task::run() {}` this is `run`.
   */
  readonly names: readonly string[];
  /** The struct, union, class and enum tags it defines or forward-declares. In C, nested ones too. */
  readonly tags: readonly string[];
  /** Its names and tags, and in C++ the members of its classes, each once. */
  readonly declared: readonly DeclaredName[];
  /** It has a `{` or a `=`. Most of a unit's items have neither, and this spares asking them more. */
  readonly hasContent: boolean;
  /** Every identifier that it spells, keywords included. */
  readonly identifiers: ReadonlySet<string>;
  /**
   * `qualifiedFunction` is a C++ definition such as `Task::run`, whose name does not belong to the namespace, and
   * `qualifiedTemplate` is one such as `Queue<T>::push`. The `names` of the latter are its class's and then its own.
   */
  readonly form:
    | "function"
    | "qualifiedFunction"
    | "template"
    | "functionTemplate"
    | "qualifiedTemplate"
    | "usingNamespace"
    | "staticAssert"
    | "other";
  /** The `#pragma pack` limit in force at one of its tokens. */
  packBytesAt(tokenIndex: number): number | undefined;
}

export interface DeclaredName {
  readonly name: string;
  /** Whether it is among the item's `names`, and among its `tags`. */
  readonly isOrdinary: boolean;
  readonly isTag: boolean;
  /** What the item first declares it as, if that is plain, and whether it then declares it as something else too. */
  readonly kind: NameKind | undefined;
  readonly hasOtherKind: boolean;
}
