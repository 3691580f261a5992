import { JsonProperty, type TypeRef, deserialize, fromPlain, nullable, oneOf, recordOf, shape } from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make } from '../support.js';

class Org {
  id = 0;
  @JsonProperty(String) legalName?: string;
}
class Person {
  id = 0;
  givenName = '';
  familyName = '';
}
const ada = { id: 1, givenName: 'Ada', familyName: 'Lovelace' };

describe.each([true, false])('a oneOf of two classes, with compile: %s', (compile) => {
  describe.each<[string, TypeRef, (value: unknown) => unknown]>([
    ['as they are', oneOf(Org, Person), (value) => value],
    ['in the other order', oneOf(Person, Org), (value) => value],
    ['nullable', oneOf(nullable(Org), nullable(Person)), (value) => value],
    ['in lists', oneOf([Org], [Person]), (value) => [value]],
    ['in records', oneOf(recordOf(Org), recordOf(Person)), (value) => ({ a: value })],
    ['in shapes', oneOf(shape({ a: Org }), shape({ a: Person })), (value) => ({ a: value })],
  ])('%s', (_, type, wrap) => {
    const read = (json: object) => deserialize(type, JSON.stringify(wrap(json)), { compile });

    test('takes the branch that keeps more, although neither knows one key', () => {
      expect(read({ ...ada, extra: 1 })).toStrictEqual(wrap(make(Person, ada)));
      expect(fromPlain(type, wrap({ ...ada, extra: 1 }), { compile })).toStrictEqual(wrap(make(Person, ada)));
      expect(read({ id: 1, legalName: 'Acme', extra: 1 })).toStrictEqual(wrap(make(Org, { id: 1, legalName: 'Acme' })));
    });

    test.each([null, 5, {}])('is loud where that branch refuses a name of %j', (familyName) => {
      expect(issuesOf(() => read({ ...ada, familyName }))).toEqual(['type $']);
      expect(issuesOf(() => read({ ...ada, familyName, extra: 1 }))).toEqual(['type $']);
    });
  });

  test('takes the first where both keep the same', () => {
    expect(deserialize(oneOf(Org, Person), '{"id":1,"extra":1}', { compile })).toStrictEqual(make(Org, { id: 1 }));
  });
});
