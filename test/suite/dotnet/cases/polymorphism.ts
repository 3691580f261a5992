import { JsonDerivedType, JsonPolymorphic, JsonProperty, nullable, presets, recordOf } from 'classwire';
import { Animal, Cat, Dog, pip, rex, tom } from '../models/animals.js';
import { make, type Cases } from '../support/case.js';

class Stray extends Animal {}

@JsonPolymorphic({ discriminator: 'Kind' })
@JsonDerivedType(() => Signal)
@JsonDerivedType(() => Click, 0)
@JsonDerivedType(() => Scroll, -2)
class Signal {
  at = 0;
}

class Click extends Signal {
  button = 0;
}

class Scroll extends Signal {
  lines = 0;
}

@JsonPolymorphic({ unknown: 'base' })
@JsonDerivedType(() => Alert, 'alert')
class Notice {
  text = '';
}

class Alert extends Notice {
  level = 0;
}

class Plain {
  a = 0;
}

class Extended extends Plain {
  b = 0;
}

class Home {
  @JsonProperty(Animal) pet: Animal | null = null;
  @JsonProperty(Cat) mouser: Cat | null = null;
  @JsonProperty(recordOf(Animal)) guests: Record<string, Animal> = {};
}

const click = () => make(Click, { at: 1, button: 2 });

export const polymorphism: Cases = {
  'a string tag': { type: Animal, value: rex },
  'a mixed array': { type: [nullable(Animal)], value: () => [rex(), tom(), null] },
  'a grandchild': { type: Animal, value: pip },
  'a base in the middle': { type: [Dog], value: () => [rex(), pip()] },
  'a declared leaf has no tag': { type: Cat, value: tom },
  'members and dictionary values': {
    type: Home,
    value: () => make(Home, { pet: tom(), mouser: tom(), guests: { a: pip() } }),
  },
  'the order of inherited members': {
    type: Animal,
    value: rex,
    writes: '{"$type":"dog","name":"Rex","breed":"collie"}',
    difference: 'Member order',
  },
  'integer tags': { type: [Signal], value: () => [click(), make(Scroll, { at: 3, lines: 4 })] },
  'a concrete base': { type: Signal, value: () => make(Signal, { at: 1 }) },
  'the policy leaves the discriminator alone': { type: Signal, options: { naming: 'SNAKE_CASE' }, value: click },
  'an integer tag is not quoted': {
    type: Signal,
    options: { numbersAsStrings: true, numbersFromStrings: true },
    value: click,
  },
  'a subclass of a plain class': {
    type: Plain,
    value: () => make(Extended, { a: 1, b: 2 }),
    readsAs: () => make(Plain, { a: 1 }),
  },
  'an unregistered subclass': { type: Animal, value: () => new Stray(), unwritable: 'discriminator $' },

  'a late tag, allowed': { type: Animal, value: tom },
  'a late tag': { type: Animal, value: tom, difference: 'Place of metadata' },
  'an unknown tag falls back to the base': { type: Notice, value: () => make(Notice, { text: 'a' }) },
  'a leaf with its own tag': { type: Cat, value: tom },
  "a leaf with another's tag": { type: Cat, refused: 'discriminator $.$type', difference: 'Wrong tag on a leaf' },
  'an untagged base that is not registered': { type: Dog, refused: 'discriminator $', difference: 'Untagged base' },
  'an unknown tag': { type: Animal, refused: 'discriminator $.$type' },
  'a tag in another case': { type: Animal, options: presets.web, refused: 'discriminator $.$type' },
  'a null tag': { type: Animal, refused: 'discriminator $.$type' },
  'no tag at an abstract base': { type: Animal, refused: 'discriminator $' },
  'a tag from outside the declared class': { type: Dog, refused: 'discriminator $.$type' },
  'an unknown integer tag': { type: Signal, refused: 'discriminator $.Kind' },
  'a quoted integer tag': { type: Signal, options: presets.web, refused: 'discriminator $.Kind' },
};
