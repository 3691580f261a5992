// @alone
// Both modes on data of any shape, against a record of their results. class-transformer cannot be the judge where a mode
// is meant to differ from it, nor for classes that also have rules of ours. `vitest -u` writes the record anew.
import { Address, Album, Atlas, OpenSummary, Search, Summary, User } from './models.js';
import { createHash } from 'node:crypto';
import { type ClassTransformOptions, Exclude, Expose, Transform, Type } from 'class-transformer';
import { DateOnly, Int32, type JsonError, JsonIgnore, JsonProperty, fromPlain, toPlain } from 'classwire';
import { adoptClassTransformer, instanceToInstance, plainToClassFromExist } from 'classwire/class-transformer';
import { createTransformerPackage } from 'classwire/nestjs';
import fc from 'fast-check';
import { expect, test } from 'vitest';

adoptClassTransformer();

class Mixed extends Address {
  @JsonProperty('first_name') firstName?: string;
  @JsonProperty(Int32) id?: number;
  @JsonProperty(DateOnly) @Transform(({ value }) => value) after?: DateOnly;
  @JsonIgnore password? = 'p';
  @Exclude() role?: string;
  @Expose({ name: 'page' }) @Type(() => Number) place?: number;
  @Type(() => Search) @Transform(({ value }) => value ?? 'none') address?: Search;
  @Type(() => Mixed) earlier?: Mixed[];
  @Type(() => Album) cover?: Album;
}

const KEYS =
  'id createdAt first_name firstName email password isAdmin role handle address earlier route settings _cache street zip zip_code geo cover pages visited byName days first trail page ids exact term after tags';
const scalar = fc.constantFrom(null, 0, 5, '', '5', 'x', 'false', '2024-03-10', true);
const record = (value: fc.Arbitrary<unknown>, maxKeys: number) =>
  fc.dictionary(fc.constantFrom(...KEYS.split(' ')), value, { maxKeys, noNullPrototype: true });
const tagged = fc.record({ kind: fc.constantFrom('landscape', 'portrait'), file: scalar }, { noNullPrototype: true });
const inner = fc.oneof(scalar, tagged, record(scalar, 3));
const inputs = fc.sample(record(fc.oneof(inner, fc.array(inner, { maxLength: 2 })), 5), { seed: 8, numRuns: 80 });

const optionSets: (ClassTransformOptions | undefined)[] = [
  undefined,
  { groups: ['admin'], version: 1 },
  { version: 2, exposeUnsetFields: false },
  { excludeExtraneousValues: true, exposeDefaultValues: true },
  { strategy: 'excludeAll' },
  { excludePrefixes: ['_', 'zip'], enableCircularCheck: true },
  { enableImplicitConversion: true },
  { ignoreDecorators: true, excludeExtraneousValues: true },
  { targetMaps: [{ target: User, properties: { settings: Address } }] },
];

/** Classes, values and the order of keys. */
function outline(value: unknown): unknown {
  if (value instanceof Date) return ['Date', Number.isNaN(+value), value.getUTCFullYear() > 2020];
  if (typeof value !== 'object' || value === null) return `${typeof value} ${String(value)}`;
  const entries = value instanceof Set || value instanceof Map ? [...value.entries()] : Object.entries(value);
  return [value.constructor.name, ...entries.map(([name, child]) => [outline(name), outline(child)])];
}

/** The result, or the code and the path of each issue. Wording is no part of it. */
function outcome(action: () => unknown): { value: unknown } | { refused: string[] } {
  try {
    return { value: outline(action()) };
  } catch (error) {
    const issues = (error as { issues?: JsonError['issues'] }).issues;
    return { refused: issues?.map(({ code, path }) => `${code} ${path}`) ?? [(error as Error).name] };
  }
}

const keep = await createTransformerPackage({ mismatches: 'keep' });
const refuse = await createTransformerPackage();
type Model = new () => object;
const instance = (type: Model, plain: object): object => keep.plainToInstance(type, plain, { groups: ['admin'] });

const actions: Record<string, (type: Model, plain: object, options?: ClassTransformOptions) => unknown> = {
  'keep, reading': (type, plain, options) => keep.plainToInstance(type, plain, options),
  'keep, writing': (type, plain, options) => keep.classToPlain(instance(type, plain), options),
  'refuse, reading': (type, plain, options) => refuse.plainToInstance(type, plain, options),
  'refuse, writing': (type, plain, options) => refuse.classToPlain(instance(type, plain), options),
  'refuse, copying': (type, plain, options) => instanceToInstance(instance(type, plain), options),
  'refuse, merging': (type, plain, options) => plainToClassFromExist(new type(), plain, options),
  'adopted, reading': (type, plain, options) => fromPlain(type, plain, { groups: options?.groups }),
  'adopted, writing': (type, plain, options) => toPlain(instance(type, plain), { version: options?.version }),
};

test.each(Object.entries(actions))('%s gives the results on record', (_, action) => {
  const lines = [User, Album, Atlas, Summary, OpenSummary, Search, Mixed].map((type) => {
    const outcomes = optionSets.flatMap((options) =>
      inputs.map((plain) => outcome(() => action(type, structuredClone(plain), options))),
    );
    const digest = createHash('sha256').update(JSON.stringify(outcomes)).digest('hex').slice(0, 16);
    return `${type.name}: ${outcomes.filter((one) => 'value' in one).length} of ${outcomes.length} taken, ${digest}`;
  });
  expect(lines).toMatchSnapshot();
});
