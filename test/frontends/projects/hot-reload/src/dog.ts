import { JsonDerivedType } from 'classwire/core';
import { Animal } from './animal';

@JsonDerivedType('dog')
export class Dog extends Animal {
  speak() {
    return 'woof';
  }
}
