import { type Class, builtInTag, classOf, isAccessorProperty } from '../common/classes.js';
import { JsonModelError } from '../errors/model-error.js';
import { nameOf } from '../errors/wording.js';
import { recordsToEdit } from '../model/metadata.js';
import type { ClassRecord, PrivateAccess } from '../model/rules.js';

/** A decorated member, whichever protocol described it. */
export interface MemberSite {
  /** The decorator and the member, for messages. */
  readonly where: string;
  readonly key: string;
  readonly access?: PrivateAccess;
  readonly isAccessor: boolean;
  readonly record: (record: ClassRecord) => void;
}

type StandardContext = DecoratorContext & {
  readonly static?: boolean;
  readonly private?: boolean;
  readonly access?: {
    has?(owner: object): boolean;
    get?(owner: object): unknown;
    set?(...args: unknown[]): void;
  };
};

function contextIn(args: readonly unknown[]): StandardContext | undefined {
  const context = args[1] as Partial<StandardContext> | undefined;
  return typeof context?.addInitializer === 'function' ? (context as StandardContext) : undefined;
}

/**
 * The only argument of a decorator under the proposal of 2018, which Turbopack follows unless `experimentalDecorators` is
 * set. It describes a class or a member.
 */
interface ElementDescriptor {
  readonly kind: 'class' | 'field' | 'method';
  readonly key?: string | symbol;
  readonly placement?: 'static' | 'prototype' | 'own';
  readonly descriptor?: PropertyDescriptor;
  /** Called with the class once it is defined, in the order in which legacy decorators run. */
  finisher?: (type: Class) => void;
}

const elementIn = ([first]: readonly unknown[]): ElementDescriptor | undefined =>
  builtInTag(first) === 'Descriptor' ? (first as ElementDescriptor) : undefined;

/** Whether the arguments come from the compiler, as they do when a member decorator is written with no `()`. */
export function isMemberCall(args: readonly unknown[]): boolean {
  const isNamed = ['string', 'symbol', 'number'].includes(typeof args[1]);
  const isLegacy = Object(args[0]) === args[0] && (isNamed || typeof args[2] === 'number');
  return isLegacy || (contextIn(args)?.kind ?? 'class') !== 'class';
}

export function isClassCall(args: readonly unknown[]): boolean {
  return typeof args[0] === 'function' && (args.length === 1 || contextIn(args)?.kind === 'class');
}

export const isBare = (args: readonly unknown[]): boolean => isMemberCall(args) || isClassCall(args);

function privateAccess({ has, get, set }: NonNullable<StandardContext['access']>): PrivateAccess {
  const lacking = (owner: object): undefined => {
    // A spread copy has no private members.
    if (classOf(owner) === Object) return undefined;
    throw new TypeError('a #private member cannot be reached through a Proxy, or in a copy. Pass the instance itself.');
  };
  // Deno passes the owner as `this`, where the standard passes it first.
  return {
    ...(get && { get: (owner) => (has?.call(owner, owner) === false ? lacking(owner) : get.call(owner, owner)) }),
    ...(set && { set: (owner, value) => (set.length === 1 ? set.call(owner, value) : set(owner, value)) }),
  };
}

export function memberSite(decorator: string, args: readonly unknown[], wanted: 'property' | 'method'): MemberSite {
  if (!isMemberCall(args)) throw new JsonModelError(`@${decorator} belongs on a ${wanted}, not on a class.`);
  const context = contextIn(args);
  const [target, legacyKey, descriptor] = args as [object, string | symbol, (PropertyDescriptor | number)?];
  const key = context ? context.name! : legacyKey;
  const isStatic = context ? context.static : typeof target === 'function';
  const owner = context ? undefined : isStatic ? target : target.constructor;
  const where = `@${decorator} on ${owner ? `${nameOf(owner)}.` : ''}${String(key ?? 'constructor')}`;
  const refuse = (reason: string): never => {
    throw new JsonModelError(`${where}: ${reason}`);
  };

  if (typeof descriptor === 'number') {
    refuse("a parameter cannot be decorated. Name it on the class: @JsonConstructor(['key', Type]).");
  }
  if (isStatic) refuse('a static member belongs to no instance. Remove the decorator, or `static`.');
  if (typeof key === 'symbol') refuse('a symbol cannot name a member. Give it a string key.');
  const isMethod = context
    ? context.kind === 'method'
    : typeof (descriptor as PropertyDescriptor)?.value === 'function';
  if (isMethod !== (wanted === 'method')) {
    refuse(isMethod ? 'a method holds no data. Make it a getter.' : 'a hook must be a method.');
  }
  const holder =
    owner ?? context!.metadata ?? refuse('the compiler passed no context.metadata. Use TypeScript 5.2 or later.');
  return {
    where,
    key: String(key),
    access: context?.private ? privateAccess(context.access!) : undefined,
    isAccessor: context ? context.kind !== 'field' : isAccessorProperty(descriptor as PropertyDescriptor | undefined),
    record: (record) => void recordsToEdit(holder).push(record),
  };
}

export function classSite(decorator: string, args: readonly unknown[]): { type: Class; where: string } {
  if (!isClassCall(args)) throw new JsonModelError(`@${decorator} belongs on a class, not on a member.`);
  const type = args[0] as Class;
  return { type, where: `@${decorator} on ${nameOf({ name: contextIn(args)?.name ?? type.name })}` };
}

/** Class decorators run from the bottom up, and this puts their records back in the order of the source. */
export function recordOnClass(type: Class, record: ClassRecord): void {
  recordsToEdit(type).unshift(record);
}

/**
 * Makes a decorator for all three protocols. `apply` gets the arguments of a standard or a legacy call: under Turbopack's
 * protocol the class does not exist yet, so the legacy call is made once it does.
 */
export const decoratorFrom =
  (apply: (site: unknown[]) => void) =>
  (...site: unknown[]): void => {
    const element = elementIn(site);
    if (!element) return apply(site);
    const { kind, key, placement, descriptor, finisher } = element;
    // Set in place, and after any earlier one, so that a user's decorator can call several of ours.
    element.finisher = (type) => {
      finisher?.(type);
      apply(kind === 'class' ? [type] : [placement === 'static' ? type : type.prototype, key, descriptor]);
    };
  };

/** Serves a decorator both bare and called: `apply` gets the compiler's arguments, then the user's. */
export function bareOrCalled(
  args: unknown[],
  isFromCompiler: boolean,
  apply: (site: unknown[], given: unknown[]) => void,
): ((...site: unknown[]) => void) | void {
  if (!isFromCompiler && !elementIn(args)) return decoratorFrom((site) => apply(site, args));
  decoratorFrom((site) => apply(site, []))(...args);
}
