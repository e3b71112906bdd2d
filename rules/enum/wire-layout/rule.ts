import {
  byteMapOf,
  defineRule,
  type EnumDeclaration,
  type Exit,
  type Field,
  type FixCandidate,
  holdsPointer,
  include,
  innermostElement,
  insertAfter,
  isCBefore,
  memoised,
  type RecordDeclaration,
  recordsAt,
  recordsWithin,
  replace,
  type Report,
  type RuleContext,
  spell,
  storedElement,
  typeText,
} from "../../../src/check/rule-api.js";
import { visitExits } from "../../common/exits.js";
import { bytes, sizesOn } from "../enums.js";
import { fixedWidthType, fixUnderlyingType } from "../fixes.js";
import { looseEnumOf } from "./loose-enums.js";
import { isPackedData, isReinterpreted, oneWayUse } from "./packed.js";

const routes: Readonly<Record<Exit["by"], string>> = {
  io: "The struct's bytes leave or enter the program here",
  buffer: "The struct is copied to, or read from, a byte buffer here",
  "fixed-address": "The struct is mapped at a fixed address here",
};

export default defineRule({
  id: "enum/wire-layout",
  level: "warning",
  summary: "An enum with no fixed size is in a struct whose bytes leave the program.",
  create(context) {
    const exits = visitExits(context, holdsEnum, ({ record, by, at, calls }) => {
      if (by !== "buffer" || !holdsPointer(record)) check(context, record, { at: calls[0] ?? at, message: routes[by] });
    });
    return {
      ...exits,
      recordDefinition({ declaration, definition }) {
        const evidence = { at: definition.at, message: "The struct is packed, as for a fixed format" };
        for (const record of isPackedData(declaration) ? recordsWithin(declaration) : [])
          check(context, record, evidence, true);
      },
      pointerConversion(conversion) {
        exits.pointerConversion(conversion);
        for (const packed of recordsAt(conversion).filter((each) => holdsEnum(each) && isPackedData(each))) {
          if (!isReinterpreted(conversion, context)) return;
          const evidence = { at: conversion, message: "The packed struct is used as other memory here" };
          for (const record of recordsWithin(packed)) check(context, record, evidence);
        }
      },
      member(member) {
        const message = member.type.kind === "enum" && isPackedData(member.field.parent) && oneWayUse(member, context);
        if (message) check(context, member.field.parent, { at: member, message });
      },
    };
  },
});

const holdsEnum = memoised((record: RecordDeclaration): boolean =>
  recordsWithin(record).some(({ definition }) =>
    definition?.fields.some(({ type }) => storedElement(type).kind === "enum"),
  ),
);

function check(
  context: RuleContext,
  record: RecordDeclaration,
  evidence: NonNullable<Report["related"]>[number],
  isOnlyPacked = false,
): void {
  const fields = record.definition?.fields ?? [];
  for (const field of fields) {
    const type = looseEnumOf(field, context);
    const layout = type && context.layoutOf(type);
    if (!layout) continue;
    // The members of one enum type share one cause.
    const [first, ...others] = fields.filter((each) => looseEnumOf(each, context)?.declaration === type.declaration);
    if (field !== first) continue;
    // A struct may be packed only to save room. Any use that shows otherwise makes the same finding a warning.
    const isHarmless = isOnlyPacked && new Set(sizesOn(context.allTargets, type.declaration)).size === 1;
    context.report({
      at: field.at,
      level: isHarmless && context.settings.targetsAreDeclared ? "note" : "warning",
      message: `\`${field.name}\` is part of a ${isOnlyPacked ? "packed struct" : "format seen outside the program"}, but the compiler chooses the size of ${spell(type)}`,
      where: `it takes ${bytes(layout.sizeBytes)}`,
      help: "Give the enum an underlying type, store it in a fixed-width integer, or pin its size with a static assertion.",
      related: [evidence, ...others.map(({ at, name }) => ({ at, message: `\`${name}\` has the same type` }))],
      byteMaps: byteMapOf(record, context, [field, ...others]),
      fixes: () => pinSize(context, field, type.declaration),
    });
  }
}

function pinSize(context: RuleContext, field: Field, declaration: EnumDeclaration): FixCandidate[] {
  const sizes = sizesOn(context.allTargets, declaration);
  const type = fixedWidthType(declaration, Math.min(...sizes));
  const fixed = fixUnderlyingType(context, declaration, type);
  const candidates: FixCandidate[] = fixed
    ? [{ title: `Give the enum the underlying type \`${type}\``, safety: "unsafe", edits: fixed }]
    : [];
  const { tokens } = declaration.extent;
  const isLastInItem = tokens.length - declaration.extent.last <= 3 && tokens.at(-1)?.text === ";";
  if (
    new Set(sizes).size === 1 &&
    isLastInItem &&
    declaration.name !== undefined &&
    !isCBefore(context.language, 2011)
  ) {
    const keyword = context.language.name === "c" ? "_Static_assert" : "static_assert";
    const assertion = `${keyword}(sizeof(${typeText({ kind: "enum", declaration })}) == ${sizes[0]}, "its size is part of an external format");`;
    const end = { tokens, first: tokens.length - 1, last: tokens.length - 1 };
    candidates.push({
      title: "Pin the enum's size with a static assertion",
      safety: "safe",
      edits: [insertAfter(end, `\n${assertion}`)],
    });
  }
  if (context.language.name === "c" && !context.sourceOf(field.typeAt)?.includes("{")) {
    const qualifiers = typeText({ ...innermostElement(field.type), kind: "void", typedef: undefined }).replace(
      "void",
      "",
    );
    candidates.push({
      title: `Store it in a \`${type}\``,
      safety: "unsafe",
      edits: [replace(field.typeAt, qualifiers + type), include("stdint.h")],
    });
  }
  return candidates;
}
