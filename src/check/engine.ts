import type { Settings } from "../config/settings.js";
import type { Channel } from "../program/channels.js";
import { compareWithEarlier, type EarlierTree, observeEarlier, type StoredObservations } from "./changes/comparison.js";
import { Propagation } from "./changes/propagation.js";
import type { Observed } from "./findings/observation.js";
import { nameOf } from "./findings/observe.js";
import { type Proposal, proposalsOf } from "./fixes/propose.js";
import { verifyFixes } from "./fixes/verify.js";
import type { FrontEnd } from "./reading/front-end.js";
import { Inspection } from "./inspection.js";
import { distinctLines } from "./findings/places.js";
import { type GroupsWanted, inactiveGroupsOf } from "./coverage/inactive-groups.js";
import type { Region } from "./coverage/unchecked.js";
import { gapsOfUnit } from "./coverage/unit-gaps.js";
import { isIgnored } from "./globs.js";
import { errorsForWantOfMacros } from "./coverage/reached-errors.js";
import { configuredLevel, ruleLevel } from "./rule-levels.js";
import type { Rule } from "./rule.js";
import type { Ruleset } from "./rule-run.js";
import type { ReaderResult, UnitResult, Verdicts } from "./unit-result.js";
import type { Programs } from "./programs.js";

export interface EngineOptions {
  readonly settings: Settings;
  readonly fixes: boolean;
  readonly mostFixes?: number;
  readonly preferLocalFixes: boolean;
  /** Where two commits are compared: the files whose inactive `#if` groups are wanted. */
  readonly uncompiledIn: readonly string[];
  /** Of a unit that is new, only what these lines have a say in alters channels. */
  readonly focusLines?: readonly Region[];
}

/** What altered channels come to in one unit. It rests on the unit's own files alone. */
export interface Trace {
  readonly path: string;
  readonly files: readonly string[];
  readonly passedOn: readonly Channel[];
  /** Whether any of its declarations is worth a visit. */
  readonly hasReaders: boolean;
}

/** Runs rules over the units of one tree. Each method throws `UncheckableError` for a unit that cannot be read. */
export class Engine {
  private readonly ruleset: Ruleset;
  private readonly uncompiledIn: ReadonlySet<string>;

  constructor(
    rules: readonly Rule[],
    private readonly options: EngineOptions,
    private readonly frontEnd: FrontEnd,
    programs: Programs,
    private readonly earlier?: EarlierTree,
  ) {
    const { settings } = options;
    const active = rules.flatMap((rule) => {
      const level = ruleLevel(rule, settings);
      if (level === "off" || (rule.comparesCommits && !earlier)) return [];
      return { rule, level, isLevelFixed: configuredLevel(rule.id, settings) !== undefined };
    });
    this.ruleset = { rules: active, settings, wantsFixes: options.fixes, isReview: earlier !== undefined, programs };
    this.uncompiledIn = new Set(options.uncompiledIn);
  }

  /** Checks a file that at least one target builds, and verifies the fixes for the findings in that file itself. */
  checkUnit(path: string, { wantsSenders = false, isUnheard = false } = {}, stored?: StoredObservations): UnitResult {
    this.closeIfLarge();
    const inspection = new Inspection(this.frontEnd, path, this.ruleset);
    const { now, before, earlierReads, passedOn } = this.earlier
      ? compareWithEarlier(inspection, this.earlier, stored, isUnheard ? [] : this.options.focusLines)
      : {
          passedOn: wantsSenders
            ? new Propagation(inspection).fromEntrances(({ file }) => file.path === path).passedOn
            : [],
          now: inspection.sweep(),
          before: undefined,
          earlierReads: [],
        };
    const verdicts = this.verifyOwn(inspection, now, before);
    const preprocessed = inspection.visits.map(({ translation }) => translation.preprocessed);
    return {
      path,
      targets: inspection.targets.map(({ target }) => target.name),
      includes: [...inspection.files.keys()].filter((other) => other !== path),
      observations: now.observations,
      facts: now.facts,
      counts: [...now.counts],
      gaps: gapsOfUnit(now.gaps, inspection),
      missingIncludes: [...new Set(preprocessed.flatMap((unit) => unit.missingIncludes))],
      reachedErrors: distinctLines(preprocessed.flatMap(errorsForWantOfMacros)),
      inactiveGroups: inactiveGroupsOf(inspection, (file) => this.groupsWantedIn(file)),
      verdicts,
      earlierReads,
      programReads: inspection.reads.toData(),
      passedOn,
      ...(before && { before }),
    };
  }

