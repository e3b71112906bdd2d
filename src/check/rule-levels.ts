import type { Level, Settings } from "../config/settings.js";
import type { Rule } from "./rule.js";

/** Whether `name` is the rule's id or its family. */
export function namesRule(name: string, ruleId: string): boolean {
  return name === ruleId || name === familyOf(ruleId);
}

/** The level that a rule reports at, unless one of its reports says otherwise. */
export function ruleLevel(rule: Rule, settings: Settings): Level | "off" {
  const { only, misra } = settings;
  if (only && !only.some((name) => namesRule(name, rule.id))) return "off";
  const configured = configuredLevel(rule.id, settings);
  if (rule.misra) {
    // Naming a MISRA rule without an edition asks for it as the usual edition has it, or else as the only one does.
    const isNamed = configured !== undefined || only !== undefined;
    const category = misra ? rule.misra[misra] : isNamed ? defaultCategory(rule, settings) : undefined;
    return category ? (configured ?? (category === "required" ? "error" : "note")) : "off";
  }
  return configured ?? (rule.optIn && !only ? "off" : rule.level);
}

/** The settings name the rule or its family. A MISRA rule runs only if it was asked for. */
export function isAskedFor(ruleId: string, settings: Settings): boolean {
  const isNamed = settings.only?.some((name) => namesRule(name, ruleId)) ?? false;
  return isNamed || familyOf(ruleId) === "misra" || configuredLevel(ruleId, settings) !== undefined;
}

/** The level that the settings give a rule, which overrides that of each report. */
export function configuredLevel(ruleId: string, { rules }: Settings): Level | "off" | undefined {
  return rules[ruleId] ?? rules[familyOf(ruleId)];
}

function defaultCategory({ id, misra }: Rule, { rules, only }: Settings): "required" | "advisory" | undefined {
  const isNamedById = id in rules || only?.includes(id);
  return misra?.[2023] ?? (isNamedById ? misra?.[2025] : undefined);
}

function familyOf(ruleId: string): string {
  return ruleId.slice(0, ruleId.indexOf("/"));
}
