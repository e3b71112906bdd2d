/** Arithmetic on what is known of an integer. Results are mathematical: `wrapTo` fits them to a type. */
import type { ArithmeticOperator, ComparisonOperator } from "../../frontend/parse/tree.js";
import type { ValueRange } from "../flow.js";

export interface Interval extends ValueRange {
  /** Every value is a multiple of this. It is 0 only for the constant 0. */
  readonly multiple: bigint;
}

/** No type is wider, so a longer shift says nothing. */
const longestShift = 128n;

/** No value at all: the code cannot run, or the solver has not got there yet. */
export const empty: Interval = { min: 1n, max: 0n, multiple: 0n };

export function isEmpty({ min, max }: ValueRange): boolean {
  return min > max;
}

export function constant(value: bigint): Interval {
  return { min: value, max: value, multiple: value < 0n ? -value : value };
}

export function between(min: bigint, max: bigint, multiple = 1n): Interval {
  return min === max ? constant(min) : { min, max, multiple };
}

/** Returns `left` itself when `right` brings nothing new. */
export function joinIntervals(left: Interval, right: Interval): Interval {
  if (isEmpty(left) || isEmpty(right)) return isEmpty(right) ? left : right;
  const multiple = commonDivisor(left.multiple, right.multiple);
  if (multiple === left.multiple && liesWithin(right, left)) return left;
  return between(least(left.min, right.min), greatest(left.max, right.max), multiple);
}

/** What two facts about one value say together. */
export function meet(left: Interval, right: Interval): Interval {
  const both = intersect(left, right);
  return isEmpty(both) || right.multiple <= both.multiple ? both : between(both.min, both.max, right.multiple);
}

export function intersect(interval: Interval, { min, max }: ValueRange): Interval {
  const [low, high] = [greatest(interval.min, min), least(interval.max, max)];
  return low > high ? empty : between(low, high, interval.multiple);
}

export function liesWithin(inner: ValueRange, outer: ValueRange): boolean {
  return inner.min >= outer.min && inner.max <= outer.max;
}

export function wrapTo(interval: Interval, type: ValueRange): Interval {
  if (liesWithin(interval, type) || isEmpty(interval)) return interval;
  const count = type.max - type.min + 1n;
  const wrap = (value: bigint): bigint => ((((value - type.min) % count) + count) % count) + type.min;
  const [min, max] = [wrap(interval.min), wrap(interval.max)];
  const staysWhole = max - min === interval.max - interval.min;
  // An index times 12 is kept a multiple of 12: as an offset into an object it does not really wrap.
  return staysWhole ? between(min, max, lowestBit(interval.multiple)) : between(type.min, type.max, interval.multiple);
}

/** Undefined when nothing is known of the result. */
export function calculate(operator: ArithmeticOperator, left: Interval, right: Interval): Interval | undefined {
  if (isEmpty(left) || isEmpty(right)) return empty;
  const divisor = commonDivisor(left.multiple, right.multiple);
  const corners = (apply: (a: bigint, b: bigint) => bigint, multiple = 1n, by: ValueRange = right): Interval => {
    const values = [left.min, left.max].flatMap((a) => [apply(a, by.min), apply(a, by.max)]);
    return between(values.reduce(least), values.reduce(greatest), multiple);
  };
  const count = {
    min: least(greatest(right.min, 0n), longestShift),
    max: least(greatest(right.max, 0n), longestShift),
  };
  switch (operator) {
    case "+":
      return between(left.min + right.min, left.max + right.max, divisor);
    case "-":
      return between(left.min - right.max, left.max - right.min, divisor);
    case "*":
      return corners((a, b) => a * b, left.multiple * right.multiple);
    case "/":
      return right.min < 0n || right.max < 1n ? undefined : corners((a, b) => a / greatest(b, 1n));
    case "%":
      return remainder(left, right);
    case "<<":
      return corners((a, b) => a << b, left.multiple << count.min, count);
    case ">>":
      return corners((a, b) => a >> b, 1n, count);
    case "&":
      return conjunction(left, right);
    case "|":
    case "^":
      return disjunction(operator, left, right);
  }
}

function remainder(left: Interval, right: Interval): Interval | undefined {
  const bound = greatest(right.max, -right.min) - 1n;
  if (bound < 0n) return undefined;
  if (left.min === left.max && right.min === right.max) return constant(left.min % right.min);
  const [min, max] = [greatest(least(left.min, 0n), -bound), least(greatest(left.max, 0n), bound)];
  return between(min, max, commonDivisor(left.multiple, right.multiple));
}

function conjunction(left: Interval, right: Interval): Interval {
  if (left.min === left.max && right.min === right.max) return constant(left.min & right.min);
  const multiple = greatest(lowestBit(left.multiple), lowestBit(right.multiple));
  const bounds = [left, right].filter(({ min }) => min >= 0n).map(({ max }) => max);
  if (bounds.length > 0) return between(0n, bounds.reduce(least), multiple);
  return between(-allOnes(-least(left.min, right.min) - 1n) - 1n, greatest(left.max, right.max), multiple);
}

function disjunction(operator: "|" | "^", left: Interval, right: Interval): Interval {
  if (left.min === left.max && right.min === right.max) {
    return constant(operator === "|" ? left.min | right.min : left.min ^ right.min);
  }
  const multiple = lowestBit(commonDivisor(left.multiple, right.multiple));
  const max = allOnes([left.max, right.max, -left.min - 1n, -right.min - 1n].reduce(greatest));
  if (left.min < 0n || right.min < 0n) return between(-max - 1n, max, multiple);
  return between(operator === "|" ? greatest(left.min, right.min) : 0n, least(max, left.max + right.max), multiple);
}

/** The values of `interval` that stand in this relation to some value of `other`. */
export function restrict(interval: Interval, operator: ComparisonOperator, other: ValueRange): Interval {
  if (isEmpty(other)) return empty;
  const { min, max } = interval;
  switch (operator) {
    case "<":
      return intersect(interval, { min, max: other.max - 1n });
    case "<=":
      return intersect(interval, { min, max: other.max });
    case ">":
      return intersect(interval, { min: other.min + 1n, max });
    case ">=":
      return intersect(interval, { min: other.min, max });
    case "==":
      return intersect(interval, other);
    case "!=":
      if (other.min !== other.max || isEmpty(interval)) return interval;
      return intersect(interval, { min: min === other.min ? min + 1n : min, max: max === other.max ? max - 1n : max });
  }
}

/** Undefined when it can come out either way. */
export function compare(operator: ComparisonOperator, left: ValueRange, right: ValueRange): boolean | undefined {
  const always = (relation: ComparisonOperator): boolean =>
    ({
      "<": left.max < right.min,
      "<=": left.max <= right.min,
      ">": left.min > right.max,
      ">=": left.min >= right.max,
      "==": left.min === right.max && left.max === right.min,
      "!=": left.max < right.min || left.min > right.max,
    })[relation];
  return always(operator) ? true : always(negated[operator]) ? false : undefined;
}

export const negated = { "<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "==" } as const;
export const mirrored = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!=" } as const;

export function lowestBit(value: bigint): bigint {
  return value & -value;
}

/** The smallest 2^n - 1 that is at least this. */
function allOnes(value: bigint): bigint {
  return value <= 0n ? 0n : (1n << BigInt(value.toString(2).length)) - 1n;
}

export function least(left: bigint, right: bigint): bigint {
  return left < right ? left : right;
}

export function greatest(left: bigint, right: bigint): bigint {
  return left > right ? left : right;
}

function commonDivisor(left: bigint, right: bigint): bigint {
  return right === 0n ? left : commonDivisor(right, left % right);
}
