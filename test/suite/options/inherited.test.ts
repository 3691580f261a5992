import {
  type JsonOptions,
  arrayOf,
  configure,
  createSerializer,
  deserialize,
  fromPlain,
  populate,
  presets,
  serialize,
  toPlain,
  tryDeserialize,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, modelError } from '../support.js';

class Row {
  id = 0;
}
const text = '{"id":1,"other":2}';

describe.each([true, false])('options that are inherited, with compile: %s', (compile) => {
  const inheriting = () => Object.assign(Object.create(presets.strict), { compile }) as JsonOptions;

  test.each<[string, (options: JsonOptions) => unknown]>([
    ['deserialize', (options) => deserialize(Row, text, options)],
    ['tryDeserialize', (options) => tryDeserialize(Row, text, options)],
    ['fromPlain', (options) => fromPlain(Row, {}, options)],
    ['populate', (options) => populate(new Row(), text, options)],
    ['serialize', (options) => serialize(new Row(), options)],
    ['serialize with a type', (options) => serialize(new Row(), Object.assign(options, { type: Row }))],
    ['toPlain', (options) => toPlain(new Row(), options)],
    ['createSerializer', (options) => createSerializer(options)],
    ['a serializer', (options) => createSerializer({}).deserialize(Row, text, options)],
    ["a serializer's serialize", (options) => createSerializer({}).serialize(new Row(), options)],
  ])('are refused by %s, also after a call with the same own options', (_, call) => {
    call({ compile });
    expect(modelError(() => call(inheriting()))).toMatch(/is inherited\. Spread it/);
  });

  test('are used once they are spread', () => {
    expect(issuesOf(() => deserialize(Row, text, { ...presets.strict, compile }))).toEqual([
      'unknown-property $.other',
    ]);
  });

  test('may be the own properties of an instance, or of an object with no prototype', () => {
    class Settings {
      naming = 'PascalCase' as const;
      compile = compile;
    }
    const bare = Object.assign(Object.create(null), new Settings());
    expect([serialize(new Row(), new Settings()), serialize(new Row(), bare)]).toEqual(['{"Id":0}', '{"Id":0}']);
  });
});

test.each<[string, () => unknown]>([
  ['a builder', () => arrayOf(Number, Object.create({ skipInvalid: true }))],
  ['a class', () => configure(class {}, Object.create({ members: 'decorated' }))],
  ['a member', () => configure<any>(class {}, { properties: { hash: Object.create({ ignore: true }) } })],
])('the inherited options of %s are refused', (_, call) => {
  expect(modelError(call)).toMatch(/is inherited\. Spread it/);
});
