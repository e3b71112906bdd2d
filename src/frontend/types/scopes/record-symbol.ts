import { addTo } from "../../../base/maps.js";
import { makeType } from "../make-type.js";
import type { Instantiation } from "../typed-unit.js";
import type { RecordDeclaration, RecordDefinition, RecordType } from "../types.js";
import type { FunctionSymbol } from "./function-symbol.js";
import { NamespaceScope } from "./namespace-scope.js";
import { type Entity, Scope, type Tag } from "./scope.js";
import type { TemplateDeclaration, TemplateOrigin } from "./template-symbol.js";

/** A struct, union or class. Its body is typed when something first needs it. */
export class RecordSymbol implements RecordDeclaration {
  readonly type: RecordType = makeType({ kind: "record", declaration: this });
  readonly members: MemberScope;
  readonly constructorTemplates: TemplateDeclaration[] = [];
  /** Of an instance: all its methods that are no templates, constructors included. */
  readonly methods: FunctionSymbol[] = [];
  instantiation: Instantiation | undefined;
  /** Of an instance of a class template. */
  origin: TemplateOrigin | undefined;
  /** The names of that template's parameters. */
  dependsOn: readonly string[] | undefined;
  hasBody = false;
  /** It has a virtual function or a constructor that we do not model, so braces do not simply fill its fields. */
  hasHiddenConstructor = false;
  private readonly declaredConstructors: FunctionSymbol[] = [];
  private typeBody: (() => RecordDefinition) | undefined;
  private typedBody: RecordDefinition | undefined;
  private isBodySought = false;

  constructor(
    public keyword: RecordDeclaration["keyword"],
    readonly tag: string | undefined,
    private home: Scope,
    public name = tag === undefined ? undefined : home.prefix + tag,
  ) {
    this.members = new MemberScope(this, home);
  }

  get definition(): RecordDefinition | undefined {
    if (!this.typedBody) this.define();
    return this.typedBody;
  }

  get fileScope(): object {
    return this.home.fileScope;
  }

  get constructors(): FunctionSymbol[] {
    this.members.declareWaiting(constructorsKey);
    return this.declaredConstructors;
  }

  get hasConstructor(): boolean {
    this.define();
    return (
      this.members.isWaiting(constructorsKey) ||
      this.declaredConstructors.length > 0 ||
      this.constructorTemplates.length > 0 ||
      this.hasHiddenConstructor
    );
  }

  /** It belongs to no one unit. */
  get isShared(): boolean {
    return !(this.fileScope instanceof NamespaceScope);
  }

  moveOutOf(fileScope: Scope, shared: Scope): void {
    if (this.home === fileScope) this.home = this.members.parent = shared;
  }

  get isBeingDefined(): boolean {
    return this.hasBody && !this.typeBody && !this.typedBody;
  }

  setBody(typeBody: () => RecordDefinition): void {
    this.hasBody = true;
    this.typeBody = typeBody;
  }

  /** Does nothing while the body is being typed: the record is incomplete there. */
  define(): void {
    if (!this.hasBody && !this.isBodySought && this.tag !== undefined && this.home instanceof NamespaceScope) {
      this.isBodySought = true;
      this.home.findBodyOfTag(this.tag);
    }
    const { typeBody } = this;
    this.typeBody = undefined;
    if (typeBody) this.typedBody = typeBody();
  }
}

/** A class's own name is looked up all the time, and means the class. */
const constructorsKey = "";

/** A record's members, and through it those of its bases. A unit calls few of a class's methods, so each waits for its first use. */
export class MemberScope extends Scope {
  readonly bases: RecordSymbol[] = [];
  private withoutDependentBases: Scope | undefined;
  /** What declares the methods of each name, in source order. */
  private waiting: Map<string, (() => void)[]> | undefined;

  constructor(
    readonly record: RecordSymbol,
    home: Scope,
  ) {
    super(home, record.name === undefined ? home.prefix : `${record.name}::`);
  }

  declareLater(name: string, declareMethod: () => void): void {
    addTo(
      (this.waiting ??= new Map<string, (() => void)[]>()),
      name === this.record.tag ? constructorsKey : name,
      declareMethod,
    );
  }

  isWaiting(key: string): boolean {
    return this.waiting?.has(key) ?? false;
  }

  declareWaiting(key: string): void {
    const methods = this.waiting?.get(key);
    if (!methods) return;
    this.waiting!.delete(key);
    for (const declareMethod of methods) declareMethod();
  }

  /** Those that have the name, constructors too, or else all. */
  declareMethods(name?: string): void {
    if (name !== undefined) this.declareWaiting(name === this.record.tag ? constructorsKey : name);
    else for (const key of this.waiting?.keys() ?? []) this.declareWaiting(key);
  }

  override declared(name: string): Entity | undefined {
    this.declareWaiting(name);
    return super.declared(name);
  }

  override declare(name: string, entity: Entity, position: number): void {
    this.declareWaiting(name);
    super.declare(name, entity, position);
  }

  override find(name: string, position: number): Entity | undefined {
    this.record.define();
    const own = this.declared(name);
    if (own?.kind === "variable") this.lookups.noteQualified(position, this.record.tag, name);
    return own ?? firstFound(this.bases, (scope) => scope.find(name, position));
  }

  override findTag(name: string, position: number): Tag | undefined {
    if (name === this.record.tag) return this.record;
    this.record.define();
    const own = this.declaredTag(name);
    // Its body may stand outside the class.
    if (own) this.lookups.note(position, name);
    return own ?? firstFound(this.bases, (scope) => scope.findTag(name, position));
  }

  override get seenFromWithin(): Scope {
    this.record.define();
    return this.withoutDependentBases ?? this;
  }

  /** A plain name in a template is not sought in a base that depends on the parameters. It takes `this->` to reach that. */
  hideDependentBases(others: readonly RecordSymbol[]): void {
    this.withoutDependentBases = new OwnMembers(this, others);
  }
}

/** The members of a class and of some of its bases. */
class OwnMembers extends Scope {
  constructor(
    private readonly members: MemberScope,
    private readonly bases: readonly RecordSymbol[],
  ) {
    super(members.parent);
  }

  override find(name: string, position: number): Entity | undefined {
    return this.members.declared(name) ?? firstFound(this.bases, (scope) => scope.find(name, position));
  }

  override findTag(name: string, position: number): Tag | undefined {
    if (name === this.members.record.tag) return this.members.record;
    return this.members.declaredTag(name) ?? firstFound(this.bases, (scope) => scope.findTag(name, position));
  }
}

function firstFound<Found>(
  bases: readonly RecordSymbol[],
  search: (scope: MemberScope) => Found | undefined,
): Found | undefined {
  for (const base of bases) {
    const found = search(base.members);
    if (found) return found;
  }
  return undefined;
}

/** Every record of a typed unit is a symbol. */
export function symbolOf(type: RecordType): RecordSymbol {
  return type.declaration as RecordSymbol;
}
