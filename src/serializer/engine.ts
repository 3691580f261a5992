import { type Codec, preservesReferences } from '../codecs/codec.js';
import { CodecResolver } from '../codecs/codec-resolver.js';
import type { Features, Optimizer, TextScanner } from '../codecs/features.js';
import { precisionOf } from '../codecs/unwrap.js';
import { checkOptions, checkValue } from '../common/check-options.js';
import { cached } from '../common/objects.js';
import { registry } from '../model/metadata.js';
import { StructuralCache } from '../model/structural-cache.js';
import type { Precision } from '../text/parse.js';
import type { JsonOptions } from './options.js';
import { CODEC_OPTIONS, OPTION_CHECKS, type Settings, settingsFrom } from './settings.js';

/** What serves the calls that have one set of options. */
export interface Engine {
  readonly settings: Settings;
  readonly resolver: CodecResolver;
  /** Present when text can be written with no tree in between. */
  readonly textCompiler: Optimizer | undefined;
  /** Present when text can be read with no parser. */
  readonly direct: TextScanner | undefined;
}

const MOST_CACHED_OPTIONS = 200;

/** All that was resolved from one state of the metadata. A change to the metadata starts a new one. */
class Generation {
  readonly version = registry().version;
  readonly #engines = new StructuralCache<Engine>(MOST_CACHED_OPTIONS);
  readonly #resolvers = new StructuralCache<CodecResolver>(MOST_CACHED_OPTIONS);

  constructor(readonly features: Features) {}

  engineFor(where: string, options: JsonOptions | undefined): Engine {
    let node = this.#engines.root;
    if (options !== undefined) {
      if (options === null || Object.getPrototypeOf(options) !== Object.prototype)
        checkOptions(where, options, OPTION_CHECKS);
      for (const name of Object.keys(options)) {
        if (!Object.hasOwn(OPTION_CHECKS, name)) checkOptions(where, options, OPTION_CHECKS);
        // Neither is part of the cached engine. The caller checks the type.
        if (name === 'type' || name === 'context') continue;
        const value = options[name as keyof JsonOptions];
        // A list is walked to make its key, so it must be one of the kinds that have an end.
        if (typeof value === 'object') checkValue(where, name, value, OPTION_CHECKS[name]);
        node = node.next(name).next(value);
      }
    }
    const engine =
      node.value ?? this.#engines.fill(node, () => this.#build(settingsFrom(where, options, this.features)));
    const context = options?.context;
    return context === undefined ? engine : { ...engine, settings: { ...engine.settings, context } };
  }

  #build(settings: Settings): Engine {
    const key = Object.keys(CODEC_OPTIONS).map((name) => settings[name as keyof Settings]);
    const resolver = this.#resolvers.get(
      key,
      () => new CodecResolver(settings, settings.compile ? this.features.optimizer?.compiler() : undefined),
    );
    const { optimizer } = resolver;
    const isCompact = !settings.indent && settings.escape === 'minimal' && settings.references === 'error';
    const direct = preservesReferences(settings) ? undefined : optimizer?.scanner(settings);
    return { settings, resolver, textCompiler: isCompact ? optimizer : undefined, direct };
  }
}

/**
 * Finds the engine for a call's options. `where` names the calling function in a model error. Each function whose name ends
 * in `With` takes one first, and an entry of the package binds it.
 */
export type EngineFor = (where: string, options: JsonOptions | undefined) => Engine;

export function enginesWith(features: Features): EngineFor {
  let generation: Generation | undefined;
  return (where, options) => {
    if (generation?.version !== registry().version) generation = new Generation(features);
    return generation.engineFor(where, options);
  };
}

const precisions = new WeakMap<Codec, Precision>();

export function precisionFor(codec: Codec): Precision {
  return cached(precisions, codec, () => precisionOf([codec]));
}
