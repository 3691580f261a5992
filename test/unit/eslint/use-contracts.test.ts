import { rmSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { install, isSweep, node } from '../docs/install.js';
import { generatedIn, outcomesOf, sourceOf } from './cases.js';
import { Editor, type Mode, modes } from './editor.js';
import { model, team } from './unannotated.js';

let folder: string;
beforeAll(async () => void (folder = await install()), 100_000);
afterAll(() => rmSync(folder, { recursive: true }));

const SLOW = { timeout: 200_000 };
const everyMode = (isSweep ? Object.keys(modes) : ['metadata']) as Mode[];
const open = (files: Record<string, string>, mode: Mode = 'standard') =>
  new Editor(folder, files, modes[mode], 'strict');
const messagesOf = (reports: { message: string }[]) => reports.map(({ message }) => message);

const DAY = '"2024-03-10T00:00:00.000Z"';

/** Each has a part of what the fix must write. */
// prettier-ignore
const fixable: [name: string, source: string, json: string, written: string][] = [
  ['private fields', 'class M { private a = 0; protected b?: Date; #c = 0 }', `{"a":1,"b":${DAY}}`, '@JsonProperty(Number) private a'],
  ['what is decorated already', 'class M { @P("x") a?: string; @P(dateOnly()) b: Date | null = null; @JsonRequired c?: number; @JsonIgnore d = /d/; @P(Int32) e?: number | null }', '{"b":null,"c":1,"e":null}', '@JsonProperty(optional(nullable(Int32))) e'],
  ['a converter', 'const Cents = converter(Number, { read: (n) => BigInt(n), write: (n: bigint) => Number(n) });\nclass M { @JsonConverter(Cents) a?: bigint; @JsonConverter(Cents) b?: bigint }', '{"b":1}', '@JsonProperty(optional(Cents)) a'],
  ['an allow-list', '@JsonObject({ members: "decorated", naming: "snake_case" })\nclass M { @P userId = 0; secret = "s"; private cache = 0 }', '{"user_id":1}', '@JsonIgnore secret'],
  ['configure', 'class M { a?: Date; b = 0 }\nconfigure(M, { properties: { a: { type: Date }, b: { name: "x" } } });', '{"x":1}', 'a: { type: optional(Date) }'],
  ['parameter properties', 'class M { c = 0; constructor(readonly a: Date, private b?: Later) {} }\nclass Later { n = 0 }', `{"a":${DAY},"b":{"n":1},"c":2}`, "@JsonConstructor(['a', Date], ['b', () => optional(Later)])"],
  ['a list of arguments with no types', '@JsonConstructor("a", "b")\nclass M { b: Date; constructor(readonly a: bigint, b: Date) { this.b = b; } }', `{"a":1,"b":${DAY}}`, '["a", BigInt]'],
  ['a constructor that needs its argument', 'class M { name: string; constructor(name: string) { this.name = name.trim(); } }', '{"name":"a"}', "@JsonConstructor(['name', String])"],
  ["a subclass's parameter properties", 'class B { constructor(readonly a: Date) {} }\nclass M extends B { constructor(readonly b: number, at: Date) { super(at); } }', `{"a":${DAY},"b":1}`, "@JsonConstructor(['b', Number], "],
  ['a subclass that passes its own value on', 'class B { constructor(public a: number) {} }\nclass M extends B { constructor() { super(5); } }', '{"a":1}', '@JsonConstructor()'],
  ['a frozen class', 'class M { readonly a: number; constructor(a: number) { this.a = a; Object.freeze(this); } }', '{"a":1}', "@JsonConstructor(['a', Number])"],
  ['a hierarchy', '@JsonPolymorphic({ discriminator: "kind" })\nabstract class Pet { name = ""; kind!: string }\n@JsonDerivedType("dog")\nclass Dog extends Pet { override readonly kind = "dog"; private tricks = 0 }\n@JsonDerivedType("pup")\nclass Pup extends Pet { born?: Date }\nclass M { pets: Pet[] = [] }', `{"pets":[{"kind":"dog","name":"a","tricks":1},{"kind":"pup","name":"b","born":${DAY}}]}`, '@JsonContract()\n@JsonPolymorphic'],
  ['a mixin', 'function Stamped<T extends new (...args: any[]) => object>(Base: T) { class S extends Base { at?: Date } return S; }\nclass B { a = 0 }\nclass M extends Stamped(B) { b = 0 }', `{"a":1,"at":${DAY},"b":2}`, '@JsonProperty(optional(Date)) at'],
  ['mapped types', 'class A { a = 0; b?: Date }\nclass B { c = 0 }\nclass M extends IntersectionType(PartialType(A), B) { d = 0 }', `{"b":${DAY},"c":1,"d":2}`, '@JsonContract()\nclass B'],
  ['generics', 'class Page<T> { items: T[] = []; first?: T; byKey: Record<string, T> = {} }\nclass Days extends Page<Date> {}\nclass M { a = new Days() }', `{"a":{"items":[${DAY}],"byKey":{}}}`, 'configure(Days, { properties: { items: { type: [Date] }, first: { type: optional(Date) }'],
  ['a generic member', 'class Box<T> { value?: T }\nclass M { a!: Box<bigint>; b!: Box<bigint> }', '{"a":{"value":9007199254740993},"b":{}}', 'generic(Box<bigint>, { value: optional(BigInt) })'],
  ['a computed name', 'const KEY = "a-b";\nclass M { [KEY] = 0; "c d"?: Date }', `{"a-b":1,"c d":${DAY}}`, '@JsonProperty(Number) [KEY]'],
  ['a signal', 'interface WritableSignal<T> { (): T; set(value: T): void }\nconst signal = <T,>(value: T): WritableSignal<T> => Object.assign(() => value, { set: (next: T) => void (value = next) });\nclass M { a = signal<Date | undefined>(undefined); b = signal(0) }', '{"b":1}', 'signalOf(optional(Date))'],
  ['ids and links', '@JsonIdentity("id")\nclass A { id = 0; @P(linkTo(() => A)) boss?: A }\nclass M { all: A[] = [] }', '{"all":[{"id":1,"boss":2},{"id":2}]}', 'optional(linkTo(() => A))'],
  ['more classes than ESLint has passes', `${Array.from({ length: 15 }, (_, n) => `class C${n} { next?: ${n ? `C${n - 1}` : 'Date'} }`).join('\n')}\nclass M { a?: C14 }`, '{"a":{"next":{}}}', '@JsonContract()\nclass C0'],
];

describe.each(everyMode)('under %s decorators', SLOW, (mode) => {
  test.each(['classwire', 'classwire/core'])('--fix makes contracts of an unannotated model from %s', async (entry) => {
    const editor = open({ 'main.ts': model.replaceAll("'classwire'", `'${entry}'`), 'team.ts': team }, mode);
    expect(editor.lint().map(({ messageId }) => messageId)).toEqual(Array(4).fill('contract'));
    expect([...editor.fix(), ...editor.fix('team.ts'), ...editor.lint()]).toEqual([]);
    expect(editor.compileErrors()).toEqual([]);
    const text = Object.values(editor.files).join('');
    expect(text.match(/@JsonContract\(\)/g)).toHaveLength(5);
    expect(new Set(text.match(/(?<=from ')classwire[^']*/g))).toEqual(new Set([entry]));
    expect(text).toContain('@JsonProperty(String) login!: string;');
    expect(text).toContain('@JsonProperty(optional(Date)) closed?: Date;');
    expect(text).toContain('@JsonProperty(() => optional(User)) boss?: User;');
    editor.emit();
    expect(await node(['main.js'], folder)).toEqual({ status: 0, output: 'true\ntrue 9007199254740993n 1815\n' });
  });

  // With classwire/core, a class that the fix has not made a contract is an error.
  test.each(fixable)('--fix makes contracts with %s', async (_, source, json, written) => {
    const editor = open({ 'fixed.ts': sourceOf(source, json, 'classwire/core') }, mode);
    expect(editor.compileErrors()).toEqual([]);
    expect(messagesOf(editor.fix('fixed.ts')), editor.files['fixed.ts']).toEqual([]);
    expect(editor.compileErrors()).toEqual([]);
    expect(editor.files['fixed.ts']).toContain(written);
    expect(await outcomesOf([editor], ['fixed.ts'])).toEqual({ 'fixed.ts': 'true' });
  });

  test('--fix marks a base only when its subclasses in other files would lose nothing', async () => {
    const json = '{"a":1,"b":2}';
    const base = 'export class B { a = 0 }';
    const editor = open(
      {
        'base.ts': base,
        'sub.ts': sourceOf('import { B } from "./base.js";\nclass M extends B { private b = 0 }', json),
      },
      mode,
    );
    expect(messagesOf(editor.fix('base.ts'))).toEqual([
      'B is not a contract. Declaring @JsonContract() would lose M.b, which has no declared type yet.',
    ]);
    expect(messagesOf(editor.fix('sub.ts'))).toEqual(['M is not a contract. It will be when B is.']);
    expect([...editor.fix('base.ts'), ...editor.lint('sub.ts'), ...editor.compileErrors()]).toEqual([]);
    expect(await outcomesOf([editor], ['sub.ts'])).toEqual({ 'sub.ts': 'true' });
  });

  test('--fix puts off a class whose module imports this one', async () => {
    const editor = open(
      {
        'first.ts': sourceOf(
          'import { A } from "./second.js";\n@C export class M { @P([A]) a: A[] = [] }',
          '{"a":[{}]}',
        ),
        'second.ts': sourceOf(
          'import { M } from "./first.js";\n@C export class A { @P(() => [M]) m: M[] = [] }\nexport const works = () => true;',
        ),
      },
      mode,
    );
    expect(await outcomesOf([editor], ['second.ts'])).not.toEqual({ 'second.ts': 'true' });
    expect(editor.lint('first.ts').map(({ messageId }) => messageId)).toEqual(['early']);
    expect([...editor.fix('first.ts'), ...editor.lint('second.ts')]).toEqual([]);
    expect(await outcomesOf([editor], ['second.ts'])).toEqual({ 'second.ts': 'true' });
  });
});

describe('--fix never changes which members are on the wire', SLOW, () => {
  test.each([
    ['a field of a contract', '@C class M { hash = "" }', 'M.hash has no decorator'],
    ['a field of its subclass', '@C class B {}\nclass M extends B { hash = "" }', 'M.hash has no decorator'],
    ['a field of its base', 'class B { hash = "" }\n@C class M extends B {}', 'B.hash has no decorator'],
    [
      'a private field that a contract inherits',
      'class B { private hash = "" }\n@C class M extends B {}\ndeserialize(B, "");',
      'would lose B.hash',
    ],
    [
      'an argument of a contract',
      '@C class M { constructor(private hash: string) { hash.trim(); } }',
      'would put hash on the wire',
    ],
    [
      'a class with a toJSON',
      'class M { @JsonIgnore id = 0; hash = ""; toJSON() { return {}; } }',
      'bypass its toJSON',
    ],
    ['a member with no JSON form', 'class M { private pattern = /a/ }\ndeserialize(M, "");', 'would lose M.pattern'],
    ["a library's field", 'class M extends Error {}\ndeserialize(M, "");', 'would lose M.message'],
    [
      'rules that cannot be read',
      'declare const rules: () => {};\nclass M { hash = "" }\nconfigure(M, rules());',
      'cannot all be read',
    ],
    ["members: 'all'", '@JsonObject({ members: "all" }) class M {}', 'Remove that option'],
  ])('%s', (_, source, words) => {
    const editor = open({ 'main.ts': sourceOf(source) });
    expect(messagesOf(editor.fix()).join('\n')).toContain(words);
    expect(editor.files['main.ts']).toBe(sourceOf(source));
  });

  test('the editor offers both to declare an undecorated field and to ignore it', () => {
    const main = sourceOf('@C class M {\n  hash?: string;\n}');
    const [{ suggestions }] = open({ 'main.ts': main }).lint();
    const results = suggestions!.map(
      ({ fix: { range, text } }) => main.slice(0, range[0]) + text + main.slice(range[1]),
    );
    expect(results.map((text) => text.split('\n')[2])).toEqual([
      '  @JsonProperty(optional(String)) hash?: string;',
      '  @JsonIgnore hash?: string;',
    ]);
    for (const text of results)
      expect([...open({ 'main.ts': text }).lint(), ...open({ 'main.ts': text }).compileErrors()]).toEqual([]);
  });
});

describe("class-transformer's decorators", SLOW, () => {
  const start = `import 'reflect-metadata';\nimport { Exclude, Expose, Transform, Type } from 'class-transformer';\n`;
  const adoption = "import { adoptClassTransformer } from 'classwire/class-transformer';\nadoptClassTransformer();\n";

  test.each(['', adoption])('get declarations, and what is excluded stays out: %s', async (setUp) => {
    const source = `${start}${setUp}@Exclude() class Card { @Expose() last4 = ''; number = 'secret' }
class M { @Type(() => Date) a?: Date; @Expose() b!: string; @Exclude() hash = 'secret'; @Type(() => Card) card!: Card }`;
    const editor = open({ 'dto.ts': sourceOf(source, `{"a":${DAY},"b":"c","card":{"last4":"1"}}`) }, 'legacy');
    expect([...editor.fix('dto.ts'), ...editor.compileErrors()]).toEqual([]);
    expect(await outcomesOf([editor], ['dto.ts'])).toEqual({ 'dto.ts': 'true' });
  });

  test.each([
    ['', "@Expose({ name: 'b' }) a = 0", 'leave out the options of its @Expose'],
    [adoption, '@Transform(({ value }) => +value) a = 0', 'take the place of its @Transform'],
    [
      adoption,
      "@Type(() => M, { discriminator: { property: 'kind', subTypes: [] } }) a?: M",
      'take the place of its discriminator',
    ],
  ])('get only a suggestion where they say more than a type: %s%s', (setUp, member, words) => {
    const main = sourceOf(`${start}${setUp}class M { ${member} }`, '{}');
    const editor = open({ 'main.ts': main }, 'legacy');
    expect(messagesOf(editor.fix()).join('\n')).toContain(words);
    expect(editor.files['main.ts']).toBe(main);
  });
});

test('without strictNullChecks, ? and an initial null say what the type cannot', SLOW, () => {
  const main = sourceOf('class M { a?: Date; b: Date = null; c: Date }', '{}');
  const editor = new Editor(folder, { 'main.ts': main }, { ...modes.legacy, strict: false }, 'strict');
  expect([...editor.fix(), ...editor.compileErrors()]).toEqual([]);
  expect(editor.files['main.ts'].match(/(?<=@JsonProperty\()\S+(?=\))/g)).toEqual([
    'optional(Date)',
    'nullable(Date)',
    'Date',
  ]);
});

test.each(['recommended', 'strict'] as const)('%s reads the contracts of generate --core', SLOW, async (config) => {
  const api = await generatedIn(folder, '--core');
  const main = sourceOf(
    'import { Order } from "./api.js";\n@C class M { @P(Order) a!: Order }\nserialize(new Order());',
  );
  const lint = (api: string) => {
    const editor = new Editor(folder, { 'api.ts': api, 'main.ts': main }, {}, config);
    return [...editor.lint('api.ts'), ...editor.lint()].map(({ messageId }) => messageId);
  };
  expect(lint(api)).toEqual([]);
  expect(lint(api.replace(', type: DecimalString', ''))).toEqual([config === 'strict' ? 'untyped' : 'missing']);
});

test('generated classes become contracts', SLOW, async () => {
  const editor = open({ 'main.ts': await generatedIn(folder) });
  expect([...editor.fix(), ...editor.compileErrors()]).toEqual([]);
  expect(editor.files['main.ts']).toContain('@JsonContract()\nexport class Order');
});
