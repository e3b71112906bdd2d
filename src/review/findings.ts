import type { ChangeRow } from "../../rules/abi/comparing-rule.js";
import { levels } from "../config/levels.js";
import type { Level } from "../config/settings.js";
import { comparePlaces } from "../check/findings/places.js";
import type { Finding } from "../check/findings/finding.js";

export interface ReviewFinding extends Finding {
  /** For the `abi` rules: what was and what is, with the targets that agree grouped. */
  readonly changes?: readonly { readonly targets: readonly string[]; readonly rows: readonly ChangeRow[] }[];
}

export function severity(level: Level): number {
  return levels.length - levels.indexOf(level);
}

/** At one level, a fault in the code comes before a MISRA breach, which often only restates it. */
export function mostSeriousFirst(left: Finding, right: Finding): number {
  const rank = ({ level, rule }: Finding): number => 2 * severity(level) - Number(rule.startsWith("misra/"));
  return rank(right) - rank(left) || comparePlaces(left, right);
}

/** What identical faults share. */
export function stemOfFingerprint(fingerprint: string): string {
  return fingerprint.split("-", 1)[0]!;
}