  /** Follows channels through a unit, and visits nothing. A file that the change deletes alters all of its own. */
  trace(path: string, channels: readonly Channel[]): Trace {
    this.closeIfLarge();
    const { earlier } = this;
    const isDeleted = earlier !== undefined && !this.frontEnd.tree.has(path);
    const inspection = new Inspection(isDeleted ? earlier.frontEnd : this.frontEnd, path, this.ruleset);
    const propagation = new Propagation(inspection);
    if (isDeleted) propagation.fromEdits(undefined, ({ file }) => file.path === path);
    else propagation.from(channels);
    const { passedOn, readers } = propagation;
    return { path, files: [...inspection.files.keys()], passedOn, hasReaders: !isDeleted && readers.size > 0 };
  }

  /** Visits only the declarations that read the channels. */
  checkReaders(path: string, channels: readonly Channel[], stored?: StoredObservations): ReaderResult {
    this.closeIfLarge();
    const { earlier } = this;
    // MISRA's rules and the facts go by types alone.
    const rules = this.ruleset.rules.filter(({ rule }) => !rule.misra && !rule.comparesCommits);
    const ruleset = { ...this.ruleset, rules, wantsFixes: this.ruleset.wantsFixes && earlier !== undefined };
    const inspection = new Inspection(this.frontEnd, path, ruleset);
    const { readers, passedOn } = new Propagation(inspection).from(channels);
    const swept = inspection.sweep((item) => readers.has(item)).observations;
    const now = { observations: swept.filter(({ visited }) => visited !== nameOf(undefined)), facts: [] };
    const { before, earlierReads = [] } = earlier ? observeEarlier(inspection, now.observations, earlier, stored) : {};
    return {
      ...now,
      path,
      targets: inspection.targets.map(({ target }) => target.name),
      includes: [...inspection.files.keys()].filter((other) => other !== path),
      verdicts: this.verifyOwn(inspection, now, before),
      earlierReads,
      programReads: inspection.reads.toData(),
      passedOn,
      ...(before && { before }),
    };
  }

  /** Verifies fixes in headers, as one of their includers sees them. */
  verifyThrough(path: string, proposals: readonly Proposal[]): Verdicts {
    return this.verify(new Inspection(this.frontEnd, path, this.ruleset), proposals);
  }

  private closeIfLarge(): void {
    this.ruleset.programs.closeIfLarge();
    this.earlier?.programs.closeIfLarge();
  }

  private verifyOwn(inspection: Inspection, now: Observed, before: Observed | undefined): Verdicts {
    const formerPath = this.earlier?.formerPathOf(inspection.path);
    const own = now.observations.filter(({ place }) => place.path === inspection.path);
    const ownBefore = before?.observations.filter(({ place }) => place.path === formerPath) ?? [];
    return this.verify(inspection, proposalsOf(own, ownBefore, this.options.mostFixes));
  }

  private verify(inspection: Inspection, proposals: readonly Proposal[]): Verdicts {
    return verifyFixes(inspection, proposals, this.options.preferLocalFixes);
  }

  private groupsWantedIn(path: string): GroupsWanted {
    if (this.uncompiledIn.has(path)) return "all";
    return this.earlier || isIgnored(path, this.options.settings) ? "none" : "code";
  }
}
