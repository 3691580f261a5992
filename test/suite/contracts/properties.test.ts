// @modes scanned
import { type JsonOptions, serialize } from 'classwire';
import { expect, test } from 'vitest';
import { outcome } from '../../support/outcome.js';
import { SECRET, damaged, randomContract } from '../../support/random-contracts.js';
import { Dice } from '../../support/random-dice.js';
import { ways } from './ways.js';

const MODELS = Number(process.env.RANDOM_MODELS ?? 120);

function* cases() {
  for (let seed = 1; seed <= MODELS; seed++) {
    const dice = new Dice(seed);
    const contract = randomContract(dice, seed % 3);
    const value = contract.make();
    const text = serialize(value, { type: contract.type });
    const inputs = Array.from({ length: 6 }, () => JSON.stringify(damaged(JSON.parse(text), dice)));
    const options = dice.pick<JsonOptions>([
      {},
      {},
      { nullAsAbsent: true, emptyStringAsNull: true },
      { references: 'ignoreCycles' },
      { references: 'preserve' },
    ]);
    yield { ...contract, seed, value, text, inputs, options };
  }
}

test('whatever is read has its declared type, with no undefined or null that the type lacks', () => {
  const counts = { read: 0, refused: 0 };
  for (const { seed, type, holds, text, inputs, options } of cases()) {
    for (const { way, json } of ways) {
      expect(holds(json.deserialize(type, text, options)), `seed ${seed}, ${way}`).toBe(true);
      for (const input of inputs.filter((input) => input !== text)) {
        for (const result of [
          json.tryDeserialize(type, input, options),
          json.tryFromPlain(type, JSON.parse(input), options),
        ]) {
          counts[result.ok ? 'read' : 'refused']++;
          if (result.ok) expect(holds(result.value), `seed ${seed}, ${way}: ${input}`).toBe(true);
        }
      }
    }
  }
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(MODELS * 4);
});

test('no undeclared or ignored field reaches the text, by serialize or by JSON.stringify', () => {
  for (const { seed, type, value, text, options } of cases()) {
    expect(JSON.stringify({ ...(value as object) }, (_, part) => (typeof part === 'bigint' ? 0 : part))).toContain(
      SECRET,
    );
    expect(JSON.stringify(value), `seed ${seed}`).toBe(text);
    for (const { way, json } of ways) {
      for (const written of [json.serialize(value, options), json.serialize([value], { ...options, type: [type] })]) {
        expect(written, `seed ${seed}, ${way}`).not.toMatch(/secret|undeclared|ignored/i);
      }
    }
  }
});

test('both entries agree, compiled or not, and what they write reads back', () => {
  for (const { seed, type, value, inputs, options } of cases()) {
    const [first, ...others] = ways.map(({ json }) => {
      const text = json.serialize(value, { ...options, type });
      expect(json.deserialize(type, text, options), `seed ${seed}`).toStrictEqual(value);
      return [text, ...inputs.map((input) => outcome(() => json.deserialize(type, input, options)))];
    });
    for (const other of others) expect(other, `seed ${seed}`).toEqual(first);
  }
});
