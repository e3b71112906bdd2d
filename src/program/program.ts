/**
 * The units of one target, or of several that agree, linked by name as a linker would. Nothing is known of the build, so a name that several files
 * define goes to the one that is nearest in the tree, and to none if there is a tie. A unit is opened when a question
 * first leads into it.
 */

import type { Analysis, Callers, Linker } from "../analysis/analysis.js";
import type { Library } from "../analysis/effects/library.js";
import { Solver } from "../analysis/solver.js";
import { groupBy, uniqueBy } from "../base/collections.js";
import { entryOf } from "../base/maps.js";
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
import { Reads } from "./reads.js";
import { distanceBetween, isPartOfSameProgram, mostRivals, mostUsers, SourceFinder } from "./sources.js";
import { functionsNamed, irAround, nodesNear, spellingsOf, variablesNamed } from "./symbols.js";

export interface Units {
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

/** A unit's place in a program, and the answers that it has had. */
interface Member {
  readonly program: Program;
  readonly path: string;
  readonly reads: Reads;
  readonly bodies: Map<FunctionDeclaration, IrFunction | undefined>;
  readonly overrides: Map<FunctionDeclaration, readonly IrFunction[]>;
  readonly objects: Map<Variable, Defined | undefined>;
  readonly callers: Map<IrFunction, Callers>;
}

interface Defined {
  readonly variable: Variable;
  readonly ir: IrFunction;
}

const members = new WeakMap<IrModule, Member>();

/** The body that a call is sure to run, in whichever unit it lies. */
export function bodyCalledBy(call: Call): FunctionDefinition | undefined {
  const { function: callee } = call;
  if (!callee || callee.isVirtual) return undefined;
  const root = rootOf(call);
  const module = root.kind === "functionDefinition" ? moduleOf(root.unit) : undefined;
  const program = module && members.get(module)?.program;
  if (!program || program.analysis.library(call)) return callee.definition;
  return program.definitionCalled(callee, module);
}

export class Program implements Linker {
  readonly analysis: Analysis;
  private readonly opened = new Map<string, IrModule | undefined>();

  constructor(
    target: Abi,
    library: Library,
    private readonly units: Units,
  ) {
    this.analysis = { target, library, solver: new Solver(), linker: this };
  }

  /** The units that questions have led into. */
  get modules(): IrModule[] {
    return [...this.opened.values()].filter((module) => module !== undefined);
  }

  /**
   * Lets a unit ask, and notes in `reads` what its answers rest on. Other units link to it only if it is the one that
   * `Units.translate` gives. So it can also be an edited text, or one that is to be let go.
   */
  admit(unit: TypedUnit, path: string, reads: Reads): void {
    reads.others.add(this.memberFor(moduleOf(unit), path).reads);
  }

  private memberFor(module: IrModule, path: string): Member {
    return entryOf(members, module, () => ({
      program: this,
      path,
      reads: new Reads(),
      bodies: new Map(),
      overrides: new Map(),
      objects: new Map(),
      callers: new Map(),
    }));
  }

  definitionCalled(callee: FunctionDeclaration, from: IrModule): FunctionDefinition | undefined {
    return callee.isInternal ? callee.definition : this.bodyOf(callee, from)?.definition;
  }

  bodyOf(callee: FunctionDeclaration, from: IrModule): IrFunction | undefined {
    const { definition, name } = callee;
    // An instance that this unit cannot make is no namesake in another.
    if (callee.isInternal || callee.instantiation || (definition && !definition.declaration.isWeak))
      return definition && irOf(definition);
    const { bodies } = this.asking(from);
    if (!bodies.has(callee)) {
      const found = this.nearestDefinition(name, callee.at, from, (module) =>
        functionsNamed(module, name).find(
          ({ declaration }) => !declaration.isWeak && mayBeSameFunction(declaration, callee),
        ),
      );
      // A weak body is there to be replaced, most often by code that the repository does not hold.
      bodies.set(callee, found && irOf(found));
    }
    return bodies.get(callee);
  }

  overridesOf(method: FunctionDeclaration, from: IrModule): readonly IrFunction[] {
    return entryOf(this.asking(from).overrides, method, () => {
      const paths = this.definers(method.name, from);
      const overriders = [...this.modulesAt(paths.length > mostUsers ? [] : paths, from)]
        .flatMap((module) => functionsNamed(module, method.name))
        .filter(({ declaration }) => overrides(declaration, method));
      return overriders
        .filter((each, index) => overriders.findIndex((other) => isSamePlace(other, each)) === index)
        .map(irOf);
    });
  }

  definitionOf(variable: Variable, from: IrModule): Defined | undefined {
    const { objects } = this.asking(from);
    const definedIn = (module: IrModule, isIt: (other: Variable) => boolean): Defined | undefined => {
      const nodes = variablesNamed(module, variable.name).filter((node) => isIt(node.variable));
      const node = nodes.find((each) => each.initializer) ?? nodes[0];
      return node && { variable: node.variable, ir: irAround(module, node) };
    };
    const local = (): Defined | undefined => {
      const { initializer } = variable;
      return initializer && { variable, ir: irAround(from, initializer) };
    };
    if (!objects.has(variable)) {
      objects.set(
        variable,
        variable.storage === "extern"
          ? (definedIn(from, (other) => other.storage !== "extern") ??
              this.nearestDefinition(variable.name, variable.at, from, (module) =>
                definedIn(module, (other) => other.hasExternalLinkage && !other.isWeak),
              ))
          : (definedIn(from, (other) => other === variable) ?? local()),
      );
    }
    return objects.get(variable);
  }

