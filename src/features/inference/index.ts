import type { Inference } from '../../codecs/features.js';
import { memberCodec, toJsonCodec, typeCodec, valueCodec } from './codecs.js';
import { perInstanceCodeOf } from './declaration.js';
import { modelOf } from './model.js';
import { InferringReader } from './reader.js';
import { signalRemedy } from './signals.js';
import { InferringWriter } from './writer.js';

/** Finds the members of a class that is no contract in its instances, and their types in what the compiler emitted. */
export const inference: Inference = {
  modelOf,
  reader: (model, resolver, role) =>
    new (perInstanceCodeOf(model.declaration)?.Reader ?? InferringReader)(model, resolver, role),
  writer: (model, resolver, role) => new InferringWriter(model, resolver, role),
  typeCodec,
  memberCodec,
  valueCodec,
  toJsonCodec,
  remedyFor: signalRemedy,
};
