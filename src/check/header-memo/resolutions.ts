/** What the names that an item seeks come to in one unit, told from the unit's outline, with nothing parsed or typed. */
import { entryOf } from "../../base/maps.js";
import { memoised } from "../../base/memoised.js";
import { macroLikeness } from "../../frontend/parse/lookahead/words.js";
import { kindAt, type NameIndex, nameIndexOf, positionsOf } from "../../frontend/parse/name-index.js";
import type { TopLevelItem } from "../../frontend/parse/syntax-unit.js";
import { qualifiedIn, tagIn } from "../../frontend/types/lookups.js";
import { type ItemSearch, itemSearches } from "../../program/symbols.js";
import { digestOfNumber, followedBy } from "../sharing/digests.js";

/** What an item asks of its unit besides names. None of these can be a name. */
export const aspects = {
  /** Which of its identifiers the parser takes for types or templates. */
  syntax: " syntax",
  /** The `using namespace` directives above it. */
  directives: " directives",
} as const;

/** Stands for one of the linker's searches among the unit's own items. */
export function searchFor(kind: ItemSearch, word: string): string {
  return ` ${kind} ${word}`;
}

/** The items that have a say in a name. */
interface Declarers {
  readonly digest: number;
  /** Less those that only play a role. */
  readonly positions: readonly number[];
  /** The places at which the name comes to mean more, in order. */
  readonly steps: readonly number[];
}

let identities = 0;
const identityOf = memoised<TopLevelItem, number>(() => digestOfNumber(++identities));

function digestOfText(text: string): number {
  let digest = 0;
  for (let index = 0; index < text.length; index++) digest = followedBy(digest, text.charCodeAt(index));
  return digest;
}

interface Role {
  readonly digest: number;
  /** It says nothing more. */
  readonly isAll: boolean;
}

const kinds = ["type", "template", "value", undefined];
const recordKeywords = new Set(["struct", "class", "union"]);

/**
 * Many headers repeat `class Song;` and `using ::size_t;`, and the built-in ones declare one more template named `swap`.
 * Items with one role say the same of their name. A class's definition has the role of its forward declaration too.
 */
const roleOf = memoised(({ file, form, tokens, names, tags, namespaces }: TopLevelItem): Role | undefined => {
  const keyword = tokens[0]!.text;
  const isClass = recordKeywords.has(keyword) && names.length === 0 && tags.length === 1 && tokens[1]!.text === tags[0];
  const isUsing = tokens.length === 4 && keyword === "using" && tokens[1]!.text === "::";
  const isBareTemplate = file.isBuiltIn && form === "template" && names.length === 1 && tags.length === 0;
  if (!isClass && !isUsing && !isBareTemplate) return undefined;
  return { digest: digestOfText(`${namespaces.join("::")} ${keyword}`), isAll: !isClass || tokens.length === 3 };
});

/** The words before a `::` in the head of a definition such as `Task::run`. */
const qualifiersOf = memoised(({ tokens }: TopLevelItem): readonly string[] => {
  const head = tokens.slice(0, tokens.findIndex(({ text }) => text === "{") + 1 || undefined);
  return head.filter((_, index) => ["::", "<"].includes(head[index + 1]?.text ?? "")).map(({ text }) => text);
});

export const resolutionsIn = memoised((items: readonly TopLevelItem[]) => new Resolutions(items));

let units = 0;

export class Resolutions {
  readonly number = ++units;
  private readonly index: NameIndex;
  private readonly positions = new Map<TopLevelItem, number>();
  private readonly namespaces = new Set<string>();
  private readonly directives: number[] = [];
  /** Among them is `int Task::count = 0;`. */
  private readonly nameless: number[] = [];
  private readonly syntaxByAsker = new Map<number, number>();
  private readonly byName = new Map<string, Declarers>();

  constructor(readonly items: readonly TopLevelItem[]) {
    this.index = nameIndexOf(items);
    let latest: readonly string[] = [];
    items.forEach((item, position) => {
      this.positions.set(item, position);
      if (item.form === "usingNamespace") this.directives.push(position);
      else if (item.declared.length === 0) this.nameless.push(position);
      if (item.namespaces !== latest) for (const name of (latest = item.namespaces)) this.namespaces.add(name);
    });
  }

  /** The last, for an item that the unit has twice. */
  positionOf(item: TopLevelItem): number | undefined {
    return this.positions.get(item);
  }

