import { defineType } from './codecs/codec.js';
import { arrayOf, recordOf } from './codecs/collections/builders.js';
import { adapt } from './codecs/custom.js';
import { IS_OTHER_NAME, type IsOtherName } from './codecs/objects/name-table.js';
import { oneOf } from './codecs/one-of/one-of.js';
import { JsonElement } from './codecs/plain-json.js';
import { Int32 } from './codecs/scalars/integer.js';
import { isPlainObject } from './common/objects.js';
import { recordRules } from './decorators/configure.js';
import type { PropertyRules } from './model/rules.js';
import type { TypeRef } from './model/type-ref.js';

/** RFC 9457 fixes the names, and has a member of the wrong type ignored. */
const standard = (name: string, type: TypeRef): PropertyRules => ({
  name,
  type,
  ignore: 'null',
  onInvalid: 'keepDefault',
});

/** ASP.NET Core's form of `errors`. A server that preserves references or type names adds metadata, which is dropped. */
function messagesIn(errors: unknown): Record<string, string[]> | undefined {
  if (!isPlainObject(errors)) return undefined;
  const entries = Object.entries(errors)
    .filter(([key, value]) => !((key === '$id' || key === '$type') && typeof value === 'string'))
    .map(([key, list]) => [key, isPlainObject(list) ? list.$values : list] as const);
  const isTexts = (list: unknown): boolean => Array.isArray(list) && list.every((item) => typeof item === 'string');
  if (entries.some(([key, list]) => key === '$values' || !isTexts(list))) return undefined;
  // Another member may refer to this very object.
  return (Object.values(errors).every(Array.isArray) ? errors : Object.fromEntries(entries)) as Record<
    string,
    string[]
  >;
}

const isStatus = (value: unknown): boolean =>
  Number.isInteger(value) || (typeof value === 'string' && /^\d+$/.test(value));

const RFC_NAMES = ['type', 'title', 'status', 'detail', 'instance'];

/**
 * `Status` is the status only in a body that has none of the RFC's own spellings, as some serializers write it. Otherwise,
 * or with a value of another type, it is an extension. `Errors` is no name of the RFC's, and goes by its form.
 */
const isExtension: IsOtherName = (key, value, json) => {
  const name = key.toLowerCase();
  if (name === key) return false;
  const followsRfc = RFC_NAMES.some((standard) => Object.hasOwn(json, standard));
  if (name === 'errors') return Object.hasOwn(json, name) || (followsRfc && !messagesIn(value));
  if (!RFC_NAMES.includes(name)) return false;
  const fits = value === null || (name === 'status' ? isStatus(value) : typeof value === 'string');
  return followsRfc || !fits;
};

/** Takes `errors` in any form, and writes whichever of the two members holds it. */
const anyErrors = (): TypeRef =>
  defineType('ProblemErrors', [], (resolver) => {
    const codec = resolver.codecFor(oneOf(recordOf(arrayOf(String, { preserve: false })), JsonElement));
    return adapt(codec, {
      writeOf(owner, value, context) {
        const other = (owner as ProblemDetails).otherErrors ?? undefined;
        const errors = value ?? other;
        if (other !== undefined && other !== errors)
          return context.fail('duplicate-property', 'both errors and otherErrors are set.', 'Clear one of them.');
        return errors === undefined ? undefined : context.write(codec, errors);
      },
    });
  });

export const standardTypes = (): Record<string, TypeRef> => ({
  type: String,
  title: String,
  status: Int32,
  detail: String,
  instance: String,
  errors: anyErrors(),
});

/**
 * The body of an HTTP error as RFC 9457 defines it, with ASP.NET Core's validation errors. Extend it to give extension
 * members a type.
 *
 * @example
 * ```ts
 * const problem = deserialize(ProblemDetails, '{"status":400,"errors":{"Name":["Too short."]},"traceId":"00-1"}');
 * console.log(problem.status, problem.errors?.Name[0], problem.extensions.traceId); // 400 Too short. 00-1
 * ```
 *
 * @group Values
 */
export class ProblemDetails {
  static {
    const members = Object.entries(standardTypes()).map(([key, type]) => [key, standard(key, type)] as const);
    const rules = Object.fromEntries(members);
    const properties: Record<string, PropertyRules> = {
      ...rules,
      status: { ...rules.status, numbersAsStrings: false, numbersFromStrings: true },
      otherErrors: { name: 'errors', ignore: true },
      extensions: { extensionData: true },
    };
    recordRules<object>(this, { properties, hooks: { onDeserialized: ['sortErrors' as never] } });
    Object.defineProperty(this, IS_OTHER_NAME, { value: isExtension });
  }

  /** A URI that names the kind of problem. With none it is `about:blank`. */
  type?: string = undefined;
  /** A summary of that kind. */
  title?: string = undefined;
  /** The HTTP status code. */
  status?: number = undefined;
  /** What went wrong this time. */
  detail?: string = undefined;
  /** A URI that names this occurrence. */
  instance?: string = undefined;
  /** ASP.NET Core's messages, by the name of the field. */
  errors?: Record<string, string[]> = undefined;
  /** The property `errors` where it has another form, such as the list in RFC 9457's own example. */
  otherErrors?: unknown = undefined;
  /** Every other property, such as `traceId`. */
  extensions: Record<string, unknown> = {};

  private sortErrors(): void {
    const errors: unknown = this.errors;
    if (errors === undefined) return;
    this.errors = messagesIn(errors);
    this.otherErrors = this.errors ? undefined : (errors ?? undefined);
  }
}
