/** Gathers what the trials find in the lines that they open, and says of each finding what it assumes. */
import { groupBy, uniqueBy } from "../base/collections.js";
import { entryOf } from "../base/maps.js";
import { joinSwitches, type Switches } from "../check/coverage/switches.js";
import type { Gap, Region } from "../check/coverage/unchecked.js";
import type { Finding, Fix, SuppressedFinding } from "../check/findings/finding.js";
import { placeKey } from "../check/findings/places.js";
import { targetsBuilding } from "../check/reading/front-end.js";
import { type Assumption, changesOf, inWords, keyOf } from "./assumption.js";
import { type Opening, waysWithin } from "./closed-groups.js";
import { type Lines, touches, type Variant } from "./subject.js";
import type { Trial, Trials } from "./trials.js";

/** Past this, a finding names all that its trial assumed, and is only a note. */
const mostConfirmations = 24;

interface OpenVariant<Found extends Finding> extends Variant<Found> {
  readonly opened: Lines[];
  readonly gaps: Gap[];
  readonly findings: Found[];
  readonly suppressed: SuppressedFinding[];
}

export class Harvest<Found extends Finding> {
  private readonly byAssumption = new Map<string, OpenVariant<Found>>();
  private readonly known: Set<string>;
  private confirmations = 0;

  constructor(private readonly trials: Trials<Found>) {
    const { findings, suppressed } = trials.subject.plain;
    this.known = new Set([...findings, ...suppressed.map(({ finding }) => finding)].map(faultOf));
  }

  get variants(): Variant<Found>[] {
    return [...this.byAssumption.values()];
  }

  /** A switch may make other lines wrong too, but those are compiled as declared, and that is how they are judged. */
  async takeOpened(trial: Trial<Found>, openings: readonly Opening[]): Promise<void> {
    const byPath = groupBy(openings, ({ path }) => path);
    const openingsAt = (places: readonly Region[]): Opening[] =>
      places.flatMap((place) => byPath.get(place.path)?.filter((opening) => touches(place, opening)) ?? []);
    for (const { assumption, ...lines } of openings)
      if (lines.lines.length > 0) this.variant(assumption).opened.push(lines);
    for (const gap of trial.gaps) {
      const own = openingsAt([gap]);
      for (const opening of own) this.variant(opening.assumption).gaps.push(within(gap, opening));
      const [origin] = own.length > 0 ? [] : openingsAt(gap.origins ?? []);
      if (origin) this.variant(origin.assumption).gaps.push(gap);
    }
    for (const each of trial.suppressed) {
      const [opening] = openingsAt(placesOf(each.finding));
      if (opening) this.addSuppressed(each, opening.assumption);
    }

    const fresh = trial.findings.flatMap((finding) => {
      const needed = this.known.has(faultOf(finding)) ? [] : openingsAt(placesOf(finding));
      return needed.length > 0 ? { finding, assumption: jointAssumption(needed, trial.assumption) } : [];
    });
    for (const alike of groupBy(fresh, ({ assumption }) => keyOf(assumption)).values()) {
      const findings = alike.map(({ finding }) => finding);
      const confirmed = await this.confirm(findings, alike[0]!.assumption, trial);
      const isOpened = (place: Region): boolean => openingsAt([place]).length > 0;
      const unreal = await this.absentFromRealBuilds(
        confirmed.map(([finding]) => finding),
        alike[0]!.assumption,
        trial,
        isOpened,
      );
      for (const [finding, assumption] of confirmed) if (!unreal.has(finding)) this.add(finding, assumption, isOpened);
    }
  }

  /** For a trial that only chose among headers, which every build does: all that it finds counts. */
  takeAll(trial: Trial<Found>): void {
    for (const finding of trial.findings) this.add(finding, trial.assumption, () => false);
    for (const each of trial.suppressed) this.addSuppressed(each, trial.assumption);
  }

  /**
   * A trial switches on many features at once, in a combination that perhaps nobody builds. So its findings are sought
   * again with only the switches that their own lines need, and one that is then seen to be sound is dropped. One that cannot
   * be told either way is a note.
   */
  private async confirm(
    findings: readonly Found[],
    own: Assumption,
    trial: Trial<Found>,
  ): Promise<[Found, Assumption][]> {
    const isExact =
      keyOf(own) === keyOf(trial.assumption) && findings.every(({ path }) => trial.stopsOf(path).length === 0);
    if (isExact) return findings.map((each) => [each, trial.assumption]);
    const unconfirmed = (finding: Found): [Found, Assumption] => [
      keyOf(own) === keyOf(trial.assumption) ? finding : { ...finding, level: "note" },
      trial.assumption,
    ];
    if (++this.confirmations > mostConfirmations) return findings.map(unconfirmed);

    const second = await this.trials.run(own, unitsShowing(findings, trial));
    const again = new Map(second.findings.map((finding) => [faultOf(finding), finding]));
    const confirmed: [Found, Assumption][] = [];
    for (const finding of findings) {
      const same = again.get(faultOf(finding));
      if (same) confirmed.push([same, own]);
      else if (!placesOf(finding).every((place) => second.checked(place))) {
        // It may rest on a macro or a type in a group that is out of scope, which needs a switch of its own.
        const [way] = placesOf(finding)
          .flatMap((place) => second.closedAt(place))
          .flatMap((group) => waysWithin(own.switches, group));
        const wider = { ...own, switches: way ?? own.switches };
        if (keyOf(wider) === keyOf(own)) confirmed.push(unconfirmed(finding));
        else confirmed.push(...(await this.confirm([finding], wider, trial)));
      }
    }
    return confirmed;
  }

