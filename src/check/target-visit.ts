import type { Settings } from "../config/settings.js";
import type { Flow } from "../analysis/flow.js";
import type { PreprocessedUnit } from "../frontend/preprocess/preprocessed-unit.js";
import { siteOf } from "../frontend/preprocess/site.js";
import type { TokenRange } from "../frontend/preprocess/token.js";
import { linkTree } from "../frontend/types/children.js";
import type { Call, Conversion, SizeQuery, TreeNode } from "../frontend/types/tree.js";
import type { TypedItem, TypedUnit } from "../frontend/types/typed-unit.js";
import { addTo } from "../base/maps.js";
import type { TopLevelItem } from "../frontend/parse/syntax-unit.js";
import { regionOf } from "./coverage/unchecked.js";
import { mayConvertPointer, unknownConversion, unknownConversionInCallee } from "./coverage/unknown-conversions.js";
import { unparsedRanges } from "./coverage/unparsed.js";
import { isIgnored } from "./globs.js";
import { isCutOff } from "./dead-code.js";
import type { Translation } from "./reading/front-end.js";
import { type ActiveRule, observe, placeOf } from "./findings/observe.js";
import { emptyOutcome, type Outcome, type TargetGap } from "./findings/outcome.js";
import { quote, sourceOf } from "./findings/quoting.js";
import type { Rule, RuleContext, Visitor, Report } from "./rule.js";
import { WatchedUnit } from "./header-memo/watched-unit.js";
import { createFlow } from "../analysis/create-flow.js";
import { BudgetSpent } from "../analysis/solver.js";
import type { Program } from "../program/program.js";
import type { Programs } from "./programs.js";
import { InstanceVisits, type Remarks, type RuleReport, withInstanceNamed } from "./instance-visits.js";

export interface Ruleset {
  readonly rules: readonly ActiveRule[];
  readonly settings: Settings;
  readonly wantsFixes: boolean;
  /** In a review only changed lines count, so a call has to answer for what went unchecked in its callee. */
  readonly isReview: boolean;
  readonly programs: Programs;
}

/** The analysis of one declaration may take this many of the solver's steps. The largest function seen takes a tenth of it. */
const budget = { steps: 200_000, stepsPerNode: 100 };

type Handler = (subject: TreeNode | PreprocessedUnit) => void;

/** Runs the rules over the declarations of one unit on one target, each declaration at most once. */
export class TargetVisit {
  /** Which of the rules to run. */
  runs: (rule: Rule) => boolean = () => true;
  private handlersByKind: Map<string, Handler[]> | undefined;
  private misraHandlers = new Map<string, Handler[]>();
  private itemsByTokens: Map<TokenRange["tokens"], TopLevelItem> | undefined;
  private item: TopLevelItem | undefined;
  private node: TreeNode | undefined;
  private outcome = emptyOutcome();
  private hasReadDirectives = false;
  private instances: InstanceVisits | undefined;
  private reportsApart: RuleReport[] | undefined;
  private directivesOutcome: Outcome | undefined;
  private readonly itemsRestingOnMore = new Set<TopLevelItem>();
  /** By the declaration's index. */
  private readonly outcomes = new Map<number, Outcome>();

  constructor(
    public translation: Translation,
    /** Shared by the visits of one unit. */
    private readonly allTargets: TypedUnit[],
    private readonly ruleset: Ruleset,
    private readonly program: Program,
    /** Makes a typed unit a part of the program. */
    private readonly admit: (unit: TypedUnit) => void,
  ) {}

  get items(): readonly TopLevelItem[] {
    return this.translation.typed.items;
  }

  hasVisited(index: number): boolean {
    return this.outcomes.has(index);
  }

  /** Takes what the declaration gave in another unit for its own. */
  adopt(index: number, outcome: Outcome): Outcome {
    this.outcomes.set(index, outcome);
    return outcome;
  }

  visitItem(index: number): Outcome {
    const known = this.outcomes.get(index);
    if (known) return known;

    const handlers = this.handlers();
    const typedItem = this.translation.typed.typedItem(index);
    const { functions, skippedFunctions, unparsed } = typedItem;
    const outcome = this.begin(this.items[index]);
    outcome.counts.functions = functions.length + skippedFunctions.length;
    outcome.counts.functionsSkipped = skippedFunctions.length;
    outcome.counts.unparsed = unparsed.length;
    for (const range of unparsedRanges(typedItem, this.items[index]!.tokens)) {
      this.recordUnchecked(range, { cause: "unparsed", reason: "the code did not parse", lacksDeclaration: true });
    }
    const { tokens } = this.item!;
    let restsOnMore = this.visitWithinBudget(typedItem, { tokens, first: 0, last: tokens.length - 1 }, handlers);
    if (this.translation.typed.language.name === "c++" && this.visitInstances(typedItem)) restsOnMore = true;
    if (restsOnMore) this.itemsRestingOnMore.add(this.item!);
    // An array that has been pushed to has room for 16 more.
    const trimmed =
      outcome.observations.length > 0 ? { ...outcome, observations: outcome.observations.slice() } : outcome;
    this.outcomes.set(index, trimmed);
    return trimmed;
  }

