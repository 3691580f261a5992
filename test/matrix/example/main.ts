import { DateOnly, JsonDerivedType, JsonIgnore, JsonProperty, JsonRequired, deserialize, serialize } from 'classwire';

@JsonDerivedType(() => Dog, 'dog')
@JsonDerivedType(() => Cat, 'cat')
abstract class Animal {
  @JsonRequired name = '';
  @JsonProperty('born_on', DateOnly) bornOn?: DateOnly;
  @JsonProperty(() => [Animal]) friends: Animal[] = [];
  @JsonIgnore cache = new Map<string, number>();
}
class Dog extends Animal {
  breed = '';
}
class Cat extends Animal {
  lives = 9;
}

const rex = Object.assign(new Dog(), { name: 'Rex', bornOn: DateOnly.parse('2020-02-29') });
const tom = Object.assign(new Cat(), { name: 'Tom' });
rex.friends.push(tom);
tom.friends.push(rex);

const text = serialize([rex, tom], { references: 'preserve' });
const pets: Animal[] = deserialize([Animal], text, { references: 'preserve' });

const read = [pets[0] instanceof Dog, pets[1] instanceof Cat, pets[1].friends[0] === pets[0]];
console.log(JSON.stringify({ text, read }));
