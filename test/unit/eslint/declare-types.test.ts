import { rmSync } from 'node:fs';
import plugin from 'classwire/eslint';
import { Linter } from 'eslint';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { install, isSweep, node } from '../docs/install.js';
import { generatedIn, outcomesOf, sourceOf } from './cases.js';
import { Editor, type Mode, expectMarked, modes } from './editor.js';
import { model, team } from './unannotated.js';

let folder: string;
beforeAll(async () => void (folder = await install()), 100_000);
afterAll(() => rmSync(folder, { recursive: true }));

const SLOW = { timeout: 100_000 };
const everyMode = (isSweep ? Object.keys(modes) : ['metadata']) as Mode[];
const open = (main: string, mode: Mode = 'standard', others = {}) =>
  new Editor(folder, { 'main.ts': main, ...others }, modes[mode]);

describe.each(everyMode)('under %s decorators', SLOW, (mode) => {
  test('an unannotated model compiles and round-trips after --fix, with nothing untyped', async () => {
    const editor = open(model, mode, { 'team.ts': team });
    expect(editor.compileErrors()).toEqual([]);
    expect(editor.lint()).toHaveLength(32);
    expect([...editor.fix(), ...editor.fix('team.ts')]).toEqual([]);
    expect(editor.compileErrors()).toEqual([]);
    expect(editor.files['main.ts']).toContain("import { Team, type Unused } from './team.js';");
    expect(editor.files['main.ts']).toContain('@JsonProperty(Date) closed?: Date;');
    expect(editor.files['main.ts']).toContain("@JsonProperty(mapOf(Date, Number, { as: 'entries' })) byDay");
    expect(editor.files['main.ts']).toContain('@JsonProperty(() => User) boss?: User;');
    expect(editor.files['team.ts']).toContain('@JsonProperty(() => User) lead');
    editor.emit();
    expect(await node(['main.js'], folder)).toEqual({ status: 0, output: 'true\ntrue 9007199254740993n 1815\n' });
  });

  test('generated classes are left alone, until a declaration is taken out', async () => {
    const generated = await generatedIn(folder);
    expect(open(generated, mode).lint()).toEqual([]);
    const damaged = generated.replace(/@JsonProperty\(.*\)/, '@JsonProperty');
    expect(open(damaged).lint()).toHaveLength(1);
  });

  test('correct code is left alone', () => {
    const editor = open(
      `
import * as cw from 'classwire';
import { JsonConstructor, JsonConverter, JsonDerivedType, JsonExtensionData, JsonIgnore, JsonObject, JsonPolymorphic, JsonProperty as Json, JsonRequired } from 'classwire';
import { Type } from 'class-transformer';

const Day = () => Json(cw.dateOnly());
const Cents = cw.converter(Number, { read: (n) => BigInt(n), write: (n: bigint) => Number(n) });
const typed = { type: Date } as const;

@JsonPolymorphic({ discriminator: 'pet_kind' }) @JsonDerivedType(() => Dog, 'dog')
class Pet { petKind!: 'dog'; name = ''; }
class Dog extends Pet {}
class Home { city = ''; }
abstract class Base { @Json(Date) at?: Date; abstract later: Date; }

class Right extends Base {
  static count?: number;
  #secret?: Date;
  declare ambient: Date;
  override at?: Date = undefined;
  later = new Date();
  text = ''; count = 0; big = 0n; flag = false;
  assigned: Date;
  home = new Home();
  pet: Pet = new Dog();
  handler?: () => void;
  @JsonIgnore cache?: Map<string, Date>;
  @Json({ ignore: true }) other?: RegExp;
  @JsonExtensionData rest: Record<string, unknown> = {};
  @JsonConverter(Cents) cents?: bigint;
  @Day() day?: Date;
  ${mode === 'standard' ? '' : '@Type(() => Date) foreign?: Date;'}
  @Json(typed) viaConstant?: Date;
  @Json({ ...typed, order: 1 }) viaSpread?: Date;
  @cw.JsonProperty('n', [String]) names: readonly string[] = [];
  @Json(Date) maybe: Date | null = null;
  @JsonRequired @Json(cw.nullable(String)) middle: string | null = '';
  @Json(cw.enumOf(['a'])) narrowed: string = 'a';
  @Json(cw.unchecked(String)) brand?: string & { a: 1 };
  @Json(cw.Unknown) anything: cw.JsonValue = 1;
  @Json(Number) get total(): number { return this.#secret ? 1 : 0; }
  get undecorated(): Date { return new Date(); }
  constructor(public size = 1) { super(); this.assigned = new Date(); }
  toJSON() { return cw.toPlain(this); }
}

@JsonObject({ members: 'decorated' })
class Only { @Json(String) a?: string; b?: Date; }
class OnlyToo extends Only { c?: Date; }

@JsonConstructor(['at', Date], 'name')
class Made { @Json(String) name: string; constructor(readonly at: Date, name: string) { this.name = name; } }

class Page<T> { items: T[] = []; first?: T; byKey: Record<string, { value: T }> = {}; }

class Configured { at?: Date; hidden?: Date; constructor(readonly id: bigint) {} }
cw.configure(Configured, { constructorMembers: [['id', BigInt]], properties: { at: { type: Date }, hidden: { ignore: true } } });

class Converted { amount?: bigint; toJSON() { return ''; } }
cw.configure(Converted, { converter: cw.converter(String, { read: () => new Converted(), write: () => '' }) });

class OnlyWritten { constructor(readonly amount: bigint) {} toJSON() { return String(this.amount); } }
class Hides { name = ''; @JsonIgnore hash = ''; toJSON() { return { name: this.name }; } }
class NoModel { at?: Date; }

cw.deserialize(cw.oneOf(Right, OnlyToo, Made, Page), '');
cw.serialize([new OnlyWritten(1n), new Hides()]);
((deserialize: (type: unknown) => void) => deserialize(NoModel))(() => {});
`,
      mode,
    );
    expect(editor.compileErrors()).toEqual([]);
    expectMarked(editor);
  });
});

