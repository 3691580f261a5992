import {
  DateOnly,
  JsonDerivedType,
  type JsonOptions,
  JsonProperty,
  JsonRequired,
  type TypeRef,
  Unknown,
  deserialize,
  fromPlain,
  mapOf,
  nullable,
  recordOf,
  serialize,
  setOf,
  toPlain,
  tryFromPlain,
} from 'classwire';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deepFreeze, make, reorderKeys } from '../support.js';

const runs = { seed: 20240310, numRuns: 150 };

@JsonDerivedType(() => Vertex)
@JsonDerivedType(() => Hub, 'hub')
class Vertex {
  @JsonRequired vertexId = 0;
  @JsonProperty(() => Vertex) next: Vertex | null = null;
  @JsonProperty('to', () => [Vertex]) edges: Vertex[] = [];
}
class Hub extends Vertex {
  @JsonProperty(setOf(Vertex)) peers = new Set<Vertex>();
  @JsonProperty(recordOf(Vertex)) byName: Record<string, Vertex> = {};
}

type Typed = readonly [TypeRef, fc.Arbitrary<unknown>];

const key = fc.oneof(fc.constantFrom('__proto__', 'constructor', 'toJSON', '0', '10', ''), fc.string());
const few = { maxLength: 3 };
const scalars = fc.constantFrom<Typed>(
  [String, fc.string({ unit: 'binary' })],
  [Boolean, fc.boolean()],
  // JSON.stringify writes -0 as 0.
  [Number, fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)],
  [BigInt, fc.bigInt()],
  [Date, fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })],
  [DateOnly, fc.nat(3652058).map((day) => DateOnly.fromDayNumber(day))],
);

function classWith([type, values]: Typed): Typed {
  class Holder {
    @JsonProperty(type) someValue: unknown;
  }
  return [Holder, values.map((someValue) => make(Holder, { someValue }))];
}

const wrappers = fc.constantFrom<(inner: Typed) => Typed>(
  ([type, values]) => [[type], fc.array(values, few)],
  ([type, values]) => [nullable(type), fc.option(values)],
  ([type, values]) => [setOf(type), fc.array(values, few).map((items) => new Set(items))],
  ([type, values]) => [recordOf(type), fc.array(fc.tuple(key, values), few).map(Object.fromEntries)],
  ([type, values]) => [mapOf(Number, type), fc.array(fc.tuple(fc.integer(), values), few).map((all) => new Map(all))],
  classWith,
);
const types = fc
  .tuple(scalars, fc.array(wrappers, { maxLength: 4 }))
  .map(([scalar, layers]) => layers.reduce((inner, wrap) => wrap(inner), scalar));

const options: fc.Arbitrary<JsonOptions> = fc.record({
  naming: fc.constantFrom(undefined, 'PascalCase', 'snake_case', 'KEBAB-CASE'),
  references: fc.constantFrom('error', 'preserve', 'preserveObjects', 'ignoreCycles'),
  indent: fc.constantFrom(undefined, 2),
  unknownProperties: fc.constant('error'),
});

/** Lists every value, prototype and identity that can be reached, so that equal lists mean equal graphs. */
function outline(root: unknown) {
  const seen = new Map<object, number>();
  const visit = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null || value instanceof Date) return value;
    if (seen.has(value)) return `#${seen.get(value)}`;
    seen.set(value, seen.size);
    const entries =
      value instanceof Set
        ? [...value.entries()]
        : (value instanceof Map ? [...value] : Object.entries(value)).sort(byKey);
    return [Object.getPrototypeOf(value).constructor.name, entries.map((entry) => entry.map(visit))];
  };
  return visit(root);
}
const byKey = ([a]: [string, unknown], [b]: [string, unknown]) => (a < b ? -1 : 1);

