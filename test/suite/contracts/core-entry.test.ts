import * as main from 'classwire';
import * as core from 'classwire/core';
import {
  JsonContract,
  JsonProperty,
  ProblemDetails,
  converter,
  createSerializer,
  optimizer,
  references,
} from 'classwire/core';
import { expect, test } from 'vitest';
import { issuesOf, modelError } from '../support.js';

@JsonContract()
class User {
  @JsonProperty(String) name = 'Ada';
}

class Loose {
  name = 'Ada';
}

test("it has the main entry's names, and two features", () => {
  expect(Object.keys(core).sort()).toEqual([...Object.keys(main), 'optimizer', 'references'].sort());
});

test('each of its functions works on a contract', async () => {
  const [user, text] = [new User(), '{"name":"Ada"}'];
  const streamed = [];
  for await (const item of core.deserializeStream(User, core.serializeStream([user]))) streamed.push(item);
  const tried = [core.tryDeserialize(User, text), core.tryFromPlain(User, {}), core.tryFromForm(User, {})].map(
    (result) => result.ok && result.value,
  );
  const read = [
    core.deserialize(User, core.serializeToBytes(user)),
    core.fromPlain(User, core.toPlain(user)),
    core.fromForm(User, {}),
    await core.deserializeAsync(User, text),
    core.populate(new User(), text),
    core.createDefault(User),
  ];
  expect([...read, ...tried, ...streamed]).toStrictEqual(Array(10).fill(user));
  expect([core.serialize({ users: new Set([user]), at: new Date(0) }), core.contractOf(User).members.length]).toEqual([
    `{"users":[${text}],"at":"1970-01-01T00:00:00.000Z"}`,
    1,
  ]);
});

test('a class that is no contract is a model error, whatever the main entry has done with it', () => {
  @JsonContract()
  class Holder {
    @JsonProperty(Loose) loose = new Loose();
  }
  main.serialize(main.deserialize(Holder, '{"loose":{}}'));
  const calls = [
    () => core.deserialize(Loose, '{}'),
    () => core.serialize([new Loose()]),
    () => core.deserialize(Holder, '{}'),
    () => JSON.stringify(new Holder()),
    () => core.contractOf(Loose),
    () => core.create(Loose, {}),
    () => new (core.PartialType(Loose))(),
  ];
  for (const call of calls)
    expect(modelError(call)).toContain('Loose is not a contract, and classwire/core has no inference.');
  expect(modelError(() => core.serialize({ hash: 'secret', toJSON: () => 1 }))).toContain('no inference');
  expect(issuesOf(() => core.serialize([Promise.resolve(), () => 1]))).toEqual([
    'unsupported $[0]',
    'unsupported $[1]',
  ]);
});

test('a converter serves any class', () => {
  const converters = [[Loose, converter(String, { read: () => new Loose(), write: ({ name }) => name })]] as const;
  expect(core.serialize(core.deserialize([Loose], '["Ada"]', { converters }), { converters })).toBe('["Ada"]');
});

test('preserving references needs the feature, and ignoring cycles does not', () => {
  const options = { references: 'preserve' } as const;
  expect(createSerializer({ use: [references], ...options }).serialize(new User())).toBe('{"$id":"1","name":"Ada"}');
  for (const json of [core, createSerializer({ use: [optimizer] })]) {
    expect(modelError(() => json.serialize(new User(), options))).toContain('use: [references]');
  }
  const list: unknown[] = [];
  list.push(list);
  expect(core.serialize(list, { references: 'ignoreCycles' })).toBe('[null]');
});

test('use takes only features, and is not among the bound options', () => {
  expect(modelError(() => createSerializer({ use: [{ name: 'references' }] }))).toContain(
    'use must be an array of features',
  );
  for (const entry of [main, core])
    expect(entry.createSerializer({ use: [optimizer], indent: 1 }).options).toEqual({ indent: 1 });
});

test('its ProblemDetails is a contract', () => {
  const text = '{"status":400,"errors":{"Name":["Too short."]},"traceId":"00-1"}';
  const problem = core.deserialize(ProblemDetails, text);
  expect([problem.errors, problem.extensions, JSON.stringify(problem)]).toEqual([
    { Name: ['Too short.'] },
    { traceId: '00-1' },
    text,
  ]);
  expect(core.serialize(core.deserialize(ProblemDetails, '{"title":null,"errors":[1]}'))).toBe('{"errors":[1]}');
});

test('its rules for arguments serve contracts in both entries, and refuse any other class', () => {
  @JsonContract()
  @core.JsonConstructor(['name', String])
  class Strict {
    constructor(readonly name: string) {}
  }
  @core.JsonConstructor(['name', String])
  class Inferred {
    constructor(readonly name: string) {}
  }
  for (const entry of [main, core]) expect(entry.deserialize(Strict, '{"name":"Ada"}').name).toBe('Ada');
  expect(modelError(() => main.deserialize(Inferred, '{"name":"Ada"}'))).toBe(
    "Inferred is not a contract, but has its arguments from classwire/core. Add @JsonContract(), or import that rule from 'classwire'.",
  );
});
