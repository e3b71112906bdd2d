import type { Lookups } from "../lookups.js";
import type { Variable } from "../tree.js";
import type { CType, Enumerator, Field } from "../types.js";
import type { EnumSymbol } from "./enum-symbol.js";
import type { FunctionSymbol } from "./function-symbol.js";
import type { RecordSymbol } from "./record-symbol.js";
import type { TemplateSymbol, TemplateDeclaration } from "./template-symbol.js";
import type { VariableSymbol } from "./variable-symbol.js";

/** What a name can stand for. */
export type Entity =
  | VariableSymbol
  | Overloads
  | EnumeratorEntity
  | FieldEntity
  | { readonly kind: "type"; readonly type: CType }
  | { readonly kind: "namespace"; readonly scope: Scope }
  | TemplateSymbol
  /** A template's parameter that is no type, in an instance. */
  | { readonly kind: "value"; readonly type: CType; readonly value: bigint }
  /** A template that is never instantiated, a parameter in a pattern, or a name brought in from a missing header. */
  | { readonly kind: "unknown" };

/** The functions that have one name. In C there is only ever one. */
export interface Overloads {
  readonly kind: "overloads";
  readonly functions: readonly FunctionSymbol[];
  /** Every declaration of a function template, explicit specialisations included. */
  readonly templates: readonly TemplateDeclaration[];
  /** Something that we do not model has the name too, so a call may go to none of these. */
  readonly hasUnknown: boolean;
  /** At least the functions whose parameters, `this` aside, have these types. */
  mayTake?(parameters: readonly CType[]): readonly FunctionSymbol[];
}

/** The type changes at the enum's closing brace. */
export interface EnumeratorEntity {
  readonly kind: "enumerator";
  readonly enumerator: Enumerator;
  type: CType;
}

interface FieldEntity {
  readonly kind: "field";
  /** The anonymous members that lead to the field, then the field. */
  readonly path: readonly Field[];
  /** The unnamed object, for a member of an anonymous union that stands outside any class. */
  readonly variable?: Variable;
}

export type Tag = RecordSymbol | EnumSymbol;

/**
 * A block's or an enum's names. Methods look in this scope alone, unless they say otherwise; `lookup.ts` walks outwards.
 * A `position` is the index of the top-level item that asks, since it cannot see what later items declare.
 */
export class Scope {
  private names: Map<string, Entity> | undefined;
  private tags: Map<string, Tag> | undefined;
  private usedNamespaces: Scope[] | undefined;

  constructor(
    public parent: Scope | undefined,
    /** What goes before a name declared here, such as `hw::`. */
    readonly prefix = "",
    /** It is a template's pattern, or lies in one. The pattern's scope keeps what that declares from the code around it. */
    readonly isInPattern: boolean = parent?.isInPattern ?? false,
  ) {}

  get fileScope(): Scope {
    return this.parent?.fileScope ?? this;
  }

  get lookups(): Lookups {
    return this.parent!.lookups;
  }

  /** What a plain name is sought in, by code within this scope. */
  get seenFromWithin(): Scope {
    return this;
  }

  /** What has been declared so far, with no search among items or base classes. */
  declared(name: string): Entity | undefined {
    return this.names?.get(name);
  }

  /** It has only data members, and complete types. No unit can add to those. */
  get isPlainData(): boolean {
    const isPlain = ({ kind }: Entity): boolean => kind === "field" || kind === "type" || kind === "enumerator";
    return (
      [...(this.names?.values() ?? [])].every(isPlain) &&
      [...(this.tags?.values() ?? [])].every(({ hasBody }) => hasBody)
    );
  }

  declaredTag(name: string): Tag | undefined {
    return this.tags?.get(name);
  }

  /** The entity that a new declaration of the name would redeclare. */
  redeclared(name: string): Entity | undefined {
    return this.declared(name);
  }

  find(name: string, _position: number): Entity | undefined {
    return this.declared(name);
  }

  /** Lookup as C has it, where only the file's scope is more than a list of names. */
  findOutwards(name: string, position: number): Entity | undefined {
    if (!this.parent) return this.find(name, position);
    return this.names?.get(name) ?? this.parent.findOutwards(name, position);
  }

  findTag(name: string, _position: number): Tag | undefined {
    return this.declaredTag(name);
  }

  /** The namespaces that `using namespace` has opened here. */
  namespacesInUse(_position: number): readonly Scope[] | undefined {
    return this.usedNamespaces;
  }

  declare(name: string, entity: Entity, _position: number): void {
    (this.names ??= new Map()).set(name, entity);
  }

  declareTag(name: string, tag: Tag): void {
    (this.tags ??= new Map()).set(name, tag);
  }

  useNamespace(scope: Scope, _position: number): void {
    (this.usedNamespaces ??= []).push(scope);
  }
}
