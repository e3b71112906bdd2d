/** What a platform gives to a target: the changes that its build makes, and headers for where its SDK is absent. */
import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { groupBy } from "../base/collections.js";
import { entryOf } from "../base/maps.js";
import { memoised } from "../base/memoised.js";
import { packagePath } from "../base/package-root.js";
import { SourceFile } from "../files/source-file.js";
import { allPlatforms, type Platform, type StandIns } from "../models/platforms.js";
import { buildTarget, type TargetFields } from "./fields.js";
import { parseInteger, widthOf } from "./integers.js";
import type { Target } from "./target.js";

/** `isOpen` is asked about each field on its own, so that whatever the user has settled stays. */
export function withPlatforms(
  target: Target,
  names: readonly string[],
  isOpen: (change: TargetFields) => boolean = () => true,
): Target {
  return allPlatforms()
    .filter(({ name }) => names.includes(name))
    .flatMap((platform) => changesOf(platform, target))
    .filter(isOpen)
    .reduce((current, change) => buildTarget(target.name, change, current), target);
}

function changesOf({ target: { typedefs = {}, ...fields } = {} }: Platform, target: Target): TargetFields[] {
  // A platform chooses between types of one width. `int32_t` cannot be an `int` that has 16 bits.
  const possible = Object.entries(typedefs).filter(
    ([name, type]) => widthOf(target, parseInteger(type)!.rank) === widthOf(target, target.typedefs[name]!.rank),
  );
  return [
    ...Object.entries(fields).map(([key, value]) => ({ [key]: value })),
    ...possible.map(([name, type]) => ({ typedefs: { [name]: type } })),
  ];
}

export interface PlatformUser {
  readonly target: Target;
  readonly platforms: readonly string[];
  /** As `-D` takes them. */
  readonly defines: readonly string[];
  readonly mockFolders?: readonly string[];
}

/**
 * What stands in for an SDK's header, given the `paths` of the repository. Nothing does where the repository has a header
 * of that name, or holds the SDK, since a model mixed with the real thing would contradict it. A mock is not the
 * real thing: the model takes its place, or else the header is missing.
 */
export function platformHeader(name: string, user: PlatformUser, paths: readonly string[]): SourceFile | undefined {
  if (name.startsWith("castwise/")) return modelFile(name);
  const { mockFolders = [] } = user;
  const isReal = (path: string): boolean => !mockFolders.some((folder) => path.startsWith(`${folder}/`));
  for (const platform of allPlatforms()) {
    const model = modelFor(name, platform, user);
    if (model === undefined) continue;
    const repository = repositoryOf(paths);
    if (repository.namesakes(name).some(isReal)) return undefined;
    if (!repository.sdkFiles(platform).some(isReal))
      return repository.standIn(name, `castwise/${platform.name}/${model}`);
  }
  const namesakes = mockFolders.length > 0 ? repositoryOf(paths).namesakes(name) : [];
  return namesakes.length > 0 && !namesakes.some(isReal) ? repositoryOf(paths).standIn(name) : undefined;
}

interface SdkHeader {
  readonly platform: string;
  /** The include folder through which it has the SDK's name for it. */
  readonly folder: string;
  /** A copy of the SDK cannot lack it. */
  readonly provesSdk: boolean;
}

/** The files among `paths` whose names can mean only one platform. */
export function sdkHeadersIn(paths: readonly string[]): SdkHeader[] {
  const headers = paths.filter((path) => /\.h$/i.test(path));
  return allPlatforms().flatMap((platform) => {
    const ending = endingOf(platform);
    return headers.flatMap((path) => {
      const start = ending.exec(path)?.index;
      if (start === undefined) return [];
      const provesSdk = matcherOf(platform.sdkFiles).test(posix.basename(path));
      return { platform: platform.name, folder: path.slice(0, start) || ".", provesSdk };
    });
  });
}

