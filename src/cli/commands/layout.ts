import { resolve } from "node:path";
import { FrontEnd, targetsBuilding, type Translation } from "../../check/reading/front-end.js";
import { uniqueBy } from "../../base/collections.js";
import { jsonText } from "../../report/json.js";
import { listInWords } from "../../report/wording.js";
import { typeText } from "../../frontend/types/spelling.js";
import type { CType } from "../../frontend/types/types.js";
import { InputError } from "../../base/errors.js";
import { didYouMean } from "../../base/nearest-name.js";
import { exitStatus } from "../exit-status.js";
import { describeLayout, isKnown, layoutsDiffer } from "../layout/describe.js";
import { layoutsAsText, type TypeLayouts } from "../layout/text.js";
import { isFolder } from "../../project/location.js";
import type { ListOptions, ProjectOptions } from "../../project/options.js";
import { colorsFor, print, tell, warn } from "../output.js";
import { openProject } from "../../project/project.js";
import { selectFiles } from "../../project/select-files.js";

export async function run(file: string, names: string[], options: ProjectOptions & ListOptions): Promise<number> {
  const project = await openProject(options, [file], warn);
  const { settings, tree } = project;
  if (isFolder(resolve(project.cwd, file)))
    throw new InputError(`${file} is a folder. Name the file that defines the types.`);
  const path = selectFiles(project, [file], warn)[0]!;
  // One column for each target, though several builds may share one.
  const building = uniqueBy(targetsBuilding(path, settings), ({ target }) => target.name);
  const frontEnd = new FrontEnd(tree, settings);
  const units = (building.length > 0 ? building : settings.targets).map((declared) =>
    frontEnd.translate(path, declared),
  );

  const types = names.length > 0 ? namedTypes(units, names, file) : definedTypes(units);
  const missingIncludes = [...new Set(units.flatMap(({ preprocessed }) => preprocessed.missingIncludes))];
  if (options.format === "json") {
    await print(jsonText({ version: 1, targets: units.map(({ target }) => target.name), types, missingIncludes }));
    return exitStatus.clean;
  }
  if (types.length === 0) tell(`${file} defines no struct, union or enum. Name a type to see one from a header.`);
  await print(layoutsAsText(types, colorsFor(process.stdout, options.color)));
  if (missingIncludes.length > 0 && !types.every(({ layouts }) => layouts.every(isKnown))) {
    warn(`${listInWords(missingIncludes)} could not be found. Name the folders with -I.`);
  }
  return exitStatus.clean;
}

/** `types` has one entry for each unit. */
function compare(name: string, units: readonly Translation[], types: readonly (CType | undefined)[]): TypeLayouts {
  const layouts = units.map(({ target, typed }, index) => ({
    target: target.name,
    ...describeLayout(types[index], typed.layouts),
  }));
  return { name, differs: layoutsDiffer(layouts), layouts };
}

function namedTypes(units: readonly Translation[], words: readonly string[], file: string): TypeLayouts[] {
  // Without quotes, `struct packet` arrives as two arguments.
  const names = words
    .join("\n")
    .replace(/^(struct|union|class|enum)\n/gm, "$1 ")
    .split("\n");
  return [...new Set(names)].map((name) => {
    const types = units.map(({ typed }) => typed.typeNamed(name));
    if (types.some(Boolean)) return compare(name, units, types);
    const candidates = units.flatMap((unit) => [...definitionsIn(unit).keys()]);
    const hint = didYouMean(name, [...candidates, ...candidates.map((candidate) => candidate.replace(/^\w+ /, ""))]);
    throw new InputError(`${file} has no type \`${name}\`.${hint}`);
  });
}

function definedTypes(units: readonly Translation[]): TypeLayouts[] {
  const definitions = units.map(definitionsIn);
  const names = new Set(definitions.flatMap((byName) => [...byName.keys()]));
  return [...names].map((name) =>
    compare(
      name,
      units,
      definitions.map((byName) => byName.get(name)),
    ),
  );
}

/** The named records and enums that the file itself defines outside its functions. */
function definitionsIn({ typed, preprocessed }: Translation): Map<string, CType> {
  const nodes = typed.items.flatMap(({ file, form }, index) =>
    file.path === preprocessed.mainFile.path && form === "other" ? typed.typedItem(index).nodes : [],
  );
  const types = nodes.flatMap((node): CType[] => {
    if (node.kind !== "recordDefinition" && node.kind !== "enumDefinition") return [];
    const { name, tag } = node.declaration;
    // The typedef of an untagged type may align it.
    const typedef = name !== undefined && tag === undefined ? typed.typeNamed(name) : undefined;
    if (name === undefined || typedef) return typedef ? [typedef] : [];
    return [
      node.kind === "enumDefinition"
        ? { kind: "enum", declaration: node.declaration }
        : { kind: "record", declaration: node.declaration },
    ];
  });
  return new Map(types.map((type) => [typeText(type), type]));
}
