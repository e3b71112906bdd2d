/** What the reports that serve as a record say of where they come from. */
import { basename } from "node:path";
import { InputError } from "../base/errors.js";
import { ignoring, isIgnored } from "../check/globs.js";
import { configPaths } from "../config/paths.js";
import { tryGit } from "../git/git.js";
import type { Project } from "../project/project.js";
import { vendoredLeftOut } from "../project/vendored.js";
import type { Provenance } from "../report/report.js";
import type { Examination } from "../review/examine.js";
import type { ReviewInput } from "../review/input.js";

/** `SOURCE_DATE_EPOCH` is the usual way to ask a tool for output that is the same each time. */
function reportDate(): Date {
  const { SOURCE_DATE_EPOCH: seconds } = process.env;
  if (!seconds) return new Date();
  if (/^\d{1,11}$/.test(seconds)) return new Date(1000 * Number(seconds));
  throw new InputError(`SOURCE_DATE_EPOCH must be a count of seconds since 1970, not \`${seconds}\`.`);
}

/** @param typedPaths As the command was given them. */
export async function provenanceOfCheck(
  project: Project,
  typedPaths: readonly string[],
  chosen: readonly string[],
  { vendored }: { vendored?: boolean },
): Promise<Provenance> {
  const { root, settings, toRepositoryPath } = project;
  const reported = ignoring(vendored ? [] : vendoredLeftOut(project, typedPaths), settings);
  const files = chosen.filter((path) => !isIgnored(path, reported));
  return {
    name: basename(root),
    date: reportDate(),
    files,
    isWhole: typedPaths.length === 0 || typedPaths.some((path) => toRepositoryPath(path) === "."),
    ...(await commitOf(root, new Set([...files, ...configPaths]))),
  };
}

export function provenanceOfReview(
  { files, coverage, change }: Examination,
  { headSha, filesUrl }: ReviewInput,
  known: Pick<Provenance, "name" | "isStaged" | "notes">,
): Provenance {
  const paths = new Set([...files.checked, ...files.unbuilt, ...coverage.skipped.map(({ path }) => path)]);
  const isForeign = (path: string): boolean => change.head.entries.get(path)?.isForeign ?? false;
  return {
    ...known,
    date: reportDate(),
    commit: headSha,
    files: [...paths].sort(),
    isWhole: false,
    filesUrl,
    isForeign,
  };
}

/** An untracked file counts as a change only if it is among `inputs`: the report itself is often one. */
async function commitOf(root: string, inputs: ReadonlySet<string>): Promise<Pick<Provenance, "commit" | "isModified">> {
  const ask = [
    "--no-optional-locks",
    "status",
    "--porcelain=v2",
    "--branch",
    "--no-renames",
    "--untracked-files=all",
    "-z",
  ];
  // A check needs no git, so one that does not start is no error here.
  const status = await tryGit(root, ask).catch(() => undefined);
  if (!status?.succeeded) return {};
  const entries = status.output.toString().split("\0");
  return {
    commit: entries.flatMap((entry) => /^# branch\.oid ([0-9a-f]+)$/.exec(entry)?.[1] ?? [])[0],
    isModified: entries.some((entry) => (entry.startsWith("? ") ? inputs.has(entry.slice(2)) : /^[1u] /.test(entry))),
  };
}