const endingOf = memoised(
  ({ headers = {}, sdkFiles }: Platform) =>
    new RegExp(`(?:^|/)(?:${alternativesOf([...Object.values(headers).flat(), ...sdkFiles])})$`, "i"),
);

/** The platforms whose real SDK is among the files, and which therefore get no stand-ins. */
export function platformsHeldIn(paths: readonly string[]): string[] {
  return allPlatforms().flatMap((platform) => (repositoryOf(paths).sdkFiles(platform).length > 0 ? platform.name : []));
}

const macrosOf = memoised((defines: readonly string[]) => new Set(defines.map((define) => define.split("=")[0]!)));

function modelFor(name: string, platform: Platform, { target, platforms, defines }: PlatformUser): string | undefined {
  const ownMacros = Object.keys(platform.target?.macros ?? {});
  const isDeclared = platforms.includes(platform.name) || ownMacros.some((macro) => macrosOf(defines).has(macro));
  const among = (standIns: StandIns = {}): string | undefined =>
    Object.keys(standIns).find((model) => matcherOf(standIns[model]!).test(name));
  if (isDeclared) return among(platform.headers) ?? among(platform.headersIfDeclared);
  // On a host, portable code that asks `__has_include(<Arduino.h>)` must hear no.
  return target.bareMetal || platform.isPortable ? among(platform.headers) : undefined;
}

/** Windows overlooks case. */
const matcherOf = memoised((patterns: readonly string[]) => new RegExp(`^(?:${alternativesOf(patterns)})$`, "i"));

/** In a pattern, `?` is one letter, digit or underscore, and `*` any number of them. */
function alternativesOf(patterns: readonly string[]): string {
  return patterns
    .map((each) => each.replaceAll(".", "\\.").replaceAll("?", "\\w").replaceAll("*", "\\w{0,64}"))
    .join("|");
}

const modelFiles = new Map<string, SourceFile>();

/** `castwise/zephyr/util.h` is `models/platforms/zephyr/include/util.h`. */
function modelFile(name: string): SourceFile | undefined {
  const [, platform, file] = /^castwise\/([\w-]+)\/([\w-]+\.h)$/.exec(name) ?? [];
  const path = file && packagePath("models", "platforms", platform!, "include", file);
  if (!path || !(modelFiles.has(name) || existsSync(path))) return undefined;
  return entryOf(modelFiles, name, () => new SourceFile(`<${name}>`, readFileSync(path, "utf8"), true));
}

class Repository {
  private readonly pathsByFileName: ReadonlyMap<string, readonly string[]>;
  private readonly filesOfSdks = new Map<Platform, readonly string[]>();
  private readonly standIns = new Map<string, SourceFile>();

  constructor(paths: readonly string[]) {
    this.pathsByFileName = groupBy(paths, (path) => posix.basename(path).toLowerCase());
  }

  namesakes(name: string): string[] {
    const ending = `/${name.toLowerCase()}`;
    return (this.pathsByFileName.get(posix.basename(ending)) ?? []).filter((path) =>
      `/${path.toLowerCase()}`.endsWith(ending),
    );
  }

  sdkFiles(platform: Platform): readonly string[] {
    return entryOf(this.filesOfSdks, platform, () =>
      [...this.pathsByFileName].flatMap(([name, paths]) => (matcherOf(platform.sdkFiles).test(name) ? paths : [])),
    );
  }

  /**
   * A model holds only a part of the header, so the header still counts as missing: rules then allow for declarations
   * that they cannot see, and reports name it. An `#include` with no quotes finds nothing, and is noted as it is spelled.
   */
  standIn(name: string, model?: string): SourceFile {
    const text = `${model ? `#include <${model}>\n` : ""}#include ${name}\n`;
    return entryOf(this.standIns, text, () => new SourceFile(`<${name}>`, text, true));
  }
}

const repositoryOf = memoised((paths: readonly string[]) => new Repository(paths));
