import { JsonModelError, populate } from 'classwire';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { refusal } from '../support/issues.js';

class Font {
  family = 'serif';
  size = 12;
}
class Settings {
  theme = 'light';
  saved = new Date(0);
  font = new Font();
}

test('a parsed object is merged, left unchanged, and may hold values of the declared type', () => {
  const settings = new Settings();
  const { font } = settings;
  populate(settings, Object.freeze({ theme: undefined, saved: new Date(5), font: Object.freeze({ size: 14 }) }));
  expect(settings).toEqual({ theme: 'light', saved: new Date(5), font: { family: 'serif', size: 14 } });
  expect(settings.font).toBe(font);
});

test('an instance gives its own properties', () => {
  class Patch {
    theme = 'dark';
  }
  expect(populate(new Settings(), new Patch()).theme).toBe('dark');
});

test.each([
  [{ theme: 'dark', font: { size: 'big' } }, '$.font.size'],
  [[], '$'],
  [null, '$'],
])('%j is refused with no position, and changes nothing', (input, path) => {
  const settings = new Settings();
  const { issues } = refusal(() => populate(settings, input as object));
  expect(issues).toEqual([{ code: 'type', path, message: expect.any(String) }]);
  expect(settings).toEqual(new Settings());
});

test('bytes are still text, and a source is not taken for data', () => {
  expect(populate(new Settings(), Buffer.from('{"theme":"dark"}')).theme).toBe('dark');
  for (const source of [new Response('{}'), Promise.resolve({}), Readable.from(['{}'])]) {
    expect(() => populate(new Settings(), source)).toThrow(JsonModelError);
  }
});
