/** The functions that one scope declares under a name. Generated code has thousands, so nothing here walks them all. */

import { countWhile } from "../../../base/binary-search.js";
import { groupBy } from "../../../base/collections.js";
import { addTo } from "../../../base/maps.js";
import { keyOfParameters } from "../templates/arguments.js";
import type { CType } from "../types.js";
import type { FunctionSymbol } from "./function-symbol.js";
import type { Overloads, Scope } from "./scope.js";
import type { TemplateDeclaration } from "./template-symbol.js";

export class OverloadSet implements Overloads {
  readonly kind = "overloads";
  readonly functions: FunctionSymbol[] = [];
  readonly templates: TemplateDeclaration[] = [];
  hasUnknown = false;
  /** The last item that adds to it. */
  lastPosition = 0;
  /** By the key of their parameters, once there are enough of them for a search to cost more than the keys do. */
  private byParameters: Map<string, FunctionSymbol[]> | undefined;
  /** Then those that an item can see are the first so many. */
  private isInOrder = true;
  private latestPrefix: readonly FunctionSymbol[] = [];

  constructor(readonly home: Scope) {}

  add(symbol: FunctionSymbol): void {
    this.isInOrder &&= (this.functions.at(-1)?.position ?? 0) <= symbol.position;
    this.functions.push(symbol);
    if (this.byParameters) addTo(this.byParameters, keyOf(symbol), symbol);
  }

  /** Adds what a `using` declaration or argument-dependent lookup brings. */
  include({ functions, templates, hasUnknown }: Overloads): void {
    const known = new Set<object>([...this.functions, ...this.templates]);
    for (const symbol of functions) if (!known.has(symbol)) this.add(symbol);
    for (const template of templates) if (!known.has(template)) this.templates.push(template);
    this.hasUnknown ||= hasUnknown;
  }

  mayTake(parameters: readonly CType[]): readonly FunctionSymbol[] {
    if (this.functions.length <= mostSearched) return this.functions;
    this.byParameters ??= groupBy(this.functions, keyOf);
    return this.byParameters.get(keyOfParameters(parameters)) ?? [];
  }

  /** Those that an item can see. */
  visibleAt(position: number): Overloads {
    if (this.lastPosition <= position || this.functions.length + this.templates.length < 2) return this;
    const { functions } = this;
    const isVisible = (symbol: FunctionSymbol): boolean => symbol.position <= position;
    return {
      kind: "overloads",
      functions: this.isInOrder ? this.first(countWhile(functions, isVisible)) : functions.filter(isVisible),
      mayTake: (parameters) => this.mayTake(parameters).filter(isVisible),
      templates: this.templates.filter(({ context }) => context.item.index <= position),
      hasUnknown: this.hasUnknown,
    };
  }

  /** The lookups of one call get the same list, and so need not compare theirs. */
  private first(count: number): readonly FunctionSymbol[] {
    if (this.latestPrefix.length !== count) this.latestPrefix = this.functions.slice(0, count);
    return this.latestPrefix;
  }
}

const mostSearched = 16;

function keyOf({ type, takesThis }: FunctionSymbol): string {
  return keyOfParameters(type.parameters.slice(Number(takesThis)));
}

/** The scope's own set for a name, to which the item at `position` is about to add. */
export function overloadsDeclaredIn(scope: Scope, name: string, position: number): OverloadSet {
  const earlier = scope.redeclared(name);
  const set = earlier instanceof OverloadSet && earlier.home === scope ? earlier : new OverloadSet(scope);
  if (set !== earlier) {
    if (earlier?.kind === "overloads") set.include(earlier);
    else set.hasUnknown = earlier?.kind === "unknown";
    scope.declare(name, set, position);
  }
  set.lastPosition = Math.max(set.lastPosition, position);
  return set;
}
