/** How each tool is run, and how to tell that it really read the files. */
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../src/base/package-root.js";
import { type Command, cores, execute, measure, onEveryCore, type Sample } from "./measure.js";

/** Paths are relative to the root. */
export interface Project {
  readonly root: string;
  readonly files: readonly string[];
  readonly includeFolders: readonly string[];
  readonly defines: readonly string[];
}

/** Each target with what makes Clang compile for it, given Debian's cross libraries. */
const clangFlags: Readonly<Record<string, readonly string[]>> = {
  "x86_64-linux": ["--target=x86_64-linux-gnu"],
  "cortex-m0": ["--target=thumbv6m-none-eabi", "-fshort-enums", "-idirafter", "/usr/lib/arm-none-eabi/include"],
  powerpc: ["--target=powerpc-linux-gnu", "-idirafter", "/usr/powerpc-linux-gnu/include"],
  riscv32: ["--target=riscv32-none-elf", "-idirafter", "/usr/lib/picolibc/riscv64-unknown-elf/include"],
};

/** The same for the four that make eight. */
const moreClangFlags: typeof clangFlags = {
  "cortex-m4": ["--target=thumbv7em-none-eabi", "-fshort-enums", "-idirafter", "/usr/lib/arm-none-eabi/include"],
  "cortex-r5": ["--target=armv7r-none-eabi", "-fshort-enums", "-idirafter", "/usr/lib/arm-none-eabi/include"],
  "cortex-a9": ["--target=armv7a-none-eabi", "-fshort-enums", "-idirafter", "/usr/lib/arm-none-eabi/include"],
  riscv64: ["--target=riscv64-none-elf", "-idirafter", "/usr/lib/picolibc/riscv64-unknown-elf/include"],
};

export const allTargets = Object.keys(clangFlags);
export const eightTargets = [...allTargets, ...Object.keys(moreClangFlags)];
export const firstTarget = allTargets.slice(0, 1);
export const misraEdition = 2025;

const clangTidyChecks = [
  "-*",
  "bugprone-casting-through-void",
  "bugprone-misplaced-widening-cast",
  "bugprone-multi-level-implicit-pointer-conversion",
  "clang-diagnostic-cast-align",
  "performance-no-int-to-ptr",
];

function buildFlags({ includeFolders, defines }: Project): string[] {
  return [...includeFolders.map((folder) => `-I${folder}`), ...defines.map((define) => `-D${define}`)];
}

/** The peers compile one configuration, so by default castwise switches no further feature on either. */
export function castwiseCommand(
  project: Project,
  targets: readonly string[],
  { variants = false, misra = true } = {},
): Command {
  const same = ["--no-config", "--no-discover", ...(variants ? [] : ["--no-variants"])];
  const options = [...same, "--no-cache", `--misra=${misra ? misraEdition : "off"}`, "--format=json"];
  const build = [...targets.map((target) => `--target=${target}`), ...buildFlags(project)];
  const args = [packagePath("dist", "castwise.js"), "check", ...options, ...build, ...project.files];
  return { program: process.execPath, args, cwd: project.root };
}

export async function castwise(
  project: Project,
  targets: readonly string[],
  options: Parameters<typeof castwiseCommand>[2] = {},
): Promise<Sample & { findings: number }> {
  const { outcomes, ...sample } = await measure([castwiseCommand(project, targets, options)]);
  const { status, stdout, stderr } = outcomes[0]!;
  if (status > 1) throw new Error(`castwise did not check every file:\n${stderr}${stdout.slice(-1000)}`);
  return { ...sample, findings: (JSON.parse(stdout) as { findings: unknown[] }).findings.length };
}

/** The first error in any of the files on any target, if there is one. */
export async function clangErrorIn(project: Project, paths: readonly string[]): Promise<string | undefined> {
  const outcomes = await onEveryCore(Object.values(clangFlags), (flags) =>
    execute({
      program: "clang-19",
      args: ["-fsyntax-only", "-w", ...flags, ...buildFlags(project), ...paths],
      cwd: project.root,
    }),
  );
  const stderr = outcomes.find(({ status }) => status !== 0)?.stderr;
  return stderr === undefined ? undefined : (/^.*error: .*/m.exec(stderr)?.[0] ?? stderr);
}

/** Clang's static analyzer follows values, within one unit. */
export async function clangAnalyzer(project: Project, targets: readonly string[]): Promise<Sample> {
  const options = ["--analyze", "--analyzer-output", "text", "-w", ...buildFlags(project)];
  const commands = targets.flatMap((name) =>
    project.files.map((file) => ({
      program: "clang-19",
      args: [...options, ...clangFlags[name]!, file],
      cwd: project.root,
    })),
  );
  const sample = await measure(commands);
  const failed = sample.outcomes.find(({ status }) => status !== 0);
  if (failed) throw new Error(`clang --analyze did not compile every file:\n${failed.stderr}`);
  return sample;
}

/** As few processes as keep every core busy, since starting one costs about as much as a file does. */
export async function clangTidy(project: Project, targets = allTargets): Promise<Sample> {
  const shareCount = Math.min(project.files.length, Math.ceil(cores / targets.length));
  const shares = Array.from({ length: shareCount }, (_, share) =>
    project.files.filter((_, index) => index % shareCount === share),
  );
  const options = ["--quiet", `--config={Checks: "${clangTidyChecks.join()}"}`];
  const commands = targets
    .map((name) => (clangFlags[name] ?? moreClangFlags[name])!)
    .flatMap((flags) =>
      shares.map((files) => ({
        program: "clang-tidy-19",
        args: [...options, ...files, "--", "-Wcast-align", ...flags, ...buildFlags(project)],
        cwd: project.root,
      })),
    );
  const sample = await measure(commands);
  const failed = sample.outcomes.find(({ status }) => status !== 0);
  if (failed)
    throw new Error(
      `clang-tidy did not compile every file:\n${/^.*error: .*/m.exec(failed.stdout)?.[0] ?? failed.stderr}`,
    );
  return sample;
}

const givingUp = /^(?:preprocessorErrorDirective|syntaxError|unknownMacro|internal\w*Error|cppcheckError) .*/gm;

/** `gaveUp` hears of each place where Cppcheck dropped a file, which makes it look faster than it is. */
export async function cppcheck(project: Project, scratch: string, gaveUp: (message: string) => void): Promise<Sample> {
  // Any `-D` also makes it check one configuration and not a dozen.
  const byteOrder = ["-D__BYTE_ORDER__=1234", "-D__ORDER_LITTLE_ENDIAN__=1234", "-D__ORDER_BIG_ENDIAN__=4321"];
  const target = ["--platform=unix64", "-D__x86_64__", "-D__linux__", "-D__GNUC__=12", "-D__STDC__", ...byteOrder];
  const options = ["--quiet", "--addon=misra", "--enable=style", "--template={id} {file}:{line} {message}"];
  const dumps = `--cppcheck-build-dir=${mkdtempSync(join(scratch, "cppcheck-"))}`;
  const args = [...options, `-j${cores}`, dumps, ...target, ...buildFlags(project), ...project.files];
  const sample = await measure([{ program: "cppcheck", args, cwd: project.root }]);
  const { status, stdout, stderr } = sample.outcomes[0]!;
  if (status !== 0 || !/^misra-c2012-/m.test(stderr)) {
    throw new Error(`Cppcheck's MISRA addon did not run:\n${stdout}${stderr}`);
  }
  for (const message of stderr.match(givingUp) ?? []) gaveUp(message);
  return sample;
}
