import { JsonDerivedType, JsonProperty, Unknown, shape, taggedUnion } from 'classwire';
import { make, twice, type Cases } from '../support/case.js';

abstract class Animal {
  name = '';
}
@JsonDerivedType('dog')
class Dog extends Animal {}
@JsonDerivedType('puppy')
class Puppy extends Dog {}
@JsonDerivedType('newborn')
export class Newborn extends Puppy {}
@JsonDerivedType('cat')
class Cat extends Animal {}

@JsonDerivedType(() => Hound, 'dog')
@JsonDerivedType(() => Whelp, 'puppy')
abstract class Beast {
  name = '';
}
@JsonDerivedType(() => Hound)
class Hound extends Beast {}
class Whelp extends Hound {}

class Kennel {
  @JsonProperty(Hound) guard?: Hound = undefined;
  @JsonProperty([Beast]) animals: Beast[] = [];
}

class Card {
  last4 = '4242';
}
const Payment = taggedUnion('method', [
  ['card', Card],
  [2, shape({ change: Number })],
]);

const options = { references: 'preserve' } as const;
const difference = 'Tags that .NET leaves out';
const rex = () => make(Dog, { name: 'Rex' });
const hound = () => make(Hound, { name: 'Rex' });

export const hierarchies: Cases = {
  'a class in the middle': { type: Dog, value: rex, writes: '{"$type":"dog","name":"Rex"}', difference },
  'a class two levels down': {
    type: Puppy,
    value: () => make(Puppy, { name: 'Pip' }),
    writes: '{"$type":"puppy","name":"Pip"}',
    difference,
  },
  'a class in the middle, under Preserve': {
    type: Dog,
    options,
    value: rex,
    writes: '{"$id":"1","$type":"dog","name":"Rex"}',
    verdict: 'refused',
    difference,
  },
  'a class in the middle that lists itself, under Preserve': {
    type: Kennel,
    options,
    value: () => make(Kennel, { guard: hound(), animals: [hound(), new Whelp()] }),
    exact: true,
  },
  'a leaf with no declared type, under Preserve': {
    type: Unknown,
    options,
    value: () => make(Cat, { name: 'Tom' }),
    readsAs: () => ({ name: 'Tom' }),
    writes: '{"$id":"1","$type":"cat","name":"Tom"}',
    verdict: 'refused',
    difference,
  },
  'an interface': { type: [Payment], value: () => [new Card(), { method: 2, change: 5 }], exact: true },
  'an interface, under Preserve': { type: [Payment], options, value: () => twice(new Card()), exact: true },
};
