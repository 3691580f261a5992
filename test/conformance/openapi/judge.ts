import { Ajv2020 } from 'ajv/dist/2020.js';

export type Judge = (schema: string, value: unknown) => boolean;

/** Rewrites OpenAPI's own keywords as the JSON Schema that they mean. */
function standard(node: any): any {
  if (Array.isArray(node)) return node.map(standard);
  if (typeof node !== 'object' || node === null) return node;
  // A server does not read these, so it has nothing to refuse.
  if (node.readOnly === true) return {};
  const kept = Object.entries(node).filter(
    ([key, value]) => !(/^(\$recursive|nullable$)/.test(key) && typeof value !== 'object'),
  );
  const schema = Object.fromEntries(kept.map(([key, value]) => [key, standard(value)]));
  // .NET's generators close each part of an allOf, which no value could fit.
  if (schema.additionalProperties === false) delete schema.additionalProperties;
  if (Array.isArray(node.required))
    schema.required = node.required.filter((name: string) => !node.properties?.[name]?.readOnly);
  if (schema.format === 'int-or-string') schema.type = ['integer', 'string'];
  for (const [bound, exclusive] of [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ]) {
    if (typeof schema[exclusive] === 'boolean') schema[exclusive] = schema[exclusive] ? schema[bound] : undefined;
  }
  return node.nullable === true ? { anyOf: [{ type: 'null' }, schema] } : schema;
}

/** Ajv's verdict on a value for one of a document's named schemas. Formats and unlisted properties are not judged. */
export function judgeFor(document: any): Judge {
  const ajv = new Ajv2020({
    strict: false,
    validateFormats: false,
    validateSchema: false,
    logger: false,
    inlineRefs: false,
    code: { optimize: false },
  });
  const { definitions, components } = document;
  ajv.addSchema(standard(definitions ? { definitions } : { components: { schemas: components.schemas } }), 'document');
  const folder = definitions ? 'definitions' : 'components/schemas';
  return (schema, value) => ajv.getSchema(`document#/${folder}/${encodeURIComponent(schema)}`)!(value) as boolean;
}
