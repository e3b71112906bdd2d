/**
 * The units of one target, linked by name as a linker would. A name that several files define goes to the one that is
 * nearest in the tree, and to none if there is a tie. A unit is opened when a question first leads into it.
 */

import type { Analysis, Callers, Linker, MemberUsers } from "../analysis/analysis.js";
import type { Library } from "../analysis/effects/library.js";
import { Solver } from "../analysis/solver.js";
import type { Summaries } from "../analysis/summaries.js";
import { flatMapLazily, groupBy, uniqueBy } from "../base/collections.js";
import { memoised, memoize } from "../base/memoised.js";
import { isHeaderPath } from "../files/language.js";
import { siteOf } from "../frontend/preprocess/site.js";
import type { TokenRange } from "../frontend/preprocess/token.js";
import { rootOf } from "../frontend/types/tree-queries.js";
import type {
  Call,
  Expression,
  FunctionDeclaration,
  FunctionDefinition,
  TreeNode,
  Variable,
} from "../frontend/types/tree.js";
import {
  derivesFrom,
  isSameField,
  isSamePlace,
  isSameRecord,
  mayBeCompatible,
} from "../frontend/types/type-queries.js";
import type { TypedUnit } from "../frontend/types/typed-unit.js";
import type { Field } from "../frontend/types/types.js";
import type { WordUse } from "../index/words.js";
import { isReached } from "../ir/dominance.js";
import type { Instruction } from "../ir/instructions.js";
import { type IrFunction, type IrModule, irOf, moduleOf } from "../ir/ir-function.js";
import type { MemoryLocation } from "../ir/locations.js";
import type { Abi } from "../targets/abi.js";
import { pathOf, type ProgramUnits } from "./program-units.js";
import { distanceBetween, isPartOfSameProgram, mostRivals, mostUsers } from "./sources.js";
import { irAround } from "./symbols.js";

interface Defined {
  readonly variable: Variable;
  readonly ir: IrFunction;
}

/** The answers that one unit has had. */
interface Answers {
  readonly program: Program;
  readonly bodyOf: (callee: FunctionDeclaration) => IrFunction | undefined;
  readonly overridesOf: (method: FunctionDeclaration) => readonly IrFunction[];
  readonly definitionOf: (variable: Variable) => Defined | undefined;
  readonly callersOf: (callee: IrFunction) => Callers;
}

const answersOf = memoised<IrModule, { kept?: Answers }>(() => ({}));

/** The body that a call is sure to run, in whichever unit it lies. */
export function bodyCalledBy(call: Call): FunctionDefinition | undefined {
  const { function: callee } = call;
  if (!callee || callee.isVirtual) return undefined;
  const root = rootOf(call);
  const module = root.kind === "functionDefinition" ? moduleOf(root.unit) : undefined;
  const program = module && answersOf(module).kept?.program;
  if (!program || program.analysis.library(call)) return callee.definition;
  return program.definitionCalled(callee, module);
}

export class Program implements Linker {
  readonly analysis: Analysis;

  constructor(
    target: Abi,
    library: Library,
    readonly units: ProgramUnits,
    summaries?: Summaries,
  ) {
    const abiField = <Field extends keyof Abi>(field: Field): Abi[Field] => {
      units.note("abi", "", field);
      return target[field];
    };
    this.analysis = { target, abiField, library, solver: new Solver(), linker: this, summaries };
  }

  /**
   * Lets a unit ask. Other units link to it only if it is the one that `Sources.translate` gives. So it can also be an
   * edited text, or one that is to be let go.
   */
  admit(unit: TypedUnit, path: string): void {
    this.answersTo(this.units.admit(unit, path));
  }

  private answersTo(from: IrModule): Answers {
    return (answersOf(from).kept ??= {
      program: this,
      bodyOf: memoize((callee) => this.findBody(callee, from)),
      overridesOf: memoize((method) => this.findOverrides(method, from)),
      definitionOf: memoize((variable) => this.findDefinition(variable, from)),
      callersOf: memoize((callee) => this.findCallers(callee)),
    });
  }

  definitionCalled(callee: FunctionDeclaration, from: IrModule): FunctionDefinition | undefined {
    return callee.isInternal ? callee.definition : this.bodyOf(callee, from)?.definition;
  }

  bodyOf(callee: FunctionDeclaration, from: IrModule): IrFunction | undefined {
    const { definition } = callee;
    // An instance that this unit cannot make is no namesake in another.
    if (callee.isInternal || callee.instantiation || (definition && !definition.declaration.isWeak))
      return definition && irOf(definition);
    return this.answersTo(from).bodyOf(callee);
  }

  overridesOf(method: FunctionDeclaration, from: IrModule): readonly IrFunction[] {
    return this.answersTo(from).overridesOf(method);
  }

  definitionOf(variable: Variable, from: IrModule): Defined | undefined {
    return this.answersTo(from).definitionOf(variable);
  }

  callersOf(callee: IrFunction): Callers {
    return this.answersTo(callee.module).callersOf(callee);
  }

