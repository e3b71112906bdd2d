/** Declares every command. Each one's code is imported only when it runs, so that `check` never loads the server. */
import { Command } from "commander";
import { terminalText } from "../report/escape.js";
import { packageVersion } from "../base/package-version.js";
import type { CheckOptions, ListOptions, ProjectOptions, ReviewOptions } from "../project/options.js";
import {
  addBuildOptions,
  addColorOptions,
  addConfigOptions,
  addListOptions,
  addReportOptions,
  addRuleOptions,
} from "./shared-options.js";

type Finish = (exitStatus: number) => void;

const exitStatusHelp = `
Exit status:
  0  nothing at the failing level, which is error by default
  1  findings at that level, or with --fail-on-unchecked, code that went unchecked
  2  bad usage, a bad config, or a file that could not be checked`;

export function createProgram(finish: Finish): Command {
  const program = new Command("castwise")
    .description("Finds aliasing, pointer, enum and MISRA C 11.x faults in C and C++, on every target you declare.")
    .version(packageVersion())
    .exitOverride()
    .showHelpAfterError("Add --help for the usage.")
    .configureOutput({ outputError: (text, write) => write(text.split("\n").map(terminalText).join("\n")) });
  for (const declare of [check, review, layout, ir, config, init, targets, rules, explain, serve, worker])
    declare(program, finish);
  return program;
}

function examples(...lines: string[]): string {
  return ["", "Examples:", ...lines.map((line) => `  castwise ${line}`)].join("\n");
}

function check(program: Command, finish: Finish): void {
  const command = program
    .command("check")
    .description("check files or folders; by default the whole repository")
    .argument("[path...]", "C and C++ files, or folders that hold them");
  addReportOptions(addRuleOptions(addBuildOptions(command)))
    .option("--fix", "write the safe fixes, then report what is left")
    .option("--unsafe-fixes", "as --fix, and write the unsafe fixes too")
    .option("--vendored", "report the findings in vendored SDKs, which by default are only counted")
    .addHelpText("after", examples("check", "check src --target cortex-m0 --target avr -Iinc", "check --misra 2023"))
    .addHelpText("after", exitStatusHelp)
    .action(async (paths: string[], options: CheckOptions) => {
      finish(await (await import("./commands/check.js")).run(paths, options));
    });
}

function review(program: Command, finish: Finish): void {
  const command = program
    .command("review")
    .description("print the review that the app would post, for a git range or a pull request")
    .option("--base <ref>", "what the change is compared with (default: the remote's default branch, main or master)")
    .option("--head <ref>", "the change (default: HEAD)")
    .option("--staged", "review what is staged, against HEAD unless --base is given")
    .option("--pr <owner/repo#n>", "review this pull request on GitHub, with GITHUB_TOKEN")
    .option("--post", "with --pr, post the review as well")
    .option("--learn", "then store the head's findings, so that reviews of changes to it are faster")
    .option("--dismissals-from <owner/repo#n>", "leave out what was dismissed on this pull request, with GITHUB_TOKEN")
    .option("--vendored", "review the vendor's own code in vendored SDKs too");
  addReportOptions(addRuleOptions(addBuildOptions(command)))
    .addHelpText("after", examples("review --base main", "review --pr acme/firmware#12 --post"))
    .addHelpText("after", exitStatusHelp)
    .action(async (options: ReviewOptions) => {
      finish(await (await import("./commands/review.js")).run(options));
    });
}

function layout(program: Command, finish: Finish): void {
  const command = program
    .command("layout")
    .description("show sizes, offsets and padding, with the targets side by side")
    .argument("<file>", "a C or C++ source or header")
    .argument("[type...]", "the types to show; by default all that the file defines");
  addListOptions(addBuildOptions(command))
    .addHelpText("after", examples('layout inc/packet.h "struct packet" --target avr --target cortex-m4'))
    .action(async (file: string, types: string[], options: ProjectOptions & ListOptions) => {
      finish(await (await import("./commands/layout.js")).run(file, types, options));
    });
}

