/*
 * All that an integration may use of the engine, beside the public entries and the helpers in errors/ and common/.
 * docs/architecture.md describes it, and the linter refuses any other import.
 */

// Saying more about a class, and asking about one.
export { type MetadataSource, addMetadataSource, noteChange } from '../model/metadata.js';
export { borrowRules, rulesOf } from './classes.js';

// Replacing codecs, and looking into them.
export { builtInCodec } from '../codecs/built-in.js';
export { type Codec, type CodecFactory, type Resolver, defineType } from '../codecs/codec.js';
export { FAILED } from '../codecs/context.js';
export { adapt } from '../codecs/custom.js';
export { KEEP } from '../codecs/objects/read-member.js';
export type { ReadContext } from '../codecs/read-context.js';
export { TextCodec } from '../codecs/scalars/text.js';
export { unwrap } from '../codecs/unwrap.js';
export type { WriteContext } from '../codecs/write-context.js';
export type { Member } from '../model/member.js';
export { Members, hierarchyCodec } from './members.js';

// Looping over an object's properties.
export { code } from '../features/optimizer/compile/code.js';
export { type Step, compileFunction, isBusy } from './steps.js';

// Running them.
export { isTypeRef } from '../model/type-ref.js';
export { Dialects, Runner } from './runner.js';
export { TwoStepWriter } from './two-step-writer.js';
