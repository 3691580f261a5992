import { checkValue } from '../model/check-options.js';
import { A_CONVERTER } from '../model/check-rules.js';
import type { Converter } from '../model/rules.js';
import { decorateMember } from './json-property.js';
import { classSite, isClassCall, recordOnClass } from './protocol.js';
import type { JsonClassDecorator, TypedMemberDecorator } from './signatures.js';

/**
 * Replaces the built-in conversion of a member, or of a class wherever it appears. A member's converter wins over the
 * `converters` option, which wins over the class's.
 *
 * @example
 * ```ts
 * const commaList = converter(String, {
 *   read: (text) => text.split(','),
 *   write: (items) => items.join(','),
 * });
 * class Post {
 *   @JsonConverter(commaList) tags = ['a', 'b'];
 * }
 * serialize(new Post()); // {"tags":"a,b"}
 * ```
 *
 * @group Decorators
 */
export function JsonConverter<T>(converter: Converter<T>): JsonClassDecorator & TypedMemberDecorator<T> {
  checkValue('@JsonConverter', 'its argument', converter, A_CONVERTER);
  return (...site: unknown[]): void => {
    if (isClassCall(site)) recordOnClass(classSite('JsonConverter', site).type, { converter });
    else decorateMember('JsonConverter', site, () => ({ converter }));
  };
}
