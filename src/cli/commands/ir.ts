import { resolve } from "node:path";
import { summaryOf } from "../../analysis/summary.js";
import { InputError } from "../../base/errors.js";
import { didYouMean } from "../../base/nearest-name.js";
import { Programs } from "../../check/programs.js";
import { FrontEnd, targetsBuilding, type Translation } from "../../check/reading/front-end.js";
import { textIn } from "../../check/reading/read-text.js";
import { isHeaderPath, languageOfPath } from "../../files/language.js";
import type { FunctionDefinition } from "../../frontend/types/tree.js";
import { loadIndexer } from "../../index/indexer.js";
import { wordsOf } from "../../index/words.js";
import { printIr } from "../../ir/print.js";
import type { WordIndex } from "../../program/sources.js";
import { isFolder } from "../../project/location.js";
import type { ProjectOptions } from "../../project/options.js";
import { openProject } from "../../project/project.js";
import { selectFiles } from "../../project/select-files.js";
import { terminalText } from "../../report/escape.js";
import { exitStatus } from "../exit-status.js";
import { print, tell, warn } from "../output.js";

export async function run(file: string, name: string | undefined, options: ProjectOptions): Promise<number> {
  const project = await openProject(options, [file], warn);
  const { settings, tree } = project;
  if (isFolder(resolve(project.cwd, file)))
    throw new InputError(`${file} is a folder. Name the file that defines the function.`);
  const path = selectFiles(project, [file], warn)[0]!;
  const declared = targetsBuilding(path, settings)[0] ?? settings.targets[0]!;
  const frontEnd = new FrontEnd(tree, settings);
  const programs = new Programs(frontEnd, settings, wordsOfUnits(frontEnd), { indexer: await loadIndexer() });
  const unit = programs.unitsOf(frontEnd, path, [declared])[0]!;
  const functions = chosenFunctions(unit, name, file);
  if (functions.length === 0) tell(`${file} defines no function on ${declared.target.name}.`);

  const { module, program } = unit;
  const sections = functions.map((definition) => {
    const ir = module.lowered(definition);
    const facts = summaryOf(program.linker.analysis, ir);
    const summary = (facts.length > 0 ? facts : ["nothing that callers could use"]).map((fact) => `  ${fact}`);
    const lines = [`function ${fullName(definition)} on ${declared.target.name}`, ...printIr(ir).split("\n")];
    return `${[...lines, "summary:", ...summary].map(terminalText).join("\n")}\n`;
  });
  await print(sections.join("\n"));
  return exitStatus.clean;
}

/** With no name, those that the file itself defines. A name may also be that of a function in a header. */
function chosenFunctions(
  { typed, preprocessed }: Translation,
  name: string | undefined,
  file: string,
): FunctionDefinition[] {
  const all = typed.items.flatMap((item, index) => {
    const isWanted = name === undefined ? item.file.path === preprocessed.mainFile.path : !item.file.isBuiltIn;
    return isWanted ? typed.typedItem(index).functions : [];
  });
  if (name === undefined) return all;
  const named = all.filter((each) => each.declaration.name === name || fullName(each) === name);
  if (named.length > 0) return named;
  throw new InputError(`${file} defines no function \`${name}\`.${didYouMean(name, all.map(fullName))}`);
}

function fullName({ declaration: { owner, name } }: FunctionDefinition): string {
  return owner?.name === undefined ? name : `${owner.name}::${name}`;
}

function wordsOfUnits({ tree }: FrontEnd): WordIndex {
  return new Map(
    tree.paths().flatMap((path) => {
      const language = isHeaderPath(path) ? undefined : languageOfPath(path);
      const text = language && textIn(tree, path);
      return text === undefined ? [] : [[path, wordsOf(text, language!)]];
    }),
  );
}
