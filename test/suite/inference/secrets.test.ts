import { JsonError, JsonModelError, serialize } from 'classwire';
import { describe, expect, test } from 'vitest';
import { Dice } from '../../support/random-dice.js';
import { type Placed, secretModelOf, secretsIn } from '../../support/random-secrets.js';

const seeds = Array.from({ length: Number(process.env.RANDOM_MODELS ?? 60) }, (_, index) => 2300 + index);

describe.each([true, false])('random classes with a toJSON, with compile: %s', (compile) => {
  /** The text, or the class of the refusal. */
  function written({ value, options }: Placed) {
    try {
      return serialize(value, { ...options, compile });
    } catch (error) {
      if (error instanceof JsonError || error instanceof JsonModelError) return error.name;
      throw error;
    }
  }

  test('no secret that JSON.stringify hides is written, unless the class is declared', () => {
    let kept = 0;
    for (const seed of seeds) {
      for (const placed of secretModelOf(seed).placed.filter(({ typing }) => typing !== 'declared')) {
        const shown = secretsIn(JSON.stringify(placed.instance));
        const text = written(placed);
        const leaks = secretsIn(text).filter((secret) => !shown.includes(secret));
        expect(leaks, `seed ${seed}, ${placed.text}\n${text}`).toEqual([]);
        const held = secretsIn(JSON.stringify(Object.values(placed.instance)));
        if (secretsIn(text).length > 0 && held.some((secret) => !shown.includes(secret))) kept++;
      }
    }
    expect(kept).toBeGreaterThan(seeds.length);
  });

  test('no secret that a rule hides is written, whatever is declared', () => {
    let kept = 0;
    for (const seed of seeds) {
      const { placed: all, modeller } = secretModelOf(seed);
      for (const placed of all) {
        const text = written(placed);
        const leaks = secretsIn(text).filter((secret) => modeller.ignored.has(secret));
        expect(leaks, `seed ${seed}, ${placed.text}\n${text}`).toEqual([]);
        if (placed.of.rules !== 'none' && secretsIn(text).length > 0) kept++;
      }
    }
    expect(kept).toBeGreaterThan(seeds.length);
  });

  test('the order of the calls changes no result', () => {
    for (const seed of seeds) {
      const dice = new Dice(seed);
      const inOrder = secretModelOf(seed).placed.map(written);
      const shuffled = secretModelOf(seed)
        .placed.map((placed, index) => ({ placed, index, turn: dice.below(1000) }))
        .sort((a, b) => a.turn - b.turn);
      for (const { placed, index } of shuffled)
        expect(written(placed), `seed ${seed}, ${placed.text}`).toBe(inOrder[index]);
    }
  });

  test('a toJSON that gives an object only ever sees real values', () => {
    const forms = new Set<string>();
    for (const seed of seeds) {
      const { placed, modeller } = secretModelOf(seed);
      placed.forEach(written);
      for (const form of modeller.sawInvented) forms.add(form);
    }
    expect([...forms].sort()).toEqual(['list', 'text']);
  });
});