describe('what is reported', SLOW, () => {
  const emitted = `
import { JsonConstructor, JsonRequired } from 'classwire';
import type { DateOnly } from 'classwire';
enum Level { Low }
class Home { city = ''; }
type Alias = Home;
@JsonConstructor('made', 'list')
class User {
  @JsonRequired login!: string; // emitted
  @JsonRequired at?: (Date); // emitted
  @JsonRequired home!: Home; // emitted
  @JsonRequired maybe!: Date | null; // missing
  @JsonRequired alias!: Alias; // missing
  @JsonRequired day!: DateOnly; // missing
  @JsonRequired level!: Level; // vague
  @JsonRequired role!: 'a' | 'b'; // vague
  @JsonRequired tags!: Set<string>; // vague
  bare?: Date; // missing
  constructor(
    readonly made: Date, // emitted
    readonly list: Date[], // missing
  ) {}
}`;

  test('depends on whether the project emits metadata', () => {
    expectMarked(open(emitted.replaceAll(' // emitted', '').replaceAll('vague', 'loose'), 'metadata'));
    expectMarked(open(emitted.replaceAll(/emitted|vague/g, 'missing'), 'legacy'));
  });

  test('without strictNullChecks, a union with null emits its other part', () => {
    const main = `import { JsonIgnore } from 'classwire';\nclass A {\n@JsonIgnore({ when: 'null' }) at: Date | null;\n@JsonIgnore({ when: 'null' }) key: Date | string; // missing\n}`;
    expectMarked(new Editor(folder, { 'main.ts': main }, { ...modes.metadata, strict: false }));
  });

  test('covers every way to become a model, from any file', () => {
    const classes = ['Typed', 'Listed', 'Shaped', 'Held', 'Method', 'Base', 'Reached', 'Derived', 'Piped', 'Filed']
      .map((name) => `export class ${name} { at?: Date } // missing`)
      .join('\n');
    const use = `
import { wire, read, shape, serialize, JsonDerivedType, deserializeStream } from './barrel.js';
import { writeJsonFile } from 'classwire/node';
import * as m from './main.js';
const Shape = shape({ one: () => m.Shaped });
class Sub extends m.Base { inner = { list: new Map<string, m.Reached[]>() }; }
@JsonDerivedType(() => m.Derived, 1) class Root {}
read(m.Typed, ''); read([m.Listed], ''); read(Sub, ''); wire.deserialize(m.Method, '');
serialize({ all: [new m.Held()] }); deserializeStream(m.Piped, ''); writeJsonFile('a', new m.Filed());`;
    const barrel = `import { createSerializer } from 'classwire';
export * from 'classwire'; export { deserialize as read } from 'classwire'; export const wire = createSerializer({});`;
    expectMarked(
      open(`${classes}\nexport class Unused { at?: Date }`, 'standard', { 'use.ts': use, 'barrel.ts': barrel }),
    );
  });

  test('includes a type that is known, but is not the annotation', () => {
    const editor = open(
      `
import { JsonObject, JsonProperty, JsonRequired, dateOnly } from 'classwire';
class Animal { name = ''; }
class Dog extends Animal {}
class Owner {
  pet: Animal = new Dog(); // loose
  id: string | number = ''; // loose
  note: string | null = ''; // null
  @JsonProperty(dateOnly()) day: Date | null = new Date(); // null
  @JsonRequired @JsonProperty({ type: String }) middle!: string | null; // null
  @JsonProperty(String) key: string | number = ''; // narrow
  @JsonProperty([String]) holes: (string | null)[] = []; // narrow
  @JsonProperty(String) private count = 0; // narrow
}
@JsonObject({ strictNulls: true })
class Strict {
  @JsonProperty(Date) at: Date | null = null; // null
}`,
      'legacy',
    );
    expectMarked(editor);
    expect(editor.fix().map(({ messageId }) => messageId)).toEqual(['loose', 'narrow', 'narrow', 'narrow']);
    expect(editor.files['main.ts']).toContain('@JsonProperty(nullable(dateOnly())) day');
    expect(editor.files['main.ts']).toContain('@JsonProperty({ type: nullable(String) }) middle');
  });

  test('includes a toJSON that rules bypass, and no fix brings that about', () => {
    const editor = open(`
import { JsonProperty, deserialize } from 'classwire';
class Renamed {
  @JsonProperty('n') name = '';
  toJSON() { return {}; } // toJson
}
class Declared {
  hash = '';
  toJSON() { return {}; } // toJson
}
class Secretive {
  hash = '';
  seen?: Date; // missing
  toJSON() { return {}; }
}
class Entity { toJSON() { return {}; } }
class Heir extends Entity { @JsonProperty('n') name = ''; } // toJson
class Holder {
  owner?: Secretive; // missing
}
deserialize(Declared, ''); deserialize(Holder, '');`);
    expectMarked(editor);
    const before = editor.files['main.ts'];
    const owner = editor.fix().at(-1)!;
    expect(editor.files['main.ts']).toBe(before);
    expect(owner.message).toBe(
      'Holder.owner has no type at run time, so nothing makes it Secretive. ' +
        'Declaring @JsonProperty(Secretive) would write the members of Secretive and bypass its toJSON. Give that class a converter.',
    );
    expect(owner.suggestions).toHaveLength(1);
  });

  test('gets only a suggestion where the fix would change what is written, or the order of loading', () => {
    const child = "import { Item } from './main.js';\nexport class Folder extends Item {}";
    const editor = open(
      `
import { deserialize } from 'classwire';
import type { Folder } from './child.js';
class Entity { created?: Date } // missing
class User extends Entity { password = ''; toJSON() { return {}; } }
class Account { id = 0; }
class Admin extends Account { key = ''; toJSON() { return {}; } }
abstract class Figure { x = 0; }
class Circle extends Figure { radius = 0; }
interface Named { name: string }
class Person implements Named { name = ''; age = 0; }
interface Sized { size: number }
class Box { size = 0; code = ''; toJSON() { return {}; } }
export class Item {
  accounts: Account[] = []; // loose
  figures: Figure[] = []; // loose
  named?: Named; // missing
  sized?: Sized; // missing
  folder?: Folder; // missing
}
deserialize(Entity, ''); deserialize(Item, '');`,
      'standard',
      { 'child.ts': child },
    );
    expectMarked(editor);
    expect(editor.lint().map(({ message, fix }) => fix ?? /would (.*?)\./.exec(message)![1])).toEqual([
      'write the members of User and bypass its toJSON',
      'write the members of Admin and bypass its toJSON',
      'drop what Circle adds to Figure',
      'drop what Person adds to the interface',
      'write the members of Box and bypass its toJSON',
      'load Folder before the class that it extends',
    ]);
  });

  test('includes what only seems to have an initial value, or inherits another type', () => {
    expectMarked(
      open(`
import { JsonProperty, createSerializer } from 'classwire';
class A { a = 0; }
class B extends A { b = 0; }
class Base { @JsonProperty(A) value?: A; }
class Narrowed extends Base {
  declare value?: B; // loose
}
class Filled {
  at: Date; // missing
  login: string = null!; // missing
  count: number;
  size: number;
  constructor(given: Partial<Filled> = {}, size = 1) {
    this.at = given.at!;
    this.count = given.count ?? 0;
    this.size = size;
  }
}
const { deserialize: read } = createSerializer({});
read(Filled, '');`),
    );
  });

  test('has no fix where no declaration would be right', () => {
    const editor = open(
      `
import { deserialize } from 'classwire';
import { type Hidden, Tag } from './other.js';
interface Tree { children: Tree[] }
class Odd {
  pattern = /a/; // loose
  tree?: Tree; // missing
  rest?: [string, ...number[]]; // missing
  later?: Promise<string>; // missing
  error?: Error; // missing
  tag?: Tag; // missing
  unnamed?: Hidden; // missing
  constructor(
    readonly at: Date, // missing
    service: object,
  ) {}
}
deserialize(Odd, '');`,
      'standard',
      { 'other.ts': 'class Inner { a = 1 }\nexport type Hidden = Inner[];\nclass Tag { a = 1 }\nexport type { Tag };' },
    );
    expectMarked(editor);
    expect(editor.lint().filter(({ fix, suggestions }) => fix ?? suggestions)).toEqual([]);
  });
});