  /** Returns whether it took more than the declarations that the nodes name. */
  private visitWithinBudget(
    typedItem: TypedItem,
    whole: TokenRange,
    handlers: ReadonlyMap<string, Handler[]>,
  ): boolean {
    const { solver } = this.program.analysis;
    solver.allow(budget.steps + budget.stepsPerNode * typedItem.nodes.length);
    solver.restsOnProgram = this.hasReadDirectives = false;
    this.node = undefined;
    try {
      this.visitNodes(typedItem, handlers);
    } catch (error) {
      if (!(error instanceof BudgetSpent)) throw error;
      const node = this.node as TreeNode | undefined;
      const rest = { ...whole, first: node?.tokens === whole.tokens ? node.first : whole.first };
      this.recordUnchecked(rest, {
        cause: "budget",
        reason: "following its values took more steps than castwise allows",
      });
    }
    return solver.restsOnProgram || this.hasReadDirectives;
  }

  /** Returns the same. */
  private visitInstances(typedItem: TypedItem): boolean {
    const { solver } = this.program.analysis;
    solver.restsOnProgram = false;
    const all = this.instances!.remarksFor(typedItem);
    for (const { reports, gaps, facts } of all) {
      for (const { active, report } of reports) this.addObservation(active, report);
      this.outcome.gaps.push(...gaps);
      this.outcome.facts.push(...facts);
    }
    return solver.restsOnProgram || all.some(({ restsOnMore }) => restsOnMore);
  }

  /** Runs the rules over a template's instance or pattern, and keeps what they say out of the visited declaration's outcome. */
  private inspectApart(typedItem: TypedItem): Remarks {
    const { solver } = this.program.analysis;
    const { restsOnProgram } = solver;
    const { outcome } = this;
    const reports = (this.reportsApart = []);
    const { gaps, facts } = (this.outcome = emptyOutcome());
    const [root] = typedItem.nodes;
    const whole = root && { tokens: root.tokens, first: root.first, last: root.last };
    const restsOnMore = whole !== undefined && this.visitWithinBudget(typedItem, whole, this.handlers());
    this.reportsApart = undefined;
    this.outcome = outcome;
    solver.restsOnProgram = restsOnProgram;
    return { reports, gaps, facts, restsOnMore };
  }

  private visitNodes(typedItem: TypedItem, handlers: ReadonlyMap<string, Handler[]>): void {
    const { nodes } = typedItem;
    for (let position = 0; position < nodes.length; position++) {
      const node = nodes[position]!;
      if (node.kind === "sizeof") this.visitUnevaluated(node);
      if (node.kind === "conversion" && mayConvertPointer(node)) this.countConversion(node, typedItem);
      if (node.kind === "call" && this.ruleset.isReview) this.recordUncheckedCallee(node);
      const interested = handlers.get(kindOf(node));
      if (!interested) continue;
      this.node = node;
      for (let turn = 0; turn < interested.length; turn++) interested[turn]!(node);
    }
  }

  /**
   * Records that some code went unchecked on this target, as part of the declaration that is being visited. If the
   * range is in scope, the verdict is `incomplete`.
   */
  recordUnchecked(at: TokenRange, why: Omit<TargetGap, "path" | "line" | "endLine" | "target">): void {
    const place = placeOf(at);
    if (place) this.outcome.gaps.push({ ...regionOf(place), ...why, target: this.translation.target.name });
  }

  private countConversion(node: Conversion, item: TypedItem): void {
    this.outcome.counts.conversions++;
    const unknown = unknownConversion(node, item, this.translation.typed);
    if (!unknown) return;
    this.outcome.counts.conversionsUnknown++;
    this.recordUnchecked(node, { cause: "unknown-type", ...unknown });
  }

  private recordUncheckedCallee(call: Call): void {
    const found = unknownConversionInCallee(call, this.translation.typed);
    if (!found) return;
    const { path, ...why } = found;
    if (!isIgnored(path, this.ruleset.settings)) this.recordUnchecked(call, { cause: "unknown-type", ...why });
  }

  /** Only MISRA's rules, which are about what is written, look into an operand that is never evaluated. */
  private visitUnevaluated({ operand }: SizeQuery): void {
    if (!operand || this.misraHandlers.size === 0) return;
    for (const node of linkTree(operand)) {
      if (node.kind === "sizeof") this.visitUnevaluated(node);
      for (const handler of this.misraHandlers.get(kindOf(node)) ?? []) handler(node);
    }
  }

