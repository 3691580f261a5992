import { JsonProperty, Unknown, deserialize, recordOf, serialize } from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make } from '../support.js';

describe.each([true, false])("plain data's own $id under preserve, with compile: %s", (compile) => {
  const options = { references: 'preserve', compile } as const;
  const type = recordOf(Unknown);

  test.each([
    { a: { $id: '42', n: 1 }, b: { $id: '42', n: 2 } },
    { a: { $id: '42', n: 1 } },
    { a: { $id: '1', n: 1 } },
    { a: { $id: '1', n: 1 }, b: { $id: '1', n: 2 } },
    { a: { $id: '41', n: 1 }, b: { $id: '42', n: 2 } },
    { a: { $id: '0' }, b: { $id: '007' }, c: { $id: 'x' }, d: { $id: 2 } },
    { a: [{ $id: '42', inner: { $id: '42' } }] },
    { a: { $ref: '42' } },
    { a: { $id: '42', n: 1 }, b: { $ref: '42' } },
  ])('is read whole, and written again: %j', (data) => {
    const text = JSON.stringify({ $id: '1', ...data });
    expect(deserialize(type, text, options)).toStrictEqual(data);
    expect(serialize(data, { ...options, type })).toBe(text);
  });

  test('is read whole where it repeats the next id, but is not written, as one alone would be a link', () => {
    const data = { a: { $id: '2', n: 1 }, b: { $id: '2', n: 2 } };
    expect(deserialize(type, JSON.stringify({ $id: '1', ...data }), options)).toStrictEqual(data);
    expect(issuesOf(() => serialize(data, { ...options, type }))).toEqual(['reference $.a', 'reference $.b']);
  });

  test.each([{ a: { $id: '1' } }, { a: { $ref: '1' } }])('is written as it is where nothing has an id: %j', (data) => {
    expect(serialize(data, { ...options, type: Unknown })).toBe(JSON.stringify(data));
  });

  test('ids that count on from those of the document are still links', () => {
    const { a, b } = deserialize(type, '{"$id":"1","a":{"$id":"2","n":1},"b":{"$ref":"2"}}', options);
    expect(a).toStrictEqual({ n: 1 });
    expect(b).toBe(a);
  });

  test('stays data beside the typed objects that come after it', () => {
    class Tag {
      name = '';
    }
    class Post {
      @JsonProperty(Unknown) meta: unknown = null;
      @JsonProperty([Tag]) tags: Tag[] = [];
    }
    for (const $id of ['1', '3', '4', '5', '6', '42']) {
      const [shared, other] = [new Tag(), make(Tag, { name: 'b' })];
      const post = make(Post, { meta: { $id, n: 1 }, tags: [shared, other, shared] });
      const copy = deserialize(Post, serialize(post, options), options);
      expect(copy).toStrictEqual(post);
      expect(copy.tags[2]).toBe(copy.tags[0]);
    }
  });
});
