/**
 * A file in this folder holds the probes of one rule. Each is a program that tries to make a compiler break something that the rule
 * leaves alone. The lines above the first probe are common to all. A probe opens with one of these, and its title:
 *
 * - `// works:` neither compiler breaks it, and castwise makes no comment;
 * - `// breaks:` one of them does, and some rule reports it;
 * - `// missed:` one of them does, and castwise cannot tell. The rule's page says so.
 *
 * A probe is built and run here, and is broken unless it exits with 0. These lines change that:
 *
 * - `// flags: ...` for the compilers, and `// args: ...` for castwise. `UNSEEN` is defined for the compilers alone;
 * - `// on CORE, broken by: PATTERN` compiles it for a Cortex-M, and looks for the pattern in the instructions.
 */
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";

export interface Probe {
  readonly outcome: "works" | "breaks" | "missed";
  readonly title: string;
  readonly path: string;
  readonly text: string;
  readonly args: string;
  readonly flags: readonly string[];
  readonly onCore: { readonly core: string; readonly brokenBy: RegExp } | undefined;
}

export function probeFiles(): { name: string; probes: Probe[] }[] {
  const folder = new URL(".", import.meta.url);
  return readdirSync(folder)
    .filter((name) => /\.c(pp)?$/.test(name))
    .map((name) => {
      const [common, ...parts] = readFileSync(new URL(name, folder), "utf8").split(
        /^(?=\/\/ (?:works|breaks|missed): )/m,
      );
      return { name, probes: parts.map((part) => probeOf(`probe${extname(name)}`, common!, part)) };
    });
}

function probeOf(path: string, common: string, own: string): Probe {
  const setting = (pattern: RegExp): string[] => (pattern.exec(own) ?? pattern.exec(common) ?? []).slice(1);
  const [outcome, title] = setting(/^\/\/ (\w+): (.*)/);
  const [core, pattern] = setting(/^\/\/ on ([\w-]+), broken by: (.*)/m);
  const [args = "--target x86_64-linux --target aarch64-macos"] = setting(/^\/\/ args: (.*)/m);
  return {
    outcome: outcome as Probe["outcome"],
    title: title!,
    path,
    text: common + own,
    args: core ? `--target ${core} --target ${core}-clang` : args,
    flags: core ? [] : (setting(/^\/\/ flags: (.*)/m)[0]?.split(" ") ?? []),
    onCore: core ? { core, brokenBy: new RegExp(pattern!) } : undefined,
  };
}

export function compilersBreaking({ path, text, flags, onCore }: Probe, program: string): string[] {
  const isCpp = path.endsWith(".cpp");
  const compile = ([command, ...own]: string[], ...output: string[]): string =>
    execFileSync(command!, [...own, "-O2", "-w", "-DUNSEEN", ...flags, isCpp ? "-xc++" : "-xc", "-", ...output], {
      input: text,
      encoding: "utf8",
    });
  if (onCore) {
    const clang = ["clang-19", "--target=arm-none-eabi", "-isystem", "/usr/include/newlib"];
    return [["arm-none-eabi-gcc"], clang]
      .filter((command) => onCore.brokenBy.test(instructionsIn(compile(command, `-mcpu=${onCore.core}`, "-S", "-o-"))))
      .map(([name]) => name!);
  }
  return (isCpp ? ["g++", "clang++-19"] : ["gcc", "clang-19"]).filter((command) => {
    compile([command], "-o", program);
    return spawnSync(program).status !== 0;
  });
}

/** Labels and instructions on one line, as in `f: ldr r0, [r0]; bx lr;`. */
function instructionsIn(assembly: string): string {
  return assembly
    .split("\n")
    .map((line) => line.replace(/@.*/, "").trim().replace(/\s+/g, " "))
    .filter((line) => line !== "" && (!line.startsWith(".") || line.endsWith(":") || /^\.(word|long) /.test(line)))
    .map((line) => (line.endsWith(":") ? line : `${line};`))
    .join(" ");
}
