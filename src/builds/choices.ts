/** A variable that the user sets to pick a board or a chip, as in `make BOARD=x` and `cmake -DBOARD=x`. */
export interface Choice {
  readonly name: string;
  /** Those that the build file provides for, each with the place that first does. */
  readonly values: ReadonlyMap<string, string>;
  /** What it is where the user says nothing. */
  readonly byDefault: string | undefined;
}

const onOrOff = /^([01yn]|yes|no|on|off|true|false)$/i;

/** The one with the most values. One that is only on or off switches a feature, and picks no build. */
export function widestOf(choices: Iterable<Choice>): Choice | undefined {
  const countOf = ({ values, byDefault }: Choice): number =>
    new Set([...values.keys(), byDefault].filter((value) => value && !onOrOff.test(value))).size;
  return [...choices].filter((each) => countOf(each) > 1).sort((a, b) => countOf(b) - countOf(a))[0];
}
