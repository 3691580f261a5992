// Other people's documents, from the folder that CLASSWIRE_DATA names, each with a model that is worked out from it.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';

const folder = process.env.CLASSWIRE_DATA;

const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/;
const NAME = /^[A-Za-z_]\w*$/;

const kindOf = (value) => (Array.isArray(value) ? 'array' : typeof value);

/** The type of a place where these values stand. Objects with the same members share a class. */
function typeOf(values, classes) {
  const present = values.filter((value) => value !== null);
  if (present.length === 0 || new Set(present.map(kindOf)).size > 1) return Object;
  if (present.length < values.length) return { nullable: typeOf(present, classes) };
  switch (kindOf(present[0])) {
    case 'array':
      return [typeOf(present.flat(), classes)];
    case 'object':
      return objectTypeOf(present, classes);
    case 'string':
      return present.every((text) => INSTANT.test(text)) ? Date : String;
    default:
      return present[0].constructor;
  }
}

function objectTypeOf(objects, classes) {
  const keys = [...new Set(objects.flatMap(Object.keys))];
  if (keys.length === 0 || !keys.every((key) => NAME.test(key))) {
    return { record: typeOf(objects.flatMap(Object.values), classes) };
  }
  const valuesAt = (key) => objects.filter((object) => Object.hasOwn(object, key)).map((object) => object[key]);
  const fields = Object.fromEntries(keys.map((key) => [key, typeOf(valuesAt(key), classes)]));
  const id = JSON.stringify(fields, (key, type) => (key && (type.fields || type.prototype) ? type.name : type));
  if (!classes.has(id)) classes.set(id, { name: `Model${classes.size}`, fields, optional: true });
  return classes.get(id);
}

/** Instants get the spelling that every library writes, so that results can be compared. */
const parse = (text) =>
  JSON.parse(text, (_, value) =>
    typeof value === 'string' && INSTANT.test(value) ? new Date(value).toISOString() : value,
  );

const workloadOf = (data) => ({ type: typeOf([data], new Map()), data, isPublic: true });

const corpus = (file) => () => workloadOf(parse(readFileSync(path.join(folder, 'corpus', file), 'utf8')));

/** One document with a list of examples for each schema. */
const examples = (api) => () => {
  const lines = String(gunzipSync(readFileSync(path.join(folder, 'openapi', api, 'examples.ndjson.gz'))));
  const data = {};
  for (const { schema, json } of lines.trim().split('\n').map(parse)) {
    (data[schema.replace(/\W/g, '_')] ??= []).push(parse(json));
  }
  // Each of some hundred classes has only a few instances, so it takes many calls until their code is optimized.
  return { ...workloadOf(data), warmUp: 3 };
};

export const publicWorkloads = folder && {
  citm_catalog: corpus('citm_catalog.json'),
  canada: corpus('canada.json'),
  'Kubernetes examples': examples('kubernetes'),
  'OpenAI examples': examples('openai'),
};
