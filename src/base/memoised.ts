/**
 * Remembers answers on the objects that they are about. A `WeakMap` would do the same, but V8's collector of young
 * objects keeps every value in one alive. One answer that points into a typed tree would so keep the whole unit until a
 * full collection, and copying it meanwhile costs more than typing it did.
 *
 * Whoever gets a remembered answer rests on its [basis](./basis.ts), as if they had worked it out.
 */
import { type Basis, exchangeBasis, restOn } from "./basis.js";

/** A constructor that returns another object has its subclass's private fields put on that object. */
class Adopted {
  constructor(subject: object) {
    return subject;
  }
}

interface Answer {
  readonly question: object;
  value: unknown;
  basis: Basis | undefined;
  next: Answer | undefined;
}

function workOut<Subject, Helper>(
  compute: (subject: Subject, helper: Helper) => unknown,
  subject: Subject,
  helper: Helper,
): Answer {
  const answer: Answer = { question: compute, value: undefined, basis: undefined, next: undefined };
  const outer = exchangeBasis(undefined);
  try {
    answer.value = compute(subject, helper);
  } finally {
    // That it failed rests on something too.
    answer.basis = exchangeBasis(outer);
    if (answer.basis) restOn(answer.basis);
  }
  return answer;
}

function valueOf({ value, basis }: Answer): unknown {
  if (basis) restOn(basis);
  return value;
}

/** Being private, the answers are not copied by a spread, nor seen by a comparison or by `serialize`. */
class Answers extends Adopted {
  #latest: Answer | undefined;

  static find(subject: object, question: object): Answer | undefined {
    let answer = #latest in subject ? subject.#latest : undefined;
    while (answer && answer.question !== question) answer = answer.next;
    return answer;
  }

  static add(subject: object, answer: Answer): Answer {
    const answers = #latest in subject ? subject : new Answers(subject);
    answer.next = answers.#latest;
    return (answers.#latest = answer);
  }
}

/**
 * Remembers a function's answer for as long as its first argument lives. The second must not change the answer. Call it
 * once, at the top of a module: the answers outlive the function that it returns.
 */
export function memoised<Subject extends object, Value, Helper = void>(
  compute: (subject: Subject, helper: Helper) => Value,
): (subject: Subject, helper: Helper) => Value {
  return (subject, helper) =>
    valueOf(Answers.find(subject, compute) ?? Answers.add(subject, workOut(compute, subject, helper))) as Value;
}

/** Remembers every answer for as long as the returned function lives. */
export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const table = new Map<Key, Answer>();
  return (key) => {
    let answer = table.get(key);
    if (!answer) table.set(key, (answer = workOut(compute, key, undefined)));
    return valueOf(answer) as Value;
  };
}
