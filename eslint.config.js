import eslint from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

// Top to bottom. A folder may import from its own row and from the rows below it.
const layers = [
  ["cli", "server"],
  ["project"],
  ["github", "git"],
  ["review", "report", "variants", "sdks"],
  ["run"],
  ["rules"],
  ["check"],
  ["program"],
  ["analysis"],
  ["ir"],
  ["index"],
  ["frontend"],
  ["builds"],
  ["config"],
  ["models", "targets"],
  ["files"],
  ["base"],
];

const parser = { regex: "^(web-)?tree-sitter", message: "Only src/index knows tree-sitter." };
const pastRuleApi = {
  regex: "^(\\.\\./)+src/(?!check/rule-api\\.js$)",
  message: "Rules import only src/check/rule-api.",
};
const ruleApi = { regex: "/rule-api\\.js$", message: "The rule API is for rules. Import from where it is defined." };
const gitHubClient = { regex: "^(probot|@octokit/)", message: "Only the top three layers know GitHub." };
const diskOrNetwork = {
  regex: "^node:(fs|http|https|net|child_process)",
  message: "This layer works on plain data, with no disk or network.",
};
const layersWithoutIo = ["review", "report", "rules", "check", "program", "analysis", "ir", "frontend", "builds"];

function folderPattern(folders, message) {
  return { regex: `^(\\.\\./)+(src/)?(${folders.join("|")})/`, message };
}

function importLimits(folder, depth) {
  const above = layers.slice(0, depth).flat();
  const patterns = [
    above.length > 0 && folderPattern(above, `Imports point down: ${folder} lies below ${above.join(", ")}.`),
    folder === "rules" && pastRuleApi,
    folder !== "rules" && ruleApi,
    folder !== "index" && parser,
    depth > 2 && gitHubClient,
    layersWithoutIo.includes(folder) && diskOrNetwork,
  ];
  return {
    files: [folder === "rules" ? "rules/**/*.ts" : `src/${folder}/**/*.ts`],
    rules: { "no-restricted-imports": ["error", { patterns: patterns.filter(Boolean) }] },
  };
}

export default typescript.config(
  { ignores: ["dist"] },
  eslint.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  {
    files: ["src/**/*.ts", "rules/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
      "no-restricted-syntax": [
        "error",
        {
          selector: ":matches(:function, PropertyDefinition) CallExpression[callee.name='memoised']",
          message: "Its subjects would keep this closure alive, and whole units with it. Use `memoize` here.",
        },
      ],
      // Destructuring a rule's context is the house style, and none of its members uses `this`.
      "@typescript-eslint/unbound-method": "off",
      // A base class names the parameters that only its overrides need.
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  layers.flatMap((row, depth) => row.map((folder) => importLimits(folder, depth))),
);
