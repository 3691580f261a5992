/*
 * Nest keeps one package for all ValidationPipes and one for all ClassSerializerInterceptors: that of the last one made. A
 * ParseArrayPipe or a bare @UseInterceptors(ClassSerializerInterceptor) would bring class-transformer back for the whole
 * application, and it knows nothing of @JsonIgnore. Nest has no hook for this, so four of its methods are wrapped, here and
 * nowhere else. Until Nest is given a package of ours they do as before, except that no response shows a member that our
 * rules hide.
 */
import { ClassSerializerInterceptor, ValidationPipe } from '@nestjs/common';
import { type Class, JsonModelError } from '../../index.js';
import type { TransformerPackage } from './transformer-package.js';

/** In a pipe's transform options: its own package, to which whichever of ours is called hands over. */
export const PACKAGE = Symbol.for('classwire.nest.package');

/** Marks a prototype whose methods are wrapped. */
const WRAPPED = Symbol.for('classwire.nest.wrapped');

const state = {
  /** Each package of ours, and its functions. */
  packages: new WeakMap<object, TransformerPackage>(),
  /** By execution context: the package for the interceptors further in that were given none. */
  packageOfRequest: new WeakMap<object, TransformerPackage>(),
  /** What `JsonSerializerInterceptor` has written. It has wire names, to which no class's rules apply a second time. */
  responses: new WeakSet<object>(),
  /** Every package of ours writes this as the package itself, which shows the one that Nest holds. */
  probe: {},
};

/** Only the first copy of this module wraps the methods, so all copies share what those look up. */
export const shared = ((globalThis as Record<symbol, typeof state | undefined>)[WRAPPED] ??= state);

const ours = (given: unknown): TransformerPackage | undefined => shared.packages.get(given as object);

interface Pipe {
  transformOptions?: object;
  loadTransformer(given: unknown): unknown;
}

interface Options {
  readonly type?: Class;
  readonly transformerPackage?: unknown;
}

interface Interceptor {
  readonly defaultOptions?: Options;
  getContextOptions(context: object): Options | undefined;
  serialize(response: unknown, options: Options): unknown;
  transformToPlain(value: unknown, options: Options): unknown;
}

/** The prototype of one of Nest's classes, or undefined if it is wrapped already. */
function toWrap<T extends object>(name: string, { prototype }: Class, methods: (keyof T & string)[]): T | undefined {
  if (Object.hasOwn(prototype, WRAPPED)) return undefined;
  const missing = methods.find((method) => typeof (prototype as T)[method] !== 'function');
  if (missing) {
    throw new JsonModelError(
      `classwire/nestjs: this version of Nest has no ${name}.${missing}, without which hidden members could be sent. Use Nest 10, 11 or 12.`,
    );
  }
  return Object.defineProperty(prototype as T, WRAPPED, { value: true });
}

function wrapPipe(prototype: Pipe, dropIn: TransformerPackage): void {
  const { loadTransformer } = prototype;
  let isInUse = false;
  prototype.loadTransformer = function (this: Pipe, given) {
    isInUse ||= !!ours(given);
    const chosen = given ?? (isInUse ? dropIn : undefined);
    if (ours(chosen)) this.transformOptions = { ...this.transformOptions, [PACKAGE]: ours(chosen) };
    return loadTransformer.call(this, chosen);
  };
}

/** Whether Nest reads a result as its route's `type` under the route's options. Nest 10 uses them only for writing. */
function readsUnderOptions(interceptor: Interceptor, transformToPlain: Interceptor['transformToPlain']): boolean {
  let isAsked = false;
  let wasAskedFirst: boolean | undefined;
  class Witness {
    constructor() {
      wasAskedFirst ??= isAsked;
    }
  }
  const options = {
    type: Witness,
    get groups(): undefined {
      return void (isAsked = true);
    },
  };
  transformToPlain.call(interceptor, {}, options);
  return wasAskedFirst ?? true;
}

function wrapInterceptor(prototype: Interceptor, lastResort: TransformerPackage): void {
  const { getContextOptions, serialize, transformToPlain } = prototype;
  let passesOptions: boolean | undefined;
  prototype.getContextOptions = function (this: Interceptor, context) {
    const options = getContextOptions.call(this, context);
    const given = this.defaultOptions?.transformerPackage;
    if (ours(given)) shared.packageOfRequest.set(context, ours(given)!);
    const transformerPackage = given ? undefined : shared.packageOfRequest.get(context);
    return transformerPackage ? { ...options, transformerPackage } : options;
  };
  prototype.serialize = function (this: Interceptor, response, options) {
    return shared.responses.has(response as object) ? response : serialize.call(this, response, options);
  };
  prototype.transformToPlain = function (this: Interceptor, value, options) {
    if (!value) return value;
    const given = options.transformerPackage ?? this.defaultOptions?.transformerPackage;
    const chosen = given ? ours(given) : (ours(transformToPlain.call(this, shared.probe, {})) ?? lastResort);
    if (!chosen) return transformToPlain.call(this, value, options);
    const { type } = options;
    if (!type || value instanceof type) return chosen.classToPlain(value, options);
    passesOptions ??= readsUnderOptions(this, transformToPlain);
    return chosen.classToPlain(
      chosen.plainToInstance(type as never, value, passesOptions ? options : { type }),
      options,
    );
  };
}

/** `dropIn` is for a pipe that was given no package, and `lastResort` for such an interceptor. */
export function wrapNestMethods(dropIn: TransformerPackage, lastResort: TransformerPackage): void {
  const pipe = toWrap<Pipe>('ValidationPipe', ValidationPipe, ['loadTransformer']);
  if (pipe) wrapPipe(pipe, dropIn);
  const methods: (keyof Interceptor)[] = ['getContextOptions', 'serialize', 'transformToPlain'];
  const interceptor = toWrap<Interceptor>('ClassSerializerInterceptor', ClassSerializerInterceptor, methods);
  if (interceptor) wrapInterceptor(interceptor, lastResort);
}
