import { AnyCodec } from '../../codecs/any.js';
import { builtInClassOf, builtInCodec } from '../../codecs/built-in.js';
import type { Codec, CodecBase, Direction, Resolver } from '../../codecs/codec.js';
import { adapt } from '../../codecs/custom.js';
import { UnsupportedCodec } from '../../codecs/unsupported.js';
import { unwrap } from '../../codecs/unwrap.js';
import { type Class, builtInTag, classOf, isClass, isGlobalClass, lineageOf } from '../../common/classes.js';
import { type WithToJson, hasToJson, isPlainObject } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';
import { nameOf } from '../../errors/wording.js';
import { polymorphismOf } from '../../model/hierarchy.js';
import { hasRules, isContract } from '../../model/metadata.js';
import { isBareCollection } from '../../model/type-ref.js';
import { inferredDeclarationOf, saysHowToWrite } from './declaration.js';
import { imitatesBuiltIn } from './fields.js';
import type { InferredMember } from './member.js';
import { SIGNAL_REMEDY, isSignal, signalRemedy } from './signals.js';
import { ToJsonCodec, declaredCodec } from './to-json/to-json-codec.js';

/** Built-ins whose data no field shows. A subclass's rules are no reason to write it without that data. */
const HOLDS_DATA = /^(RegExp|\w+Array|\w*ArrayBuffer|DataView|Blob|Headers|URLSearchParams|FormData)$/;

const MASKABLE = ['Date', 'URL', 'Uint8Array'];

/** The state of a built-in such as `RegExp` is not in its fields, and neither is that of a class which extends `Map`. */
function hasJsonForm(type: Class, { settings, any }: Resolver): boolean {
  const builtIn = lineageOf(type).find(isGlobalClass);
  if (!hasRules(type)) return builtIn ? builtIn.name === 'EventTarget' : !imitatesBuiltIn(type);
  if (!builtIn || isContract(type)) return true;
  return (
    !builtInCodec(builtIn, settings, any) &&
    (!HOLDS_DATA.test(builtIn.name) || inferredDeclarationOf(type).members === 'decorated')
  );
}

export function typeCodec(type: Class, codec: Codec, resolver: Resolver): Codec {
  if (hasJsonForm(type, resolver)) return declaredCodec(codec, resolver);
  throw new JsonModelError(
    `${nameOf(type)} has no JSON form of its own. Declare converter(WireType, { read, write }) for it.`,
  );
}

/** Babel emits `Number` for a `bigint`, and writing has no initial value to tell them apart by. */
function emittedNumber(resolver: Resolver): Codec {
  const [number, bigint] = [resolver.codecFor(Number), resolver.codecFor(BigInt)];
  const write: CodecBase['write'] = (value, context) =>
    (typeof value === 'bigint' ? bigint : number).write(value, context);
  return adapt(number, { write });
}

export function memberCodec(
  { type, typeSource, label, holdsSignal }: InferredMember,
  direction: Direction,
  resolver: Resolver,
): Codec {
  const { settings, any } = resolver;
  if (holdsSignal && direction === 'read')
    return new UnsupportedCodec(`${label} holds a function or a signal, which`, SIGNAL_REMEDY);
  if (type === undefined) return direction === 'read' ? new AnyCodec(resolver, label) : any;
  if (!isClass(type) || resolver.converterOf(type)) return resolver.codecFor(type);
  if (direction === 'write' && type === Number && typeSource === 'emitted') return emittedNumber(resolver);
  if (direction === 'read' && isBareCollection(type))
    return builtInCodec(type, settings, new AnyCodec(resolver, label))!;
  const builtIn = builtInCodec(type, settings, any) && resolver.codecFor(type);
  // A subclass of a collection, a date, a URL or bytes may have a `toJSON` that masks it.
  const mayBeMasked = isBareCollection(type) || (typeSource === 'emitted' && MASKABLE.includes(type.name));
  if (builtIn)
    return direction === 'write' && mayBeMasked ? new ToJsonCodec(resolver, builtIn, 'emitted', false) : builtIn;
  // Nobody declared this type, so it is no mistake until data turns up for it.
  if (!hasJsonForm(type, resolver)) return direction === 'read' ? new UnsupportedCodec(nameOf(type)) : any;
  const codec = resolver.codecFor(type);
  if (direction === 'read' || typeSource !== 'emitted' || isContract(type)) return codec;
  const members = codec instanceof ToJsonCodec && codec.role === 'opaque' ? codec.inner : codec;
  return new ToJsonCodec(resolver, members, 'emitted', hasToJson(type.prototype) && !hasRules(type));
}

export function valueCodec(value: object, type: Class, resolver: Resolver): Codec {
  const isForeign = !hasRules(type);
  if (!isForeign && polymorphismOf(type)) return resolver.inUnion.codecFor(type);
  const isOrdinary = isPlainObject(value) || builtInTag(value) === 'Object';
  const isWritable = hasJsonForm(type, resolver) && type !== Object && (!isForeign || isOrdinary);
  if (isForeign && hasToJson(value)) {
    return new ToJsonCodec(
      resolver,
      isWritable ? resolver.root.classCodec(type) : new UnsupportedCodec(nameOf(type)),
      'untyped',
    );
  }
  if (!isWritable || isSignal(value)) return new UnsupportedCodec(nameOf(type), signalRemedy(value));
  const codec = resolver.codecFor(type);
  const { core } = unwrap(codec);
  const onlyIgnores = hasToJson(value) && core.kind === 'class' && !saysHowToWrite(core.model.declaration);
  return onlyIgnores ? new ToJsonCodec(resolver, core, 'ignores', false) : codec;
}

/** A built-in's own `toJSON` says nothing new, and neither does that of Node's `Buffer`. */
export function toJsonCodec(value: WithToJson, codec: Codec, resolver: Resolver): Codec {
  if (isPlainObject(value)) return new ToJsonCodec(resolver, codec, 'untyped');
  const type = builtInClassOf(value);
  const isOwn = !type || value.toJSON === (type.prototype as WithToJson).toJSON || 'isBuffer' in classOf(value);
  return isOwn ? codec : new ToJsonCodec(resolver, codec, 'builtIn', false);
}
