import type { Language } from "../../files/language.js";
import type { TopLevelItem } from "../parse/syntax-unit.js";
import type { Abi } from "../../targets/abi.js";
import type { Layouts } from "../layout/layout.js";
import type { Lookups } from "./lookups.js";
import type { FunctionDefinition, TreeNode } from "./tree.js";
import type { CType } from "./types.js";
import type { TokenRange } from "../preprocess/token.js";

/** One translation unit for the targets of one ABI. It is lazy: an item is typed when it is asked for, or when another names it. */
export interface TypedUnit {
  readonly language: Language;
  readonly target: Abi;
  readonly layouts: Layouts;
  readonly items: readonly TopLevelItem[];
  /** It goes on through `afresh`. */
  readonly lookups: Lookups;
  /** The length of the items that have been asked for or named so far, which tells how much memory it holds. */
  readonly typedTokens: () => number;
  typedItem(index: number): TypedItem;
  /** An item's functions and methods that have the name, with no other body typed. */
  functionsNamed(index: number, name: string): readonly FunctionDefinition[];
  /** The same unit with nothing typed yet. */
  afresh(): TypedUnit;
  /** A type by its file-scope name: `frame_t`, `struct frame`, a bare tag, `hw::Lane` or `Ring<uint8_t, 16>`. */
  typeNamed(name: string): CType | undefined;
}

export interface TypedItem {
  /** Every node of the item, those of its functions included, parents before children. */
  readonly nodes: readonly TreeNode[];
  /** One for a function; one for each method that a class defines inline. */
  readonly functions: readonly FunctionDefinition[];
  /** Functions whose declarator or body could not be read, each by its first token. */
  readonly skippedFunctions: readonly number[];
  /** The same for other declarations and statements. */
  readonly unparsed: readonly number[];
  readonly uninstantiated: readonly UninstantiatedUse[];
}

/** A function, class or variable that is made from a template. It belongs to no item, and is typed on first use. */
export interface Instantiation {
  /** With its scopes and arguments: `Unpacker::next<uint32_t>`. */
  readonly name: string;
  /** Undefined for a function that the unit does not define. A class does not include its methods. */
  readonly typed: TypedInstance | undefined;
}

export interface TypedInstance extends TypedItem {
  /** The item whose tokens it is made from. That one holds the template's pattern, typed with its parameters unknown. */
  readonly patternIndex: number;
}

/** A use of one of the program's templates for which no instance could be made. */
export interface UninstantiatedUse {
  readonly at: TokenRange;
  readonly name: string;
  /** The declarations that it may have meant, each with the index of its item. */
  readonly patterns: readonly { readonly index: number; readonly at: TokenRange }[];
}