  /** Equal in two units only where the asker finds the same items there, and can see the same ones of them. */
  digestOf(asker: number, name: string): number {
    if (name === aspects.syntax) return entryOf(this.syntaxByAsker, asker, () => this.syntaxOf(asker));
    const { digest, steps } = this.declarersFor(asker, name);
    let seen = 0;
    while (seen < steps.length && steps[seen]! <= asker) seen++;
    return followedBy(digest, 2 * seen + Number(kindAt(this.index, name, asker) === "value"));
  }

  /** The items that the asker may have been led to. */
  found(asker: number, name: string): readonly number[] {
    return name === aspects.syntax ? [] : this.declarersFor(asker, name).positions;
  }

  private declarersFor(asker: number, name: string): Declarers {
    if (name === aspects.directives) return this.summed(this.directives.filter((position) => position < asker));
    return entryOf(this.byName, name, () => {
      const search = /^ ([a-z]+) (.*)$/.exec(name);
      if (search) return this.summed(this.searched(search[1] as ItemSearch, search[2]!));
      const qualified = qualifiedIn(name);
      return qualified
        ? this.unordered(this.qualifiedDefinitionsOf(qualified.owner, qualified.name))
        : this.declarersOf(tagIn(name) ?? name);
    });
  }

  private declarersOf(name: string): Declarers {
    let digest = Number(this.namespaces.has(name));
    const positions: number[] = [];
    const steps: number[] = [];
    const roles: number[] = [];
    for (let declarer = this.index.get(name); declarer; declarer = declarer.next) {
      const { position, declared } = declarer;
      const item = this.items[position]!;
      if (!(declared.isOrdinary || declared.isTag) || (item.form === "qualifiedFunction" && !declared.isTag)) continue;
      const role = roleOf(item);
      const isNewRole = role !== undefined && !roles.includes(role.digest);
      if (isNewRole) digest = followedBy(digest, roles[roles.push(role.digest) - 1]!);
      // A class is complete for the type checker wherever in the unit its body stands.
      if (isNewRole || !role) steps.push(position);
      if (role?.isAll) continue;
      digest = followedBy(digest, identityOf(item));
      positions.push(position);
    }
    return { digest, positions, steps };
  }

  /** A definition is another class's unless it names this one, or something that may be another name for it. */
  private qualifiedDefinitionsOf(owner: string, name: string): number[] {
    const isAlias = (word: string): boolean =>
      positionsOf(this.index.get(word), ({ declared }) => !declared.isTag && declared.kind === "type").length > 0;
    const functions = positionsOf(
      this.index.get(name),
      ({ position, declared }) => declared.isOrdinary && this.items[position]!.form === "qualifiedFunction",
    );
    const variables = this.nameless.filter((position) => this.items[position]!.identifiers.has(name));
    return [...functions, ...variables].filter(
      (position) => owner === "" || qualifiersOf(this.items[position]!).some((word) => word === owner || isAlias(word)),
    );
  }

  /** In C++ a search for uses goes on to the users of the templates that it finds. See `nodesNear`. */
  private searched(kind: ItemSearch, word: string): number[] {
    const { items } = this;
    if (kind === "declarers" || kind === "typedefs") return itemSearches[kind](items, word);
    const spellers = itemSearches.spellers(items, word);
    const templates = spellers
      .map((position) => items[position]!)
      .filter(({ identifiers }) => identifiers.has("template"));
    const names = new Set(templates.flatMap(({ declared }) => declared.map(({ name }) => name)));
    return [...new Set([...spellers, ...[...names].flatMap((name) => itemSearches.spellers(items, name))])];
  }

  private summed(positions: readonly number[]): Declarers {
    const digest = positions.reduce((sum, position) => followedBy(sum, identityOf(this.items[position]!)), 0);
    return { digest, positions, steps: [] };
  }

  private unordered(positions: readonly number[]): Declarers {
    return this.summed(
      positions.toSorted((left, right) => identityOf(this.items[left]!) - identityOf(this.items[right]!)),
    );
  }

  /** Value or unknown matters only for a name that is passed over as a macro, or is looked up, which `digestOf` tells. */
  private syntaxOf(asker: number): number {
    let [digest, count] = [0, 0];
    for (const name of this.items[asker]!.identifiers) {
      count++;
      const first = this.index.get(name);
      if (!first || first.kindPosition >= asker) continue;
      const kind = asker <= first.conflictPosition ? first.kind : undefined;
      if (kind === "value" && macroLikeness(name) === 0) continue;
      digest = followedBy(digest, 4 * count + kinds.indexOf(kind));
    }
    return digest;
  }
}
