// A model that passes `use-contracts` neither throws a JsonModelError nor drops a member. Each faulty model here compiles,
// and is run to show that its fault is real. Each sound one is run too.
import { rmSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { install, isSweep, writeFiles } from '../docs/install.js';
import { outcomesOf, sourceOf } from './cases.js';
import { Editor, type Mode, modes } from './editor.js';

type Case = [name: string, reported: string, source: string, json?: string, only?: 'standard' | 'legacy'];

const DAY = '"2024-03-10T00:00:00.000Z"';
const PAGE =
  '@C class Page<T> { @P(unchecked([Unknown])) items: T[] = []; @P(unchecked(optional(Unknown))) first?: T }\n@C class Tag { @P(String) name = "" }\n';
const TAGS = `export const works = () => deserialize(M, '{"page":{"items":[{"name":"a"}]}}').page.items[0] instanceof Tag;`;
const PETS = '@C class Pet { @P(String) name = "" }\nclass Dog extends Pet { @P(Number) tricks = 1 }\n';
const KEEPS_TRICKS = `export const works = () => serialize(Object.assign(new M(), { pet: new Dog() })).includes('tricks');`;
const CENTS = 'const Cents = converter(Number, { read: (n) => BigInt(n), write: (n: bigint) => Number(n) });\n';

// prettier-ignore
const faulty: Case[] = [
  // Members
  ['a public field with no decorator', 'undecorated', '@C class M { a = 0 }', '{"a":1}'],
  ['an accessor field with none', 'undecorated', '@C class M { accessor a = 0 }', '{"a":1}'],
  ['a getter and a setter with none', 'undecorated', '@C class M { #a = 0; get a() { return this.#a; } set a(a) { this.#a = a; } }', '{"a":1}'],
  ['a declared field with none', 'undecorated', '@C class M { declare a: number }', '{"a":1}'],
  ['a computed name with none', 'undecorated', 'const KEY = "a-b";\n@C class M { [KEY] = 0 }', '{"a-b":1}'],
  ["only another library's decorator", 'undecorated', 'const Other = (..._: unknown[]) => {};\n@C class M { @Other a = 0 }', '{"a":1}'],
  ['a bare decorator', 'untyped', '@C class M { @P a = 0 }', '{"a":1}'],
  ['a name and no type', 'untyped', '@C class M { @P("b") a = 0 }', '{"b":1}'],
  ['@JsonRequired alone', 'untyped', '@C class M { @JsonRequired a = 0 }', '{"a":1}'],
  ['a condition alone', 'untyped', '@C class M { @JsonIgnore({ when: "null" }) private a = 0 }', '{"a":1}'],
  ['a wrapper that gives no type', 'untyped', 'const Named = (name: string) => JsonProperty(name);\n@C class M { @Named("b") a = 0 }', '{"b":1}'],
  ['a getter with no type', 'untyped', '@C class M { @P get a() { return 1; } }', '{"a":1}'],
  ['a #private field with no type', 'untyped', '@C class M { @P #a = 0 }', '{"a":1}', 'standard'],
  ['extension data in a Map', 'unfit', '@C class M { @JsonExtensionData rest = new Map<string, unknown>() }', '{"a":1}'],
  ['a signal with no initial value', 'unfit', 'interface WritableSignal<T> { (): T; set(value: T): void }\n@C class M { @P(signalOf(Number)) a!: WritableSignal<number> }', '{"a":1}'],
  ['extension data of a type that is not declared', 'unfit', '@C class M { @JsonExtensionData rest: Record<string, Date> = {} }\nexport const works = () => deserialize(M, `{"a":' + DAY + '}`).rest.a instanceof Date;'],
  ['a field of a class that a wrapper makes a contract', 'undecorated', 'const Api = JsonContract({ naming: "snake_case" });\n@Api class M { a = 0 }', '{"a":1}'],

  // Absent and null
  ['an optional field', 'absent', '@C class M { @P(String) a?: string }', '{}'],
  ['a field that may be undefined', 'absent', '@C class M { @P(() => [String]) a: string[] | undefined }', '{}'],
  ['an optional unknown', 'absent', '@C class M { @P(Unknown) a?: unknown }', '{}'],
  ['an optional field, unchecked', 'absent', '@C class M { @P(unchecked(String)) a?: string & { b: 1 } }', '{}'],
  ['an optional field with a converter', 'absent', `${CENTS}@C class M { @JsonConverter(Cents) a?: bigint }`, '{}'],
  ['an optional field with a wrapper', 'absent', 'const Day = () => JsonProperty(dateOnly());\n@C class M { @Day() a?: Date }', '{}'],
  ['a nullable field', 'absent', '@C class M { @P(String) a: string | null = null }', '{"a":null}'],
  ['an optional and nullable field', 'absent', '@C class M { @P(optional(String)) a?: string | null }', '{"a":null}'],
  ['a getter that may give undefined', 'absent', '@C class M { @P(String) get a(): string | undefined { return undefined; } }', '{}'],

  // A type that is not the annotation
  ['a narrower union', 'mismatch', '@C class M { @P(String) a: string | number = "" }', '{"a":1}'],
  ['a narrower enum', 'mismatch', '@C class M { @P(enumOf(["x"])) a: "x" | "y" = "x" }', '{"a":"y"}'],
  ['a number for an enum', 'mismatch', 'enum E { A, B }\n@C class M { @P(Number) a = E.A }\nexport const works = () => deserialize(M, `{"a":7}`).a in E;'],
  ['items that may be null', 'mismatch', '@C class M { @P([String]) a: (string | null)[] = [] }', '{"a":[null]}'],
  ["a map's values", 'mismatch', '@C class M { @P(mapOf(String, Number)) a = new Map<string, number | string>() }', '{"a":{"b":""}}'],
  ['a shape that lacks a key', 'mismatch', '@C class M { @P(shape({ x: Number })) a!: { x: number; y?: number } }', '{"a":{"x":1,"y":2}}'],
  ['the same, further in', 'mismatch', '@C class M { @P(recordOf([shape({ x: Number })])) a!: Record<string, { x: number; y?: number }[]> }', '{"a":{"b":[{"x":1,"y":2}]}}'],
  ['a shape whose key is optional', 'mismatch', '@C class M { @P(shape({ x: Number })) a!: { x?: number } }', '{"a":{}}'],
  ['a class that looks alike', 'mismatch', '@C class A { @P(Number) x = 0 }\n@C class B { @P(Number) x = 0; @P(optional(Number)) y?: number }\n@C class M { @P(A) a!: B }', '{"a":{"x":1,"y":2}}'],
  ['a private field, which legacy decorators cannot check', 'mismatch', '@C class M { @P(String) private a = 0 }', '{"a":1}', 'legacy'],

  // configure
  ['configure with a field left out', 'undecorated', 'class M { a = 0; b = 0 }\nconfigure(M, { contract: true, properties: { a: { type: Number } } });', '{"a":1,"b":1}'],
  ['configure with no type', 'untyped', 'class M { a = 0 }\nconfigure(M, { contract: true, properties: { a: { name: "b" } } });', '{"b":1}'],
  ['configure with the wrong type', 'mismatch', 'class M { a = 0 }\nconfigure(M, { contract: true, properties: { a: { type: String } } });', '{"a":1}'],
  ['configure with Unknown for a date', 'mismatch', 'class M { a!: Date }\nconfigure(M, { contract: true, properties: { a: { type: Unknown } } });\nexport const works = () => deserialize(M, `{"a":' + DAY + '}`).a instanceof Date;'],
  ['configure with a needless nullable', 'mismatch', 'class M { a = 0 }\nconfigure(M, { contract: true, properties: { a: { type: nullable(Number) } } });\nexport const works = () => deserialize(M, `{"a":null}`).a !== null;'],
  ['configure with a needless optional', 'mismatch', 'class M { a!: number }\nconfigure(M, { contract: true, properties: { a: { type: optional(Number) } } });\nexport const works = () => deserialize(M, `{}`).a !== undefined;'],
  ['configure in a static field', 'absent', 'class M { a?: number; static rules = configure(this, { contract: true, properties: { a: { type: Number } } }) }', '{}'],
  ['configure by way of a function', 'undecorated', 'const contract = <T extends object>(type: new () => T, rules: import("classwire").ClassRules<T>) => configure(type, rules);\nclass M { a = 0 }\ncontract(M, { contract: true });', '{"a":1}'],

  // Inheritance
  ["a subclass's field", 'undecorated', '@C class B { @P(Number) a = 0 }\nclass M extends B { b = 0 }', '{"a":1,"b":1}'],
  ["a base's field", 'undecorated', 'class B { a = 0 }\n@C class M extends B { @P(Number) b = 0 }', '{"a":1,"b":1}'],
  ["a mixin's field", 'undecorated', 'function Stamped<T extends new (...args: any[]) => object>(Base: T) { return class extends Base { at = 0 }; }\n@C class B {}\nclass M extends Stamped(B) {}', '{"at":1}'],
  ["a mapped type's field", 'undecorated', '@C class B { @P(Number) a = 0 }\nclass M extends PartialType(B) { b = 0 }', '{"a":1,"b":1}'],
  ["a library's field", 'stray', 'import { Entity } from "plain-library";\n@C class M extends Entity {}', '{"id":1}'],
  ["an error's message", 'stray', '@C class M extends Error {}', '{"message":"a"}'],
  ["a merged interface's field", 'stray', 'interface M { a: number }\n@C class M {}', '{"a":1}'],
  ['an index signature', 'stray', '@C class M { [key: string]: unknown }', '{"a":1}'],
  ['a member that the base ignores', 'unfit', '@C class B { @JsonIgnore a = 0 }\nclass M extends B { @P(Number) override a = 0 }', '{"a":1}'],
  ['a member that a subclass narrows', 'mismatch', `@C class A { @P(Number) x = 0 }\n@C class Z { @P(Number) x = 0; @P(Number) y = 0 }\n@C class N { @P(A) a = new A() }\nclass M extends N { override a = new Z() }`, '{"a":{"x":1,"y":2}}'],
  ['a contract mixed with another class', 'contract model', '@C class A { @P(Number) a = 0 }\nclass B { @P(Number) b = 0 }\nclass M extends IntersectionType(A, B) {}', '{"a":1,"b":1}'],
  ['a getter that hides the setter of its base', 'unfit', '@C class B { #a = 0; @P(Number) get a() { return this.#a; } set a(a) { this.#a = a; } }\nclass M extends B { override get a() { return super.a; } }', '{"a":1}'],
  ['a mapped type that leaves out what a getter needs', 'getter', '@C class B { @P(Number) a = 0; @P(Number) get twice() { return this.a * 2; } }\nclass M extends PickType(B, ["twice"]) {}', '{"twice":0}'],

  // Other classes
  ['a class that is no contract, by way of a function', 'contract', 'const maybe = <T>(type: new () => T) => optional(type);\nclass A { at?: Date }\n@C class M { @P(maybe(A)) a?: A }\nexport const works = () => deserialize(M, `{"a":{"at":' + DAY + '}}`).a!.at instanceof Date;'],
  ['a member whose class is no contract', 'contract', 'class A { at?: Date }\n@C class M { @P(() => { return [A]; }) a: A[] = [] }\nexport const works = () => deserialize(M, `{"a":[{"at":' + DAY + '}]}`).a[0].at instanceof Date;'],
  ["a library's class", 'unfit', 'import { Money } from "plain-library";\n@C class M { @P([Money]) a: Money[] = [] }', '{"a":[{"amount":1}]}'],
  ['a built-in with no JSON form', 'unfit', '@C class M { @P(RegExp) a = /a/ }', '{"a":"b"}'],

  // Generics
  ['a subclass that fills a type parameter in', 'generic', `${PAGE}class M extends Page<Tag> {}\nexport const works = () => deserialize(M, '{"items":[{"name":"a"}]}').items[0] instanceof Tag;`],
  ['a generic class that is only instantiated', 'unfit', `${PAGE}@C class M { @P(Page<Tag>) page!: Page<Tag> }\n${TAGS}`],
  ['a generic that leaves a member out', 'unfit', `${PAGE}@C class M { @P(generic(Page<Tag>, { first: optional(Tag) })) page!: Page<Tag> }\n${TAGS}`],
  ['a generic that makes a member required', 'unfit', `${PAGE}@C class M { @P(generic(Page<Tag>, { items: [Tag], first: Tag })) page!: Page<Tag> }\n${TAGS}`],
  ['a generic that gives the wrong type', 'unfit', `${PAGE}@C class M { @P(generic(Page<Tag>, { items: [Unknown], first: optional(Tag) })) page!: Page<Tag> }\n${TAGS}`],

  // Constructors
  ['an argument that is used but not kept', 'arguments', '@C @JsonConstructor("a") class M { @P(Number) a = 0; constructor(a: number) { a.toFixed(); } }', '{"a":1}'],
  ["an argument that a subclass's field undoes", 'arguments', '@C @JsonConstructor(["a", Number]) class B { constructor(public a: number) {} }\nclass M extends B { override a = 5 }', '{"a":1}'],
  ['an inherited argument that the base changes', 'arguments', '@C @JsonConstructor("a") class B { @P(String) a: string; constructor(a: string) { this.a = a.trim(); } }\nclass M extends B {}\nexport const works = () => deserialize(M, `{"a":" b"}`).a === "b";'],
  ['an optional parameter that is needed all the same', 'arguments', '@C class M { @P(Number) a: number; constructor(given?: { a: number }) { this.a = given!.a; } }', '{"a":1}'],
  ['a constructor that passes all its arguments on', 'arguments', '@C abstract class B { constructor(a: string) { a.trim(); } }\nclass M extends B { constructor(...args: [string]) { super(...args); } }', '{}'],
  ['a parameter property', 'undecorated', '@C class M { constructor(readonly a: number) {} }', '{"a":1}'],
  ['an argument with no type', 'untyped', '@C @JsonConstructor("a") class M { constructor(readonly a: number) {} }', '{"a":1}'],
  ['an argument of the wrong type', 'mismatch', '@C @JsonConstructor(["a", String]) class M { constructor(readonly a: number) {} }', '{"a":1}'],
  ['an optional argument', 'absent', '@C @JsonConstructor(["a", Number]) class M { constructor(readonly a?: number) {} }', '{}'],
  ['arguments in the wrong order', 'arguments', '@C @JsonConstructor(["b", Number], ["a", Number]) class M { constructor(readonly a: number, readonly b: number) {} }', '{"b":1,"a":2}'],
  ['more arguments than parameters', 'arguments', '@C @JsonConstructor(["a", Number], "b") class M { @P(Number) b = 0; constructor(readonly a: number) {} }', '{"a":1,"b":2}'],
  ['an argument that is not used', 'arguments', '@C @JsonConstructor("a") class M { @P(Number) a = 0; constructor(a: number) {} }', '{"a":1}'],
  ['an argument that is no member', 'arguments', '@C @JsonConstructor(["b", Number]) class M { #c: number; constructor(a: number) { this.#c = a + 1; } }', '{"b":1}'],
  ['a constructor that needs its argument', 'arguments', '@C class M { @P(String) a: string; constructor(a: string) { this.a = a.trim(); } }', '{"a":"b"}'],
  ['one that needs it by way of a field', 'arguments', '@C class M { @P(String) a: string; private n: number; constructor(a: string) { this.a = a; this.n = this.a.length; } }', '{"a":"b"}'],
  ['one that needs it by way of a setter', 'arguments', '@C class M { #a = ""; @P(String) get a() { return this.#a; } set a(a) { this.#a = a.trim(); } constructor(a: string) { this.a = a; } }', '{"a":"b"}'],
  ['one that needs a service', 'arguments', '@C class M { @P(Number) a: number; constructor(private clock: { now(): number }) { this.a = this.clock.now(); } }', '{"a":1}'],
  ['one that freezes', 'arguments', '@C class M { @P(Number) a = 0; constructor() { Object.freeze(this); } }', '{"a":1}'],
  ["a subclass's own parameters", 'arguments undecorated', '@C @JsonConstructor(["a", Number]) class B { constructor(readonly a: number) {} }\nclass M extends B { constructor(readonly b: number, a: number) { super(a); } }', '{"a":1,"b":2}'],
  ["a subclass that passes its own value on", 'arguments', '@C @JsonConstructor(["a", Number]) class B { constructor(readonly a: number) {} }\nclass M extends B { constructor() { super(5); } }', '{"a":1}'],
  ["a subclass of an abstract class that needs an argument", 'arguments', '@C abstract class B { @P(String) a: string; constructor(a: string) { this.a = a.trim(); } }\nclass M extends B {}', '{"a":"b"}'],
  ['a subclass of one that freezes', 'arguments', '@C @JsonConstructor(["a", Number]) class B { constructor(readonly a: number) { Object.freeze(this); } }\nclass M extends B { @P(Number) b = 0 }', '{"a":1,"b":1}'],

  // Hierarchies
  ['a subclass with no tag', 'unfit', `${PETS}@C class M { @P(Pet) pet = new Pet() }\n${KEEPS_TRICKS}`],
  ['an abstract class with no tags', 'unfit', '@C abstract class A { abstract f(): boolean }\nclass B extends A { f() { return true; } }\n@C class M { @P(A) a!: A }\nexport const works = () => deserialize(M, `{"a":{}}`).a.f();'],
  ["a registered subclass's field", 'undecorated', '@C @JsonDerivedType(() => D, "d") class M {}\nclass D extends M { a = 0 }', '{"$type":"d","a":1}'],
  ['two classes with one tag', 'model', '@C class M {}\n@JsonDerivedType("a") class A extends M {}\n@JsonDerivedType("a") class B extends M {}', '{"$type":"a"}'],
  ['a derived type that is no subclass', 'model', '@C @JsonDerivedType(() => A, "a") class M {}\n@C class A {}', '{"$type":"a"}'],
  ['a tag on a class with no base', 'model', '@C @JsonDerivedType("a") class M {}', '{}'],
  ['a reserved discriminator', 'model', '@C @JsonPolymorphic({ discriminator: "$id" }) class M {}', '{}'],
  ['a tagged subclass with a converter', 'model', '@C @JsonDerivedType(() => A, "a") class M {}\n@JsonConverter(converter(String, { read: (): A => new A() })) class A extends M {}', '{"$type":"a"}'],

  // Rules that cannot stand together
  ['two members with one name', 'model', '@C class M { @P("b", Number) a = 0; @P(Number) b = 0 }', '{"b":1}'],
  ['the same under a policy, from a base', 'model', '@JsonContract({ naming: "snake_case" }) class B { @P(Number) userId = 0 }\nclass M extends B { @P("user_id", Number) b = 0 }', '{"user_id":1}'],
  ['the same where a type is computed', 'model', 'const some = () => [Number] as const;\n@C class M { @P("b", some()) a = [0]; @P({ type: Number, aliases: ["b"] }) c = 0 }', '{"b":[1],"c":1}'],
  ['the same in a group', 'model', '@C class M { @P({ name: "b", type: Number, groups: ["g"] }) a = 0; @P(Number) b = 0 }\nexport const works = () => !!serialize(new M(), { groups: ["g"] });'],
  ['the same by flattening', 'model', '@C class A { @P(Number) a = 0 }\n@C class M { @P(Number) a = 0; @P({ type: A, flatten: true }) b = new A() }', '{"a":1}'],
  ['a flattened list', 'model', '@C class M { @P({ type: [Number], flatten: true }) a = [0] }', '{}'],
  ['a name and a path', 'model', '@C class M { @P({ type: Number, name: "b", path: ["c"] }) a = 0 }', '{"c":1}'],
  ['required and ignored', 'model', '@C class M { @JsonRequired @JsonIgnore a = 0 }', '{}'],
  ['two members for extension data', 'model', '@C class M { @JsonExtensionData a: Record<string, unknown> = {}; @JsonExtensionData b: Record<string, unknown> = {} }', '{}'],
  ["members: 'all'", 'model', '@JsonContract({ members: "all" }) class M {}', '{}'],
  ['a static member', 'model', '@C class M { @P(unchecked(Number)) static a = 0 }', '{}'],
  ['a method', 'model', '@C class M { @JsonRequired a() {} }', '{}'],
  ['a parameter decorator', 'model', '@C class M { set(@JsonRequired a: number) {} }', '{}', 'legacy'],
  ['both a list and a factory', 'model', '@JsonContract({ create: (): M => new M(1) }) @JsonConstructor(["a", Number]) class M { constructor(readonly a: number) {} }', '{"a":1}'],
  ['a key that no object can have', 'model', '@C class M { @P(mapOf([Number], Number)) a = new Map<number[], number>() }', '{"a":{}}'],
  ['a limit for another kind of type', 'model', '@C class M { @P(constrained(Number, { minLength: 1 })) a = 0 }', '{"a":1}'],
  ['a tagged union of a text', 'model', '@C class M { @P([unchecked(taggedUnion("by", [["a", String]]))]) a: unknown[] = [] }', '{"a":[{"by":"a"}]}'],
  ['a link to a class with no id', 'model', '@C class A { @P(Number) id = 0 }\n@C class M { @P(optional(linkTo(A))) a?: A }', '{}'],
  ['an id that is no member', 'model', '@C @JsonIdentity("key") class M { @P(Number) id = 0 }', '{"id":1}'],
];

// prettier-ignore
const sound: Case[] = [
  ['what is left out on purpose', '', '@C class M { @P(Number) a = 0; @JsonIgnore b = /b/; private c = 0; protected d = 0; #e = 0; static f = 0; g = () => 1; get h() { return this.#e; } [Symbol.iterator] = 0 }', '{"a":1}'],
  ['a getter and a setter over a member', '', '@C class M { @P("a", Number) private held = 0; get a() { return this.held; } set a(a) { this.held = a; } }', '{"a":1}'],
  ['accessors', '', '@C class M { #a = 0; @P(Number) get a() { return this.#a; } set a(a) { this.#a = a; } @P(Number) accessor b = 0 }', '{"a":1,"b":2}'],
  ['#private members', '', '@C @JsonConstructor("a") class M { @P(Number) #a: number; constructor(a: number) { this.#a = a; } }', '{"a":1}', 'standard'],
  ['absent and null', '', `${CENTS}const Nick = optional(nullable(String));\n@C class M { @P(Nick) a?: string | null; @JsonRequired @P(Number) b?: number; @P(() => validated(optional(Cents), () => undefined)) c?: bigint; @P(Unknown) d: unknown = null; @P(optional(Int32)) e: number | undefined }`, '{"a":null,"b":1,"d":null}'],
  ['types of every kind', '', `enum E { A, B }\ninterface Tree { kids: Tree[] }\nconst Tree: import('classwire').JsonType<Tree> = shape({ kids: () => [Tree] });
@C class M { @P(enumOf(E)) a = E.A; @P([[nullable(Date)]]) b: readonly (Date | null)[][] = []; @P(setOf(Int64)) c: ReadonlySet<bigint> = new Set(); @P(tupleOf(String, Boolean)) d: [string, boolean] = ["", true];
@P(oneOf(String, Number)) e: string | number = 0; @P(Tree) f: Tree = { kids: [] }; @P(enumOf(["x"], { open: true })) g: "x" | (string & {}) = "x"; @P(Uint8Array) h: Uint8Array = new Uint8Array();
@P(Unknown) i: import('classwire').JsonValue = 0; @P(recordOf(Unknown)) j: Record<string, unknown> = {}; @P(Boolean) k = true; @P(BigInt) l = 0n; @P(String) m: any; @P(shape({ x: optional(Number) })) n: { x?: number } = {}; @P(recordOf(Unknown)) o: object = {} }`,
    '{"a":1,"b":[[null]],"c":[1],"d":["a",false],"e":"a","f":{"kids":[{"kids":[]}]},"g":"y","h":"AQI=","i":[1],"j":{"a":1},"k":false,"l":1,"m":"a","n":{},"o":{}}'],
  ['wrappers', '', 'const Day = () => JsonProperty(optional(dateOnly()));\nconst Secret = JsonIgnore;\n@C class M { @Day() a?: Date; @Secret() b = 0 }', '{"a":"2024-03-10"}'],
  ["wrappers with types of their own", '', 'type Any = (...site: any[]) => void;\nconst all = (...decorators: Any[]): Any => (...site) => decorators.forEach((one) => one(...site));\nconst Id = () => all(JsonProperty("id", Int64));\nfunction Api() { return all(JsonContract()); }\n@Api() class M { @Id() @JsonRequired a!: bigint }', '{"id":1}'],
  ['a list that a subclass inherits', '', '@C @JsonConstructor("a", ["b", Number]) class A { @P(String) a: string; constructor(a: string | undefined, readonly b: number) { this.a = a ?? ""; } }\n@JsonConstructor("b", "a") class B extends A { constructor(b: number, a: string) { super(a, b); } }\nclass M extends B { constructor(...args: [number, string]) { super(...args); } }', '{"b":1,"a":"x"}'],
  ['converters', '', `${CENTS}class Money { constructor(readonly cents: number) {} }\nconfigure(Money, { converter: converter(Number, { read: (n) => new Money(n), write: (money: Money) => money.cents }) });\n@C class M { @JsonConverter(Cents) a = 0n; @P(Money) b = new Money(0); @P(converter(String, { read: (text) => new RegExp(text), write: (r: RegExp) => r.source })) c = /c/ }`, '{"a":1,"b":2,"c":"d"}'],
  ["a library's class with a converter", '', 'import { Span } from "plain-library";\nconfigure(Span, { converter: converter(Number, { read: (n) => new Span(n), write: (span: Span) => span.n }) });\n@C class M { @P(Span) a!: Span }', '{"a":1}'],
  ['the option converters', '', `class A { constructor(readonly n: number) {} }\n@C class M { @P(A) a!: A }\nconst converters = [[A, converter(Number, { read: (n) => new A(n), write: (a: A) => a.n })]] as const;\nexport const works = () => deserialize(M, '{"a":1}', { converters }).a.n === 1;`],
  ['the contracts of a library', '', 'import { Shared } from "contract-library";\n@C class M extends Shared { @P(optional(Shared)) a?: Shared }', '{"id":1,"a":{"id":2}}'],
  ["a library's field that is configured", '', 'import { Entity } from "plain-library";\n@C class M extends Entity {}\nconfigure(M, { properties: { id: { type: Number } } });', '{"id":1}'],
  ['calls of configure that add up', '', 'class M { a = 0; b?: Date; c = 0 }\nconfigure(M, { contract: true, properties: { a: { type: Number } } });\nconfigure(M, { properties: { a: { name: "x" }, b: { type: optional(Date) }, c: { ignore: true } } });', '{"x":1}'],
  ['a base that only lends members', '', 'class B { @P(Number) a = 0; private cache = 0 }\n@C class M extends B { override a = 1 }', '{"a":2}'],
  ['a mixin', '', 'function Stamped<T extends new (...args: any[]) => object>(Base: T) { class S extends Base { @P(Number) at = 0 } return S; }\n@C class B { @P(Number) a = 0 }\nclass M extends Stamped(B) {}', '{"a":1,"at":2}'],
  ['mapped types', '', '@C class A { @P(Number) a = 0; @P(Number) b = 0 }\n@C class B { @P(Number) c = 0 }\nclass M extends IntersectionType(PartialType(OmitType(A, ["b"])), B) { @P(Number) b = 0 }', '{"c":1,"b":2}'],
  ['a hierarchy', '', '@C @JsonPolymorphic({ discriminator: "kind" }) abstract class Pet { abstract kind: string }\n@JsonDerivedType("dog") class Dog extends Pet { @P(literal("dog")) readonly kind = "dog" }\n@C class M { @P([Pet]) a: Pet[] = []; @P(oneOf(Dog)) b!: Pet }', '{"a":[{"kind":"dog"}],"b":{"kind":"dog"}}'],
  ['a base that is meant to hide', '', `${PETS}@C class M { @P(unchecked(Pet)) pet = new Pet() }`, '{"pet":{"name":"a"}}'],
  ['a tagged union', '', '@C class A { @P(Number) a = 0 }\n@C class B { @P(Number) b = 0 }\n@C class M { @P(taggedUnion("by", [["a", A], ["b", B]])) c!: A | B }', '{"c":{"by":"b","b":1}}'],
  ['generics', '', `${PAGE}@C class M { @P(generic(Page<Tag>, { items: [Tag], first: optional(Tag) })) page!: Page<Tag> }\n${TAGS}`],
  ['constructors', '', '@C @JsonConstructor(["a", Number], "b", ["c", String]) class B { @P(optional(Date)) readonly b?: Date; constructor(readonly a: number, day?: Date, readonly c = "c") { this.b = day; Object.freeze(this); } }\nclass M extends B {}', '{"a":1,"c":"d"}'],
  ['a constructor that only stores', '', '@C class M { @P(Number) a: number; @P(Number) b = 0; constructor(a: number, rest: Partial<M>, private service: object) { this.a = a; Object.assign(this, rest); } }', '{"a":1,"b":2}'],
  ['a factory', '', '@JsonContract({ create: (members): M => M.of(members.a) }) class M { @P(Number) a: number; private constructor(a: number) { this.a = a.valueOf(); } static of(a: number) { return new M(a); } }', '{"a":1}'],
  ['a naming function and a hook', '', '@JsonContract({ naming: (key) => key.toUpperCase() }) class M { @P(Number) a = 0; @P("a", Number) b = 0; @JsonOnDeserialized check() {} }\nexport const works = () => serialize(new M()) === `{"A":0,"a":0}`;'],
  ['extension data and a problem', '', '@C class M { @JsonExtensionData rest: Record<string, unknown> = {}; @P(optional(ProblemDetails)) problem?: ProblemDetails }', '{"a":1}'],
  ['ids and links', '', '@C @JsonIdentity("id") class A { @P(Number) id = 0; @P(optional(linkTo(() => A))) boss?: A }\n@C class M { @P([A]) all: A[] = []; @P(linkTo(A)) best!: A }', '{"all":[{"id":1,"boss":2},{"id":2}],"best":2}'],
  ['a class that is flattened twice', '', '@C class A { @P(Number) n = 0 }\n@C class M { @P({ type: A, flatten: { prefix: "a_" } }) a = new A(); @P({ type: A, flatten: { prefix: "b_" } }) b = new A() }', '{"a_n":1,"b_n":2}'],
];

const library = (name: string, manifest: object, types: string, code: string) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, type: 'module', main: 'dist/index.js', ...manifest }),
  [`node_modules/${name}/dist/package.json`]: '{ "type": "module" }',
  [`node_modules/${name}/dist/index.d.ts`]: types,
  [`node_modules/${name}/dist/index.js`]: code,
});

