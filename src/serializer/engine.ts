import { CodecResolver } from '../codecs/codec-resolver.js';
import { type Codec, preservesReferences } from '../codecs/codec.js';
import { precisionOf } from '../codecs/unwrap.js';
import { Compiler } from '../features/optimizer/compile/compiler.js';
import { DirectReader } from '../features/optimizer/direct/direct-reader.js';
import { checkValue } from '../common/check-options.js';
import { registry } from '../model/metadata.js';
import { StructuralCache } from '../model/structural-cache.js';
import type { Precision } from '../text/parse.js';
import type { JsonOptions } from './options.js';
import { CODEC_CHECKS, OPTION_CHECKS, type Settings, settingsFrom } from './settings.js';

/** What serves the calls that have one set of options. */
export interface Engine {
  readonly settings: Settings;
  readonly resolver: CodecResolver;
  /** Present when text can be written with no tree in between. */
  readonly textCompiler: Compiler | undefined;
  /** Present when text can be read with no parser. */
  readonly direct: DirectReader | undefined;
}

const MOST_CACHED_OPTIONS = 200;

/** All that was resolved from one state of the metadata. A change to the metadata starts a new one. */
class Generation {
  readonly version = registry.version;
  readonly engines = new StructuralCache<Engine>(MOST_CACHED_OPTIONS);
  readonly resolvers = new StructuralCache<CodecResolver>(MOST_CACHED_OPTIONS);

  build(where: string, options: JsonOptions | undefined): Engine {
    const settings = settingsFrom(where, options);
    const key = Object.keys(CODEC_CHECKS).map((name) => settings[name as keyof Settings]);
    const resolver = this.resolvers.get(
      key,
      () => new CodecResolver(settings, settings.compile ? new Compiler() : undefined),
    );
    const isCompact = !settings.indent && settings.escape === 'minimal' && settings.references === 'error';
    const compiler = resolver.optimizer as Compiler | undefined;
    const direct = compiler && !preservesReferences(settings) ? new DirectReader(compiler, settings) : undefined;
    return { settings, resolver, textCompiler: isCompact ? compiler : undefined, direct };
  }
}

let generation: Generation | undefined;

/** `where` names the calling function in a model error. */
export function engineFor(where: string, options: JsonOptions | undefined): Engine {
  if (generation?.version !== registry.version) generation = new Generation();
  const current = generation;
  let node = current.engines.root;
  if (options !== undefined) {
    if (typeof options !== 'object' || options === null || Array.isArray(options)) settingsFrom(where, options);
    for (const name of Object.keys(options)) {
      if (!Object.hasOwn(OPTION_CHECKS, name)) settingsFrom(where, options);
      // The type is no part of the engine, and the caller checks it.
      if (name === 'type') continue;
      const value = options[name as keyof JsonOptions];
      // A list is walked to make its key, so it must be one of the kinds that have an end.
      if (typeof value === 'object') checkValue(where, name, value, OPTION_CHECKS[name]);
      node = node.next(name).next(value);
    }
  }
  return node.value ?? current.engines.fill(node, () => current.build(where, options));
}

const precisions = new WeakMap<Codec, Precision>();

export function precisionFor(codec: Codec): Precision {
  let precision = precisions.get(codec);
  if (!precision) precisions.set(codec, (precision = precisionOf([codec])));
  return precision;
}