function ir(program: Command, finish: Finish): void {
  const command = program
    .command("ir")
    .description("print a function's IR and its summary, on the first target that builds the file")
    .argument("<file>", "a C or C++ source or header")
    .argument("[function]", "the function to show; by default all that the file defines");
  addBuildOptions(command)
    .addHelpText("after", examples("ir src/frame.c frame_payload --target cortex-m0"))
    .action(async (file: string, name: string | undefined, options: ProjectOptions) => {
      finish(await (await import("./commands/ir.js")).run(file, name, options));
    });
}

function config(program: Command, finish: Finish): void {
  const command = program
    .command("config")
    .description("print the settings in force for each target, and where each came from")
    .argument("[file]", "a C or C++ file; by default the settings of all are shown");
  addListOptions(addBuildOptions(command))
    .addHelpText("after", examples("config", "config src/main.c --format json"))
    .action(async (file: string | undefined, options: ProjectOptions & ListOptions) => {
      finish(await (await import("./commands/config.js")).run(file, options));
    });
}

function init(program: Command, finish: Finish): void {
  program
    .command("init")
    .description("write .github/castwise.yml, for what the build files do not say")
    .option("--force", "replace the config if there is one")
    .option("--print", "print the config and write nothing")
    .addHelpText(
      "after",
      "\nBuild files count in every run, so most projects need no config. `castwise config` shows what they give.",
    )
    .action(async (options: { force?: boolean; print?: boolean }) => {
      finish(await (await import("./commands/init.js")).run(options));
    });
}

function targets(program: Command, finish: Finish): void {
  const command = program
    .command("targets")
    .description("list the targets, show one, or import a compiler's")
    .argument("[name]", "a target's name, or a target file");
  addListOptions(addConfigOptions(command))
    .addHelpText("after", examples("targets", "targets cortex-m0"))
    .action(async (name: string | undefined, options: ProjectOptions & ListOptions) => {
      finish(await (await import("./commands/targets.js")).run(name, options));
    });
  command
    .command("import")
    .description("make a target file from the output of `cc -dM -E`")
    .argument("<file>", "the compiler's predefined macros; - for standard input")
    .option("--name <name>", "the new target's name")
    .option("--base <target>", "the built-in target that supplies what the macros do not tell")
    .option("-o, --output <file>", "write it here, in place of standard output")
    .addHelpText("after", examples("targets import macros.txt --name sensor -o boards/sensor.target.yml"))
    .action(async (file: string, options: { name?: string; base?: string; output?: string }) => {
      finish(await (await import("./commands/targets.js")).runImport(file, options));
    });
}

function rules(program: Command, finish: Finish): void {
  addListOptions(program.command("rules").description("list the rules")).action(async (options: ListOptions) => {
    finish(await (await import("./commands/rules.js")).run(options));
  });
}

function explain(program: Command, finish: Finish): void {
  const command = program
    .command("explain")
    .description("print a rule's page")
    .argument("<rule>", "a rule's id, as `castwise rules` lists it");
  addColorOptions(command)
    .addHelpText("after", examples("explain aliasing/type-pun"))
    .action(async (rule: string, options: { color?: boolean }) => {
      finish(await (await import("./commands/explain.js")).run(rule, options));
    });
}

function serve(program: Command, finish: Finish): void {
  program
    .command("serve")
    .description("run the GitHub App")
    .addHelpText(
      "after",
      `
Environment:
  APP_ID, PRIVATE_KEY, WEBHOOK_SECRET  the app's credentials; without them, a setup page registers the app
  HOST, PORT                           where to listen (localhost, 3000)
  CASTWISE_DATA_DIR                    the folder that holds the queue
  CASTWISE_REDIS_URL                   keep the queue in Redis, to share it with workers

Webhooks arrive at /api/github/webhooks. It also answers /healthz and /metrics.`,
    )
    .action(async () => finish(await (await import("./commands/serve.js")).run()));
}

function worker(program: Command, finish: Finish): void {
  program
    .command("worker")
    .description("take review jobs from Redis, with no HTTP port")
    .addHelpText(
      "after",
      `
Environment:
  APP_ID, PRIVATE_KEY  the app's credentials
  CASTWISE_REDIS_URL   the Redis server that \`castwise serve\` queues its jobs in`,
    )
    .action(async () => finish(await (await import("./commands/worker.js")).run()));
}
