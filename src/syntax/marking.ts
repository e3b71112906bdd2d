import type { PlacedItem } from "./items/placed-item.js";
import type { NameKind } from "./scope.js";

interface Mark {
  readonly kind: NameKind;
  /** The item that first declares the name. */
  readonly since: number;
  /** The item that first declares it as another kind of thing. */
  until: number;
}

/**
 * Says which of a unit's names are types at each of its items. C++ scopes are not told apart: a name has a kind
 * as long as all the namespaces and classes that declare it agree, and after that the code around each use decides.
 */
export class Marks {
  private readonly marks = new Map<string, Mark>();

  constructor(items: readonly PlacedItem[]) {
    items.forEach(({ piece }, index) => {
      for (const entry of piece.kinds) this.add(entry[0], entry[1], index);
    });
  }

  kindAt(name: string, itemIndex: number): NameKind | undefined {
    const mark = this.marks.get(name);
    return mark && mark.since < itemIndex && itemIndex <= mark.until ? mark.kind : undefined;
  }

  private add(name: string, kind: NameKind, index: number): void {
    const mark = this.marks.get(name);
    if (!mark) this.marks.set(name, { kind, since: index, until: Infinity });
    else if (kind !== mark.kind) mark.until = Math.min(mark.until, index);
  }
}
