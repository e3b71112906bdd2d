/** The vendors' SDKs that `models/platforms/` describes, one in each folder. docs/platforms.md explains the format. */
import { readdirSync } from "node:fs";
import { packagePath } from "../base/package-root.js";
import type { TargetFields } from "../targets/fields.js";
import { readModel } from "./read-model.js";

/** For each file of the platform's `include/`, the patterns of the SDK's headers that it stands in for. */
export type StandIns = Readonly<Record<string, readonly string[]>>;

export interface Platform {
  /** Of its folder. */
  readonly name: string;
  readonly title: string;
  /** What its build changes in a target. */
  readonly target?: TargetFields;
  /** Patterns of file names. A repository with such a file holds the real SDK. */
  readonly sdkFiles: readonly string[];
  /** Headers whose names can mean no other platform. */
  readonly headers: StandIns;
  readonly headersIfDeclared?: StandIns;
  /** Whether it also runs on a host, which then gets its `headers` unasked too. */
  readonly isPortable?: boolean;
  /** Whether other code has functions of the same names, as with Zephyr's `flash_write`. */
  readonly hasCommonFunctionNames?: boolean;
}

let platforms: readonly Platform[] | undefined;

export function allPlatforms(): readonly Platform[] {
  return (platforms ??= readdirSync(packagePath("models", "platforms"))
    .sort()
    .map((name) => ({ ...readModel<Platform>("platforms", name, "platform.json"), name })));
}

export function platformNames(): string[] {
  return allPlatforms().map(({ name }) => name);
}

/** The function models for code on the named platforms. Those of any other come too where its names are the vendor's own. */
export function functionsOfPlatforms<Model extends { readonly names: readonly string[] }>(
  names: readonly string[],
): Model[] {
  return allPlatforms()
    .filter(({ name, hasCommonFunctionNames }) => names.includes(name) || !hasCommonFunctionNames)
    .flatMap(({ name }) => readModel<Model[]>("platforms", name, "functions.json"));
}
