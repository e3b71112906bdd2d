import type { Rule } from "../src/check/rule-api.js";

// abi
import enumRenumbered from "./abi/enum-renumbered/rule.js";
import layoutChanged from "./abi/layout-changed/rule.js";

// aliasing
import typePun from "./aliasing/type-pun/rule.js";
import structCast from "./aliasing/struct-cast/rule.js";
import overlappingObjects from "./aliasing/overlapping-objects/rule.js";
import unionMemberPointers from "./aliasing/union-member-pointers/rule.js";
import inactiveUnionMember from "./aliasing/inactive-union-member/rule.js";
import punSize from "./aliasing/pun-size/rule.js";

// enum
import enumValueRange from "./enum/value-range/rule.js";
import enumTruncation from "./enum/truncation/rule.js";
import enumPackedAligned from "./enum/packed-aligned/rule.js";
import enumSizeAssumption from "./enum/size-assumption/rule.js";
import enumWireLayout from "./enum/wire-layout/rule.js";
import enumBitfield from "./enum/bitfield/rule.js";
import enumSignedness from "./enum/signedness/rule.js";
import enumOutOfRange from "./enum/out-of-range/rule.js";

// misra
import misra11_1 from "./misra/11.1/rule.js";
import misra11_2 from "./misra/11.2/rule.js";
import misra11_3 from "./misra/11.3/rule.js";
import misra11_4 from "./misra/11.4/rule.js";
import misra11_5 from "./misra/11.5/rule.js";
import misra11_6 from "./misra/11.6/rule.js";
import misra11_7 from "./misra/11.7/rule.js";
import misra11_8 from "./misra/11.8/rule.js";
import misra11_9 from "./misra/11.9/rule.js";
import misra11_10 from "./misra/11.10/rule.js";
import misra11_11 from "./misra/11.11/rule.js";

// pointer
import intCompare from "./pointer/int-compare/rule.js";
import implicitInt from "./pointer/implicit-int/rule.js";
import incompatible from "./pointer/incompatible/rule.js";
import tooSmall from "./pointer/too-small/rule.js";
import truncation from "./pointer/truncation/rule.js";
import intSize from "./pointer/int-size/rule.js";
import misaligned from "./pointer/misaligned/rule.js";
import packedMember from "./pointer/packed-member/rule.js";
import unrelatedCompare from "./pointer/unrelated-compare/rule.js";
import memberOffset from "./pointer/member-offset/rule.js";
import functionCast from "./pointer/function-cast/rule.js";
import mmioVolatile from "./pointer/mmio-volatile/rule.js";

// portability
import byteOrder from "./portability/byte-order/rule.js";
import charSign from "./portability/char-sign/rule.js";
import constantOverflow from "./portability/constant-overflow/rule.js";
import intWidth from "./portability/int-width/rule.js";
import lateWidening from "./portability/late-widening/rule.js";
import narrowing from "./portability/narrowing/rule.js";
import shiftWidth from "./portability/shift-width/rule.js";
import staticAssert from "./portability/static-assert/rule.js";
import swapWidth from "./portability/swap-width/rule.js";
import variadic from "./portability/variadic/rule.js";
import portableWireLayout from "./portability/wire-layout/rule.js";
import wireOrder from "./portability/wire-order/rule.js";

export const builtInRules: readonly Rule[] = [
  // aliasing
  typePun,
  structCast,
  overlappingObjects,
  unionMemberPointers,
  inactiveUnionMember,
  punSize,

  // pointer
  intCompare,
  implicitInt,
  incompatible,
  truncation,
  intSize,
  misaligned,
  tooSmall,
  packedMember,
  unrelatedCompare,
  memberOffset,
  functionCast,
  mmioVolatile,

  // enum
  enumValueRange,
  enumTruncation,
  enumPackedAligned,
  enumSizeAssumption,
  enumWireLayout,
  enumBitfield,
  enumSignedness,
  enumOutOfRange,

  // portability
  byteOrder,
  wireOrder,
  swapWidth,
  shiftWidth,
  lateWidening,
  intWidth,
  variadic,
  constantOverflow,
  charSign,
  portableWireLayout,
  narrowing,
  staticAssert,

  // abi
  enumRenumbered,
  layoutChanged,

  // misra
  misra11_1,
  misra11_2,
  misra11_3,
  misra11_4,
  misra11_5,
  misra11_6,
  misra11_7,
  misra11_8,
  misra11_9,
  misra11_10,
  misra11_11,
];
