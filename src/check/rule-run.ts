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
import type { Reading } from "./reading/front-end.js";
import { type ActiveRule, observe, placeOf } from "./findings/observe.js";
import { emptyOutcome, type Outcome, type TargetGap } from "./findings/outcome.js";
import { quote, sourceOf } from "./findings/quoting.js";
import type { RuleContext, Visitor, Report } from "./rule.js";
import { WatchedUnit } from "./header-memo/watched-unit.js";
import { createFlow } from "../analysis/create-flow.js";
import { BudgetSpent } from "../analysis/solver.js";
import type { Program } from "../program/program.js";
import type { Programs } from "./programs.js";
import { withBasis } from "../base/basis.js";
import { createLayouts } from "../frontend/layout/create-layouts.js";
import { type Lookup, lookupsIn } from "../program/lookups.js";
import { abiOf } from "../targets/abi.js";
import type { TargetUnit } from "./target-unit.js";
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

/** One visit, with what it rests on besides the declarations that the visited one names. */
export interface Visited {
  readonly outcome: Outcome;
  readonly lookups: readonly Lookup[];
  /** Whose typed unit and program it was worked out in. */
  readonly unit: TargetUnit;
}

export interface Viewer extends Reading {
  readonly rules: readonly ActiveRule[];
  /** The same unit on every target that builds it. */
  readonly allTargets: readonly TypedUnit[];
}

/** One target's rules, set up to visit the declarations of one typed unit, which may be another target's. */
export class RuleRun {
  readonly typed: TypedUnit;
  private readonly program: Program;
  private readonly handlers = new Map<string, Handler[]>();
  private readonly misraHandlers = new Map<string, Handler[]>();
  private readonly instances: InstanceVisits;
  private itemsByTokens: Map<TokenRange["tokens"], TopLevelItem> | undefined;
  private item: TopLevelItem | undefined;
  private node: TreeNode | undefined;
  private outcome = emptyOutcome();
  private reportsApart: RuleReport[] | undefined;

