import { deserialize, oneOf, recordOf, serialize } from 'classwire';
import { expect, test } from 'vitest';
import { refusal } from '../../support/issues.js';

const key = 'k'.repeat(100_000);
const loop: unknown[] = [];
loop.push(loop);

test.each([
  ['a branch of oneOf', () => deserialize(oneOf(recordOf(Number), String), `{"${key}":"x"}`)],
  ['a cycle', () => serialize({ [key]: loop })],
])('the path that the message of %s names is cut short', (_, action) => {
  const { issues, message } = refusal(action);
  expect(issues[0].message).toContain('k…k');
  expect(message.length).toBeLessThan(700);
});
