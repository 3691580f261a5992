import { JsonDerivedType } from 'classwire';
import { make } from '../support/case.js';

@JsonDerivedType(() => Dog, 'dog')
@JsonDerivedType(() => Puppy, 'puppy')
@JsonDerivedType(() => Cat, 'cat')
export abstract class Animal {
  name = '';
}

@JsonDerivedType(() => Dog, 'dog')
@JsonDerivedType(() => Puppy, 'puppy')
export class Dog extends Animal {
  breed = '';
}

export class Puppy extends Dog {
  weeks = 0;
}

export class Cat extends Animal {
  lives = 0;
}

export const rex = () => make(Dog, { name: 'Rex', breed: 'collie' });
export const pip = () => make(Puppy, { name: 'Pip', breed: 'pug', weeks: 8 });
export const tom = () => make(Cat, { name: 'Tom', lives: 7 });
