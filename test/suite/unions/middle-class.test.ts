import { type UnionStyle, configure, deserialize, oneOf, serialize } from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf } from '../support.js';

function animals(style: UnionStyle) {
  abstract class Animal {
    name = 'a';
  }
  class Dog extends Animal {}
  class Puppy extends Dog {}
  configure(Animal, {
    polymorphic: { style },
    derivedTypes: [
      [Dog, 'dog'],
      [Puppy, 'puppy'],
    ],
  });
  return { Animal, Dog, Puppy };
}

describe.each(['internal', 'adjacent', 'external', 'fsharp'] as const)(
  'a tagged class with subclasses, %s',
  (style) => {
    test('reads an object with no tag where it is declared, and still writes its tag', () => {
      const { Animal, Dog } = animals(style);
      expect(deserialize(Dog, '{"name":"a"}')).toStrictEqual(new Dog());
      expect(serialize(new Dog(), { type: Dog })).toBe(serialize(new Dog(), { type: Animal }));
      expect(issuesOf(() => deserialize(Animal, '{}'))).toEqual(['discriminator $']);
    });

    test.each([true, false])(
      'that lists itself has no tag where it is declared, and one elsewhere (compile: %s)',
      (compile) => {
        const { Animal, Dog, Puppy } = animals(style);
        const tagged = serialize(new Dog(), { type: Animal });
        configure(Dog, { derivedTypes: [[Dog]] });
        expect(serialize(new Dog(), { type: Dog, compile })).toBe('{"name":"a"}');
        for (const type of [Animal, oneOf(Dog, String), undefined])
          expect(serialize(new Dog(), { type, compile })).toBe(tagged);
        for (const [text, type] of [
          ['{"name":"a"}', Dog],
          [tagged, Dog],
          [serialize(new Puppy(), { type: Dog }), Puppy],
        ] as const)
          expect(deserialize(Dog, text, { compile })).toStrictEqual(new type());
      },
    );
  },
);

test('a class that lists itself both with a tag and with none writes the tag', () => {
  const { Dog } = animals('internal');
  configure(Dog, { derivedTypes: [[Dog], [Dog, 'dog']] });
  expect(serialize(deserialize(Dog, '{}'), { type: Dog })).toBe('{"$type":"dog","name":"a"}');
});
