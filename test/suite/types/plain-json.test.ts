import {
  Int32,
  JsonElement,
  JsonNumber,
  JsonProperty,
  OmitType,
  ProblemDetails,
  Unknown,
  createDefault,
  deserialize,
  deserializeStream,
  presets,
  recordOf,
  serialize,
  shape,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make } from '../support.js';

const preserve = { references: 'preserve' } as const;

class Item {
  name = '';
}

describe.each([Unknown, JsonElement])('$kind under preserve', (type) => {
  class Picker {
    @JsonProperty(type) selected: unknown = undefined;
    @JsonProperty([Item]) items: Item[] = [];
  }

  test('a $ref gives the typed object, although its member is read later', () => {
    const picker = deserialize(Picker, '{"items":[{"$id":"4","name":"a"}],"selected":[{"$ref":"4"}]}', preserve);
    expect(picker.items[0]).toBeInstanceOf(Item);
    expect((picker.selected as unknown[])[0]).toBe(picker.items[0]);
  });

  test('an object that a typed member refers to is written once, as that member has it', () => {
    const picker = deserialize(Picker, '{"selected":{"$id":"4","name":"a"},"items":[{"$ref":"4"}]}', preserve);
    picker.items[0].name = 'b';
    expect(serialize(picker, preserve)).toBe(
      '{"$id":"1","selected":{"$id":"2","name":"b"},"items":{"$id":"3","$values":[{"$ref":"2"}]}}',
    );
  });

  test('a cycle in plain JSON goes back as it came', () => {
    const text = '{"$id":"1","self":{"$ref":"1"},"all":{"$id":"2","$values":[{"$ref":"2"}]}}';
    expect(serialize(deserialize(type, text, preserve), { ...preserve, type })).toBe(text);
  });

  test('a $ref beside other keys is data, and one that names nothing is an issue', () => {
    expect(deserialize(type, '{"$ref":"1","note":"a"}', preserve)).toEqual({ $ref: '1', note: 'a' });
    expect(issuesOf(() => deserialize(type, '{"$ref":"1"}', preserve))).toEqual(['reference $']);
  });

  test('data that would be taken for an id of the document is not written', () => {
    for (const selected of [{ $id: '2' }, { $ref: '1' }, { $ref: '2' }]) {
      expect(issuesOf(() => serialize(make(Picker, { selected }), preserve))).toEqual(['reference $.selected']);
      expect(serialize(selected, { ...preserve, type })).toBe(JSON.stringify(selected));
    }
  });
});

test('only JsonElement keeps the spelling of a number, whatever stands beside it', () => {
  const type = shape({ a: Unknown, b: JsonElement });
  for (const options of [{}, preserve, { compile: false }]) {
    const { a, b } = deserialize(type, '{"a":[1.10,9007199254740993],"b":[1.10,1.5]}', options);
    expect([a, b]).toEqual([
      [1.1, new JsonNumber('9007199254740993')],
      [new JsonNumber('1.10'), 1.5],
    ]);
  }
  expect(createDefault(JsonElement)).toBeNull();
});

describe("Json.NET's type names", () => {
  const name = '"$type":"System.Collections.Generic.List`1[[System.Int32, mscorlib]], mscorlib"';
  const stream = async (text: string, options = {}) => {
    const items = [];
    for await (const item of deserializeStream(Int32, text, options)) items.push(item);
    return items;
  };

  test('a stream reads a named list', async () => {
    expect(await stream(`{${name},"$values":[1,2]}`)).toEqual([1, 2]);
    expect(await stream(`{"$id":"1",${name},"$values":[1]}`, preserve)).toEqual([1]);
    expect(await stream(`{"$id":"1","$values":[1],${name}}`, preserve)).toEqual([1]);
    await expect(stream(`{"$id":"1",${name},"$values":[1]}`)).rejects.toThrow("Set references to 'preserve'");
    await expect(stream(`{${name},"$values":[1],"$id":"1"}`)).rejects.toThrow("Set references to 'preserve'");
    await expect(stream('{"$type":"page","$values":[1]}')).rejects.toThrow('expected an array, found an object');
  });

  test('other data under $type stays, or is refused', () => {
    for (const $type of ['dog', 'Shop.Tool, Shop', 'System.Uri, System', 7])
      expect(deserialize(recordOf(Unknown), JSON.stringify({ $type }))).toEqual({ $type });
    expect(issuesOf(() => deserialize(recordOf(Int32), '{"$type":"dog"}'))).toEqual(['type $.$type']);
    expect(issuesOf(() => deserialize([Int32], '{"$type":"page","$values":[]}', preserve))).toEqual(['reference $']);
    expect(issuesOf(() => deserialize(recordOf(Unknown), `{${name},"$values":[]}`))).toEqual(['type $']);
    expect(issuesOf(() => deserialize(Uint8Array, '{"$type":"a","$value":""}'))).toEqual(['type $']);
  });
});

