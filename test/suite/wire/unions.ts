import {
  JsonDerivedType,
  JsonExtensionData,
  JsonPolymorphic,
  JsonProperty,
  type PolymorphicOptions,
  Unknown,
  shape,
  taggedUnion,
} from 'classwire';
import { type Case, type Cases, make } from './case.js';

function shapes(options: PolymorphicOptions) {
  @JsonPolymorphic(options)
  abstract class Shape {}
  @JsonDerivedType('box')
  class Box extends Shape {
    width = 0;
    height = 0;
  }
  @JsonDerivedType('dot')
  class Dot extends Shape {}
  return { Shape, Box, value: [make(Box, { width: 2, height: 3 }), new Dot()] };
}

function union(options: PolymorphicOptions): Case {
  const { Shape, value } = shapes(options);
  return { type: [Shape], value };
}

function shared(options: PolymorphicOptions): Case {
  const { Shape, value } = shapes(options);
  return { type: [Shape], value: [value[0], value[0]], options: { references: 'preserve' } };
}

@JsonDerivedType(() => Message)
@JsonDerivedType(() => Reply, 1)
class Message {
  text = '';
}
class Reply extends Message {
  @JsonProperty('7') seventh = 0;
}

@JsonPolymorphic({ discriminator: 'kind', unknown: () => Other })
abstract class Pet {
  name = '';
  kind = '';
}
@JsonDerivedType('cat')
class Cat extends Pet {
  kind = 'cat';
}
class Other extends Pet {
  @JsonExtensionData rest: Record<string, unknown> = {};
}

const leaf = shapes({});

class Card {
  last4 = '4242';
}
const Payment = taggedUnion(
  'method',
  [
    ['card', Card],
    [2, shape({ change: Number })],
  ],
  { unknown: Unknown },
);
const card = new Card();

export const unions: Cases = {
  tagged: { type: [Payment], value: [card, { method: 2, change: 5 }, { method: 'gift', code: 'a' }] },
  'tagged-preserved': { type: [Payment], value: [card, card], options: { references: 'preserve' } },
  internal: union({}),
  'internal-renamed': union({ discriminator: 'kind' }),
  adjacent: union({ style: 'adjacent' }),
  'adjacent-renamed': union({ style: 'adjacent', discriminator: 't', content: 'c' }),
  external: union({ style: 'external' }),
  fsharp: union({ style: 'fsharp' }),
  'declared-leaf': { type: leaf.Box, value: leaf.value[0] },
  'integer-tag-and-base': { type: [Message], value: [make(Message, { text: 'a' }), make(Reply, { seventh: 7 })] },
  'tag-as-member-and-fallback': {
    type: [Pet],
    value: [make(Cat, { name: 'Tom' }), make(Other, { kind: 'fish', name: 'Wanda', rest: { fins: 5 } })],
  },
  'internal-preserved': shared({}),
  'adjacent-preserved': shared({ style: 'adjacent' }),
  'external-preserved': shared({ style: 'external' }),
  'fsharp-preserved': shared({ style: 'fsharp' }),
};