  private findBody(callee: FunctionDeclaration, from: IrModule): IrFunction | undefined {
    // A weak body is there to be replaced, most often by code that the repository does not hold.
    const found = this.nearestDefinition(callee.name, callee.at, from, (module) =>
      this.units
        .functionsNamed(module, callee.name)
        .find(({ declaration }) => !declaration.isWeak && mayBeSameFunction(declaration, callee)),
    );
    return found && irOf(found);
  }

  private findOverrides(method: FunctionDeclaration, from: IrModule): readonly IrFunction[] {
    const paths = this.definers(method.name, from);
    const overriders = [...this.modulesAt(paths.length > mostUsers ? [] : paths, from)]
      .flatMap((module) => this.units.functionsNamed(module, method.name))
      .filter(({ declaration }) => overrides(declaration, method));
    return overriders
      .filter((each, index) => overriders.findIndex((other) => isSamePlace(other, each)) === index)
      .map(irOf);
  }

  private findDefinition(variable: Variable, from: IrModule): Defined | undefined {
    const definedIn = (module: IrModule, isIt: (other: Variable) => boolean): Defined | undefined => {
      const nodes = this.units.variablesNamed(module, variable.name).filter((node) => isIt(node.variable));
      const node = nodes.find((each) => each.initializer) ?? nodes[0];
      return node && { variable: node.variable, ir: irAround(module, node) };
    };
    const { initializer, storage, name, at } = variable;
    if (storage !== "extern")
      return (
        definedIn(from, (other) => other === variable) ?? (initializer && { variable, ir: irAround(from, initializer) })
      );
    return (
      definedIn(from, (other) => other.storage !== "extern") ??
      this.nearestDefinition(name, at, from, (module) =>
        definedIn(module, (other) => other.hasExternalLinkage && !other.isWeak),
      )
    );
  }

  private findCallers({ module: home, definition }: IrFunction): Callers {
    if (!definition) return { calls: [], isComplete: false, indirect: [] };
    const { declaration } = definition;
    const paths = declaration.isInternal ? [] : this.spelling(declaration.name, "named", home);
    const isTooWide = paths.length > mostUsers;
    let isComplete = !isTooWide && !declaration.isVirtual;
    const calls: Instruction[] = [];
    const indirect: (Instruction | undefined)[] = [];
    for (const module of this.modulesAt(isTooWide ? [] : paths, home)) {
      const isIt = (named: FunctionDeclaration | undefined): boolean => {
        if (named?.name !== declaration.name) return false;
        // All the instances of a template stand at its place.
        if (declaration.instantiation && !isSameInstance(named, declaration)) return false;
        const linked = named.definition ?? (module === home ? undefined : this.bodyOf(named, module)?.definition);
        return linked !== undefined && isSamePlace(linked, definition);
      };
      for (const node of this.units.nodesNear(module, declaration.name)) {
        const isAddress = node.kind === "function" && isIt(node.function) && !isCalled(node);
        const method = node.kind === "call" && node.function?.isVirtual ? node.function : undefined;
        if (isAddress) isComplete = false;
        if (!isTooWide && (isAddress || (method?.name === declaration.name && overrides(declaration, method))))
          indirect.push(irAround(module, node).valueOf(node));
        const call = node.kind === "call" && isIt(node.function) && irAround(module, node).valueOf(node);
        // A call in a header is in every unit that includes it.
        if (
          call &&
          isReached(call.block) &&
          !calls.some((known) => known.ir.module !== module && isSamePlace(known.node, node))
        )
          calls.push(call);
      }
    }
    return { calls, isComplete: isComplete && calls.length > 0, indirect: indirect.flatMap((each) => each ?? []) };
  }

  usesOf(variable: Variable, from: IrModule): Iterable<{ ir: IrFunction; location: MemoryLocation }> | undefined {
    const { name, hasExternalLinkage } = variable;
    const paths = hasExternalLinkage ? this.spelling(name, "named", from) : [];
    if (paths.length > mostUsers) return undefined;
    const home = variable.storage === "extern" ? this.definitionOf(variable, from) : { variable };
    if (!home) return undefined;
    const isIt = (other: Variable, module: IrModule): boolean => {
      if (other === variable) return true;
      if (!hasExternalLinkage || !other.hasExternalLinkage || other.name !== name) return false;
      const defined = other.storage === "extern" ? this.definitionOf(other, module)?.variable : other;
      return defined !== undefined && isSamePlace(defined.at, home.variable.at);
    };
    return flatMapLazily(this.modulesAt(paths, from), (module) => {
      const uses = this.units.nodesNear(module, name).flatMap((node) => {
        if ((node.kind !== "variable" && node.kind !== "variableDefinition") || !isIt(node.variable, module)) return [];
        const ir = irAround(module, node);
        return { ir, location: ir.locations.ofVariable(node.variable) };
      });
      return uniqueBy(uses, ({ location }) => location);
    });
  }

