/** The search for variants as a check runs it, over all lines of the chosen files. */
import { addTo, entryOf } from "../base/maps.js";
import { linesOfCode } from "../check/coverage/lines-of-code.js";
import { distinctGaps, type Region } from "../check/coverage/unchecked.js";
import type { Finding } from "../check/findings/finding.js";
import { fingerprintOf } from "../check/findings/fingerprint.js";
import { comparePlaces, compareText } from "../check/findings/places.js";
import { isIgnored } from "../check/globs.js";
import { textIn } from "../check/reading/read-text.js";
import type { CheckResult, UncompiledLines } from "../check/result.js";
import type { Settings } from "../config/settings.js";
import { SourceFile } from "../files/source-file.js";
import type { SourceTree } from "../files/source-tree.js";
import type { Analyser, CheckRequest } from "../run/analyser.js";
import { MemoryStores } from "../run/store/memory-store.js";
import { explore } from "./explore.js";
import { regionOfGroup, type Subject } from "./subject.js";

/** A unit costs its own bytes, and about this many more for its headers. */
const headerBytes = 20_000;
/** The variants may take this many times the work of the plain check, and in a small project what they need. */
const budget = { timesPlain: 1.5, leastBytes: 2_000_000 };
const mostSummaryBytes = 64 * 1024 * 1024;

/** An analyser whose checks of `tree` take in the code that the declared configurations switch off. */
export function withVariants(analyser: Analyser, tree: SourceTree): Analyser {
  return {
    close: () => analyser.close(),
    async check(given) {
      if (!given.settings.variants) return analyser.check(given);
      // Most functions mean the same under a variant, so even a check with no cache keeps its summaries until it ends.
      const request = { ...given, summaryStore: new MemoryStores(mostSummaryBytes).storeFor("") };
      const plain = await analyser.check(request);
      const subject = new CheckSubject(analyser, request, plain, tree);
      const { variants, closed, gaps } = await explore(subject);
      const findings = withOwnFingerprints([...plain.findings, ...variants.flatMap((each) => each.findings)]);
      const outOfScope = plain.uncompiled.filter((group) => subject.linesIn(regionOfGroup(group)).length === 0);
      return {
        ...plain,
        findings: findings.sort(inOrder),
        suppressed: [...plain.suppressed, ...variants.flatMap((each) => each.suppressed)].sort((a, b) =>
          inOrder(a.finding, b.finding),
        ),
        coverage: { ...plain.coverage, gaps: distinctGaps([...gaps, ...variants.flatMap((each) => each.gaps)]) },
        uncompiled: [...outOfScope, ...closed.map(({ source }) => source)],
      };
    },
  };
}

class CheckSubject implements Subject {
  readonly usesAllReaders = false;
  readonly settings: Settings;
  private readonly chosen: ReadonlySet<string>;
  private readonly files = new Map<string, SourceFile | undefined>();
  private readonly includers = new Map<string, string[]>();

  constructor(
    private readonly analyser: Analyser,
    private readonly request: CheckRequest,
    readonly plain: CheckResult,
    private readonly tree: SourceTree,
  ) {
    this.settings = request.settings;
    this.chosen = new Set(request.files.filter((path) => !isIgnored(path, request.settings)));
    for (const { path, includes } of plain.units)
      for (const file of [path, ...includes]) addTo(this.includers, file, path);
  }

  get budget(): number {
    const { units } = this.plain;
    return (this.knownBudget ??= Math.max(
      budget.leastBytes,
      budget.timesPlain * units.reduce((sum, { path }) => sum + this.costOf(path), 0),
    ));
  }
  private knownBudget: number | undefined;

  check(files: readonly string[], settings: Settings): Promise<CheckResult> {
    return this.analyser.check({ ...this.request, files, settings, followsChannels: false, onProgress: undefined });
  }

  linesIn({ path, line, endLine }: Region): number[] {
    const file = this.chosen.has(path) ? this.fileAt(path) : undefined;
    return file ? [...linesOfCode(file).keys()].filter((each) => line <= each && each <= endLine) : [];
  }

  /** A macro is judged where it is used, so a group that defines one is compiled through a unit that names it. */
  readersOf({ path, first, last }: UncompiledLines): Promise<string[]> {
    const units = this.includers.get(path) ?? [];
    if (units.includes(path)) return Promise.resolve([path]);
    const file = this.fileAt(path)!;
    const body = this.linesIn({ path, line: first, endLine: last }).map((line) => linesOfCode(file).get(line)!);
    const macros = body.flatMap((text) => /^#\s*define\s+(\w+)/.exec(text)?.[1] ?? []);
    const users = units.filter((unit) => macros.some((macro) => this.fileAt(unit)?.text.includes(macro)));
    return Promise.resolve((users.length > 0 ? users : units).toSorted((a, b) => this.costOf(a) - this.costOf(b)));
  }

  read(paths: readonly string[]): Promise<SourceFile[]> {
    return Promise.resolve(paths.flatMap((path) => this.fileAt(path) ?? []));
  }

  costOf(unit: string): number {
    return headerBytes + (this.fileAt(unit)?.text.length ?? 0);
  }

  private fileAt(path: string): SourceFile | undefined {
    return entryOf(this.files, path, () => {
      const text = textIn(this.tree, path);
      return text === undefined ? undefined : new SourceFile(path, text);
    });
  }
}

/** Twins in the two branches of an `#if` are each the first in their own run. The earlier in the list keeps its print. */
function withOwnFingerprints(findings: readonly Finding[]): Finding[] {
  const seen = new Map<string, number>();
  return findings.map((finding) => {
    const key = `${finding.fingerprint} ${finding.path}`;
    const twins = seen.get(key) ?? 0;
    seen.set(key, twins + 1);
    const [stem = "", rest = ""] = finding.fingerprint.split("-");
    return twins === 0 ? finding : { ...finding, fingerprint: fingerprintOf(stem, rest, twins) };
  });
}

function inOrder(a: Finding, b: Finding): number {
  return comparePlaces(a, b) || compareText(a.rule, b.rule);
}
