// A union of 60 classes, read and written as a hierarchy, as a taggedUnion and as a oneOf. Run `npm run build` first.
import { deepStrictEqual } from 'node:assert';
import { configure, deserialize, literal, oneOf, serialize, taggedUnion } from '../dist/esm/index.js';
import { ratio, table, timesOf } from './support/measure.js';

const TAGS = Array.from({ length: 60 }, (_, index) => `event-${index}`);

/** Each is compiled from source of its own, as 60 classes in a program would be. */
const classFor = (tag, Base) =>
  new Function(
    'Base',
    `return class ${Base ? 'extends Base' : ''} { type = '${tag}'; id = 0; name = ''; active = false; }`,
  )(Base);

class Event {}
configure(Event, {
  polymorphic: { discriminator: 'type' },
  derivedTypes: TAGS.map((tag) => [classFor(tag, Event), tag]),
});

function withLiteral(tag) {
  const type = classFor(tag);
  configure(type, { properties: { type: { type: literal(tag) } } });
  return type;
}

const types = {
  hierarchy: [Event],
  taggedUnion: [
    taggedUnion(
      'type',
      TAGS.map((tag) => [tag, classFor(tag)]),
    ),
  ],
  oneOf: [oneOf(...TAGS.map(withLiteral))],
};
const text = JSON.stringify(
  Array.from({ length: 600 }, (_, id) => ({ type: TAGS[(id * 7) % 60], id, name: `name ${id}`, active: id % 2 === 0 })),
);

const each = (make) => Object.fromEntries(Object.entries(types).map(([name, type]) => [name, make(type)]));
const reading = await timesOf(each((type) => () => deserialize(type, text)));
const writing = await timesOf(
  each((type) => {
    const values = deserialize(type, text);
    deepStrictEqual(serialize(values, { type }), text);
    return () => serialize(values, { type });
  }),
);
console.log(
  table(
    ['600 objects of 60 classes (1 = a hierarchy)', 'reading', 'writing'],
    Object.keys(types).map((name) => [
      name,
      ratio(reading[name] / reading.hierarchy),
      ratio(writing[name] / writing.hierarchy),
    ]),
  ),
);
