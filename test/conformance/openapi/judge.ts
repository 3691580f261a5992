import formats, { type FormatName } from 'ajv-formats';
import { Ajv2020 } from 'ajv/dist/2020.js';

export type Judge = (schema: string, value: unknown) => boolean;

const OPTIONS = { strict: false, validateSchema: false, inlineRefs: false, code: { optimize: false } };
const FORMATS: FormatName[] = ['date', 'date-time', 'uuid', 'byte'];

/** Takes away what a generated server is not meant to refuse. */
function relaxed(schema: any, node: any, named: any): any {
  const isReadOnly = (one: any) => (one?.readOnly ?? named[one?.$ref?.split('/').at(-1)]?.readOnly) === true;
  // A server does not read these.
  if (node.readOnly === true) return {};
  if (Array.isArray(node.required))
    schema.required = node.required.filter((name: string) => !isReadOnly(node.properties?.[name]));
  // .NET's generators close each part of an allOf, which no value could fit.
  if (schema.additionalProperties === false) delete schema.additionalProperties;
  // The generator warns that it does not enforce these.
  for (const keyword of ['minProperties', 'maxProperties'])
    if (typeof schema[keyword] === 'number') delete schema[keyword];
  return schema;
}

/** Rewrites OpenAPI's own keywords as the JSON Schema that they mean. */
function standard(node: any, adjust: (schema: any, node: any) => any): any {
  if (Array.isArray(node)) return node.map((item) => standard(item, adjust));
  if (typeof node !== 'object' || node === null) return node;
  const kept = Object.entries(node).filter(
    ([key, value]) => !(/^(\$recursive|nullable$)/.test(key) && typeof value !== 'object'),
  );
  const schema = adjust(Object.fromEntries(kept.map(([key, value]) => [key, standard(value, adjust)])), node);
  if (schema.format === 'int-or-string') schema.type = ['integer', 'string'];
  for (const [bound, exclusive] of [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ]) {
    if (typeof schema[exclusive] === 'boolean') schema[exclusive] = schema[exclusive] ? schema[bound] : undefined;
  }
  return node.nullable === true ? { anyOf: [{ type: 'null' }, schema] } : schema;
}

/** Ajv's verdict on a value for one of a document's named schemas: on all of it, or on what a server must refuse. */
export function judgeFor(document: any, scope: 'all' | 'server' = 'server'): Judge {
  const ajv = new Ajv2020({ ...OPTIONS, logger: false });
  if (scope === 'all') formats.default(ajv, FORMATS);
  const { definitions, components } = document;
  const named = definitions ?? components.schemas;
  const schemas = standard(named, (schema, node) => (scope === 'all' ? schema : relaxed(schema, node, named)));
  ajv.addSchema(definitions ? { definitions: schemas } : { components: { schemas } }, 'document');
  const folder = definitions ? 'definitions' : 'components/schemas';
  return (schema, value) => ajv.getSchema(`document#/${folder}/${encodeURIComponent(schema)}`)!(value) as boolean;
}

/** The same for a document in many files, which are given by their URLs, and a schema that is named by its own. */
export function judgeOfFiles(files: ReadonlyMap<string, unknown>): Judge {
  const ajv = new Ajv2020({ ...OPTIONS, logger: false });
  formats.default(ajv, FORMATS);
  for (const [url, file] of files)
    if (typeof file === 'object' && file && !Array.isArray(file))
      ajv.addSchema(
        standard(file, (schema) => schema),
        url,
      );
  return (url, value) => ajv.getSchema(url.replace(/#$/, ''))!(value) as boolean;
}