test('a value of a random type survives text and plain data', () => {
  const cases = types.chain(([type, values]) => fc.tuple(fc.constant(type), values));
  fc.assert(
    fc.property(cases, options, ([type, value], options) => {
      const text = serialize(value, { ...options, type });
      const read = deserialize(type, text, options);
      expect(outline(read)).toEqual(outline(value));
      expect(serialize(read, { ...options, type })).toBe(text);
      expect(outline(fromPlain(type, toPlain(value, { ...options, type }), options))).toEqual(outline(value));
    }),
    runs,
  );
});

const graphs = fc
  .array(
    fc.record({ isHub: fc.boolean(), next: fc.option(fc.nat()), links: fc.array(fc.nat(), few), lender: fc.nat() }),
    {
      minLength: 1,
      maxLength: 12,
    },
  )
  .map((plans) => (sharesArrays: boolean) => {
    const vertices = plans.map(({ isHub }, vertexId) => make(isHub ? Hub : Vertex, { vertexId }));
    const at = (index: number) => vertices[index % vertices.length];
    plans.forEach(({ next, links, lender }, index) => {
      const vertex = vertices[index];
      vertex.next = next === null ? null : at(next);
      vertex.edges.push(...links.map(at));
      if (sharesArrays && lender % 3 === 0) vertex.edges = at(lender >> 2).edges;
      if (!(vertex instanceof Hub)) return;
      vertex.peers = new Set(links.map((link) => at(link >> 1)));
      vertex.byName = Object.fromEntries(links.map((link) => [link % 2 ? `k${link}` : link % 9, at(link >> 2)]));
    });
    return vertices;
  });

test.each(['preserve', 'preserveObjects'] as const)(
  'a cyclic graph keeps its shape under %s, in any key order',
  (references) => {
    fc.assert(
      fc.property(graphs, fc.infiniteStream(fc.nat()), (build, dice) => {
        const graph = build(references === 'preserve');
        const text = serialize(graph, { references, type: [Vertex] });
        const shuffled = reorderKeys(text, (keys) =>
          keys
            .map((key) => [dice.next().value, key] as const)
            .sort(([a], [b]) => a - b)
            .map(([, key]) => key),
        );
        for (const input of [text, shuffled]) {
          expect(outline(deserialize([Vertex], input, { references, unknownProperties: 'error' }))).toEqual(
            outline(graph),
          );
        }
      }),
      runs,
    );
  },
);

test('what ignoreCycles writes, it reads back', () => {
  const options = { references: 'ignoreCycles', type: Vertex, strictNulls: true } as const;
  fc.assert(
    fc.property(
      graphs.map((build) => build(true)).filter((graph) => graph.length <= 4),
      ([root]) => {
        const text = serialize(root, options);
        // A Set holds null once, however many cycles it cut.
        const withoutPeers = (json: string) => JSON.parse(json, (key, value) => (key === 'peers' ? undefined : value));
        expect(withoutPeers(serialize(deserialize(Vertex, text, options), options))).toEqual(withoutPeers(text));
      },
    ),
    { ...runs, numRuns: 50 },
  );
});

test('any input is read or refused with issues of its own, and is left unchanged', () => {
  const names = [
    '$id',
    '$ref',
    '$values',
    '$type',
    'vertexId',
    'next',
    'to',
    'peers',
    'byName',
    '__proto__',
    'someValue',
  ];
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('1', '2', 'hub', 1, null, true),
      fc.array(tie('json'), few),
      fc.array(fc.tuple(fc.constantFrom(...names), tie('json')), { maxLength: 4 }).map(Object.fromEntries),
    ),
  }));
  const targets = fc.oneof(
    fc.constantFrom<TypeRef>(Vertex, Hub, [Vertex], Unknown, Array, Object, Map),
    types.map(([type]) => type),
  );
  fc.assert(
    fc.property(targets, json, options, (type, plain, options) => {
      const result = tryFromPlain(type, deepFreeze(plain), options);
      // A cause here would be an exception inside the library, such as an assignment to the frozen input.
      expect(result.ok ? undefined : result.error.cause).toBeUndefined();
    }),
    { ...runs, numRuns: 1000 },
  );
});
