/**
 * The markers of a case, each in a comment on the line that it speaks of:
 *
 * - `expect: RULE`: a finding of this rule has this line as its place, or as a related place;
 * - `expect: RULE on T1,T2 as LEVEL`: and it holds on exactly these targets, at this level (either part may be left out);
 * - `also: RULE`: it is one of the uses that a finding gathers as related places. Each of that finding's like places needs a marker;
 * - `allow: RULE, RULE`: such a finding is defensible here, but not required;
 * - `fix: safe`, `fix: unsafe` or `fix: none`: what the findings expected on this line offer.
 */
import type { Finding, Place } from "../../src/check/findings/finding.js";

interface Expectation {
  readonly path: string;
  readonly line: number;
  readonly rule: string;
  readonly targets: string | undefined;
  readonly level: string | undefined;
  readonly fix: string | undefined;
}

const expectMarker = /expect: ([\w/.-]+)(?: on ([\w-]+(?:, ?[\w-]+)*))?(?: as (error|warning|note))?/g;
const alsoMarker = /also: ([\w/.-]+)/g;
const allowMarker = /allow: ([\w/.-]+(?:, ?[\w/.-]+)*)/g;

/** Every way in which the findings differ from the markers. */
export function mismatches(files: Readonly<Record<string, string>>, findings: readonly Finding[]): string[] {
  const { expectations, gathered, allowed } = markersOf(files);
  const placesOf = (finding: Finding): Place[] => [finding, ...finding.related];

  // One finding meets one marker: on its own line if it can, else on a related place.
  const unclaimed = new Set(findings);
  const claims = new Map<Expectation, Finding[]>();
  for (const candidatesOf of [(finding: Finding) => [finding], placesOf]) {
    for (const expected of expectations.filter((each) => !claims.has(each))) {
      const isThere = ({ path, line }: Place) => path === expected.path && line === expected.line;
      const hits = [...unclaimed].filter((each) => each.rule === expected.rule && candidatesOf(each).some(isThere));
      const claimed = hits.filter(({ line }) => line === hits[0]!.line);
      claimed.forEach((finding) => unclaimed.delete(finding));
      if (claimed.length > 0) claims.set(expected, claimed);
    }
  }
  const isAllowed = (finding: Finding) =>
    placesOf(finding).some(({ path, line }) => allowed.has(`${path}:${line} ${finding.rule}`));
  return [
    ...expectations.flatMap((expected) => differences(expected, claims.get(expected))),
    ...gatheringFaults(gathered, findings),
    ...[...unclaimed]
      .filter((finding) => !isAllowed(finding))
      .map(({ path, line, rule, message }) => `${path}:${line}: false alarm ${rule}: ${message}`),
  ];
}

/** A use that is wrongly reported would otherwise hide among the related places of a finding that is expected. */
function gatheringFaults(marked: ReadonlySet<string>, findings: readonly Finding[]): string[] {
  const seen = new Set(
    findings.flatMap(({ rule, related }) => {
      const keyOf = ({ path, line }: Place) => `${path}:${line} ${rule}`;
      const messages = new Set([...marked].map((key) => related.find((place) => keyOf(place) === key)?.message));
      return related.filter(({ message }) => messages.has(message)).map(keyOf);
    }),
  );
  return [
    ...[...marked].filter((key) => !seen.has(key)).map((key) => `${key} was not gathered`),
    ...[...seen].filter((key) => !marked.has(key)).map((key) => `${key} was gathered, and has no marker`),
  ];
}

function differences(expected: Expectation, claimed: readonly Finding[] | undefined): string[] {
  const prefix = `${expected.path}:${expected.line}: ${expected.rule}`;
  if (!claimed) return [`${prefix} was missed`];
  const listOf = (values: string[]) => [...new Set(values)].sort().join();
  const actual = {
    targets: listOf(claimed.flatMap(({ targets }) => targets)),
    level: listOf(claimed.map(({ level }) => level)),
    fix: listOf(claimed.map(({ fix }) => fix?.safety ?? "none")),
  };
  return (["targets", "level", "fix"] as const)
    .filter((trait) => expected[trait] !== undefined && expected[trait] !== actual[trait])
    .map((trait) => `${prefix} should have the ${trait} ${expected[trait]}, and has ${actual[trait]}`);
}

function markersOf(files: Readonly<Record<string, string>>) {
  const expectations: Expectation[] = [];
  const gathered = new Set<string>();
  const allowed = new Set<string>();
  for (const [path, content] of Object.entries(files)) {
    content.split(/\r?\n/).forEach((text, index) => {
      const line = index + 1;
      const fix = /\bfix: (safe|unsafe|none)/.exec(text)?.[1];
      for (const [, rule, targets, level] of text.matchAll(expectMarker)) {
        expectations.push({ path, line, rule: rule!, targets: targets?.split(/, ?/).sort().join(), level, fix });
      }
      for (const [, rule] of text.matchAll(alsoMarker)) gathered.add(`${path}:${line} ${rule}`);
      for (const [, rules] of text.matchAll(allowMarker)) {
        for (const rule of rules!.split(/, ?/)) allowed.add(`${path}:${line} ${rule}`);
      }
    });
  }
  return { expectations, gathered, allowed };
}