  /** Whether judging this visited declaration took more than those that it names: the unit's `#if`s, or the rest of the program. */
  restsOnMore(index: number): boolean {
    return this.itemsRestingOnMore.has(this.items[index]!);
  }

  itemsWithFacts(): TopLevelItem[] {
    return [...this.outcomes].flatMap(([index, { facts }]) => (facts.length > 0 ? this.items[index]! : []));
  }

  visitDirectives(): Outcome {
    if (this.directivesOutcome) return this.directivesOutcome;
    const outcome = this.begin(undefined);
    this.program.analysis.solver.allow(Infinity);
    for (const handler of this.handlers().get("directives") ?? []) handler(this.translation.preprocessed);
    return (this.directivesOutcome = outcome);
  }

  /** Lets go of the typed tree, which is most of the memory, and keeps what visiting it gave. */
  forgetTypes(): void {
    const index = this.allTargets.indexOf(this.translation.typed);
    this.translation = { ...this.translation, typed: this.translation.typed.afresh() };
    this.allTargets[index] = this.translation.typed;
    this.handlersByKind = this.node = this.instances = undefined;
    this.misraHandlers = new Map();
  }

  private begin(item: TopLevelItem | undefined): Outcome {
    this.item = item;
    this.node = undefined;
    return (this.outcome = emptyOutcome());
  }

  private handlers(): Map<string, Handler[]> {
    if (this.handlersByKind) return this.handlersByKind;
    const { target, typed, preprocessed } = this.translation;
    const { rules, settings } = this.ruleset;
    this.admit(typed);
    const applicable = rules.filter(
      ({ rule }) => this.runs(rule) && (!rule.language || rule.language === typed.language.name),
    );
    const shared: Omit<RuleContext, "report" | "record"> = {
      ...typed.layouts,
      target,
      language: typed.language,
      settings,
      unit: typed,
      preprocessed: new WatchedUnit(preprocessed, () => {
        this.hasReadDirectives = true;
      }),
      allTargets: this.allTargets,
      flow: createFlow(this.program.analysis, typed),
      siteOf,
      sourceOf,
      quote,
      placeOf,
    };
    this.instances = new InstanceVisits({
      unit: typed,
      targetName: target.name,
      settings,
      isCutOff: (node) => {
        // Whether one statement can be reached is a question that always ends.
        this.program.analysis.solver.allow(Infinity);
        return isCutOff(node, shared.flow);
      },
      inspect: (item) => this.inspectApart(item),
    });
    const handlers = new Map<string, Handler[]>();
    for (const active of applicable) {
      const visitor = active.rule.create({ ...shared, ...this.outletsOf(active, shared.flow) });
      for (const [kind, handler] of Object.entries(visitor)) {
        if (!handler) continue;
        for (const each of kindsWithin[kind] ?? [kind]) {
          addTo(handlers, each, handler as Handler);
          if (active.rule.misra) addTo(this.misraHandlers, each, handler as Handler);
        }
      }
    }
    return (this.handlersByKind = handlers);
  }

  private addObservation(active: ActiveRule, report: Report): void {
    const target = this.translation.target.name;
    const { settings, wantsFixes } = this.ruleset;
    const itemHolding = ({ tokens }: TokenRange): TopLevelItem | undefined =>
      (this.itemsByTokens ??= new Map(this.items.map((item) => [item.tokens, item]))).get(tokens) ??
      this.program.modules.flatMap(({ unit }) => unit.items.find((item) => item.tokens === tokens) ?? [])[0];
    const observation = observe(report, active, { settings, target, wantsFixes, item: this.item, itemHolding });
    if (observation) this.outcome.observations.push(observation);
  }

  private outletsOf(active: ActiveRule, flow: Flow): Pick<RuleContext, "report" | "record"> {
    const target = this.translation.target.name;
    return {
      report: (report) => {
        // MISRA's rules are about what is written, whether or not it can run.
        const nodes = [this.node, "parent" in report.at ? (report.at as TreeNode) : undefined];
        if (!active.rule.misra && nodes.some((node) => node && isCutOff(node, flow))) return;
        if (this.reportsApart) this.reportsApart.push({ active, report });
        else this.addObservation(active, withInstanceNamed(report));
      },
      record: (key, data) => this.outcome.facts.push({ rule: active.rule.id, target, key, data }),
    };
  }
}

/** A visitor of one of these kinds also sees the narrower kind that is told apart from it. */
const kindsWithin: Readonly<Record<string, readonly (keyof Visitor)[]>> = {
  conversion: ["conversion", "pointerConversion"],
  member: ["member", "unionMember"],
};

function kindOf(node: TreeNode): keyof Visitor {
  const { kind } = node;
  if (kind === "conversion" && (node.type.kind === "pointer" || node.operand.type.kind === "pointer")) {
    return "pointerConversion";
  }
  return kind === "member" && node.field.parent.keyword === "union" ? "unionMember" : kind;
}
