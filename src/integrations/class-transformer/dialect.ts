import {
  AN_OBJECT,
  A_BOOLEAN,
  A_NUMBER,
  type Check,
  STRINGS,
  among,
  checkOptions,
  listWith,
} from '../../common/check-options.js';
import { originalOf } from '../../common/stand-in.js';
import { suggest } from '../../errors/wording.js';
import type { Call } from './call.js';
import type { Context } from './codecs.js';
import type { Walker } from './walk/walker.js';

/** The values of class-transformer's `TransformationType`. */
export const PLAIN_TO_CLASS = 0;
export const CLASS_TO_PLAIN = 1;
export const CLASS_TO_CLASS = 2;
export type Operation = 0 | 1 | 2;

export const FUNCTION_NAMES = ['plainToInstance', 'instanceToPlain', 'instanceToInstance'] as const;

export interface TransformOptions {
  readonly strategy?: 'excludeAll' | 'exposeAll';
  readonly excludeExtraneousValues?: boolean;
  readonly groups?: readonly string[];
  readonly version?: number;
  readonly excludePrefixes?: readonly string[];
  readonly ignoreDecorators?: boolean;
  readonly targetMaps?: readonly { readonly target: unknown; readonly properties: Readonly<Record<string, unknown>> }[];
  readonly enableCircularCheck?: boolean;
  readonly enableImplicitConversion?: boolean;
  readonly exposeDefaultValues?: boolean;
  readonly exposeUnsetFields?: boolean;
}

/** What one of class-transformer's functions was asked to do. Calls of our own functions have none. */
export interface Dialect {
  readonly operation: Operation;
  readonly options: TransformOptions;
  /** Whether it reads into an object that is there. */
  readonly merges: boolean;
  /** Whether it is under `mismatches: 'keep'`. */
  readonly keeps: boolean;
  /** Under `'keep'`: our rules only hide members, and all else is as in class-transformer. */
  readonly onlyHides: boolean;
  walker: Walker;
  /** The call that is running. It is kept here since the codecs may come from another copy of the package. */
  call: Call | undefined;
}

export const DEFAULT_OPTIONS: TransformOptions = {
  enableCircularCheck: false,
  enableImplicitConversion: false,
  excludeExtraneousValues: false,
  exposeDefaultValues: false,
  exposeUnsetFields: true,
  ignoreDecorators: false,
};

const CHECKS: Record<keyof TransformOptions, Check> = {
  strategy: among('excludeAll', 'exposeAll'),
  excludeExtraneousValues: A_BOOLEAN,
  groups: STRINGS,
  version: A_NUMBER,
  excludePrefixes: STRINGS,
  ignoreDecorators: A_BOOLEAN,
  targetMaps: listWith('{ target, properties } objects', (item) => {
    const { target, properties } = Object(item) as Record<string, unknown>;
    return typeof target === 'function' && AN_OBJECT[1](properties);
  }),
  enableCircularCheck: A_BOOLEAN,
  enableImplicitConversion: A_BOOLEAN,
  exposeDefaultValues: A_BOOLEAN,
  exposeUnsetFields: A_BOOLEAN,
};

export const optionsFrom = (operation: Operation, given: TransformOptions | undefined): TransformOptions => ({
  ...DEFAULT_OPTIONS,
  ...checkOptions(FUNCTION_NAMES[operation], given, CHECKS),
});

const NAMES = Object.keys(CHECKS);

/** Those that `ClassSerializerInterceptor` adds, for which no near name need be sought. */
const isNests = (name: string): boolean => name === 'type' || name === 'transformerPackage';

/** `group` for `groups` would show too much or too little, where `user` is simply the caller's own. */
const isMisspelt = (name: string): boolean =>
  !isNests(name) &&
  NAMES.some((known) => Math.abs(known.length - name.length) < 2 && known[0] === name[0] && suggest(name, [known]));

/** The options that decide how a call converts. The rest are for the caller's transforms, and may hold anything. */
export function knownOptions(given: object | undefined, isLenient: boolean): TransformOptions | undefined {
  if (given === undefined || (isLenient && given === null)) return undefined;
  if (!AN_OBJECT[1](given)) return given;
  let known: Record<string, unknown> | undefined;
  for (const name of Object.keys(given)) {
    const value = (given as Record<string, unknown>)[name];
    if (!Object.hasOwn(CHECKS, name) && (isLenient || !isMisspelt(name))) continue;
    // In class-transformer even `undefined` takes the place of a default.
    const isUnset = isLenient && (value === undefined || value === null);
    (known ??= {})[name] = !isUnset ? value : name === 'exposeUnsetFields' ? false : undefined;
  }
  return known;
}

/** Nest's pipes have a dialect too, in which class-transformer's decorators mean what they do to our own functions. */
export const dialectOf = ({ dialect }: { readonly dialect?: object }): Dialect | undefined =>
  dialect && 'operation' in dialect ? (dialect as Dialect) : undefined;

export const hasExcludedPrefix = (options: TransformOptions, key: string): boolean =>
  options.excludePrefixes?.some((prefix) => key.startsWith(prefix)) ?? false;

export const isReserved = (key: unknown): boolean => key === '__proto__' || key === 'constructor';

/** The object whose member the context stands at, as the caller gave it. */
export const sourceObject = (context: Context): object => originalOf(context.holders[context.depth - 1]);

/** For `enableCircularCheck`: whether an object is met inside itself. */
export function isCircular(value: unknown, { holders, depth }: Context): boolean {
  for (let level = 0; level < depth; level++) if (originalOf(holders[level]) === value) return true;
  return false;
}

/** Such an object is left out, or in a copy, left as it is. */
export const inPlaceOfCycle = (value: object, { operation }: Dialect): object | undefined =>
  operation === CLASS_TO_CLASS ? value : undefined;

export const CYCLE_REMEDY = 'Set enableCircularCheck to leave it out.';
