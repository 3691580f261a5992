// @modes assign
import { configure, deserialize, fromPlain, serialize } from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf } from '../support.js';

describe.each([true, false])('a subclass of Error, with compile: %s', (compile) => {
  const define = (properties: object = {}) => {
    class Failure extends Error {
      code = 0;
    }
    configure<any>(Failure, { properties: { code: { type: Number }, ...properties } });
    return Failure;
  };

  test.each([[['a', 'b']], [null], [5], [{ text: 'a' }]])('is read although its message is %j', (message) => {
    const Failure = define();
    const json = { code: 400, message };
    const results = [
      deserialize(Failure, JSON.stringify(json), { compile }),
      deserialize(Failure, JSON.stringify(json), { compile, strictNulls: true }),
      fromPlain(Failure, json, { compile }),
    ];
    expect(results.map(({ code, message }) => [code, message])).toEqual(Array(3).fill([400, '']));
  });

  test('keeps a list where the message is declared as one, and is loud where it is declared as text', () => {
    const text = '{"code":400,"message":["a","b"]}';
    expect(deserialize(define({ message: { type: [String] } }), text, { compile }).message).toEqual(['a', 'b']);
    expect(issuesOf(() => deserialize(define({ message: { type: String } }), text, { compile }))).toEqual([
      'type $.message',
    ]);
  });

  test('is written although its message is a list', () => {
    const failure = Object.assign(new (define())('x'), { message: ['a'] });
    expect(JSON.parse(serialize(failure, { compile }))).toMatchObject({ code: 0 });
  });
});
