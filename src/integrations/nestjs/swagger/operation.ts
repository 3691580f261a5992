import { isClass } from '../../../common/classes.js';
import { type Class, contractOf } from '../../../index.js';
import type { JsonSchema } from '../../../schema/index.js';
import { withoutNull } from './annotate.js';
import type { Components } from './components.js';
import { merged } from './merge.js';
import { claimsFor, isHidden, propertyOf } from './metadata.js';
import { type Argument, type Route, isModel } from './routes.js';

interface Parameter {
  readonly name?: string;
  readonly in?: string;
  readonly schema?: JsonSchema;
  readonly [field: string]: unknown;
}

export interface Operation {
  readonly operationId?: string;
  readonly parameters?: readonly Parameter[];
  readonly requestBody?: { readonly content?: Record<string, { readonly schema?: JsonSchema }> };
  readonly responses?: Record<string, { readonly content?: object }>;
}

/** Swagger lists a query's class as one parameter for each documented key. The wire has one for each name that is read. */
function withMembers(
  parameters: readonly Parameter[],
  { place, stated, emitted }: Argument,
  components: Components,
): Parameter[] {
  const type = stated ?? (isModel(emitted) ? emitted : undefined);
  const { properties, required = [] } = type ? components.resolve(components.of(type, 'input')) : ({} as JsonSchema);
  if (!properties) return [...parameters];
  const members = isClass(type) ? contractOf(type, components.options).members : [];
  const writtenName = (key: string): string => propertyOf(type as never, key)?.name ?? key;
  const replaced = new Set([...members.map(({ key }) => writtenName(key)), ...Object.keys(properties)]);
  const isHere = (parameter: Parameter, name: string): boolean => parameter.in === place && parameter.name === name;

  const added = Object.entries(properties).flatMap(([name, wire]): Parameter[] => {
    const key = members.find((member) => member.name === name)?.key;
    const written =
      parameters.find((one) => isHere(one, name)) ?? parameters.find((one) => key && isHere(one, writtenName(key)));
    if (!wire || wire.readOnly || (!written && (place === 'path' || (key && isHidden(type as Class, key, true)))))
      return [];
    // An empty field stands for null, which a query has no word for.
    const { description, deprecated, ...schema } = withoutNull(wire);
    const isObject = components.resolve(schema.allOf?.[0] ?? schema).type === 'object';
    const notes = { ...(description !== undefined && { description }), ...(deprecated === true && { deprecated }) };
    const style = isObject && { style: 'deepObject', explode: true };
    // What the class does not claim comes from the route's own `@ApiQuery`.
    const isRequiredHere = written?.required === true && !(key && claimsFor(type as Class, key, {})?.isRequired);
    const isRequired = place === 'path' || required.includes(name) || isRequiredHere;
    return [
      {
        ...notes,
        ...style,
        ...written,
        name,
        in: place,
        required: isRequired,
        schema: merged(schema, written?.schema, 'input', components),
      },
    ];
  });
  const stays = (one: Parameter): boolean =>
    place === 'path' ? !added.some(({ name }) => isHere(one, name!)) : one.in !== place || !replaced.has(one.name!);
  return [...parameters.filter(stays), ...added];
}

/** An operation whose requests have the schemas for reading, and whose responses those for writing. */
export function wireOperation(operation: Operation, route: Route | undefined, components: Components): Operation {
  let { parameters = [], requestBody } = operation;
  for (const argument of route?.args ?? []) {
    const { place, name, stated } = argument;
    const typed = <T extends { schema?: JsonSchema }>(holder: T): T => ({
      ...holder,
      schema: merged(components.of(stated!, 'input'), holder.schema, 'input', components),
    });
    if (place !== 'body' && name === undefined) parameters = withMembers(parameters, argument, components);
    else if (stated && place !== 'body')
      parameters = parameters.map((one) => (one.in === place && one.name === name ? typed(one) : one));
    else if (stated && name === undefined) {
      const content = Object.entries(requestBody?.content ?? { 'application/json': {} });
      requestBody = {
        ...{ required: true },
        ...requestBody,
        content: Object.fromEntries(content.map(([media, one]) => [media, typed(one)])),
      };
    }
  }
  const { responses: written, ...request } = { ...operation, parameters, ...(requestBody && { requestBody }) };
  const responses = { ...written };
  const status = ['200', '201'].find((code) => responses[code]);
  if (route?.result && status && !responses[status].content)
    responses[status] = {
      ...responses[status],
      content: { 'application/json': { schema: components.of(route.result, 'output') } },
    };
  return { ...components.directed(request, 'input'), ...components.directed({ responses }, 'output') };
}
