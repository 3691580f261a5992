import { JsonModelError } from '../../errors/model-error.js';
import {
  A_BOOLEAN,
  A_NUMBER,
  AN_OBJECT,
  type Check,
  STRINGS,
  among,
  checkOptions,
  listWith,
} from '../../model/check-options.js';
import type { ContractOptions } from '../../model/member.js';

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

export function dialectFrom(operation: Operation, given: TransformOptions | undefined): Dialect {
  const where = FUNCTION_NAMES[operation];
  const options = checkOptions(where, given, CHECKS);
  if (operation === CLASS_TO_PLAIN && options.exposeUnsetFields) {
    throw new JsonModelError(
      `${where}: exposeUnsetFields: true cannot be honoured, since undefined is never written. Remove the option.`,
    );
  }
  return { operation, options: { ...DEFAULT_OPTIONS, ...options } };
}

export const dialectOf = ({ dialect }: ContractOptions): Dialect | undefined => dialect as Dialect | undefined;

export const hasExcludedPrefix = (options: TransformOptions, key: string): boolean =>
  options.excludePrefixes?.some((prefix) => key.startsWith(prefix)) ?? false;