describe('the fix', SLOW, () => {
  test('keeps what the decorators say already', () => {
    const editor = open(
      `
import { JsonConstructor, JsonProperty, JsonRequired, type DateOnly } from 'classwire';
import { signal } from './signal.js';
const options = { order: 1 };
const setOf = 1;
enum Level { Low, Mid, High }
enum Access { Read = 1 << 0, Write = 1 << 1 }
@JsonConstructor('made')
class A {
  @JsonProperty a?: Date;
  @JsonProperty() b?: Date;
  @JsonProperty('name') c?: DateOnly;
  @JsonProperty({ order: 1 }) d?: Date;
  @JsonProperty(options) e?: Date;
  @JsonRequired private f!: Set<Level.Low | Level.Mid>;
  g = signal('');
  h?: object;
  j: Access = Access.Read | Access.Write;
  k?: { a: string | undefined };
  i?: true | 5n;
  @JsonProperty get total() { return 1; }
  constructor(readonly made: Date) {}
}`,
      'legacy',
      {
        'signal.ts':
          'interface WritableSignal<T> { (): T; set(value: T): void }\nexport declare function signal<T>(value: T): WritableSignal<T>;',
      },
    );
    expect(editor.fix()).toEqual([]);
    expect(editor.compileErrors()).toEqual([]);
    expect(editor.files['main.ts'].split('\n').filter((line) => line.includes('@'))).toEqual([
      "@JsonConstructor(['made', Date])",
      '  @JsonProperty(Date) a?: Date;',
      '  @JsonProperty(Date) b?: Date;',
      "  @JsonProperty('name', DateOnly) c?: DateOnly;",
      '  @JsonProperty({ type: Date, order: 1 }) d?: Date;',
      '  @JsonProperty({ ...options, type: Date }) e?: Date;',
      '  @JsonRequired @JsonProperty(setOf$(enumOf([Level.Low, Level.Mid]))) private f!: Set<Level.Low | Level.Mid>;',
      "  @JsonProperty(signalOf(String)) g = signal('');",
      '  @JsonProperty(unchecked(Unknown)) h?: object;',
      '  @JsonProperty(enumOf(Access, { flags: true })) j: Access = Access.Read | Access.Write;',
      '  @JsonProperty(unchecked(shape({ a: optional(String) }))) k?: { a: string | undefined };',
      '  @JsonProperty(oneOf(literal(true), unchecked(BigInt))) i?: true | 5n;',
      '  @JsonProperty(Number) get total() { return 1; }',
    ]);
  });

  test('imports only what it needs, and leaves a doc comment with its class', () => {
    const use = "import { deserialize } from 'classwire';\nimport { A } from './main.js';\ndeserialize(A, '');";
    const editor = open('// Heading\n\n/** Doc. */\nexport class A {\n  at?: Date;\n}\n', 'standard', {
      'use.ts': use,
    });
    expect(editor.lint()[0].message).toBe(
      'A.at has no type at run time, so nothing makes it Date. Declare @JsonProperty(Date).',
    );
    editor.fix();
    expect(editor.files['main.ts']).toBe(
      "// Heading\n\nimport { JsonProperty } from 'classwire';\n\n/** Doc. */\nexport class A {\n  @JsonProperty(Date) at?: Date;\n}\n",
    );
  });

  test('marks the import of an interface, which isolatedModules cannot emit', () => {
    const main =
      "import { serialize } from 'classwire';\nimport { Place } from './place.js';\nclass A { place?: Place; }\nserialize(new A());";
    const files = { 'main.ts': main, 'place.ts': 'export interface Place { city: string }' };
    const editor = new Editor(folder, files, { ...modes.metadata, isolatedModules: true });
    expect([...editor.fix(), ...editor.compileErrors()]).toEqual([]);
    expect(editor.files['main.ts']).toContain("import { type Place } from './place.js';");
  });

  describe('that turns an import of a type into one of a value', () => {
    const start = "import { JsonProperty, serialize } from 'classwire';\nconst Other = (..._: unknown[]) => {};\n";

    test.each([
      ["import type { Team } from './team.js';", 'Team'],
      ["import type * as teams from './team.js';", 'teams.Team'],
    ])('leaves the rest of the metadata as it was, after %s', (imports, name) => {
      const main = `${imports}\n${start}
class A { @JsonProperty('n') named?: ${name}; plain?: ${name}; }
@Other class Service {
  @Other held?: ${name};
  bare?: ${name};
  constructor(first: ${name}) {}
  method(@Other given: ${name}): ${name} { return given; }
}`;
      const editor = open(main, 'metadata', { 'team.ts': "export class Team { name = ''; }" });
      expect(editor.lint()).toHaveLength(2);
      expect([...editor.fix(), ...editor.compileErrors()]).toEqual([]);
      const kept = editor.files['main.ts'].match(/\S+(?= [\w.]+ & \{\})/g);
      expect(kept).toEqual(['held?:', 'constructor(first:', 'given:', '{}):']);
    });

    test('keeps a class of a cycle out of the metadata of a member that is decorated already', async () => {
      const main = `import type { Team } from './team.js';\n${start}
export class User { @Other first?: Team; second?: Team; }
declare const console: { log(text: string): void };
void Promise.resolve().then(() => console.log(serialize(new User())));`;
      const team = "import './main.js';\nexport class Team { name = ''; }";
      const editor = open(main, 'metadata', { 'team.ts': team });
      expect([...editor.fix(), ...editor.compileErrors()]).toEqual([]);
      editor.emit();
      expect(await node(['team.js'], folder)).toEqual({ status: 0, output: '{}\n' });
    });

    test.each([
      ['@JsonProperty(User) lead?: User & {};', 1],
      ['@Other lead?: User;', 1],
      ['static nobody = new User();', 1],
      ['@JsonProperty(() => User) lead: User & {} = new User(); copy(user: User) { return new User(); }', 0],
    ])('is only suggested if the other module would then use this one too early: %s', (member, count) => {
      const main = `import type { Team } from './team.js';\n${start}export class User { @JsonProperty team?: Team; }`;
      const team = `import { User } from './main.js';\n${start}export class Team { ${member} }`;
      const left = open(main, 'metadata', { 'team.ts': team }).fix();
      expect(left.filter(({ message }) => message.includes('uses User before that is defined'))).toHaveLength(count);
      expect(left).toHaveLength(count);
    });
  });

  test('names Temporal through its namespace', () => {
    const editor = open(`import { serialize } from 'classwire';
import type { Temporal } from 'temporal-polyfill';
class A { day?: Temporal.PlainDate; }
serialize(new A());`);
    expect(editor.fix()).toEqual([]);
    expect(editor.files['main.ts']).toContain(
      "import { Temporal } from 'temporal-polyfill';\nclass A { @JsonProperty(Temporal.PlainDate) day",
    );
  });
});

