import { type INestApplicationContext, RequestMethod } from '@nestjs/common';
import { inheritedProperty, isClass, isGlobalClass, lineageOf } from '../../../common/classes.js';
import { describe } from '../../../errors/wording.js';
import { type Class, JsonModelError, type TypeRef } from '../../../index.js';
import { rulesOf } from '../../../seam/index.js';
import { emitted } from '../../foreign/decorated-fields.js';
import { setUpsOfPipes } from '../pipe-options.js';
import { documentedKeys, extraModelsOn, listOn, propertyOf, resolved, schemaNameOf } from './metadata.js';

/** A parameter that one of our pipes may read. */
export interface Argument {
  readonly place: 'body' | 'query' | 'path';
  /** The name in `@Query('name')`. */
  readonly name: string | undefined;
  /** The type that its own pipe was given. */
  readonly stated: TypeRef | undefined;
  readonly emitted: unknown;
}

export interface Route {
  readonly method: string;
  /** As in the document, but without a prefix or a version. */
  readonly paths: readonly string[];
  readonly operationId: string;
  readonly args: readonly Argument[];
  /** The class that the handler is declared to return, unless `@SerializeOptions` makes another of it. */
  readonly result: Class | undefined;
  /** All that may be a class which Swagger has a schema for. */
  readonly mentions: readonly unknown[];
}

/** By the numbers of Nest's `RouteParamtypes`. A raw body is read as a body is. */
const PLACES: Partial<Record<string, Argument['place']>> = { 3: 'body', 4: 'query', 5: 'path', 12: 'body' };

function argumentsOf(controller: Class, key: string): Argument[] {
  type Parameter = { index: number; data?: unknown; pipes?: object[] };
  const parameters = (Reflect.getMetadata('__routeArguments__', controller, key) ?? {}) as Record<string, Parameter>;
  const types = emitted('design:paramtypes', controller.prototype, key) as unknown[] | undefined;
  return Object.entries(parameters).flatMap(([id, { index, data, pipes = [] }]) => {
    const place = PLACES[id.split(':')[0]];
    const stated = pipes.map((pipe) => setUpsOfPipes.get(pipe)?.type).find(Boolean);
    return place ? [{ place, name: typeof data === 'string' ? data : undefined, stated, emitted: types?.[index] }] : [];
  });
}

const pathsOn = (target: object): string[] =>
  [(Reflect.getMetadata('path', target) as string | string[] | undefined) ?? ''].flat();

const documentPath = (path: string): string =>
  `/${path}`
    .replace(/:(\w+)/g, '{$1}')
    .replace(/\/+/g, '/')
    .replace(/\/$/, '');

function typesOn(target: object): unknown[] {
  const responses = Object.values((Reflect.getMetadata('swagger/apiResponse', target) ?? {}) as object) as {
    type?: unknown;
  }[];
  return [
    ...extraModelsOn(target),
    ...[...responses, ...listOn<{ type?: unknown }>('swagger/apiParameters', target)].map(({ type }) => type),
  ];
}

function routesIn(controller: Class): Route[] {
  const keys = new Set(lineageOf(controller).flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype)));
  return [...keys].flatMap((key) => {
    const handler: unknown = inheritedProperty(controller, key)?.value;
    const method = typeof handler === 'function' && (Reflect.getMetadata('method', handler) as number | undefined);
    if (typeof method !== 'number') return [];
    const operation = Reflect.getMetadata('swagger/apiOperation', handler as object) as
      { operationId?: string } | undefined;
    const args = argumentsOf(controller, key);
    const result = emitted('design:returntype', controller.prototype, key);
    const isRecast = [handler as object, controller].some((target) =>
      Reflect.hasMetadata('class_serializer:options', target),
    );
    return {
      method: RequestMethod[method].toLowerCase(),
      paths: pathsOn(controller).flatMap((base) =>
        pathsOn(handler as object).map((path) => documentPath(`${base}/${path}`)),
      ),
      operationId: operation?.operationId ?? `${controller.name}_${key}`,
      args,
      result: !isRecast && isModel(result) && rulesOf(result).hasAny ? result : undefined,
      mentions: [...typesOn(controller), ...typesOn(handler as object), ...args.map(({ emitted }) => emitted)],
    };
  });
}

/** Nest has no public list of an application's controllers, so this looks where Swagger does. */
export function routesOf(app: INestApplicationContext): Route[] {
  type Modules = Map<string, { controllers: Map<unknown, { metatype: Class }> }>;
  const modules = (app as { container?: { getModules(): Modules } } | undefined)?.container?.getModules();
  if (!modules) throw new JsonModelError(`withWireSchemas: expected a Nest application first, found ${describe(app)}.`);
  return [...modules.values()].flatMap(({ controllers }) =>
    [...controllers.values()].flatMap(({ metatype }) => routesIn(metatype)),
  );
}

/** Whether the application has global pipes of ours, and each has `whitelist`. */
export function hasWhitelist(app: INestApplicationContext): boolean {
  const pipes = (app as { config?: { getGlobalPipes(): object[] } }).config?.getGlobalPipes() ?? [];
  const ours = pipes.flatMap((pipe) => setUpsOfPipes.get(pipe) ?? []);
  return ours.length > 0 && ours.every(({ whitelist }) => whitelist);
}

/** The route of an operation: by its id, or under an `operationIdFactory`, by the longest path that it ends in. */
export function routeFor(routes: readonly Route[], method: string, path: string, id: unknown): Route | undefined {
  const fit = ({ operationId, paths }: Route): number =>
    (String(id).replace(/\[\d+\]/, '') === operationId || String(id).startsWith(`${operationId}_`)
      ? path.length + 2
      : 0) + Math.max(...paths.map((own) => (path.replace(/\/$/, '').endsWith(own) ? own.length + 1 : 0)));
  const candidates = routes.filter((route) => [method, 'all'].includes(route.method) && fit(route) > 0);
  return candidates.sort((a, b) => fit(b) - fit(a))[0];
}

export const isModel = (type: unknown): type is Class => isClass(type) && !isGlobalClass(type as Class);

/** The classes among `mentions` and those that their properties name, by the names of their schemas. */
export function modelsAmong(mentions: readonly unknown[]): Map<string, Class> {
  const found = new Set(mentions.map(resolved));
  const models = new Map<string, Class>();
  for (const item of found) {
    if (Array.isArray(item)) item.forEach((inner) => found.add(resolved(inner)));
    else if (isModel(item)) {
      models.set(schemaNameOf(item), item);
      for (const inner of [...extraModelsOn(item), ...documentedKeys(item).map((key) => propertyOf(item, key)?.type)])
        found.add(resolved(inner));
    }
  }
  return models;
}
