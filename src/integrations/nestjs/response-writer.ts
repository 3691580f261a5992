import { classOf, inheritedProperty } from '../../common/classes.js';
import { type JsonObject, isJsonObject } from '../../common/objects.js';
import { type Class, type SerializeOptions, contractOf, nullable } from '../../index.js';
import { Runner, type TwoStepWriter, rulesOf } from '../../seam/index.js';
import { type Converters, convertersFor, keeping } from '../class-transformer/convert.js';
import { type TransformOptions, knownOptions } from '../class-transformer/dialect.js';
import { OBEYS_SOURCES } from '../class-transformer/hidden.js';
import { decoratedMembers } from '../class-transformer/tables.js';
import type { FieldRules } from './graphql.js';

/** What `@SerializeOptions` was given. */
export interface RouteOptions extends TransformOptions {
  readonly type?: Class;
}

/** A view gets what our rules hide in its source only for a member that has `@Expose` or a decorator of ours. */
function hiddenFrom(view: Class, source: Class, { groups, version }: SerializeOptions): (key: string) => boolean {
  if (!rulesOf(source).hasOwn) return () => false;
  const { resolver } = new Runner('@SerializeOptions', { groups, version });
  return (key) =>
    !rulesOf(source).writes(key, resolver) &&
    !rulesOf(view).ownKeys.includes(key) &&
    !decoratedMembers(view).get(key)?.exposes.length;
}

/** Makes a handler's result plain, under an interceptor's options and a route's, and then makes text of that. */
export class ResponseWriter {
  #bridge: Converters | undefined;
  /** Those options that have not done their work once the data is plain. */
  readonly #textOptions: SerializeOptions;

  constructor(readonly options: SerializeOptions = {}) {
    const { indent, escape, maxDepth, naming, groups, version } = options;
    this.#textOptions = { indent, escape, maxDepth, naming, groups, version };
  }

  /** An outer interceptor may have put anything around the data, so it is written by what it is. */
  textOf(plain: unknown, steps: TwoStepWriter): string {
    return steps.toText(plain, this.#textOptions);
  }

  /** For GraphQL, which does its own writing. */
  fieldRules(route: RouteOptions | undefined): FieldRules {
    const { groups = this.options.groups, version = this.options.version } = route ?? {};
    const { resolver } = new Runner('@SerializeOptions', { groups, version });
    return { view: route?.type, isWritten: (type, key) => rulesOf(type).writes(key, resolver) };
  }

  plainOf(value: unknown, route: RouteOptions | undefined, steps: TwoStepWriter): unknown {
    if (!route) return steps.toPlain(value, this.options);
    const { type } = route;
    const {
      groups = this.options.groups,
      version = this.options.version,
      ...foreign
    } = knownOptions(route, true) ?? {};
    const options = { ...this.options, groups, version };
    const isNative = Object.keys(foreign).length === 0;
    const each = (convert: (item: unknown) => unknown): unknown =>
      Array.isArray(value) ? value.map(convert) : convert(value);
    if (isNative && !type) return steps.toPlain(value, options);
    const viewOf = (item: unknown): unknown => {
      if (!type || item instanceof type) return item;
      if (rulesOf(type).hasOwn) return this.#viewOf(item, type, options);
      return keeping.toInstance(type, item, { ...route, groups, version, [OBEYS_SOURCES]: true });
    };
    if (isNative && rulesOf(type!).hasOwn)
      return steps.toPlain(each(viewOf), { ...options, type: Array.isArray(value) ? [nullable(type!)] : type });
    const { type: _, ...base } = this.options;
    // class-transformer's functions leave a Date as it is.
    return steps.toPlain((this.#bridge ??= convertersFor({ base })).toPlain(each(viewOf), route), this.#textOptions);
  }

  /** An entity has a view's members under their keys, where reading would look for their wire names. */
  #viewOf(item: unknown, type: Class, options: SerializeOptions): unknown {
    if (!isJsonObject(item)) return item;
    const { members, constructorMembers, create } = contractOf(type, options);
    const view = (
      (constructorMembers ?? create) ? Object.create(type.prototype) : new (type as new () => object)()
    ) as JsonObject;
    const isHidden = hiddenFrom(type, classOf(item), options);
    for (const { key, isWritten } of members) {
      const isWorkedOut =
        key in type.prototype && !constructorMembers?.includes(key) && !inheritedProperty(type, key)?.set;
      if (!isWritten || isWorkedOut || isHidden(key) || item[key] === undefined) continue;
      if (!Reflect.set(view, key, item[key])) Reflect.defineProperty(view, key, { value: item[key], enumerable: true });
    }
    return view;
  }
}