  /**
   * A switch is added to the macros of the first build, but the builds that really set it may lack some of those, as one
   * board lacks another's. A finding that none of them has came from the mixture.
   */
  private async absentFromRealBuilds(
    findings: readonly Found[],
    own: Assumption,
    trial: Trial<Found>,
    isOpened: (place: Region) => boolean,
  ): Promise<Set<Found>> {
    const units = unitsShowing(findings, trial);
    const siblings = units
      .flatMap((unit) => targetsBuilding(unit, this.trials.subject.settings))
      .flatMap(({ siblings = [] }) => siblings);
    const switched = changesOf(own.switches);
    const real = uniqueBy(siblings, (each) => JSON.stringify(each)).filter(({ sets }) =>
      switched.every(([name, value]) => sets.some((set) => set[0] === name && (value === name || set[1] === value))),
    );
    const isMixture = switched.length > 0 && real.every(({ lacks }) => lacks.length > 0);
    let absent = real.length > 0 && isMixture ? findings : [];
    for (const { sets } of real) {
      if (absent.length === 0 || ++this.confirmations > mostConfirmations) return new Set();
      const second = await this.trials.run({ ...own, switches: new Map(sets) }, unitsShowing(absent, trial));
      const again = new Set(second.findings.map(faultOf));
      absent = absent.filter(
        (each) =>
          !again.has(faultOf(each)) &&
          placesOf(each)
            .filter(isOpened)
            .every((place) => second.checked(place)),
      );
    }
    return new Set(absent);
  }

  private add(finding: Found, assumption: Assumption, isOpened: (edit: Region) => boolean): void {
    if (!this.isNew(finding)) return;
    const message = `${finding.message} This assumes that ${inWords(assumption)}.`;
    const fix = finding.fix && { fix: gradedFix(finding.fix, isOpened) };
    this.variant(assumption).findings.push({ ...finding, message, ...fix });
  }

  private addSuppressed(suppressed: SuppressedFinding, assumption: Assumption): void {
    if (this.isNew(suppressed.finding)) this.variant(assumption).suppressed.push(suppressed);
  }

  private isNew(finding: Finding): boolean {
    return this.known.size < this.known.add(faultOf(finding)).size;
  }

  private variant(assumption: Assumption): OpenVariant<Found> {
    const empty = (): OpenVariant<Found> => ({ assumption, opened: [], gaps: [], findings: [], suppressed: [] });
    return entryOf(this.byAssumption, keyOf(assumption), empty);
  }
}

/** Without the fingerprint's second part, which counts twins among the lines that a run compiles. */
function faultOf(finding: Finding): string {
  return `${finding.rule} ${placeKey(finding)} ${finding.fingerprint.split("-")[0]}`;
}

/** A fault in a header shows in the unit that holds its use, or else in any that reads it. */
function unitsShowing(findings: readonly Finding[], trial: Trial<Finding>): string[] {
  const units = findings.flatMap((finding) => {
    const readers = placesOf(finding).map(({ path }) => trial.readersOf(path));
    return readers.filter(({ length }) => length > 0).reduce((a, b) => (b.length < a.length ? b : a));
  });
  return [...new Set(units)];
}

function placesOf(finding: Finding): Region[] {
  return [finding, ...finding.related];
}

function jointAssumption(openings: readonly Opening[], whole: Assumption): Assumption {
  const joined = openings.reduce<Switches | undefined>(
    (switches, { assumption }) => switches && joinSwitches(switches, assumption.switches),
    new Map(),
  );
  return { ...whole, switches: joined ?? whole.switches };
}

/** The rest of a function that does not parse under an assumption may well have been checked without it. */
function within(gap: Gap, { lines }: Lines): Gap {
  return { ...gap, line: Math.max(gap.line, lines[0]!), endLine: Math.min(gap.endLine, lines.at(-1)!) };
}

/** It was verified under the assumption alone, so an edit to lines that other configurations compile may break those. */
function gradedFix(fix: Fix, isOpened: (edit: Region) => boolean): Fix {
  return fix.edits.every((edit) => isOpened(edit) || /^\s*#\s*include\b/.test(edit.text))
    ? fix
    : { ...fix, safety: "unsafe" };
}
