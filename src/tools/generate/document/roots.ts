import path from 'node:path';
import { GenerateError } from '../error.js';
import { pascal } from '../names.js';
import type { Files } from './files.js';
import { type Node, child, entriesOf, isObject, itemsOf, mismatch, textIfAny } from './node.js';

/** A schema that is exported for its own sake. */
export interface Root {
  readonly node: Node;
  /** What to make its name from. */
  readonly label: string;
  /** The document's own name for it. A body has none. */
  readonly key?: string;
}

const METHODS = new Set(['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query']);
/** Those that classwire reads, the best first. */
const MEDIA_TYPES = [/^application\/json\b(?!-)/i, /^[^;]*json|^\*\/\*/i, /^application\/x-www-form-urlencoded/i];
const SCHEMA_KEYWORDS = new Set(
  `$schema $id $ref $defs definitions type enum const format title description allOf anyOf oneOf not if then else
  properties additionalProperties patternProperties propertyNames required dependencies minProperties maxProperties
  items prefixItems additionalItems contains minItems maxItems uniqueItems minLength maxLength pattern
  minimum maximum exclusiveMinimum exclusiveMaximum multipleOf`.split(/\s+/),
);

const named = (node: Node | undefined): Root[] => entriesOf(node).map(([key, node]) => ({ node, key, label: key }));
const withoutExtensions = (node: Node | undefined): [string, Node][] =>
  entriesOf(node).filter(([key]) => !key.startsWith('x-'));

function bodyIn(holder: Node | undefined, label: string, files: Files): Root[] {
  const content = entriesOf(files.partOf(holder, 'content'));
  const media = MEDIA_TYPES.flatMap((pattern) => content.filter(([type]) => pattern.test(type)));
  const node = [holder, ...media.map(([, node]) => files.follow(node))]
    .map((one) => child(one, 'schema'))
    .find(Boolean);
  return node ? [{ node, label }] : [];
}

function bodiesOf(operation: Node, shared: Node[], name: string, files: Files): Root[] {
  const parameters = [...itemsOf(files.partOf(operation, 'parameters')), ...shared].map((node) => files.follow(node));
  const request = child(operation, 'requestBody') ?? parameters.find((node) => child(node, 'in')?.value === 'body');
  const bodies = bodyIn(request && files.follow(request), `${name}Request`, files);
  let hasSuccess = false;
  for (const [status, response] of withoutExtensions(files.partOf(operation, 'responses'))) {
    const isFirstSuccess: boolean = !hasSuccess && status.startsWith('2');
    const found = bodyIn(files.follow(response), `${name}Response${isFirstSuccess ? '' : pascal(status)}`, files);
    hasSuccess ||= isFirstSuccess && found.length > 0;
    bodies.push(...found);
  }
  return bodies;
}

function operationBodies(routes: [string, Node][], files: Files): Root[] {
  return routes.flatMap(([route, given]) => {
    const item = files.follow(given);
    const shared = itemsOf(files.partOf(item, 'parameters'));
    return entriesOf(item).flatMap(([method, node]) => {
      if (!METHODS.has(method)) return [];
      const operation = files.follow(node);
      const id = textIfAny(child(operation, 'operationId')?.value) ?? `${method} ${route.replaceAll('{', 'by ')}`;
      return bodiesOf(operation, shared, pascal(id), files);
    });
  });
}

function openApiRoots(files: Files): Root[] {
  const { root } = files;
  const components = files.partOf(root, 'components') ?? root;
  const sharedBodies = (section: string, suffix: string): Root[] =>
    entriesOf(files.partOf(components, section)).flatMap(([key, node]) =>
      bodyIn(files.follow(node), pascal(key).endsWith(suffix) ? key : pascal(key) + suffix, files),
    );
  const routes = [...withoutExtensions(files.partOf(root, 'paths')), ...entriesOf(files.partOf(root, 'webhooks'))];
  return [
    ...named(files.partOf(components, 'schemas') ?? files.partOf(root, 'definitions')),
    ...sharedBodies('requestBodies', 'Request'),
    ...sharedBodies('responses', 'Response'),
    ...operationBodies(routes, files),
  ];
}

export const stemOf = (file: string): string => path.basename(file).replace(/(\.schema)?\.\w+$/, '');

export const versionOf = (root: Node): Node | undefined => child(root, 'openapi') ?? child(root, 'swagger');

export function rootsOf(files: Files): Root[] {
  const { root } = files;
  if (typeof root.value === 'boolean') return [{ node: root, key: '#', label: stemOf(root.file) }];
  if (!isObject(root.value)) mismatch(root, 'an OpenAPI document or a JSON Schema');
  const version = versionOf(root);
  if (version) {
    if (!/^(2(\.0)?$|3(\.\d|$))/.test(String(version.value))) mismatch(version, 'version 2.0 or 3.x');
    const roots = openApiRoots(files);
    if (roots.length === 0) throw new GenerateError(root, 'it has no schema and no JSON body, so there are no types.');
    return roots;
  }
  const keys = Object.keys(root.value);
  if (keys.length > 0 && !keys.some((key) => SCHEMA_KEYWORDS.has(key)))
    throw new GenerateError(root, 'it has no "openapi" or "swagger" version, and no keyword of a JSON Schema.');
  const label = textIfAny(root.value.title) ?? stemOf(root.file);
  return [{ node: root, key: '#', label }, ...named(child(root, '$defs')), ...named(child(root, 'definitions'))];
}
