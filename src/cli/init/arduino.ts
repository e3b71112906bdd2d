import type { Guess } from "./guess.js";

/** `*` stands for the three cores that differ most. */
const targetsByArchitecture: ReadonlyMap<string, readonly string[]> = new Map([
  ["*", ["avr", "cortex-m0plus", "esp32"]],
  ["avr", ["avr"]],
  ["megaavr", ["avr"]],
  ["samd", ["cortex-m0plus"]],
  ["rp2040", ["cortex-m0plus"]],
  ["mbed_rp2040", ["cortex-m0plus"]],
  ["sam", ["cortex-m3"]],
  ["stm32", ["cortex-m4"]],
  ["nrf52", ["cortex-m4"]],
  ["mbed_nano", ["cortex-m4"]],
  ["renesas_uno", ["cortex-m4"]],
  ["esp8266", ["xtensa"]],
  ["esp32", ["esp32"]],
]);

/** One guess for each core that an Arduino library's `library.properties` says it runs on. */
export function arduinoGuesses(source: string, text: string): Guess[] {
  const architectures = /^\s*architectures\s*=(.*)/m.exec(text)?.[1]?.split(",") ?? [];
  const targets = architectures.flatMap((name) => targetsByArchitecture.get(name.trim().toLowerCase()) ?? []);
  return targets.map((target) => ({ target, source, flags: [] }));
}
