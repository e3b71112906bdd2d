/**
 * Within a unit two types are one only if they are one object, and across units if they look alike (`isSameRecord`). A
 * shared type is of no unit, and is always compared in the second way. So it is shared only by units in which no other
 * looks like it. That is told from the tokens, which may see a likeness where there is none.
 */
import { addTo } from "../../../base/maps.js";
import { memoised } from "../../../base/memoised.js";
import type { TopLevelItem } from "../../parse/syntax-unit.js";
import { siteOf } from "../../preprocess/site.js";
import type { Token, TokenRange } from "../../preprocess/token.js";

/** What may be a record or an enum, from its keyword to its closing brace. */
interface Body extends TokenRange {
  /** The words after the keyword, of which one may be the tag. */
  readonly heads: readonly string[];
  readonly mayLackTag: boolean;
  readonly words: ReadonlySet<string>;
  readonly site: string;
}

/** What another type would have to have in common with this one. */
export interface Looks {
  readonly extent: TokenRange;
  readonly tag: string | undefined;
  /** Its members, or its first enumerator. */
  readonly names: readonly string[];
}

const keywords = new Set(["struct", "union", "class", "enum"]);
const closers: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

function closerOf(tokens: readonly Token[], open: number): number {
  const opener = tokens[open]!.text;
  let [index, depth] = [open, 1];
  while (depth > 0 && ++index < tokens.length) {
    const { text } = tokens[index]!;
    depth += Number(text === opener) - Number(text === closers[opener]);
  }
  return index;
}

const noBodies: readonly Body[] = [];

const bodiesIn = memoised(({ tokens, form, tags }: TopLevelItem): readonly Body[] => {
  const bodies: Body[] = [];
  const ownBrace = form === "function" ? tokens.findIndex(({ text }) => text === "{") : -1;
  tokens.forEach(({ kind, text }, first) => {
    if (kind !== "identifier" || !keywords.has(text)) return;
    const heads: string[] = [];
    let open = first + 1;
    for (let hasBases = false; open < tokens.length; open++) {
      const token = tokens[open]!;
      if (token.text === "{" || token.text === ";") break;
      if (token.text === ":") hasBases = true;
      else if (token.text === "(" || token.text === "[") open = closerOf(tokens, open);
      else if (hasBases) continue;
      else if (token.kind === "identifier") heads.push(token.text);
      else if (token.text !== "::") return;
    }
    const hasBraces = tokens[open]?.text === "{";
    // `struct node;` in a block is a type of its own.
    if (hasBraces ? open === ownBrace && tokens[open - 1]!.text === ")" : first === 0 || open !== first + 2) return;
    const last = hasBraces ? closerOf(tokens, open) : open;
    const { file, start } = siteOf({ tokens, first, last: first }).span;
    const mayLackTag = !heads.some((head) => tags.includes(head));
    const words = new Set(mayLackTag ? tokens.slice(open, last).map((token) => token.text) : []);
    bodies.push({ tokens, first, last, heads, mayLackTag, words, site: `${start} ${file.path}` });
  });
  return bodies.length > 0 ? bodies : noBodies;
});

export const lookAlikesIn = memoised((items: readonly TopLevelItem[]) => new LookAlikes(items));

class LookAlikes {
  private readonly byHead = new Map<string, Body[]>();
  private readonly bySite = new Map<string, Body[]>();
  private readonly untagged: Body[] = [];

  constructor(items: readonly TopLevelItem[]) {
    for (const item of items) {
      if (!item.hasContent) continue;
      for (const body of bodiesIn(item)) {
        for (const head of body.heads) addTo(this.byHead, head, body);
        if (!body.mayLackTag) continue;
        addTo(this.bySite, body.site, body);
        this.untagged.push(body);
      }
    }
  }

  mayDefine(tag: string): boolean {
    return this.byHead.has(tag);
  }

  isUnique({ extent, tag, names }: Looks): boolean {
    if (tag !== undefined) return this.byHead.get(tag)?.length === 1;
    const [name] = names;
    // One macro may spell several types, which then all have its place. No type is like one that holds it.
    const isRival = ({ tokens, first, last, site }: Body): boolean =>
      tokens !== extent.tokens || first > extent.first || last < extent.first || this.bySite.get(site)!.length > 1;
    return (
      name !== undefined &&
      !this.untagged.some(
        (body) => body.words.has(name) && names.every((each) => body.words.has(each)) && isRival(body),
      )
    );
  }
}
