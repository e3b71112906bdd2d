/**
 * What can differ between two versions of a unit. The versions are compared by their declarations' expanded tokens,
 * which catches what a diff's lines do not show: an edited macro, a flipped `#if`, a deleted declaration. Whatever
 * names a differing declaration is affected in turn, on both sides alike and on every target, so that the findings of
 * the rest are the same on both and cancel.
 */
import { groupBy } from "../../base/collections.js";
import { type Span, textOf } from "../../files/source-file.js";
import type { ConditionalGroup } from "../../frontend/preprocess/preprocessed-unit.js";
import { siteOf } from "../../frontend/preprocess/site.js";
import type { TargetVisit } from "../target-visit.js";
import type { Token } from "../../frontend/preprocess/token.js";
import { addTo } from "../../base/maps.js";
import { memoised } from "../../base/memoised.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import type { Region } from "../coverage/unchecked.js";
import { isFunctionItem, mentionsOf, namesAffectedBy } from "../dependencies.js";
import type { Inspection } from "../inspection.js";
import { calleesOf, isInSourceFile, sharedPointersOf } from "./neighbours.js";
import { dataAlignmentAt } from "../../frontend/parse/items/placed-item.js";

/** `types` is what the type checker sees of a change. `flow` adds all that leads into a function whose body differs. */
export type Reach = "types" | "flow";

type Items = readonly TopLevelItem[];

type Twins = Map<TopLevelItem, TopLevelItem>;

/** Each distinct declaration, with a unit's items that it stands among. */
type Declarations = ReadonlyMap<TopLevelItem, Items>;

/** Equal for two declarations that are alike, and seldom for two that are not. */
function outlineOf({ file, namespaces, declared, tokens }: TopLevelItem): string {
  return `${file.path} ${namespaces.join("::")} ${tokens.length} ${declared[0]?.name ?? tokens.map(signatureOfToken).join(" ")}`;
}

function signatureOfToken(token: Token): string {
  return isLineNumber(token) ? "" : token.text;
}

/** For two with the same outline. */
function areAlike(left: TopLevelItem, right: TopLevelItem): boolean {
  return (
    dataAlignmentAt(left, 0) === dataAlignmentAt(right, 0) &&
    left.packBytesAt(0) === right.packBytesAt(0) &&
    left.tokens.every((token, index) => areTokensAlike(token, right.tokens[index]!))
  );
}

function areTokensAlike(left: Token, right: Token): boolean {
  if (left.text !== right.text) return isLineNumber(left) && isLineNumber(right);
  // A macro that has moved to another file may have left an ignored folder, or the reach of a suppression.
  if (left.file.path !== right.file.path) return false;
  // `NULL` and `0` draw different findings even where they expand alike.
  return left.expansion === right.expansion || left.expansion?.macro.name === right.expansion?.macro.name;
}

/** Its value does not count, or one added line would change every assertion below it. */
function isLineNumber({ kind, file, start }: Token): boolean {
  return kind === "number" && file.text.startsWith("__LINE__", start);
}

/** What a function's definition says before its body. */
const headOf = memoised(({ tokens }: TopLevelItem): string[] =>
  tokens
    .slice(
      0,
      Math.max(
        0,
        tokens.findIndex(({ text }) => text === "{"),
      ),
    )
    .map(({ text }) => text),
);

/** The body of such a function has a say in the values, and so in the types, of its callers. */
function givesConstants(item: TopLevelItem): boolean {
  return headOf(item).some((word) => word === "constexpr" || word === "consteval");
}

export class Difference {
  private readonly declarations: Declarations;
  private readonly changed: ReadonlySet<TopLevelItem>;
  private mentioners: Map<string, TopLevelItem[]> | undefined;

  constructor(
    private readonly before: Inspection,
    private readonly after: Inspection,
  ) {
    const declarations = new Map<TopLevelItem, Items>();
    for (const { items } of [...before.visits, ...after.visits])
      for (const item of items) declarations.set(item, items);
    this.declarations = declarations;
    const twins: Twins = new Map();
    this.changed = new Set(
      after.visits.flatMap((visit, target) => [
        ...unmatched(before.visits[target]!.items, visit.items, twins),
        ...underLostConditions(before.visits[target]!, visit),
      ]),
    );
  }

  /** The declarations of either version that differ, or rest on one that does. */
  affected(reach: Reach): ReadonlySet<TopLevelItem> {
    const changesLookup = [...this.changed].some(({ form }) => form === "usingNamespace");
    return changesLookup ? new Set(this.declarations.keys()) : this.spread(this.changed, reach);
  }