describe('what would fail only at run time', SLOW, () => {
  const start = "import 'reflect-metadata';\nimport { Exclude, Expose, Type } from 'class-transformer';\n";
  const old = { ...modes.metadata, target: ts.ScriptTarget.ES2021 };
  const dto = `${start}const IsString = (..._: unknown[]) => {};
class M { @Expose() a!: string; @Type(() => Date) b?: Date; @IsString c!: string; @Exclude() hash?: string; d = 0 }`;
  const json = '{"d":1,"a":"a","b":"2024-03-10T00:00:00.000Z","c":"c"}';

  async function expectMended(editor: Editor, kinds: string[]) {
    expect(await outcomesOf([editor], ['main.ts'])).not.toEqual({ 'main.ts': 'true' });
    expect(editor.lint().map(({ messageId }) => messageId)).toEqual(kinds);
    expect([...editor.fix(), ...editor.compileErrors()]).toEqual([]);
    expect(await outcomesOf([editor], ['main.ts'])).toEqual({ 'main.ts': 'true' });
  }

  test("a field that only another library's decorator names is declared, where the target leaves it out", async () => {
    await expectMended(new Editor(folder, { 'main.ts': sourceOf(dto, json) }, old), ['unseen', 'unseen', 'unseen']);
  });

  test.each(["import { adoptClassTransformer } from 'classwire/class-transformer';", "import 'classwire/nestjs';"])(
    'unless the program has %s',
    (adoption) => {
      expect(new Editor(folder, { 'main.ts': sourceOf(dto, json), 'app.ts': adoption }, old).lint()).toEqual([]);
    },
  );

  test.each([
    'this.a = a.trim();',
    "if (!a) throw new Error('no'); this.a = a;",
    "if (a === undefined || a === '') { throw new Error('no'); } this.a = a;",
    "if (typeof a !== 'string') throw new Error('no'); this.a = a;",
    'const { length } = a; this.a = a;',
    "this.a = [...a].join('');",
    'this.a = String(BigInt(a));',
    'this.a = trimmed(a);',
  ])('a constructor that throws with no argument gets a list: %s', async (body) => {
    const source = `const trimmed = (text: string) => text!.trim();\nclass M { @P(String) a: string; constructor(a: string) { ${body} } }`;
    await expectMended(open(sourceOf(source, '{"a":"1"}')), ['arguments']);
  });

  test("so do a subclass's parameter properties, with those that it passes on", async () => {
    const source = `@JsonConstructor(['a', BigInt]) class B { constructor(readonly a: bigint) {} }
class M extends B { constructor(readonly b: number, id: bigint) { super(id); b.toFixed(); } }`;
    const editor = open(sourceOf(source, '{"a":1,"b":2}'));
    await expectMended(editor, ['missing']);
    expect(editor.files['main.ts']).toContain("@JsonConstructor(['b', Number], 'a')");
  });

  test('a constructor that works with no argument is left alone, and so is a class that is only written', () => {
    const bodies = [
      'this.a = a;',
      'this.a = a?.trim();',
      'if (a) this.a = a.trim();',
      'this.a = a && a.trim();',
      'this.a = a ? a.trim() : a;',
      'if (!a) return; this.a = a.trim();',
      "if (a === '') throw new Error('no');",
      'try { a.trim(); } catch {}',
      'void (() => a.trim());',
      'Object.assign(this, a);',
    ];
    const classes = bodies.map((body, n) => `class C${n} { @P(String) a = ''; constructor(a: string) { ${body} } }`);
    const written = "class W { n = 0; constructor(a: string) { a.trim(); } }\nserialize(new W(''));";
    expect(open(sourceOf([...classes, written].join('\n'))).lint()).toEqual([]);
  });

  test('one that needs what is no member is reported with no fix', () => {
    const main = sourceOf('class M { @P(Number) a: number; constructor({ n }: { n: number }) { this.a = n; } }');
    expect(
      open(main)
        .fix()
        .map(({ message }) => message),
    ).toEqual([
      'Reading gives the constructor of M no { n }, so it throws. Give the class a create function or a converter.',
    ]);
  });
});

