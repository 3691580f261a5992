import {
  Int64,
  JsonElement,
  JsonExtensionData,
  JsonNumber,
  JsonProperty,
  ProblemDetails,
  Unknown,
  deserialize,
  guid,
  presets,
  recordOf,
} from 'classwire';
import { make, type Cases } from '../support/case.js';

class Item {
  name = '';
}

class Picker {
  @JsonProperty([Item]) items: Item[] = [];
  @JsonProperty(Unknown) selected: unknown;
}

class Counts {
  name = '';
  @JsonExtensionData(Int64) rest: Record<string, bigint> = {};
}

const options = { references: 'preserve' } as const;
const exact = (text: string) => new JsonNumber(text);

function picking(select: (items: Item[]) => unknown, ...names: string[]) {
  const items = names.map((name) => make(Item, { name }));
  return make(Picker, { items, selected: select(items) });
}

/** Plain JSON gets an id only if it was read with one, so what is written here is first read, under other ids. */
const reread = (selected: string) => () =>
  deserialize(Picker, `{"selected":${selected},"items":[{"$id":"8","name":"a"}]}`, options);

const listName = 'System.Collections.Generic.List`1[[Peer.Topics.Objects+Item, Peer]], System.Private.CoreLib';

export const objects: Cases = {
  'a selected item': { type: Picker, options, value: () => picking((items) => items[1], 'a', 'b') },
  'a selected item, after reversing': {
    type: Picker,
    options,
    value() {
      const items = '{"$id":"2","$values":[{"$id":"3","name":"a"},{"$id":"4","name":"b"}]}';
      const picker = deserialize(Picker, `{"$id":"1","items":${items},"selected":{"$ref":"4"}}`, options);
      picker.items.reverse();
      return picker;
    },
    readsAs: () => picking((items) => items[0], 'b', 'a'),
  },
  'a selected list': { type: Picker, options, value: () => picking((items) => items, 'a') },
  'a list of its own': {
    type: Picker,
    options,
    value: reread('{"$id":"1","$values":[1,{"$ref":"8"}]}'),
    readsAs: () => picking((items) => [1, items[0]], 'a'),
  },
  'an object of its own': {
    type: Picker,
    options,
    value: reread('{"$id":"1","name":"z"}'),
    readsAs: () => picking(() => ({ name: 'z' }), 'a'),
  },
  'a dictionary of objects': {
    type: recordOf(Unknown),
    options,
    value: () => deserialize(recordOf(Unknown), '{"first":{"$ref":"1"},"again":{"$id":"1","name":"a"}}', options),
    readsAs() {
      const item = { name: 'a' };
      return { first: item, again: item };
    },
  },
  'a JSON Schema in a JsonElement': {
    type: Picker,
    options,
    value: () => picking(() => ({ $id: 'urn:a', not: { $ref: '#' } })),
  },
  'Json.NET: a selected item': {
    type: Picker,
    options: { references: 'preserveObjects' },
    value: () => picking((items) => items[1], 'a', 'b'),
  },
  'Json.NET: a typed list': {
    type: Picker,
    options,
    value: reread(`{"$id":"1","$type":"${listName}","$values":[{"$ref":"8"}]}`),
    readsAs: () => picking((items) => ({ $type: listName, $values: [items[0]] }), 'a'),
  },

  'a decimal in a dictionary': {
    type: recordOf(JsonElement),
    value: () => ({ a: exact('1234567890123456.78'), b: exact('19.90') }),
    exact: true,
  },
  'a JsonElement': {
    type: JsonElement,
    value: () => deserialize(JsonElement, '{"b":[1.0,1e400,-0],"2":null,"1":"a"}'),
    readsAs: () => ({ b: ['1.0', '1e400', '-0'].map(exact), 2: null, 1: 'a' }),
    exact: true,
  },
  'typed extension data': { type: Counts, value: () => make(Counts, { name: 'a', rest: { big: 9007199254740993n } }) },

  ProblemDetails: {
    type: ProblemDetails,
    options: presets.web,
    value: () =>
      make(ProblemDetails, {
        type: 'https://example.com/gone',
        title: 'Gone',
        status: 410,
        detail: 'It was removed.',
        instance: '/a/1',
        extensions: { traceId: '00-1', balance: exact('30.50') },
      }),
    exact: true,
  },
  ValidationProblemDetails: {
    type: ProblemDetails,
    options: presets.web,
    value: () =>
      make(ProblemDetails, {
        title: 'One or more validation errors occurred.',
        status: 400,
        errors: { Name: ['Too short.', 'Taken.'], '$.age': [] },
      }),
  },

  'a Uri with no path': {
    type: URL,
    value: () => new URL('https://example.com'),
    writes: '"https://example.com/"',
    verdict: 'different',
    difference: 'Spelling of URL',
  },
  'a Guid as 32 digits': { type: guid({ hyphens: 'optional' }), value: () => '0f8fad5bd9cb469fa16570867728950e' },
};
