import type { Level, MisraEdition, Settings } from "../config/settings.js";
import type { Flow } from "../analysis/flow.js";
import type { PreprocessedUnit } from "../frontend/preprocess/preprocessed-unit.js";
import type { Site, TokenRange } from "../frontend/preprocess/token.js";
import type { Layouts } from "../frontend/layout/layout.js";
import type { Conversion, Member, TreeNode } from "../frontend/types/tree.js";
import type { TypedUnit } from "../frontend/types/typed-unit.js";
import type { Language, LanguageName } from "../files/language.js";
import type { Span } from "../files/source-file.js";
import type { Target } from "../targets/target.js";
import type { ByteMap, Place } from "./findings/finding.js";

export interface Rule {
  readonly id: string;
  /** The usual level. A report may give its own, and the config overrides both. */
  readonly level: Level;
  readonly summary: string;
  readonly language?: LanguageName;
  /** Off until the config names it or its family. */
  readonly optIn?: boolean;
  /** Makes it a MISRA rule: its category in each edition that has it, from which its level follows. */
  readonly misra?: Readonly<Partial<Record<MisraEdition, "required" | "advisory">>>;
  /** Runs only where two commits may differ in a type, and records facts in each rather than reporting. */
  readonly comparesCommits?: boolean;
  /** Called once for each unit and target. */
  readonly create: (context: RuleContext) => Visitor;
}

export function defineRule(rule: Rule): Rule {
  return rule;
}

/**
 * A method for each kind of node that the rule wants to see. A visit must not depend on earlier ones: a header's
 * declarations are visited once, not once for each file that includes it, and a review visits only what can have changed.
 * For the same reason it may rest only on the declarations that the visited one names, directly or through others, and on
 * what `flow`, `bodyCalledBy`, `everyItemOf` and `preprocessed` tell it, since those note what they look up.
 * It may report a place in any of them.
 */
export type Visitor = {
  readonly [Kind in TreeNode["kind"]]?: (node: NodeOfKind<TreeNode, Kind>) => void;
} & {
  /** Only the conversions from or to a pointer, which are few beside the promotions. */
  readonly pointerConversion?: (conversion: Conversion) => void;
  /** Only the members of unions, which are few beside those of structs. */
  readonly unionMember?: (member: Member) => void;
  /** Once, for what lies outside the tree, such as an `#error`. */
  readonly directives?: (unit: PreprocessedUnit) => void;
};

type NodeOfKind<Node, Kind> = Node extends { kind: infer Kinds } ? (Kind extends Kinds ? Node : never) : never;

export interface RuleContext extends Layouts {
  readonly target: Target;
  readonly language: Language;
  readonly settings: Settings;
  readonly unit: TypedUnit;
  readonly preprocessed: PreprocessedUnit;
  /** The same unit on every target that builds it, this one included, for faults that lie in a difference between them. */
  readonly allTargets: readonly TypedUnit[];
  readonly flow: Flow;
  readonly siteOf: (range: TokenRange) => Site;
  /** The source text that spells exactly this range; undefined where it is only a part of a macro's body. */
  readonly sourceOf: (range: TokenRange) => string | undefined;
  /** Short code for a message, in backticks: the source where there is some, else the expanded tokens. */
  readonly quote: (range: TokenRange) => string;
  readonly report: (report: Report) => void;
  /** Undefined within a built-in header. */
  readonly placeOf: (at: TokenRange | Span) => Place | undefined;
  /** Keeps plain data in the result's `facts`. The first for each rule, target and key wins. */
  readonly record: (key: string, data: unknown) => void;
}

export interface Report {
  readonly at: TokenRange | Span;
  /** What happens, with no full stop. The engine merges the targets and adds "on avr, where ...". */
  readonly message: string;
  /** What is true of this target that makes it so, with the numbers. Left out when the target plays no part. */
  readonly where?: string;
  readonly help: string;
  readonly level?: Level;
  /** Those with the role `step` are its route, in order from where the pointer starts to where it is used. */
  readonly related?: readonly { readonly at: TokenRange | Span; readonly message: string; readonly role?: "step" }[];
  /** For a fault of layout, from `byteMapOf`. */
  readonly byteMaps?: readonly ByteMap[];
  /**
   * All the code that goes to make the fault. Where it lies wholly in an object-like macro, the fault is reported once,
   * at the definition, with the uses as related places. Without it, a macro is blamed for a cast that it spells, and for
   * a fault in which neither its arguments nor its surroundings have a part.
   */
  readonly extent?: TokenRange;
  /** The call, expression or enum that holds it, where all the rule's faults in that are to be one finding. */
  readonly series?: TokenRange;
  /** Tells apart several faults of one rule at one place, such as two arguments of a call that a macro spells. */
  readonly key?: string;
  /** Called only if fixes are wanted. The first candidate that survives a second check is offered. */
  readonly fixes?: () => readonly FixCandidate[];
}

export interface FixCandidate {
  readonly title: string;
  readonly safety: "safe" | "unsafe";
  readonly edits: readonly FixEdit[];
}

/** Write `\n` for a line break: the engine gives it the file's line end and the indentation of the edited line. */
export type FixEdit =
  /** A range that is only a part of a macro's body cannot be edited, and costs the candidate. */
  | { readonly kind: "replace" | "insertBefore" | "insertAfter"; readonly at: TokenRange | Span; readonly text: string }
  /** Dropped when the file already has the header, by any route and on every target. */
  | { readonly kind: "include"; readonly header: string };

export function replace(at: TokenRange | Span, text: string): FixEdit {
  return { kind: "replace", at, text };
}

export function insertBefore(at: TokenRange | Span, text: string): FixEdit {
  return { kind: "insertBefore", at, text };
}

export function insertAfter(at: TokenRange | Span, text: string): FixEdit {
  return { kind: "insertAfter", at, text };
}

export function include(header: string): FixEdit {
  return { kind: "include", header };
}
