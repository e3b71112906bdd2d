/** All that a rule may use of castwise. The linter lets `rules/` import nothing else of `src/`. */
export { byteMapOf } from "./findings/byte-maps.js";
export type { ByteMap, Place, RelatedPlace } from "./findings/finding.js";
export { isKnownRead } from "./fixes/reads.js";
export { isIgnored, matchesGlobs } from "./globs.js";
export {
  defineRule,
  type FixCandidate,
  type FixEdit,
  include,
  insertAfter,
  insertBefore,
  replace,
  type Report,
  type Rule,
  type RuleContext,
  type Visitor,
} from "./rule.js";
export { silencingOf } from "./suppression/suppress.js";
export { type ExitSite, recordsAt } from "../analysis/effects/exit-sites.js";
export { calledName, scanFormatPosition } from "../analysis/effects/library.js";
export type {
  Access,
  Exit,
  Flow,
  Guard,
  Offset,
  Origin,
  RouteStep,
  Storage,
  StorageAccess,
  UnionWrite,
  ValueRange,
  View,
} from "../analysis/flow.js";
export {
  addOffsets,
  alignmentOf,
  anyOffset,
  exactBytes,
  isNeverMultipleOf,
  isSameOffset,
  mayOverlap,
  modulo,
  offsetOf,
  scaleOffset,
  zeroOffset,
} from "../analysis/pointers/offsets.js";
export { isSameStorage, placeOf } from "../analysis/pointers/origin-sets.js";
export { mirrored, negated } from "../analysis/ranges/intervals.js";
export { countWhile } from "../base/binary-search.js";
export { groupBy } from "../base/collections.js";
export { addTo } from "../base/maps.js";
export { memoised, memoize } from "../base/memoised.js";
export type { Level } from "../config/settings.js";
export { isCBefore, isHeaderPath } from "../files/language.js";
export { type SourceFile, type Span, textOf } from "../files/source-file.js";
export { bitsToHold, chooseEnumLayout } from "../frontend/layout/enum-layout.js";
export type { IntegerRange, Layouts } from "../frontend/layout/layout.js";
export { rangeOfWidth, wrapInto } from "../frontend/layout/scalars.js";
export type { TopLevelItem } from "../frontend/parse/syntax-unit.js";
export type { ComparisonOperator } from "../frontend/parse/tree.js";
export { type Include, scanIncludes } from "../frontend/preprocess/includes.js";
export { closingBracket } from "../frontend/preprocess/pp-token.js";
export type { ConditionalGroup, PreprocessedUnit, TokenRun } from "../frontend/preprocess/preprocessed-unit.js";
export type { Token, TokenRange } from "../frontend/preprocess/token.js";
export { hangsOnUnknownMacro } from "../frontend/preprocess/unknown-macros.js";
export { enumeratorBounds } from "../frontend/types/arithmetic-types.js";
export { floatingType, intType, unqualified } from "../frontend/types/basic-types.js";
export { childrenOf } from "../frontend/types/children.js";
export { compare, exactResult } from "../frontend/types/constants.js";
export { isLvalue, isNullPointerConstant } from "../frontend/types/expression-queries.js";
export { canonicalTypeText, spell, typeText } from "../frontend/types/spelling.js";
export {
  changesPointee,
  containerOf,
  fieldReceiving,
  functionAround,
  isConstant,
  isInSourceFile,
  isPlaceExpression,
  isRawMemory,
  isSameOperand,
  lastPartOf,
  memberAround,
  partPickedFrom,
  pointsToRawMemory,
  rootOf,
  spellingOf,
  useOf,
  withContainers,
  withConversions,
  withoutConversions,
  withoutImplicitConversions,
} from "../frontend/types/tree-queries.js";
export type {
  AddressOf,
  Arithmetic,
  Assignment,
  Call,
  Case,
  Comparison,
  Conversion,
  ConversionContext,
  Decay,
  Expression,
  FunctionDeclaration,
  FunctionDefinition,
  Increment,
  Member,
  New,
  Offsetof,
  Opaque,
  SizeQuery,
  Switch,
  TreeNode,
  Unary,
  Variable,
} from "../frontend/types/tree.js";
export {
  derivesFrom,
  holdsPointer,
  innermostElement,
  involvesUnknown,
  isArithmetic,
  isByte,
  isCharacter,
  isFunctionPointer,
  isInteger,
  isReference,
  isSameField,
  isSameRecord,
  isSameType,
  isScalar,
  isVoidPointer,
  mayBeCompatible,
  pointeeOf,
  recordsWithin,
  storedElement,
  typedefsOf,
} from "../frontend/types/type-queries.js";
export type { TypedUnit } from "../frontend/types/typed-unit.js";
export type {
  CType,
  EnumDeclaration,
  Enumerator,
  EnumType,
  Field,
  FunctionType,
  RecordDeclaration,
  RecordType,
} from "../frontend/types/types.js";
export {
  byteOrderMacros,
  recordsInStatedOrder,
  standardSwaps,
  storedOrders,
  type Swap,
  typesInStatedOrder,
} from "../models/byte-order.js";
export { formatFunctions, type FormatParameter } from "../models/formats.js";
export { suggests } from "../models/hints.js";
export { processorOf } from "../models/processors.js";
export {
  addressTypes,
  exactWidthTypes,
  isSizeMacro,
  largestMembers,
  lengthTypes,
  seedFunctions,
  symbolLookups,
} from "../models/standard-names.js";
export { everyItemOf } from "../program/lookups.js";
export { bodyCalledBy } from "../program/program.js";
export type { Abi } from "../targets/abi.js";
export type { IntegerRank, Target } from "../targets/target.js";