test('the fix puts nothing on the wire that a contract leaves out', SLOW, () => {
  const main = sourceOf(
    '@C class B { @P(String) name = ""; hash?: string }\nclass M extends B { key?: string }\nclass N { at?: Date }\nconfigure(N, { contract: true });',
  );
  expect(open(main).lint()).toEqual([]);
});

test('a program with a mixin is checked', SLOW, () => {
  const mixin = 'const Mixed = <T extends new (...args: any[]) => object>(Base: T) => class extends Base {};';
  expectMarked(open(sourceOf(`${mixin}\nclass M { at?: Date } // missing`, '{}')));
});

test.each(['\n', '\r\n'])(
  'a new decorator gets a line of its own if the one before it has one, with %j',
  SLOW,
  (newline) => {
    const start = 'const Other = (..._: unknown[]) => (..._: unknown[]) => {};\nclass M {\n';
    const members = (added: string, inline: string) =>
      `\t@Other({\n\t\ta: 1,\n\t})\n${added}\ta?: Date;\n\t@Other() // Why.\n${added}\tprivate b?: Date;\n\t@Other() ${inline}c?: Date;\n}`;
    const editor = open(sourceOf(start + members('', ''), '{}').replaceAll('\n', newline));
    expect(editor.fix()).toEqual([]);
    expect(editor.files['main.ts']).toContain(
      members('\t@JsonProperty(Date)\n', '@JsonProperty(Date) ').replaceAll('\n', newline),
    );
  },
);

test('without type information, the rule says how to get it', () => {
  const config = { plugins: { classwire: plugin }, rules: { 'classwire/declare-types': 'error' as const } };
  expect(() => new Linter().verify('', config)).toThrow('parserOptions: { projectService: true }');
});
