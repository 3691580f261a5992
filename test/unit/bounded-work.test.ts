import { type JsonOptions, type TypeRef, serialize, toPlain, tryDeserialize } from 'classwire';
import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { Context } from '../../src/codecs/context.js';
import { damage, randomModel } from '../support/random-model.js';
import { retryingModelOf } from '../support/random-retries.js';

const { enter } = Context.prototype;
afterEach(() => void (Context.prototype.enter = enter));

const sizeOf = (json: unknown): number =>
  Object.values(Object(json) === json ? json! : []).reduce((sum: number, child) => sum + sizeOf(child), 1);

/** The containers and elements that the codecs go through, for each value of the input. */
function workPerValue(type: TypeRef, json: unknown, options: JsonOptions): number {
  const text = serialize(json);
  let work = 0;
  Context.prototype.enter = function (holder, size) {
    work += Array.isArray(holder) ? 1 + holder.length : 1;
    return enter.call(this, holder, size);
  };
  tryDeserialize(type, text, { ...options, compile: false });
  return work / sizeOf(json);
}

test('random models go through damaged input a few times at most', () => {
  let most = 0;
  const property = fc.property(randomModel(), damage, ({ type, options, value }, harm) => {
    most = Math.max(most, workPerValue(type, harm(toPlain(value, { ...options, type })), options));
    expect(most).toBeLessThan(4);
  });
  fc.assert(property, { seed: 14, numRuns: 150 });
  expect(most).toBeGreaterThan(0.5);
});

test.each([
  [12, 100],
  [300, 20],
])('models that retry go through %i objects a bounded number of times', (size, seeds) => {
  let most = 0;
  for (let seed = 0; seed < seeds; seed++) {
    const { type, options, json } = retryingModelOf(seed, size);
    const work = workPerValue(type, json, options);
    // Where a reference has a say, a union cannot remember its result, so it runs on to its limit.
    expect(work, `seed ${seed}`).toBeLessThan(options.references === 'error' ? 20 : 64 + 100_000 / sizeOf(json));
    most = Math.max(most, work);
  }
  expect(most).toBeGreaterThan(2);
});
