import { FACTORY } from '../codecs/objects/factory.js';
import { A_BOOLEAN, checkOptions } from '../common/check-options.js';
import { type Class, lineageOf } from '../common/classes.js';
import { cached } from '../common/objects.js';
import { OBJECT_CHECKS } from '../model/check-rules.js';
import { isContract } from '../model/metadata.js';
import type { ContractOptions } from '../model/rules.js';
import type { EngineFor } from '../serializer/engine.js';
import { writeTree } from '../serializer/write.js';
import { bareOrCalled, classSite, isBare, recordOnClass } from './protocol.js';
import type { JsonClassDecorator } from './signatures.js';

/** Marks the `toJSON` that a contract is given, in any copy of the package. */
const GIVEN = Symbol.for('classwire.toJSON');

const methods = new WeakMap<EngineFor, () => unknown>();

/** All the contracts of one entry share a method, so that mapped types can tell that their sources agree. */
function toJsonOf(engineFor: EngineFor): () => unknown {
  function toJSON(this: object): unknown {
    return writeTree(engineFor, this);
  }
  return cached(methods, engineFor, () => Object.assign(toJSON, { [GIVEN]: true }));
}

const isGiven = (method: unknown): boolean => GIVEN in Object(method);

const ownToJsonOf = ({ prototype }: Class): unknown => Object.getOwnPropertyDescriptor(prototype, 'toJSON')?.value;

/**
 * Gives a new contract its `toJSON`, unless it has its own. One that it inherits from a class that is no contract is
 * replaced, since that knows nothing of the contract's rules.
 */
export function settleToJson(engineFor: EngineFor, type: Class, isWanted: boolean | undefined): void {
  const [own, ...inherited] = lineageOf(type).map(ownToJsonOf);
  const parent = lineageOf(type).at(1);
  if ((own && !isGiven(own)) || (isWanted === undefined && parent && isContract(parent))) return;
  if (isWanted === false && ![own, ...inherited].some(isGiven)) return;
  const value = isWanted === false ? inherited.find((method) => method && !isGiven(method)) : toJsonOf(engineFor);
  Object.defineProperty(type.prototype, 'toJSON', { value, writable: true, configurable: true });
}

/** @inline */
export type ContractDecorator = JsonClassDecorator & ((options?: ContractOptions) => JsonClassDecorator);

export const contractDecorator = (engineFor: EngineFor): ContractDecorator =>
  ((...args: unknown[]) =>
    bareOrCalled(args, isBare(args), (site, [options]) => {
      const { type, where } = classSite('JsonContract', site);
      const { toJSON, ...object } = checkOptions(where, options as ContractOptions, {
        ...OBJECT_CHECKS,
        toJSON: A_BOOLEAN,
      });
      recordOnClass(type, { isContract: true, object, construction: object.create && FACTORY });
      settleToJson(engineFor, type, toJSON);
    })) as ContractDecorator;
