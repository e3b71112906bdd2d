/** What a review has to say besides its findings, as plain text with code in single backticks. */
import { groupBy } from "../../base/collections.js";
import { unreadSdksOf } from "../../check/coverage/unread-sdks.js";
import { problemText } from "../../check/reading/build-files.js";
import type { Settings } from "../../config/settings.js";
import { backgroundNotes, outOfScopeNotes } from "../../report/unchecked.js";
import type { Judgement } from "../dismissal/apply.js";
import { defaultTargetAdvice, inCode, listInWords, plural, someInCode } from "../../report/wording.js";
import { inWords } from "../../variants/assumption.js";
import { countLines } from "../../variants/subject.js";
import type { Examination } from "../examine.js";
import type { VendoredLeftOut } from "../vendored/vendored-code.js";
import { clipped } from "./markdown.js";

const longestName = 160;
const sdksNamed = 5;
const buildFilesNamed = 5;

export function dismissalNotes({ dismissed, unverifiedAuthors }: Judgement): string[] {
  return [
    ...dismissed.map(
      ({ finding: { rule, path, line }, reply }) =>
        `${reply.comment.author} dismissed ${rule} at ${path}:${line}: ${reply.reason}`,
    ),
    ...unverifiedNotes(unverifiedAuthors),
  ];
}

export function unverifiedNotes(authors: readonly string[]): string[] {
  return authors.length > 0
    ? [`Commands by ${someOf(authors)} do not count, because GitHub does not tell this token who has write access.`]
    : [];
}

export function assumptionNotes({ assumptions }: Examination): string[] {
  return assumptions
    .filter(({ opened }) => opened.length > 0)
    .map(
      ({ assumption, opened }) =>
        `To check ${plural(countLines(opened), "changed line")} in ${someOf(opened.map(({ path }) => path))}, ` +
        `castwise assumed that ${inWords(assumption)}.`,
    );
}

/** What stands below the places that went unchecked. */
export function uncheckedNotes(examination: Examination): string[] {
  return [...backgroundNotes(examination), ...outOfScopeNotes(examination), ...reachNotes(examination)];
}

/** The SDKs that went unread, and the changed files that the review left out by design. */
export function reachNotes({ files, change, config, coverage }: Examination): string[] {
  const notes = unreadSdkNotes(config.settings);
  const ignored = files.ignored.filter((path) => !change.head.entries.get(path)?.isForeign);
  if (files.unbuilt.length > 0) notes.push(`No declared target builds ${someOf(files.unbuilt)}.`);
  if (ignored.length > 0) notes.push(`The config's \`ignore\` leaves out ${someOf(ignored)}.`);
  const vendored = coverage.vendoredLeftOut ?? [];
  if (vendored.length > 0)
    notes.push(...vendored.map(vendoredNote), "`castwise review --vendored` reviews an SDK's code too.");
  return notes;
}

function vendoredNote({ folder, reason, files, findings = 0 }: VendoredLeftOut): string {
  const sdk = `the vendored SDK in ${quoted(folder)}`;
  const names = someOf(files.map((path) => path.slice(folder.length + 1)));
  const count = plural(files.length, "file");
  const notes: Record<typeof reason, string> = {
    copied: `Left out ${count} of ${sdk}, which this change copies in.`,
    updated: `Left out ${plural(files.length, "changed file")} of ${sdk}, which this change moves to another release. That goes for any edits of your own in it too.`,
    added: `Left out ${count} with a copyright notice that this change adds to ${sdk}: ${names}.`,
    unbuilt: `Left out ${plural(files.length, "changed file")} of ${sdk} that no build compiles: ${names}.`,
    untouched: `Left out ${plural(findings, "finding")} that no line of yours leads to, in ${sdk}: see ${names}.`,
  };
  return notes[reason];
}

function unreadSdkNotes(settings: Settings): string[] {
  return [...groupBy(unreadSdksOf(settings), ({ problem }) => problem)].map(([problem, alike]) => {
    const names = alike.slice(0, sdksNamed).map(({ name }) => name);
    if (alike.length > sdksNamed) names.push(`${alike.length - sdksNamed} more`);
    return `castwise did not read ${listInWords(names)}. If the code needs headers from there, ${problem}.`;
  });
}

export function configNotes(examination: Examination): string[] {
  const { proposal, settings } = examination.config;
  const advice =
    "No targets are declared, so only x86_64-linux was checked. Run `castwise init`, or list yours under `targets` in `.github/castwise.yml`.";
  return [
    ...configChoiceNotes(examination),
    ...(examination.coverage.buildFilesLeftOut ?? [])
      .slice(0, buildFilesNamed)
      .map((each) => clipped(problemText(each), 600)),
    ...(settings.targetsAreDeclared ? defaultTargetAdvice(settings) : []),
    ...(settings.targetsAreDeclared || proposal?.kind === "invalid" ? [] : [advice]),
  ];
}

/** Which config was used, where that is not the obvious one. */
export function configChoiceNotes({ config: { origin, proposal } }: Examination): string[] {
  const origins: Partial<Record<typeof origin, string>> = {
    owner: "The config is that of the owner's `.github` repository.",
    head: "The base has no usable config, so the `.github/castwise.yml` of this change was used. It is valid.",
  };
  const proposals = {
    removed: "This change removes the config. It was judged by the base's.",
    valid:
      "This change edits the config. The new one is valid and applies once it is merged; the change itself was judged by the base's.",
    invalid: "This change edits the config, and the new one is not valid. The code was judged by the base's.",
  };
  return [origins[origin] ?? [], proposal ? proposals[proposal.kind] : []].flat();
}

/** How the new config will check less than the present one. */
export function looseningNotes({ config: { settings, proposal } }: Examination): string[] {
  if (proposal?.kind !== "valid") return [];
  const added = <Item>(list: (of: Settings) => readonly Item[]): Item[] => {
    const known = new Set(list(settings).map((item) => JSON.stringify(item)));
    return list(proposal.settings).filter((item) => !known.has(JSON.stringify(item)));
  };
  const switchedOff = added(({ rules }) => Object.keys(rules).filter((name) => rules[name] === "off"));
  const ignored = added(({ ignore }) => ignore);
  return [
    ...added(({ deviations }) => deviations).map(({ rule, paths, macros, justification }) => {
      const scope = paths.length + macros.length > 0 ? ` for ${someOf([...paths, ...macros])}` : "";
      return `The new config adds a deviation from ${quoted(rule)}${scope}: ${justification}`;
    }),
    ...(switchedOff.length > 0 ? [`The new config turns off ${someOf(switchedOff)}.`] : []),
    ...(ignored.length > 0 ? [`The new config ignores ${someOf(ignored)}.`] : []),
  ];
}

function quoted(text: string): string {
  return inCode(clipped(text, longestName));
}

function someOf(names: readonly string[]): string {
  return someInCode([...new Set(names)].map((name) => clipped(name, longestName)));
}
