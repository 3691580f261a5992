import { identityRecord } from '../codecs/links/identity.js';
import { A_STRING, checkValue } from '../common/check-options.js';
import { recordsToEdit } from '../model/metadata.js';
import { classSite, decoratorFrom } from './protocol.js';
import type { JsonClassDecorator } from './signatures.js';

/**
 * Names the member that identifies an instance. In each document an instance is written whole once, and as its id after
 * that, as Jackson's `@JsonIdentityInfo` does. Reading takes either, in any order. Subclasses share the class's ids.
 *
 * An instance under `Unknown` is a document of its own.
 *
 * @example
 * ```ts
 * @JsonContract()
 * @JsonIdentity('id')
 * class User {
 *   @JsonProperty(Number) id = 7;
 * }
 *
 * const user = new User();
 * serialize([user, user]); // [{"id":7},7]
 * ```
 *
 * @group Decorators
 */
export function JsonIdentity(key: string): JsonClassDecorator {
  checkValue('@JsonIdentity', 'the key of the id', key, A_STRING);
  return decoratorFrom((site) => {
    const { type } = classSite('JsonIdentity', site);
    recordsToEdit(type).push(identityRecord(type, key));
  });
}