  unitsUsing(field: Field, use: "store" | "load", from: IrModule): Iterable<MemberUsers> | undefined {
    const { name, parent } = field;
    if (name === undefined) return undefined;
    const spellings = this.units.spellingsOf(from, parent);
    const words = use === "store" ? [name, ...spellings] : [name];
    const { file, start } = siteOf(field.at).span;
    const isShared = isHeaderPath(file.path);
    const search = (word: string): string[] => this.spelling(word, use === "store" ? "filled" : "named", from);
    let paths = isShared ? [...new Set(words.flatMap(search))] : [];
    // Many types have a `data` or a `next`.
    if (paths.length > mostRivals)
      paths = paths.filter((path) => spellings.some((word) => this.units.spelling(word, "named").includes(path)));
    if (paths.length > mostUsers) return undefined;
    const isUse = (node: TreeNode): boolean =>
      node.kind === "member"
        ? isSameField(node.field, field)
        : use === "store" &&
          node.kind === "initializerList" &&
          node.type.kind === "record" &&
          isSameRecord(node.type.declaration, parent);
    const functionsIn = (module: IrModule): IrFunction[] => {
      const uses = this.units.nodesNear(module, name, words.slice(1)).filter(isUse);
      return [...new Set(uses.map((node) => irAround(module, node)))];
    };
    // Only the place tells two records of one name, or of none, apart.
    const key = [use, file.path, start, parent.name, ...words].join(" ");
    return flatMapLazily(this.modulesAt(paths, from), (module) => [
      { module, key, functions: () => functionsIn(module) },
    ]);
  }

  /** The other files of the asker's program that spell a word. */
  private spelling(word: string, use: WordUse, from: IrModule): string[] {
    return this.linkedWith(from, this.units.spelling(word, use));
  }

  private linkedWith(from: IrModule, paths: readonly string[]): string[] {
    const own = pathOf(from);
    return paths.filter((path) => path !== own && isPartOfSameProgram(path, own));
  }

  private definers(name: string, from: IrModule): string[] {
    return this.spelling(name, "declared", from).filter((path) => this.units.mayDefine(path, name));
  }

  private nearestDefinition<Found>(
    name: string,
    declaredAt: TokenRange,
    from: IrModule,
    find: (module: IrModule) => Found | undefined,
  ): Found | undefined {
    const { file } = siteOf(declaredAt).span;
    if (file.isBuiltIn) return undefined;
    const own = pathOf(from);
    const spellers = this.spelling(name, "declared", from);
    const candidates = spellers.length > 0 ? spellers : this.linkedWith(from, this.units.implementing(file.path));
    const tiers = [...groupBy(candidates, (path) => distanceBetween(path, own))].sort(
      ([left], [right]) => left - right,
    );
    for (const [, tier] of tiers) {
      if (tier.length > mostUsers) return undefined;
      const paths = tier.filter((path) => spellers.length === 0 || this.units.mayDefine(path, name));
      if (paths.length > mostRivals) return undefined;
      const found = paths.flatMap((path) => {
        const module = this.open(path);
        return (module && find(module)) ?? [];
      });
      if (found.length > 0) return found.length === 1 ? found[0] : undefined;
    }
    return undefined;
  }

  /** The asker first. Each of the others is opened only when it is reached, since an early one often settles the question. */
  private *modulesAt(paths: readonly string[], from: IrModule): Generator<IrModule> {
    yield from;
    for (const path of paths) {
      const module = this.open(path);
      if (module) yield module;
    }
  }

  private open(path: string): IrModule | undefined {
    const module = this.units.open(path);
    if (module) this.answersTo(module);
    return module;
  }
}

function isSameInstance(one: FunctionDeclaration, other: FunctionDeclaration): boolean {
  return one === other || one.instantiation?.name === other.instantiation?.name;
}

/** As opposed to having its address taken. */
function isCalled(reference: TreeNode): boolean {
  let callee = reference;
  while (callee.parent?.kind === "decay") callee = callee.parent;
  return callee.parent?.kind === "call" && !callee.parent.arguments.includes(callee as Expression);
}

/** C links by name alone, but a definition of another type is more likely another program's than a mistake. */
function mayBeSameFunction(defined: FunctionDeclaration, declared: FunctionDeclaration): boolean {
  const [one, other] = [defined.owner, declared.owner];
  const hasSameOwner = one && other ? isSameRecord(one, other) : one === other;
  return !defined.isInternal && hasSameOwner && mayBeCompatible(defined.type, declared.type);
}

function overrides({ owner, type }: FunctionDeclaration, method: FunctionDeclaration): boolean {
  if (!owner || !(isSameRecord(owner, method.owner!) || derivesFrom(owner, method.owner!))) return false;
  // The first parameter is `this`, which has each class's own type.
  const [own, inherited] = [type.parameters.slice(1), method.type.parameters.slice(1)];
  return (
    own.length === inherited.length && own.every((parameter, index) => mayBeCompatible(parameter, inherited[index]!))
  );
}