  constructor(
    private readonly unit: TargetUnit,
    private readonly viewer: Viewer,
    private readonly ruleset: Ruleset,
  ) {
    const { target, preprocessed, rules, allTargets } = viewer;
    const { settings } = ruleset;
    const typed = (this.typed = unit.module.unit);
    this.program = unit.program.linker;
    const abi = abiOf(target);
    const shared: Omit<RuleContext, "report" | "record"> = {
      ...(abi === typed.target ? typed.layouts : createLayouts(abi, typed.language)),
      target,
      language: typed.language,
      settings,
      unit: typed,
      preprocessed: new WatchedUnit(preprocessed),
      allTargets,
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
    for (const active of rules) {
      const visitor = active.rule.create({ ...shared, ...this.outletsOf(active, shared.flow) });
      for (const [kind, handler] of Object.entries(visitor)) {
        if (!handler) continue;
        for (const each of kindsWithin[kind] ?? [kind]) {
          addTo(this.handlers, each, handler as Handler);
          if (active.rule.misra) addTo(this.misraHandlers, each, handler as Handler);
        }
      }
    }
  }

  visitItem(index: number): Visited {
    const { value: outcome, basis } = withBasis(() => this.outcomeOf(index));
    return { outcome, lookups: lookupsIn(basis), unit: this.unit };
  }

  visitDirectives(): Outcome {
    const outcome = this.begin(undefined);
    this.program.analysis.solver.allow(Infinity);
    withBasis(() => this.handlers.get("directives")?.forEach((handler) => handler(this.viewer.preprocessed)));
    return outcome;
  }

  private outcomeOf(index: number): Outcome {
    const { items, language } = this.typed;
    const typedItem = this.typed.typedItem(index);
    const { functions, skippedFunctions, unparsed } = typedItem;
    const outcome = this.begin(items[index]);
    outcome.counts.functions = functions.length + skippedFunctions.length;
    outcome.counts.functionsSkipped = skippedFunctions.length;
    outcome.counts.unparsed = unparsed.length;
    for (const range of unparsedRanges(typedItem, items[index]!.tokens)) {
      this.recordUnchecked(range, { cause: "unparsed", reason: "the code did not parse", lacksDeclaration: true });
    }
    const { tokens } = this.item!;
    this.visitWithinBudget(typedItem, { tokens, first: 0, last: tokens.length - 1 });
    if (language.name === "c++") this.visitInstances(typedItem);
    // An array that has been pushed to has room for 16 more.
    return outcome.observations.length > 0 ? { ...outcome, observations: outcome.observations.slice() } : outcome;
  }

  private visitWithinBudget(typedItem: TypedItem, whole: TokenRange): void {
    const { solver } = this.program.analysis;
    solver.allow(budget.steps + budget.stepsPerNode * typedItem.nodes.length);
    this.node = undefined;
    try {
      this.visitNodes(typedItem);
    } catch (error) {
      if (!(error instanceof BudgetSpent)) throw error;
      const node = this.node as TreeNode | undefined;
      const rest = { ...whole, first: node?.tokens === whole.tokens ? node.first : whole.first };
      this.recordUnchecked(rest, {
        cause: "budget",
        reason: "following its values took more steps than castwise allows",
      });
    }
  }

  private visitInstances(typedItem: TypedItem): void {
    for (const { reports, gaps, facts } of this.instances.remarksFor(typedItem)) {
      for (const { active, report } of reports) this.addObservation(active, report);
      this.outcome.gaps.push(...gaps);
      this.outcome.facts.push(...facts);
    }
  }

  /** Runs the rules over a template's instance or pattern, and keeps what they say out of the visited declaration's outcome. */
  private inspectApart(typedItem: TypedItem): Remarks {
    const { outcome } = this;
    const reports = (this.reportsApart = []);
    const { gaps, facts } = (this.outcome = emptyOutcome());
    const [root] = typedItem.nodes;
    if (root) this.visitWithinBudget(typedItem, { tokens: root.tokens, first: root.first, last: root.last });
    this.reportsApart = undefined;
    this.outcome = outcome;
    return { reports, gaps, facts };
  }

  private visitNodes(typedItem: TypedItem): void {
    const { handlers } = this;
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
  private recordUnchecked(at: TokenRange, why: Omit<TargetGap, "path" | "line" | "endLine" | "target">): void {
    const place = placeOf(at);
    if (place) this.outcome.gaps.push({ ...regionOf(place), ...why, target: this.viewer.target.name });
  }

  private countConversion(node: Conversion, item: TypedItem): void {
    this.outcome.counts.conversions++;
    const unknown = unknownConversion(node, item, this.typed);
    if (!unknown) return;
    this.outcome.counts.conversionsUnknown++;
    this.recordUnchecked(node, { cause: "unknown-type", ...unknown });
  }

  private recordUncheckedCallee(call: Call): void {
    const found = unknownConversionInCallee(call, this.typed);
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

  private begin(item: TopLevelItem | undefined): Outcome {
    this.item = item;
    this.node = undefined;
    return (this.outcome = emptyOutcome());
  }

  private addObservation(active: ActiveRule, report: Report): void {
    const target = this.viewer.target.name;
    const { settings, wantsFixes } = this.ruleset;
    const itemHolding = ({ tokens }: TokenRange): TopLevelItem | undefined =>
      (this.itemsByTokens ??= new Map(this.typed.items.map((item) => [item.tokens, item]))).get(tokens) ??
      this.program.units.modules.flatMap(({ unit }) => unit.items.find((item) => item.tokens === tokens) ?? [])[0];
    const observation = observe(report, active, { settings, target, wantsFixes, item: this.item, itemHolding });
    if (observation) this.outcome.observations.push(observation);
  }

  private outletsOf(active: ActiveRule, flow: Flow): Pick<RuleContext, "report" | "record"> {
    const target = this.viewer.target.name;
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
