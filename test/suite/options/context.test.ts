// @modes legacy scanned
import * as main from 'classwire';
import {
  JsonContract,
  JsonIgnore,
  JsonOnDeserialized,
  JsonOnDeserializing,
  JsonOnSerialized,
  JsonOnSerializing,
  JsonProperty,
  converter,
  mapOf,
  validated,
} from 'classwire';
import * as core from 'classwire/core';
import { JsonDocument } from 'classwire/document';
import { toStandardSchema } from 'classwire/schema';
import { beforeEach, describe, expect, test } from 'vitest';
import { issuesOf, make } from '../support.js';

let calls: [string, ...unknown[]][] = [];
beforeEach(() => void (calls = []));

/** Notes what comes after a function's usual arguments. */
const noting =
  <T>(name: string, usual: number, result: (value: any) => T) =>
  (...args: any[]) => {
    calls.push([name, ...args.slice(usual)]);
    return result(args[0]);
  };

const Text = converter(String, { read: noting('read', 1, String), write: noting('write', 1, String) });
const Checked = validated(
  Text,
  noting('check', 1, () => undefined),
);

@JsonContract()
class Note {
  @JsonProperty(Checked) @JsonIgnore({ when: noting('when', 2, () => false) }) text = 'a';

  @JsonOnDeserializing before(...args: unknown[]) {
    calls.push(['before', ...args]);
  }
  @JsonOnDeserialized after(...args: unknown[]) {
    calls.push(['after', ...args]);
  }
  @JsonOnSerializing start(...args: unknown[]) {
    calls.push(['start', ...args]);
  }
  @JsonOnSerialized end(...args: unknown[]) {
    calls.push(['end', ...args]);
  }
}

const READING = ['before', 'read', 'check', 'after'];
const WRITING = ['start', 'when', 'write', 'check', 'end'];
const text = '{"text":"b"}';

async function all<T>(items: AsyncIterable<T>) {
  for await (const item of items) expect(item).toBeInstanceOf(Note);
}

describe.each([{ entry: main }, { entry: core }])('context', ({ entry }) => {
  const ways: [string, string[], (options: { context?: unknown }) => unknown][] = [
    ['deserialize', READING, (options) => entry.deserialize(Note, text, options)],
    ['fromPlain', READING, (options) => entry.fromPlain(Note, { text: 'b' }, options)],
    ['fromForm', READING, (options) => entry.fromForm(Note, new URLSearchParams('text=b'), options)],
    ['populate', ['read', 'check', 'before', 'after'], (options) => entry.populate(new Note(), text, options)],
    ['create', ['before', 'write', 'check', 'after'], (options) => entry.create(Note, { text: 'b' }, options)],
    ['deserializeAsync', READING, (options) => entry.deserializeAsync(Note, new Response(text), options)],
    ['deserializeStream', READING, (options) => all(entry.deserializeStream(Note, new Response(`[${text}]`), options))],
    ['a serializer', READING, (options) => entry.createSerializer(options).deserialize(Note, text)],
    ['a Standard Schema', READING, (options) => toStandardSchema(Note, options)['~standard'].validate({ text: 'b' })],
    ['a document', READING, (options) => JsonDocument.parse(text, options).get('$', Note)],
    ['serialize', WRITING, (options) => entry.serialize(new Note(), options)],
    ['serializeToBytes', WRITING, (options) => entry.serializeToBytes(new Note(), options)],
    ['toPlain', WRITING, (options) => entry.toPlain(new Note(), options)],
    ['serializeStream', WRITING, (options) => new Response(entry.serializeStream([new Note()], options)).text()],
  ];

  test.each(ways)('%s hands on the very value, and no argument where there is none', async (_, names, run) => {
    const cyclic: Record<string, unknown> = {};
    cyclic.self = cyclic;
    for (const context of [cyclic, ['a'], undefined, null, 0, () => 1, undefined]) {
      calls = [];
      await run({ context });
      expect(calls.map(([name]) => name)).toEqual(names);
      for (const [, ...extra] of calls) {
        expect(extra).toHaveLength(context === undefined ? 0 : 1);
        expect(extra[0]).toBe(context);
      }
    }
  });

  test('builds no new codecs', () => {
    let built = 0;
    const naming = (key: string) => (built++, key);
    entry.deserialize(Note, text, { naming, context: {} });
    const first = built;
    for (let request = 0; request < 300; request++) entry.deserialize(Note, text, { naming, context: { request } });
    expect(first).toBeGreaterThan(0);
    expect(built).toBe(first);
  });

  test("a call's own wins over a serializer's, and an inner call has its own", () => {
    const Inner = converter(String, { write: (_: string, context?: string) => context ?? 'none' });
    const Outer = converter([String], {
      write: (value: string, context: string) => [entry.toPlain(value, { type: Inner }) as string, context],
    });
    const json = entry.createSerializer({ context: 'bound' });
    expect(json.serialize('', { type: Outer })).toBe('["none","bound"]');
    expect(json.serialize('', { type: Outer, context: 'own' })).toBe('["none","own"]');
  });

  test("reaches the converter of a Map's keys, and decides a check", () => {
    const Key = converter(String, { read: (key, tenant: string) => `${tenant}/${key}`, write: String });
    const Small = validated(Number, (value, tenant: string) => (tenant === 'a' && value > 1 ? 'too big' : undefined));
    const type = mapOf(Key, Small);
    expect(entry.deserialize(type, '{"k":2}', { context: 'b' })).toEqual(new Map([['b/k', 2]]));
    expect(issuesOf(() => entry.deserialize(type, '{"k":2}', { context: 'a' }))).toEqual(['invalid $.k']);
  });
});

describe('a condition that goes by the context hides the member', () => {
  const unlessAdmin = (_: unknown, __: unknown, role?: string) => role !== 'admin';
  class Account {
    name = 'a';
    salary = 1;
  }
  class Private extends Account {
    @JsonIgnore({ when: unlessAdmin }) override salary = 2;
  }

  test('where only a subclass has it', () => {
    expect(main.serialize(new Private(), { type: Account, context: 'guest' })).toBe('{"name":"a"}');
    expect(main.serialize(new Private(), { type: Account, context: 'admin' })).toBe('{"name":"a","salary":2}');
  });

  test("in a copy that another object's toJSON makes", () => {
    class Holder {
      account = make(Private);
      toJSON() {
        return { account: { ...this.account } };
      }
    }
    expect(main.serialize(new Holder(), { context: 'guest' })).toBe('{"account":{"name":"a"}}');
    expect(main.serialize(new Holder(), { context: 'admin' })).toBe('{"account":{"name":"a","salary":2}}');
  });
});
