/** Decides whether a fault in expanded code is the macro's, and so one finding for all its uses, or the fault of the code that uses it. */
import type { Settings } from "../../config/settings.js";
import { siteOf } from "../../frontend/preprocess/site.js";
import type { MacroIdentity, Site, TokenRange } from "../../frontend/preprocess/token.js";
import { childrenOf } from "../../frontend/types/children.js";
import type { Conversion, TreeNode } from "../../frontend/types/tree.js";
import { isIgnored } from "../globs.js";

export function macroToBlame(
  extent: TokenRange | undefined,
  range: TokenRange | undefined,
  site: Site | undefined,
  settings: Settings,
): Site["withinMacro"] {
  if (!extent) return range && macroSpellingCast(range, site!, settings);
  // A rule names the operator alone where the macro's body is at fault whatever its arguments are.
  const isOperator = range && extent.first === extent.last && range.first < extent.first && extent.last < range.last;
  const own = isOperator ? ownMacroAround(site!, settings) : undefined;
  if (own?.macro.isFunctionLike) return own;
  return constantMacroHolding(site && (isOperator || extent === range) ? site : siteOf(extent), site);
}

/** The innermost macro whose body holds the site, if it is the project's to change. */
function ownMacroAround({ withinMacro }: Site, settings: Settings): Site["withinMacro"] {
  const file = withinMacro?.span.file;
  const isForeign = !file || file.isBuiltIn || isIgnored(file.path, settings) || /^(\/|\.\.\/|\w:)/.test(file.path);
  return isForeign ? undefined : withinMacro;
}

function constantMacroHolding({ withinMacro, macros }: Site, site: Site | undefined): Site["withinMacro"] {
  if (!withinMacro) return undefined;
  if (isOwnConstant(withinMacro.macro)) {
    return site?.withinMacro?.macro.name === withinMacro.macro.name ? site.withinMacro : withinMacro;
  }
  // `#define CONTROL REG32(0x40)` holds the whole call. `#define REG REG32` does not: the arguments come later.
  const depth = macros.findIndex(({ name }) => name === withinMacro.macro.name);
  const macro = depth < 0 ? undefined : macros.slice(depth).find(isOwnConstant);
  if (!macro) return undefined;
  const { file, end } = macro.definedAt;
  const isAlias = /^[ \t]+\w+[ \t]*(?:[\r\n]|\/[/*]|$)/.test(file.text.slice(end, end + 256));
  return isAlias ? undefined : { macro, span: macro.definedAt };
}

/**
 * A cast whose type or object a macro spells is one fault however often the macro is used, as a cast in a function is. Where
 * both are arguments, or the macro is not the project's to change, the fault is the user's.
 */
function macroSpellingCast(range: TokenRange, site: Site, settings: Settings): Site["withinMacro"] {
  const withinMacro = ownMacroAround(site, settings);
  const { typeAt, operand } = range as Partial<Pick<Conversion, "typeAt" | "operand">>;
  if (!withinMacro || !typeAt || !operand) return undefined;
  const { file, start, end } = withinMacro.span;
  const isSpelledByIt = ({ tokens, first, last }: TokenRange): boolean => {
    for (let index = first; index <= last; index++) {
      const spelled = siteOf({ tokens, first: index, last: index }).withinMacro?.span;
      if (spelled?.file !== file || spelled.start < start || spelled.end > end) return false;
    }
    return true;
  };
  return isSpelledByIt(typeAt) || isSpelledByIt(objectIn(operand)) ? withinMacro : undefined;
}

/** `base` in `(char *)&base->member + offset`. */
function objectIn(pointer: TreeNode): TreeNode {
  const [first] = childrenOf(pointer);
  return first && pointer.kind !== "call" ? objectIn(first) : pointer;
}

function isOwnConstant({ isFunctionLike, definedAt }: MacroIdentity): boolean {
  return !isFunctionLike && !definedAt.file.isBuiltIn;
}

/** No argument and no code around the use has a part in the fault, so it is the same at every use. */
export function macroHoldingAll(range: TokenRange, site: Site, settings: Settings): Site["withinMacro"] {
  if (!("kind" in range && "type" in range) || !site.withinMacro) return undefined;
  const whole = withReceiver(range as TreeNode);
  const own = ownMacroAround(siteOf(whole), settings);
  if (!own) return undefined;
  for (let index = whole.first; index <= whole.last; index++) {
    const { macros } = siteOf({ tokens: whole.tokens, first: index, last: index });
    if (!macros.some(({ name }) => name === own.macro.name)) return undefined;
  }
  // Several faults in one body keep places of their own, unless a further macro spells them.
  return site.withinMacro.macro.name === own.macro.name ? site.withinMacro : own;
}

/** An operator's fault lies in its operands. A value is only wrong for what it is passed to, stored in or combined with. */
function withReceiver(node: TreeNode): TreeNode {
  if (["comparison", "call", "assignment"].includes(node.kind) && node.parent?.kind !== "conversion") return node;
  let receiver = node.parent;
  while (receiver?.kind === "conversion" && receiver.form === "implicit") receiver = receiver.parent;
  return receiver && receiver.kind !== "expressionStatement" ? receiver : node;
}
