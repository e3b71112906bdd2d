import type { Token, TokenRange } from "../preprocess/token.js";
import type { Language } from "../../files/language.js";
import type { TopLevelItem } from "../parse/syntax-unit.js";
import type { Declaration, SyntaxNode } from "../parse/tree.js";
import type { Abi } from "../../targets/abi.js";
import type { Layouts } from "../layout/layout.js";
import type { NamespaceScope } from "./scopes/namespace-scope.js";
import type { RecordSymbol } from "./scopes/record-symbol.js";
import type { Scope } from "./scopes/scope.js";
import type { Expression, FunctionDefinition, Statement, Variable } from "./tree.js";
import type { CType } from "./types.js";
import type { TypedUnit, UninstantiatedUse } from "./typed-unit.js";
import type { TemplateDeclaration, TemplateOrigin } from "./scopes/template-symbol.js";
import type { InstantiationBudget } from "./templates/limits.js";

/** What holds throughout one unit on one target. */
export interface UnitContext {
  readonly typed: TypedUnit;
  readonly target: Abi;
  readonly language: Language;
  readonly isCpp: boolean;
  readonly layouts: Layouts;
  readonly intBits: number;
  readonly fileScope: NamespaceScope;
  /** One type for each name that nothing declares, so that two uses of the name are seen to agree. */
  readonly undeclaredTypes: Map<string, CType>;
  /** Code repeats a few numbers, by their spelling, and a few lengths of string over and over. */
  readonly integerLiterals: Map<string, Pick<Expression, "type" | "value">>;
  readonly stringTypes: Map<number, CType>;
  /** Declares every C++ definition such as `Task::run` that ends in this name. */
  readonly declareQualifiedFunctions: (name: string) => void;
  /** The same for templates, such as `Queue<T>::push`, wherever in the unit they stand. */
  readonly qualifiedTemplatesNamed: (name: string) => readonly TemplateDeclaration[];
  readonly budget: InstantiationBudget;
  /** The shared record for a tag of the file's scope, if the unit never defines it. */
  readonly opaqueRecord: (keyword: RecordSymbol["keyword"], tag: string) => RecordSymbol | undefined;
}

/** The work on one top-level item. Declaring its names is cheap, and all the rest waits until it is needed. */
export interface ItemState {
  readonly index: number;
  readonly source: TopLevelItem;
  isBeingDeclared: boolean;
  tree: readonly Declaration[];
  /** The type, where all that it does is to declare one function or variable. */
  prototype: CType | undefined;
  /** Set where this is no item of the source but an instance of the template in one: what it is part of, innermost first. */
  origins: readonly TemplateOrigin[] | undefined;
  /** The records whose bodies it holds. */
  readonly records: RecordSymbol[];
  /** Initialisers, assertions and function bodies. Running one may add more. */
  readonly deferred: (() => void)[];
  /** Those of `deferred` that type a function's body or a template's pattern. */
  readonly bodies: DeferredBody[];
  readonly definitions: Statement[];
  readonly functions: FunctionDefinition[];
  /** The first token of each. */
  readonly skippedFunctions: number[];
  readonly unparsed: number[];
  readonly uninstantiated: UninstantiatedUse[];
}

export interface DeferredBody {
  readonly mayDefine: (name: string) => boolean;
  /** Gives nothing for a pattern, which adds the bodies that it holds to the item. */
  readonly type: () => FunctionDefinition | undefined;
}

/** The place in the program whose syntax is being typed. */
export interface Context {
  readonly unit: UnitContext;
  readonly item: ItemState;
  readonly tokens: readonly Token[];
  readonly scope: Scope;
  /** Receives what gets defined here: the statements of the enclosing block, or the item's own definitions. */
  readonly definitions: Statement[];
  readonly function: EnclosingFunction | undefined;
}

interface EnclosingFunction {
  readonly name: string;
  readonly returns: CType;
  readonly thisParameter: Variable | undefined;
}

export function within(
  context: Context,
  scope: Scope,
  definitions = context.definitions,
  enclosing = context.function,
): Context {
  return { unit: context.unit, item: context.item, tokens: context.tokens, scope, definitions, function: enclosing };
}

export function rangeOf(context: Context, { first, last }: SyntaxNode): TokenRange {
  return { tokens: context.tokens, first, last };
}

/** Runs the work at once inside a function, where scopes still change, and otherwise when the item is completed. */
export function nowOrDeferred(context: Context, work: () => void): void {
  if (context.function) work();
  else context.item.deferred.push(work);
}