  /** These declarations, and those whose types rest on them. */
  withDependants(items: ReadonlySet<TopLevelItem>): ReadonlySet<TopLevelItem> {
    return this.spread(items, "types");
  }

  /** The declarations of either version that a differing one may hand a value to. */
  neighbours(): ReadonlySet<TopLevelItem> {
    const callees: TopLevelItem[] = [];
    const names = new Set<string>();
    const seen = new Set<TopLevelItem>();
    for (const { translation, items } of [...this.before.visits, ...this.after.visits]) {
      const roots = items.filter(
        (item) => this.changed.has(item) && (isInSourceFile(item) || isFunctionItem(item)) && !seen.has(item),
      );
      if (roots.length === 0) continue;
      for (const root of roots) {
        seen.add(root);
        if (!isInSourceFile(root)) continue;
        for (const name of sharedPointersOf(root, translation.typed)) names.add(name);
      }
      callees.push(...calleesOf(roots, translation.typed));
    }
    const users = [...names].flatMap((name) => this.mentioning(name));
    return new Set([...this.withNamesakes(callees), ...users].filter(isInSourceFile));
  }

  /** What the differing declarations declare. */
  get changedNames(): ReadonlySet<string> {
    return new Set([...this.changed].flatMap((item) => item.names));
  }

  /** The declarations of either version that name one which differs. */
  directDependants(): TopLevelItem[] {
    return [...this.changedNames].flatMap((name) => this.mentioning(name));
  }

  /** Each version and target has objects of its own for a function, and all of them must be chosen alike. */
  withNamesakes(items: Iterable<TopLevelItem>): TopLevelItem[] {
    const all = [...items];
    const names = new Set(all.flatMap((item) => item.names));
    return all.concat([...names].flatMap((name) => this.mentioning(name).filter((item) => item.names.includes(name))));
  }

  private spread(seeds: ReadonlySet<TopLevelItem>, reach: Reach): Set<TopLevelItem> {
    const reached = new Set(seeds);
    const followed = new Set<string>();
    const follow = (item: TopLevelItem): void => {
      for (const name of namesAffectedBy(item, this.declarations.get(item)!)) {
        if (followed.has(name)) continue;
        followed.add(name);
        for (const dependant of this.mentioning(name)) {
          reached.add(dependant);
          if (reach === "types" && isFunctionItem(dependant) && headOf(dependant).includes(name)) follow(dependant);
        }
      }
    };
    for (const item of reached) {
      if (
        reach === "flow" ||
        !isFunctionItem(item) ||
        givesConstants(item) ||
        (seeds.has(item) && this.hasNewHead(item))
      )
        follow(item);
    }
    return reached;
  }

  /** Whether a function that differs does so before its body, or stands in one version only. */
  private hasNewHead(item: TopLevelItem): boolean {
    const head = headOf(item).join(" ");
    const isAlike = (other: TopLevelItem): boolean => isFunctionItem(other) && headOf(other).join(" ") === head;
    const namesakes = this.mentioning(item.names[0] ?? "").filter(isAlike);
    return ![this.before, this.after].every(({ visits }) =>
      visits.some(({ items }) => namesakes.some((each) => this.declarations.get(each) === items)),
    );
  }

  private mentioning(name: string): Items {
    if (!this.mentioners) {
      this.mentioners = new Map();
      for (const item of this.declarations.keys()) {
        for (const mention of mentionsOf(item)) addTo(this.mentioners, mention, item);
      }
    }
    return this.mentioners.get(name) ?? [];
  }
}

/** The declarations that have a token from these lines, be it through a macro, and those whose types rest on them. */
export function itemsRestingOn(regions: readonly Region[], inspection: Inspection): ReadonlySet<TopLevelItem> {
  const byPath = groupBy(
    regions.filter(({ path }) => inspection.files.has(path)),
    ({ path }) => path,
  );
  if (byPath.size === 0) return new Set();
  const isWithin = ({ file, start }: Pick<Span, "file" | "start">): boolean =>
    byPath
      .get(file.path)
      ?.some(({ line, endLine }) => file.lineStart(line) <= start && start < file.lineStart(endLine + 1)) ?? false;
  const hasToken = ({ tokens }: TopLevelItem): boolean =>
    tokens.some(
      (token, first) => isWithin(token) || (!!token.expansion && isWithin(siteOf({ tokens, first, last: first }).span)),
    );
  const items = new Set(inspection.visits.flatMap(({ items }) => items));
  const seeds = new Set([...items].filter((item) => !item.file.isBuiltIn && hasToken(item)));
  return new Difference(inspection, inspection).withDependants(seeds);
}

