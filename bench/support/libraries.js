// Each library's model of a workload, made from one description, the way that library's documentation advises.
// A type is String, Number, Boolean, Date, BigInt, [type], { name, fields, optional? } or { name, cases }.
// Public data also has Object for any JSON, { nullable: type } and { record: type }.
import 'reflect-metadata';
import * as transformer from 'class-transformer';
import fastJson from 'fast-json-stringify';
import { AnyT, TypedJSON, jsonArrayMember, jsonMember, jsonObject } from 'typedjson';
import { z } from 'zod';
import * as core from '../../dist/esm/core.js';
import * as classwire from '../../dist/esm/index.js';

const itemOf = (type) => (Array.isArray(type) ? type[0] : type);
const isModel = (type) => typeof itemOf(type) === 'object';

const constructorFor = (keys) => `constructor(${keys}) { ${keys.map((key) => `this.${key} = ${key};`).join(' ')} }`;

/** Classes with their own source, as a program's have, so that no two share the engine's type feedback. */
function classMaker(decorate) {
  const made = new Map();
  return function classOf(type, Base = class {}) {
    if (!isModel(type)) return type;
    if (!made.has(type)) {
      const fields = Object.keys(type.fields ?? {}).map((key) => `${key};`);
      const heritage = type.isCase ? 'extends Base' : '';
      if (type.takesArguments && decorate.name === 'forClasswire')
        fields.push(constructorFor(Object.keys(type.fields)));
      const source = `return class ${type.name} ${heritage} { ${fields.join(' ')} } // ${decorate.name}`;
      const Class = new Function('Base', source)(Base);
      made.set(type, Class);
      for (const of of Object.values(type.cases ?? {})) classOf(of, Class);
      decorate(Class, type, classOf);
    }
    return made.get(type);
  };
}

/** Gives the type of a description, in classes of its own. `entry` is `classwire` or `classwire/core`. */
function wireTypes(entry, isContract) {
  const wireClass = classMaker(function forClasswire(Class, { fields = {}, cases, takesArguments, optional }, classOf) {
    if (isContract) entry.JsonContract()(Class);
    if (takesArguments) entry.JsonConstructor(...Object.keys(fields))(Class);
    for (const [key, type] of Object.entries(fields))
      entry.JsonProperty(isContract && optional ? entry.optional(wireType(type)) : wireType(type))(
        Class.prototype,
        key,
      );
    if (cases) entry.JsonPolymorphic({ discriminator: 'kind' })(Class);
    for (const [tag, of] of Object.entries(cases ?? {})) entry.JsonDerivedType(() => classOf(of), tag)(Class);
  });
  function wireType(type) {
    if (Array.isArray(type)) return [wireType(type[0])];
    if (type.nullable) return entry.nullable(wireType(type.nullable));
    if (type.record) return entry.recordOf(wireType(type.record));
    return type === Object ? entry.Unknown : wireClass(type);
  }
  return wireType;
}

const inferredType = wireTypes(classwire, false);

const ours = (entry, wireType) => (type, options) => {
  const root = wireType(type);
  const use = options?.references && entry.references ? [entry.references] : [];
  const { deserialize, fromPlain, serialize, serializeToBytes, toPlain } = options
    ? entry.createSerializer({ ...options, use })
    : entry;
  return {
    type: root,
    read: (text) => deserialize(root, text),
    fromPlain: (plain) => fromPlain(root, plain),
    toPlain: (value) => toPlain(value),
    write: (value) => serialize(value),
    writeBytes: (value) => serializeToBytes(value),
  };
};

/** The same model as contracts, through each entry. */
export const contracts = {
  'classwire, contracts': ours(classwire, wireTypes(classwire, true)),
  'classwire/core': ours(core, wireTypes(core, true)),
};

const transformerClass = classMaker(function forTransformer(Class, { fields = {} }, classOf) {
  for (const [key, type] of Object.entries(fields)) {
    const { cases } = itemOf(type);
    const subTypes = Object.entries(cases ?? {}).map(([name, of]) => ({
      name,
      value: (classOf(itemOf(type)), classOf(of)),
    }));
    const options = cases && { discriminator: { property: 'kind', subTypes }, keepDiscriminatorProperty: true };
    if (isModel(type) || type === Date) transformer.Type(() => classOf(itemOf(type)), options)(Class.prototype, key);
    if (type !== BigInt) continue;
    transformer.Transform(({ value }) => BigInt(value), { toClassOnly: true })(Class.prototype, key);
    transformer.Transform(({ value }) => String(value), { toPlainOnly: true })(Class.prototype, key);
  }
});

