// Runs random functions, and holds every value that turns up to the range that the flow analysis gives for its place.
import fc from "fast-check";
import { expect, test } from "vitest";
import { probesOf, spelled } from "./random-programs.js";

const variable = fc.constantFrom("a", "a", "a", "b", "c", "s");
const small = fc.constantFrom(0, 1, 2, 3, 7, 8, 9, 40, 255);
const divisor = fc.constantFrom(1, 2, 3, 8);
const relation = fc.constantFrom("<", "<=", ">", ">=", "==", "!=");

// No signed operation can overflow: the variables that are not `unsigned` are narrow.
const value = fc.oneof(
  { weight: 6, arbitrary: variable },
  spelled`(${variable} ${fc.constantFrom("+", "-", "&", "|")} ${fc.oneof(variable, small)})`,
  spelled`(${variable} ${fc.constantFrom("*", "/", "%", ">>")} ${divisor})`,
  fc.constantFrom("a + b", "v[c & 3]", "table[a % 3]", "(uint8_t)a", "(int8_t)b", "abs(s)").map((each) => `(${each})`),
);

const { condition } = fc.letrec<{ condition: string }>((tie) => ({
  condition: fc.oneof(
    { maxDepth: 2 },
    { weight: 6, arbitrary: spelled`${value} ${relation} ${fc.oneof(small, small, value)}` },
    { weight: 2, arbitrary: fc.constantFrom("status", "status == 0", "status != 1", "status < 0", "flag", "!flag") },
    spelled`${fc.constantFrom("is_small", "verdict")}(${variable})${fc.constantFrom("", " < 0", " == 0")}`,
    spelled`${fc.constantFrom("a--", "--a", "b++", "++b", "s--", "++s")} ${relation} ${small}`,
    spelled`(${tie("condition")} ${fc.constantFrom("&&", "||")} ${tie("condition")})`,
    spelled`!(${tie("condition")})`,
  ),
}));

const probe = spelled`see(__COUNTER__, ${value});`;

const { block } = fc.letrec<{ statement: string; block: string }>((tie) => ({
  block: fc.array(tie("statement"), { minLength: 1, maxLength: 4 }).map((statements) => statements.join("\n")),
  statement: fc.oneof(
    { maxDepth: 3 },
    { weight: 5, arbitrary: probe },
    spelled`${fc.oneof(variable, fc.constant("v[c & 3]"))} = ${fc.oneof(small, value)};`,
    spelled`${variable}${fc.constantFrom("++", "--", " += 2")};`,
    spelled`${fc.constantFrom("flag", "status")} = ${condition};`,
    { weight: 2, arbitrary: spelled`if (${condition}) status = ${fc.constantFrom(-1, 0, 1, "verdict(a)")};` },
    { weight: 2, arbitrary: spelled`if (${condition}) return;` },
    { weight: 3, arbitrary: spelled`if (${condition}) { ${tie("block")} } else { ${probe} }` },
    spelled`while (fuel() && ${condition}) { ${tie("block")} }`,
    spelled`for (a = ${small}; a ${relation} ${small} && fuel(); a${fc.constantFrom("++", "--")}) { ${tie("block")} }`,
    spelled`switch (${value}) { case 1: case 2: ${probe} case 8: { ${tie("block")} } break; default: ${probe} }`,
  ),
}));

const prelude = `
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
void see(int place, long long value);
int fuel(void);
static const uint8_t table[] = {4, 8, 20};
static bool is_small(unsigned n) { return n < 8 || n == 40; }
static int verdict(int n) { int result = 0; if (n > 9) result = -1; else if (n < 0) return 1; return result; }
`;

const driverOf = (count: number) => `
#include <limits.h>
#include <stdio.h>
static long long least[100000], most[100000];
static char seen[100000];
static int turns;
void see(int place, long long value) {
  if (!seen[place] || value < least[place]) least[place] = value;
  if (!seen[place] || value > most[place]) most[place] = value;
  seen[place] = 1;
}
int fuel(void) { return turns-- > 0; }
int main(void) {
  static const unsigned inputs[] = {0, 1, 2, 3, 7, 8, 9, 40, 127, 255, 256, 70000, UINT_MAX - 7, UINT_MAX};
  enum { N = sizeof inputs / sizeof *inputs };
  for (int i = 0; i < N * N * N; i++) {
    unsigned a = inputs[i % N], b = inputs[i / N % N], c = inputs[i / N / N];
    ${Array.from({ length: count }, (_, index) => `turns = 300; f${index}(a, b, c, b ^ c, (unsigned[]){c, a, b, 5});`).join("\n")}
  }
  for (int place = 0; place < 100000; place++) if (seen[place]) printf("%d %lld %lld\\n", place, least[place], most[place]);
}
`;

test("no value lies outside the range that is worked out for it", async () => {
  const bodies = fc.sample(fc.tuple(block, block, probe), { seed: 10, numRuns: 600 });
  const functions = bodies.map(
    (parts, index) =>
      `void f${index}(unsigned a, uint8_t b, uint16_t c, int8_t s, unsigned *v) {\nint status = 0; bool flag = a & 1;\n${parts.join("\n")}\n}`,
  );
  const probes = await probesOf(prelude + functions.join("\n"), driverOf(functions.length));
  const faults = probes.flatMap(({ flow, value, rows: [[least, most]], place }) => {
    const { min, max } = flow.valueRangeOf(value);
    return min <= least && most <= max ? [] : `${least} to ${most} is not within ${min} to ${max}, at ${place}`;
  });
  expect(probes.length).toBeGreaterThan(1500);
  expect(faults.slice(0, 3)).toEqual([]);
});
