export type LanguageName = "c" | "c++";

export interface Language {
  readonly name: LanguageName;
  /** The standard's year in full: 1989 to 2023 for C, 2011 to 2023 for C++. */
  readonly year: number;
  /** `gnu17` rather than `c17`. */
  readonly gnu: boolean;
}

export function isCBefore(language: Language, year: number): boolean {
  return language.name === "c" && language.year < year;
}