  callersOf(callee: IrFunction): Callers {
    const { module: home, definition } = callee;
    return entryOf(this.asking(home).callers, callee, () => {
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
        for (const node of nodesNear(module, declaration.name)) {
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
    });
  }

  usesOf(variable: Variable, from: IrModule): Iterable<{ ir: IrFunction; location: MemoryLocation }> | undefined {
    this.asking(from);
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
      const uses = nodesNear(module, name).flatMap((node) => {
        if ((node.kind !== "variable" && node.kind !== "variableDefinition") || !isIt(node.variable, module)) return [];
        const ir = irAround(module, node);
        return { ir, location: ir.locations.ofVariable(node.variable) };
      });
      return uniqueBy(uses, ({ location }) => location);
    });
  }

  functionsUsing(field: Field, use: "store" | "load", from: IrModule): Iterable<IrFunction> | undefined {
    this.asking(from);
    const { name, parent } = field;
    if (name === undefined) return undefined;
    const spellings = spellingsOf(from, parent);
    const words = use === "store" ? [name, ...spellings] : [name];
    const isShared = isHeaderPath(siteOf(field.at).span.file.path);
    const search = (word: string): string[] => this.spelling(word, use === "store" ? "filled" : "named", from);
    let paths = isShared ? [...new Set(words.flatMap(search))] : [];
    // Many types have a `data` or a `next`.
    if (paths.length > mostRivals)
      paths = paths.filter((path) => spellings.some((word) => this.units.finder.spells(path, word)));
    if (paths.length > mostUsers) return undefined;
    for (const word of spellings) this.asking(from).reads.noteSearch(word, "named");
    const isUse = (node: TreeNode): boolean =>
      node.kind === "member"
        ? isSameField(node.field, field)
        : use === "store" &&
          node.kind === "initializerList" &&
          node.type.kind === "record" &&
          isSameRecord(node.type.declaration, parent);
    return flatMapLazily(this.modulesAt(paths, from), (module) => [
      ...new Set(
        nodesNear(module, name, words.slice(1))
          .filter(isUse)
          .map((node) => irAround(module, node)),
      ),
    ]);
  }

  /** Every answer of the linker rests on more than the declarations that the asking function names. */
  private asking(from: IrModule): Member {
    this.analysis.solver.noteProgramRead();
    return members.get(from)!;
  }

  /** The other files of the asker's program that spell a word. */
  private spelling(word: string, use: WordUse, from: IrModule): string[] {
    members.get(from)!.reads.noteSearch(word, use);
    return this.linkedWith(from, this.units.finder.spelling(word, use));
  }

  private linkedWith(from: IrModule, paths: readonly string[]): string[] {
    const { path: own } = members.get(from)!;
    return paths.filter((path) => path !== own && this.units.builds(path) && isPartOfSameProgram(path, own));
  }

  private definers(name: string, from: IrModule): string[] {
    return this.spelling(name, "declared", from).filter((path) => this.mayDefine(path, name, from));
  }

  private mayDefine(path: string, name: string, from: IrModule): boolean {
    members.get(from)!.reads.paths.add(path);
    return this.units.finder.mayDefine(path, name);
  }

  private nearestDefinition<Found>(
    name: string,
    declaredAt: TokenRange,
    from: IrModule,
    find: (module: IrModule) => Found | undefined,
  ): Found | undefined {
    const { file } = siteOf(declaredAt).span;
    if (file.isBuiltIn) return undefined;
    const { path: own } = members.get(from)!;
    const spellers = this.spelling(name, "declared", from);
    const candidates =
      spellers.length > 0 ? spellers : this.linkedWith(from, this.units.finder.implementing(file.path));
    const tiers = [...groupBy(candidates, (path) => distanceBetween(path, own))].sort(
      ([left], [right]) => left - right,
    );
    for (const [, tier] of tiers) {
      if (tier.length > mostUsers) return undefined;
      const paths = tier.filter((path) => spellers.length === 0 || this.mayDefine(path, name, from));
      if (paths.length > mostRivals) return undefined;
      const found = paths.flatMap((path) => {
        const module = this.open(path, from);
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
      const module = this.open(path, from);
      if (module) yield module;
    }
  }

  private open(path: string, from: IrModule): IrModule | undefined {
    if (!this.opened.has(path)) {
      const translation = this.units.translate(path);
      const module = translation && moduleOf(translation.typed);
      for (const file of translation?.files ?? []) this.memberFor(module!, path).reads.paths.add(file);
      this.opened.set(path, module);
    }
    const module = this.opened.get(path);
    const { reads } = members.get(from)!;
    reads.paths.add(path);
    if (module) reads.others.add(this.memberFor(module, path).reads);
    return module;
  }
}

function* flatMapLazily<From, To>(items: Iterable<From>, map: (item: From) => Iterable<To>): Generator<To> {
  for (const item of items) yield* map(item);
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
