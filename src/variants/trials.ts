/** Checks files under assumptions, within a budget, and tells what came of it. */
import { groupBy } from "../base/collections.js";
import { addTo } from "../base/maps.js";
import type { Stop } from "../check/coverage/reached-errors.js";
import type { Gap, Region } from "../check/coverage/unchecked.js";
import type { Finding } from "../check/findings/finding.js";
import type { UncompiledLines } from "../check/result.js";
import { type Assumption, settingsUnder } from "./assumption.js";
import { overlaps, regionOfGroup, type Run, type Subject } from "./subject.js";

export class Trials<Found extends Finding> {
  private spent = 0;
  /** For want of an SDK, the declared configuration may reach an `#error` too. That says nothing of a variant. */
  private readonly usualStops: ReadonlySet<string>;

  constructor(readonly subject: Subject<Found>) {
    this.usualStops = new Set(subject.plain.coverage.gaps.filter(({ stop }) => stop).map(stopKey));
  }

  get budgetLeft(): number {
    return this.subject.budget - this.spent;
  }

  async run(assumption: Assumption, units: readonly string[]): Promise<Trial<Found>> {
    const { subject } = this;
    for (const unit of units) this.spent += subject.costOf(unit);
    const run = await subject.check(units, settingsUnder(assumption, subject.settings), assumption.switches.size > 0);
    const stops = run.coverage.gaps.flatMap((gap) => (gap.stop && !this.usualStops.has(stopKey(gap)) ? gap.stop : []));
    return new Trial(assumption, run, stops);
  }
}

function stopKey({ path, line, stop }: Gap): string {
  return `${line} ${path} ${stop!.unit} ${stop!.target}`;
}

/** One run under an assumption. A unit that reached an `#error` in it counts for nothing. */
export class Trial<Found extends Finding> {
  private readonly readers = new Map<string, string[]>();
  private readonly stops: ReadonlyMap<string, Stop[]>;
  private readonly uncompiled: ReadonlyMap<string, UncompiledLines[]>;

  constructor(
    readonly assumption: Assumption,
    private readonly run: Run<Found>,
    stops: readonly Stop[],
  ) {
    for (const { path, includes } of run.units) for (const file of [path, ...includes]) addTo(this.readers, file, path);
    this.stops = groupBy(stops, ({ unit }) => unit);
    this.uncompiled = groupBy(run.uncompiled, ({ path }) => path);
  }

  get findings(): Found[] {
    return this.run.findings.filter((finding) => this.counts(finding));
  }

  get suppressed(): Run["suppressed"] {
    return this.run.suppressed.filter(({ finding }) => this.counts(finding));
  }

  get gaps(): Gap[] {
    return this.run.coverage.gaps.filter((gap) => !gap.stop && this.counts(gap));
  }

  /** The units that read a file and reached no `#error`. */
  readersOf(path: string): string[] {
    return this.readers.get(path)?.filter((unit) => !this.stops.has(unit)) ?? [];
  }

  stopsOf(path: string): Stop[] {
    return this.readers.get(path)?.flatMap((unit) => this.stops.get(unit) ?? []) ?? [];
  }

  /** The groups within or around a region that it did not compile. */
  closedAt(region: Region): UncompiledLines[] {
    return this.uncompiled.get(region.path)?.filter((group) => overlaps(regionOfGroup(group), region)) ?? [];
  }

  checked(region: Region): boolean {
    return this.counts(region) && this.closedAt(region).length === 0 && !this.gaps.some((gap) => overlaps(gap, region));
  }

  private counts({ path }: Region): boolean {
    return this.readersOf(path).length > 0;
  }
}