const typedClass = classMaker(function forTypedJson(Class, { fields = {}, cases, isCase }, classOf) {
  for (const [key, type] of Object.entries(fields)) {
    if (Array.isArray(type)) jsonArrayMember(classOf(type[0]))(Class.prototype, key);
    else if (type === BigInt) jsonMember(AnyT, { deserializer: BigInt, serializer: String })(Class.prototype, key);
    else jsonMember(classOf(type))(Class.prototype, key);
  }
  const polymorphism = cases && {
    knownTypes: Object.values(cases).map((of) => classOf(of)),
    typeResolver: (json) => classOf(cases[json.kind]),
  };
  // The tag is a member, so no hint is added to it.
  jsonObject(polymorphism ?? (isCase ? { typeHintEmitter() {} } : {}))(Class);
});

const mapFields = ({ fields }, convert) =>
  Object.fromEntries(Object.entries(fields).map(([key, of]) => [key, convert(of, key)]));

function zodSchema(type) {
  if (Array.isArray(type)) return z.array(zodSchema(type[0]));
  if (type.nullable) return zodSchema(type.nullable).nullable();
  if (type.record) return z.record(z.string(), zodSchema(type.record));
  if (type === Object) return z.unknown();
  if (type.cases) {
    const cases = Object.entries(type.cases).map(([tag, of]) => zodSchema(of).extend({ kind: z.literal(tag) }));
    return z.discriminatedUnion('kind', cases);
  }
  if (type.fields) return z.object(mapFields(type, (of) => (type.optional ? zodSchema(of).optional() : zodSchema(of))));
  return { String: z.string, Number: z.number, Boolean: z.boolean, Date: z.coerce.date, BigInt: z.coerce.bigint }[
    type.name
  ]();
}

function jsonSchema(type) {
  if (Array.isArray(type)) return { type: 'array', items: jsonSchema(type[0]) };
  if (type.nullable) return { ...jsonSchema(type.nullable), nullable: true };
  if (type.record) return { type: 'object', additionalProperties: jsonSchema(type.record) };
  if (type === Object) return {};
  // Its documentation warns that anyOf is slow, so a union is one object with every case's properties.
  if (type.cases) return jsonSchema({ fields: Object.assign({}, ...Object.values(type.cases).map((of) => of.fields)) });
  if (type.fields) return { type: 'object', properties: mapFields(type, jsonSchema) };
  if (type === Date) return { type: 'string', format: 'date-time' };
  return { type: type === BigInt ? 'integer' : type.name.toLowerCase() };
}

/** Each gives `read(text)`, `fromPlain(plain)` and `write(value)`, as far as the library has them. */
export const libraries = {
  classwire: ours(classwire, inferredType),
  'class-transformer'(type) {
    const Class = transformerClass(itemOf(type));
    return {
      read: (text) => transformer.plainToInstance(Class, JSON.parse(text)),
      fromPlain: (plain) => transformer.plainToInstance(Class, plain),
      write: (value) => JSON.stringify(transformer.instanceToPlain(value)),
    };
  },
  TypedJSON(type) {
    const json = new TypedJSON(typedClass(itemOf(type)), {
      errorHandler(error) {
        throw error;
      },
    });
    const read = Array.isArray(type) ? (input) => json.parseAsArray(input) : (input) => json.parse(input);
    return {
      read,
      fromPlain: read,
      write: Array.isArray(type) ? (value) => json.stringifyAsArray(value) : (value) => json.stringify(value),
    };
  },
  zod(type) {
    const schema = zodSchema(type);
    return { read: (text) => schema.parse(JSON.parse(text)), fromPlain: (plain) => schema.parse(plain) };
  },
  'fast-json-stringify': (type) => ({ write: fastJson(jsonSchema(type)) }),
};