describe('ProblemDetails', () => {
  test.each([
    {},
    presets.strict,
    { naming: 'PascalCase', numbersAsStrings: true, untyped: 'error', compile: false } as const,
  ])('goes back as it came under %j', (options) => {
    for (const errors of ['{"Name":["a"]}', '[{"detail":"a","pointer":"#/age"}]', '{"age":"a"}']) {
      const text = `{"type":"about:blank","status":422,"errors":${errors},"otherErrors":1.0}`;
      const problem = deserialize(ProblemDetails, text, options);
      expect(problem.errors ?? problem.otherErrors).toEqual(JSON.parse(errors));
      expect(problem.errors !== undefined).toBe(errors.includes('Name'));
      expect(serialize(problem, options)).toBe(text);
    }
  });

  test.each(['{"Name":["a"]}', '[{"detail":"a"}]'])('a spread copy and a mapped type keep the errors %s', (errors) => {
    const text = `{"status":422,"errors":${errors}}`;
    const problem = deserialize(ProblemDetails, text);
    expect(serialize({ ...problem }, { type: ProblemDetails })).toBe(text);
    const shorter = deserialize(OmitType(ProblemDetails, ['instance']), text);
    expect([shorter.errors, shorter.otherErrors]).toEqual([problem.errors, problem.otherErrors]);
    expect(serialize(shorter)).toBe(text);
  });

  describe.each([true, false])('with compile: %s', (compile) => {
    test.each([
      '{"$id":"2","A":["x"]}',
      '{"$id":"2","A":{"$id":"3","$values":["x"]}}',
      '{"$type":"System.Collections.Generic.Dictionary`2, mscorlib","A":["x"]}',
    ])('the errors %s are read with no option', (errors) => {
      const problem = deserialize(ProblemDetails, `{"errors":${errors}}`, { compile });
      expect([problem.errors, problem.otherErrors]).toEqual([{ A: ['x'] }, undefined]);
    });

    test.each(['{"$id":"2","$values":["x"]}', '{"A":["x"],"B":{"$ref":"3"}}'])('the errors %s are others', (errors) => {
      expect(deserialize(ProblemDetails, `{"errors":${errors}}`, { compile }).otherErrors).toEqual(JSON.parse(errors));
    });

    test.each([
      ['{"status":409,"Status":"Shipped"}', { Status: 'Shipped' }],
      [
        '{"status":409,"Status":3,"Type":"Order","DETAIL":7,"Errors":2}',
        { Status: 3, Type: 'Order', DETAIL: 7, Errors: 2 },
      ],
      ['{"errors":{"A":["x"]},"Errors":{"B":["y"]}}', { Errors: { B: ['y'] } }],
      ['{"Status":"Shipped","Title":1}', { Status: 'Shipped', Title: 1 }],
    ])('%s keeps its extensions', (text, extensions) => {
      const problem = deserialize(ProblemDetails, text, { compile });
      expect([problem.extensions, serialize(problem, { compile })]).toEqual([extensions, text]);
    });

    test('a body in PascalCase still fills the members, also those of a subclass', () => {
      class OutOfCredit extends ProblemDetails {
        balance = 0;
      }
      const read = (text: string) => serialize(deserialize(OutOfCredit, text, { compile }));
      expect(read('{"Type":null,"Title":"No","Status":403,"Balance":3}')).toBe(
        '{"title":"No","status":403,"balance":3}',
      );
      expect(read('{"status":403,"Errors":{"A":["x"]},"Balance":3,"Type":"a"}')).toBe(
        '{"status":403,"errors":{"A":["x"]},"balance":3,"Type":"a"}',
      );
    });
  });

  test('neither errors nor otherErrors is dropped for the other', () => {
    const problem = Object.assign(new ProblemDetails(), { errors: { Name: ['a'] }, otherErrors: ['b'] });
    expect(() => serialize(problem)).toThrow('$.errors: both errors and otherErrors are set.');
  });

  test('a member of the wrong type is ignored, as the RFC says', () => {
    const problem = deserialize(ProblemDetails, '{"title":7,"status":"404","detail":null,"errors":null}');
    expect(serialize(problem)).toBe('{"status":404}');
  });

  test('a subclass types its extension members', () => {
    class OutOfCredit extends ProblemDetails {
      balance = 0;
    }
    const problem = deserialize(OutOfCredit, '{"balance":30,"traceId":"a"}');
    expect(problem).toMatchObject({ balance: 30, extensions: { traceId: 'a' } });
    expect(createDefault(ProblemDetails).extensions).toEqual({});
  });
});
