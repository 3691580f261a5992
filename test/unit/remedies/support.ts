import { type ClassRules, JsonError, JsonModelError, configure } from 'classwire';
import { expect, test } from 'vitest';

/** The advice in a message, a program that provokes it unless it `follows` the advice, and what that program then gives. */
export type Remedy = readonly [advice: string, run: (follows: boolean) => unknown, result: unknown];

export function prove(remedies: readonly Remedy[]) {
  test.each(remedies)('%s (%#)', async (advice, run, result) => {
    const error = await Promise.resolve(false)
      .then(run)
      .then(
        () => new Error('nothing was thrown'),
        (thrown: Error) => thrown,
      );
    expect(error.message).toContain(advice);
    expect(error instanceof JsonError || error instanceof JsonModelError).toBe(true);
    expect(await run(true)).toEqual(result);
  });
}

/** The class, with these rules unless they are false. */
export function ruled<T extends abstract new (...args: any[]) => any>(type: T, rules: ClassRules<any> | false): T {
  if (rules) configure(type, rules);
  return type;
}

/** A new class with these initial values and rules for its members. */
export function model(initial: object, properties: ClassRules<any>['properties'] = {}, rules: ClassRules<any> = {}) {
  class Row {
    [key: string]: any;
    constructor() {
      Object.assign(this, initial);
    }
  }
  return ruled(Row, { properties, ...rules });
}
