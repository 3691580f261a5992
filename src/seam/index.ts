/*
 * All that an integration may use of the engine, beside the public entry. docs/architecture.md describes it, and the linter
 * refuses any other import.
 */

// Saying more about a class.
export { type ForeignRules, addMetadataSource, hasRules, noteChange, registry } from '../model/metadata.js';
export { borrowRules } from '../model/mapped-types.js';
export { emitted } from '../model/runtime-support.js';
export { declaredKeys, hasOwnRules, setSurveyor, writtenKeyTest } from './classes.js';

// Replacing codecs, and looking into them.
export { builtInCodec } from '../codecs/built-in.js';
export {
  type Codec,
  type CodecBase,
  type CodecFactory,
  type Direction,
  type Resolver,
  defineType,
} from '../codecs/codec.js';
export { type Context, FAILED } from '../codecs/context.js';
export { type CustomCodec, adapt } from '../codecs/custom.js';
export { KEEP } from '../codecs/objects/read-member.js';
export type { ReadContext } from '../codecs/read-context.js';
export { dateCodec } from '../codecs/scalars/date.js';
export { unwrap } from '../codecs/unwrap.js';
export type { WriteContext } from '../codecs/write-context.js';
export type { Member } from '../model/member.js';
export { hasBuiltInCodec, hierarchyCodec, memberAdapter, typeFor } from './codecs.js';
export { Members, membersToDocument } from './members.js';

// Running them.
export { Dialects, Runner, checkCall, resolverFor } from './runner.js';
export { TwoStepWriter } from './two-step-writer.js';

// Telling values apart, checking options and wording messages as the engine does.
export { isTypeRef } from '../model/type-ref.js';
export { subjectOf, writing } from '../serializer/run.js';
export { A_SIGNAL, TRANSFER_CHECKS, checkOptionsWith } from '../stream/options.js';
export { START } from '../text/position.js';

export { isConstrained } from '../codecs/wrappers/constrained.js';