let folder: string;
beforeAll(async () => {
  folder = await install();
  writeFiles(folder, {
    ...library(
      'plain-library',
      {},
      'export class Entity { id: number; save(): void }\nexport class Money { amount: number; constructor(amount: number) }\nexport class Span { n: number; constructor(n: number) }',
      'export class Entity { id = 0 }\nexport class Money { constructor(amount) { this.amount = amount.valueOf(); } }\nexport class Span { constructor(n) { this.n = n; } }',
    ),
    ...library(
      'contract-library',
      { peerDependencies: { classwire: '*' } },
      'export class Shared { id: number }',
      "import { configure } from 'classwire';\nexport class Shared { id = 0 }\nconfigure(Shared, { contract: true, properties: { id: { type: Number } } });",
    ),
  });
}, 100_000);
afterAll(() => rmSync(folder, { recursive: true }));

const runs: [Mode, string][] = [
  ['standard', 'classwire/core'],
  ['legacy', 'classwire/core'],
  ['metadata', 'classwire'],
];

describe.each(isSweep ? runs : runs.slice(0, 1))(
  'under %s decorators, from %s',
  { timeout: 100_000 },
  (mode, entry) => {
    const suits = ([, , , , only]: Case) => !only || (only === 'standard') === (mode === 'standard');
    const cases = [...faulty, ...sound].filter(suits);
    const fileOf = (one: Case) => `${mode}-${cases.indexOf(one)}.ts`;
    let editor: Editor;
    let outcomes: Record<string, string>;
    beforeAll(async () => {
      const files = Object.fromEntries(cases.map((one) => [fileOf(one), sourceOf(one[2], one[3], entry)]));
      editor = new Editor(folder, files, modes[mode], 'strict');
      outcomes = await outcomesOf([editor], Object.keys(files));
    });
    const named = (list: Case[]) => list.filter(suits).map((one) => [one[0], one] as const);

    test('all the models compile', () => expect(editor.compileErrors()).toEqual([]));

    test.each(named(faulty))('reports %s', (_, one) => {
      expect(outcomes[fileOf(one)]).toMatch(/^(false|JsonError|JsonModelError|TypeError)/);
      const reports = editor.lint(fileOf(one));
      expect(reports.map(({ messageId }) => messageId).join(' '), reports.map(({ message }) => message).join(' ')).toBe(
        one[1],
      );
    });

    test.each(named(sound))('accepts %s', (_, one) => {
      expect(outcomes[fileOf(one)]).toBe('true');
      expect(editor.lint(fileOf(one)).map(({ message }) => message)).toEqual([]);
    });
  },
);
