/*
 * Nest keeps one package for all ValidationPipes and one for all ClassSerializerInterceptors: that of the last one made. A
 * ParseArrayPipe or a bare @UseInterceptors(ClassSerializerInterceptor) would bring class-transformer back for the whole
 * application, and it knows nothing of @JsonIgnore. Nest has no hook for this, so four of its methods are wrapped. Until
 * Nest is given a package of ours they do as before, except that no response shows a member that our rules hide.
 */
import { ClassSerializerInterceptor, ValidationPipe } from '@nestjs/common';
import type { Class } from '../../index.js';
import type { TransformerPackage } from './transformer-package.js';

/** In a pipe's transform options: its own package, to which whichever of ours is called hands over. */
export const PACKAGE = Symbol('classwire.package');

/** Each package of ours, and its functions. */
export const ourPackages = new WeakMap<object, TransformerPackage>();

const ours = (given: unknown): TransformerPackage | undefined => ourPackages.get(given as object);

/** By execution context: the package for the interceptors further in that were given none. */
export const packageOfRequest = new WeakMap<object, TransformerPackage>();

/** What `JsonSerializerInterceptor` has written. It has wire names, to which no class's rules apply a second time. */
export const responses = new WeakSet<object>();

/** Every package of ours writes this as itself, which shows whether Nest holds one. */
export const PROBE = {};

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

function holdOnInPipes(dropIn: TransformerPackage): void {
  const prototype = ValidationPipe.prototype as unknown as Pipe;
  const { loadTransformer } = prototype;
  let isInUse = false;
  prototype.loadTransformer = function (this: Pipe, given) {
    isInUse ||= !!ours(given);
    const chosen = given ?? (isInUse ? dropIn : undefined);
    if (ours(chosen)) this.transformOptions = { ...this.transformOptions, [PACKAGE]: ours(chosen) };
    return loadTransformer.call(this, chosen);
  };
}

function holdOnInInterceptors(lastResort: TransformerPackage): void {
  const prototype = ClassSerializerInterceptor.prototype as unknown as Interceptor;
  const { getContextOptions, serialize, transformToPlain } = prototype;
  prototype.getContextOptions = function (this: Interceptor, context) {
    const options = getContextOptions.call(this, context);
    const given = this.defaultOptions?.transformerPackage;
    if (ours(given)) packageOfRequest.set(context, ours(given)!);
    const transformerPackage = given ? undefined : packageOfRequest.get(context);
    return transformerPackage ? { ...options, transformerPackage } : options;
  };
  prototype.serialize = function (this: Interceptor, response, options) {
    return responses.has(response as object) ? response : serialize.call(this, response, options);
  };
  prototype.transformToPlain = function (this: Interceptor, value, options) {
    if (!value) return value;
    const given = options.transformerPackage ?? this.defaultOptions?.transformerPackage;
    const chosen = given || transformToPlain.call(this, PROBE, {}) === PROBE ? ours(given) : lastResort;
    if (!chosen) return transformToPlain.call(this, value, options);
    const { type } = options;
    const instance = !type || value instanceof type ? value : chosen.plainToInstance(type as never, value, options);
    return chosen.classToPlain(instance, options);
  };
}

export function holdOnToPackages(dropIn: TransformerPackage, lastResort: TransformerPackage): void {
  holdOnInPipes(dropIn);
  holdOnInInterceptors(lastResort);
}
