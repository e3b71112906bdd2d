/** A source that no build names is checked for its neighbours' targets, and may be meant for only some of them. */
import { isSourcePath } from "../../builds/listing.js";
import type { Finding } from "../findings/finding.js";
import { configuredLevel } from "../rule-levels.js";
import type { BuildFiles } from "./build-files.js";
import { targetsBuilding } from "./front-end.js";

/** An error says that a build goes wrong. That is not shown while the file may be for a target on which it is sound. */
export function withDoubtOfTargets<Each extends Finding>(finding: Each, { placement, settings }: BuildFiles): Each {
  const { path, level, rule, targets, message } = finding;
  if (level !== "error" || !settings.targetsAreFound || configuredLevel(rule, settings)) return finding;
  if (!isSourcePath(path) || placement.isNamed(path)) return finding;
  const builds = placement.ofFile(path);
  const areListed = builds.every(({ files, role }) => files.length > 0 && role !== "additional");
  const isSoundOnSome = targetsBuilding(path, settings).some(({ target }) => !targets.includes(target.name));
  if (builds.length === 0 || !areListed || !isSoundOnSome) return finding;
  const doubt = "No build is seen to name this file, so it may be for other targets only.";
  return { ...finding, level: "warning", message: `${message} ${doubt}` };
}
