// Every decorator, bare and called, on every kind of member. `report` gives the same under any compiler.
import {
  DateOnly,
  Int32,
  JsonConstructor,
  JsonContract,
  JsonConverter,
  JsonDerivedType,
  JsonExtensionData,
  JsonIdentity,
  JsonIgnore,
  JsonObject,
  JsonOnDeserialized,
  JsonOnDeserializing,
  JsonOnSerialized,
  JsonOnSerializing,
  JsonPolymorphic,
  JsonProperty,
  JsonRequired,
  PickType,
  type TypeRef,
  converter,
  optional,
  serialize,
  tryDeserialize,
} from 'classwire';

@JsonContract({ naming: 'snake_case' })
class Members {
  @JsonProperty(String) get computedFirst() {
    return `${this.noValue}!`;
  }
  @JsonProperty(String) noValue!: string;
  @JsonProperty(optional(DateOnly)) mayBeAbsent?: DateOnly;
  @JsonRequired @JsonProperty('n', Int32) readonly count: number = 1;
  @JsonProperty({ name: 'odd-key', type: Boolean }) 'odd-key' = false;
  @JsonConverter(converter(String, { read: Number, write: (value: number) => value.toFixed(1) })) ratio = 0;
  @JsonIgnore({ when: 'default' }) @JsonProperty(Number) rarely = 0;
  @JsonIgnore secret = 'hidden';
  @JsonExtensionData(Number) rest: Record<string, number> = {};
  private stored = '';

  @JsonProperty(String) get pair() {
    return this.stored;
  }
  set pair(value) {
    this.stored = value.toUpperCase();
  }
  @JsonProperty(optional(String)) set onlySet(value: string | undefined) {
    this.stored += value;
  }
}

@JsonObject({ unknownProperties: 'error' })
class Inferred {
  undecorated = 1;
  @JsonProperty bare = 'a';
  @JsonRequired() needed = '';
  @JsonIgnore() secret = 'hidden';
}

@JsonObject
class Open {
  @JsonExtensionData rest: Record<string, unknown> = {};
}

const calls: string[] = [];

@JsonContract
class Hooks {
  @JsonProperty(Number) value = 0;
  @JsonOnDeserializing first() {
    calls.push(`reading ${this.value}`);
  }
  @JsonOnDeserialized() second() {
    calls.push(`read ${this.value}`);
  }
  @JsonOnSerializing() third() {
    calls.push('writing');
  }
  @JsonOnSerialized fourth() {
    calls.push('written');
  }
}

@JsonContract()
@JsonConstructor(['x', Number], 'y')
class Point {
  @JsonProperty(Number) readonly y: number;
  constructor(
    readonly x: number,
    y = 5,
  ) {
    this.y = y;
  }
}

@JsonConverter(converter(String, { read: (text): Tag => new Tag(text.slice(1)), write: (tag: Tag) => `#${tag.text}` }))
class Tag {
  constructor(readonly text: string) {}
}

@JsonContract()
@JsonPolymorphic({ discriminator: 'kind' })
@JsonDerivedType(() => Dog, 'dog')
@JsonDerivedType(() => Dog, 'hound')
abstract class Animal {
  @JsonProperty(String) name = '';
  @JsonProperty(() => [Animal]) friends: Animal[] = [];
}

class Dog extends Animal {
  @JsonProperty('called', String) override name = 'Rex';
}

@JsonDerivedType('cat')
export class Cat extends Animal {
  @JsonProperty(Number) lives = 9;
}

@JsonContract()
@JsonIdentity('id')
class User {
  @JsonProperty(Number) id!: number;
}

class Summary extends PickType(Members, ['noValue']) {
  @JsonProperty(Number) more = 1;
}

function roundTrip(type: TypeRef, text: string) {
  const result = tryDeserialize(type, text);
  return result.ok ? serialize(result.value, { type }) : result.error.issues.map(({ code, path }) => `${code} ${path}`);
}

function refusalOf(define: () => unknown) {
  try {
    define();
  } catch (error) {
    // A minifier renames the class.
    return (error as Error).message.replace(/ on .*?: /, ': ');
  }
}

export function report() {
  calls.length = 0;
  return JSON.stringify({
    members: roundTrip(Members, '{"no_value":"v","n":2,"ratio":"1.5","pair":"p","only_set":"s","secret":"x","z":3}'),
    missing: roundTrip(Members, '{}'),
    inferred: roundTrip(Inferred, '{"needed":"n","undecorated":2}'),
    refused: roundTrip(Inferred, '{"other":1}'),
    open: roundTrip(Open, '{"a":[1]}'),
    hooks: [roundTrip(Hooks, '{"value":1}'), ...calls],
    constructed: roundTrip([Point], '[{"x":1,"y":2},{"x":3}]'),
    converted: roundTrip(Tag, '"#tea"'),
    hierarchy: roundTrip(Animal, '{"kind":"hound","friends":[{"kind":"cat","name":"Tom"}]}'),
    identified: roundTrip([User], '[1,{"id":1}]'),
    mapped: roundTrip(Summary, '{"no_value":"v","n":2}'),
    stringified: JSON.stringify(new Cat()),
    onStatic: refusalOf(() => {
      class Wrong {
        @JsonIgnore static count = 0;
      }
      return Wrong;
    }),
    onMethod: refusalOf(() => {
      class Wrong {
        @JsonRequired run() {}
      }
      return Wrong;
    }),
  });
}
