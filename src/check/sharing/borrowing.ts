/**
 * Lets a target run its rules over another's typed tree, IR and analysis of a declaration. That is sound where the two agree
 * on all that the visit uses: on what the declaration means, and on every look-up that its questions lead to.
 */
import { isSourceFile } from "../../frontend/types/tree-queries.js";
import type { Lookup } from "../../program/lookups.js";
import { digestOf } from "../reading/unit-digest.js";
import type { Reads } from "../../program/reads.js";
import { filesOf } from "../target-program.js";
import type { TargetUnit } from "../target-unit.js";
import { digestOfCore } from "./abi-uses.js";
import { meaningsIn } from "./meanings.js";

/** What is only `alike` may stand in another place, such as the other branch of an `#if`. */
export type Agreement = "identical" | "alike" | "different";

/** The meanings of a longer file's items would add a tenth to the memory that it takes. */
const longestFileCompared = 500_000;

export function mayLend(lender: TargetUnit, borrower: TargetUnit): boolean {
  if (borrower.preprocessed.mainFile.text.length > longestFileCompared && !borrower.isTwinOf(lender)) return false;
  const [one, other] = [lender, borrower].map(({ program, preprocessed: { language } }) =>
    [program.models, digestOfCore(program.abi, language), JSON.stringify(language)].join(),
  );
  return one === other;
}

export class Loan {
  readonly areTwins: boolean;

  constructor(
    readonly lender: TargetUnit,
    private readonly borrower: TargetUnit,
  ) {
    this.areTwins = borrower.isTwinOf(lender);
  }

  /**
   * The lender's item that is spelled like one of the borrower's. A header's item is typed by the borrower itself, once, as
   * the header memo goes by what that looks up.
   */
  counterpartOf(index: number): number | undefined {
    if (this.areTwins) return index;
    const item = this.borrower.typed.items[index]!;
    return isSourceFile(item.file) ? meaningsIn(this.lender.typed).positionOf(item) : undefined;
  }

  meansTheSame(counterpart: number, index: number): boolean {
    return this.areTwins || meaningsIn(this.lender.typed).at(counterpart) === meaningsIn(this.borrower.typed).at(index);
  }

  /** On a counterpart whose visit made these look-ups in the lender's program. */
  agreementOn(lookups: readonly Lookup[]): Agreement {
    let least: Agreement = this.areTwins ? "identical" : "alike";
    for (const lookup of lookups) {
      const agreement = this.agreementOnOne(lookup);
      if (agreement === "different") return agreement;
      if (agreement === "alike") least = agreement;
    }
    return least;
  }

  /** The borrower may have come to the same tokens through other files. */
  noteFiles(lookups: readonly Lookup[], reads: Reads): void {
    for (const { unit, path } of lookups) {
      const reading = unit && !this.isOwn(unit) && this.borrower.program.readingOf(path);
      if (reading) reads.addFiles(filesOf(reading));
    }
  }

  private agreementOnOne(lookup: Lookup): Agreement {
    const { kind, path, word, unit } = lookup;
    const [theirs, ours] = [this.lender.program, this.borrower.program];
    const isOwn = kind === "whole unit" || (unit !== undefined && this.isOwn(unit));
    if (isOwn && this.areTwins) return "identical";
    if (kind === "whole unit") return "different";
    const reading = unit && !isOwn && ours.readingOf(path);
    if (reading && digestOf(reading) === digestOf(theirs.readingOf(path)!)) return "identical";
    const own = ours.units.lookupFor({ kind, path: isOwn ? "" : path, word }, () => this.borrower.module);
    if (ours.answerTo(own) !== theirs.answerTo(lookup)) return "different";
    return unit ? "alike" : "identical";
  }

  private isOwn({ items }: NonNullable<Lookup["unit"]>): boolean {
    return items === this.lender.ownTyped.items;
  }
}