/**
 * Some rules hold back where an `#if` may choose otherwise in the real build. When it goes, or tests something else, the
 * tokens may stay as they were. So the declarations that it had a say in count as changed, in both versions.
 */
function underLostConditions(before: TargetVisit, after: TargetVisit): TopLevelItem[] {
  const { files, groups } = after.translation.preprocessed;
  const texts = new Map(files.map(({ path, text }) => [path, text]));
  const edited = new Set(
    before.translation.preprocessed.files
      .filter(({ path, text }) => texts.has(path) && texts.get(path) !== text)
      .map(({ path }) => path),
  );
  const byCondition = (all: readonly ConditionalGroup[]): Map<string, ConditionalGroup[]> =>
    groupBy(
      all.filter(({ body }) => edited.has(body.file.path)),
      ({ body, isTaken, conditions }) =>
        `${body.file.path} ${isTaken} ${conditions.map(({ span }) => textOf(span)).join()}`,
    );
  const kept = byCondition(groups);
  const lost = [...byCondition(before.translation.preprocessed.groups)]
    .flatMap(([condition, same]) => (same.length > (kept.get(condition)?.length ?? 0) ? same : []))
    .map(({ body }) => body);
  if (lost.length === 0) return [];

  const touches = ({ file, start, end }: Span): boolean =>
    lost.some((body) => body.file.path === file.path && body.start < end && start < body.end);
  const items = before.items.filter(
    ({ tokens }) =>
      touches(siteOf({ tokens, first: 0, last: tokens.length - 1 }).span) ||
      tokens.some((token) => token.expansion && touches(token)),
  );
  const outlines = new Set(items.map(outlineOf));
  return [...items, ...after.items.filter((item) => outlines.has(outlineOf(item)))];
}

/**
 * The items of either list that have no partner in the other, and those that have moved: a name means what is declared
 * above it. Unchanged headers give the very same objects to both.
 */
function unmatched(before: Items, after: Items, twins: Twins): TopLevelItem[] {
  const sides = new Map<string, { balance: number; items: TopLevelItem[] }[]>();
  const weigh = (items: Items, others: ReadonlySet<TopLevelItem>, weight: number): void => {
    for (const item of items) {
      if (others.has(item)) continue;
      const outline = outlineOf(item);
      const entry = sides.get(outline)?.find(({ items: [other] }) => isTwin(other!, item, twins));
      if (entry) {
        entry.balance += weight;
        entry.items.push(item);
      } else addTo(sides, outline, { balance: weight, items: [item] });
    }
  };
  weigh(before, new Set(after), -1);
  weigh(after, new Set(before), 1);
  const entries = [...sides.values()].flat();
  const lone = new Set(entries.flatMap(({ balance, items }) => (balance === 0 ? [] : items)));
  const partners = new Map(
    entries.flatMap(({ balance, items }) =>
      balance === 0 ? items.slice(items.length / 2).map((item, index) => [item, items[index]!] as const) : [],
    ),
  );
  const positions = new Map(before.map((item, position) => [item, position]));
  const moved = outOfOrder(
    after.filter((item) => !lone.has(item)),
    (item) => positions.get(partners.get(item) ?? item)!,
  );
  return [...lone, ...moved.flatMap((item) => [item, partners.get(item) ?? item])];
}

/** One of every two that have changed places: those that moved up or those that moved down, whichever are fewer. */
function outOfOrder(items: Items, formerPositionOf: (item: TopLevelItem) => number): TopLevelItem[] {
  const behind = (order: Items, sign: number): TopLevelItem[] => {
    let furthest = -Infinity;
    return order.filter((item) => {
      const position = sign * formerPositionOf(item);
      furthest = Math.max(furthest, position);
      return position < furthest;
    });
  };
  const down = behind(items, 1);
  const up = down.length === 0 ? [] : behind(items.toReversed(), -1);
  return up.length < down.length ? up : down;
}

/** Most targets share both versions of an item, which need then be compared only once. */
function isTwin(earlier: TopLevelItem, later: TopLevelItem, twins: Twins): boolean {
  if (twins.get(later) !== earlier && !areAlike(earlier, later)) return false;
  twins.set(later, earlier);
  return true;
}
