import { isGlobalClass } from '../../../common/classes.js';
import { remember } from '../../../common/key-cache.js';
import type { Class } from '../../../index.js';
import { type Resolver, type Step, code, rulesOf } from '../../../seam/index.js';
import { emitted } from '../../foreign/decorated-fields.js';
import { lostOrigin } from '../../foreign/nest-mapped-types.js';
import { hasBuiltInCodec } from '../codecs.js';
import { type Dialect, PLAIN_TO_CLASS, hasExcludedPrefix, isReserved } from '../dialect.js';
import {
  type Decorated,
  type Scope,
  type TransformEntry,
  type TypeEntry,
  appliesToClass,
  appliesToPlain,
  decoratedMembers,
  isSelected,
  scopesOf,
  strategyOf,
} from '../tables.js';
import { ByKeys, IS_SCALAR, Steps } from './steps.js';

/** Where the type of a member's value comes from. */
export interface Typed {
  /** Its `@Type`. */
  readonly entry: TypeEntry | undefined;
  /** Its class, once that is known not to depend on the object. */
  type: unknown;
}

/** What becomes of one key of the input. */
export interface KeyRule extends Typed, Step {
  readonly from: string;
  readonly property: string;
  readonly isExposed: boolean;
  readonly isLeftOut: boolean;
  /** The class has a method or a lone getter there, which reading must not hide. */
  readonly isFixed: boolean;
  readonly transforms: readonly TransformEntry[] | undefined;
}

const NO_KEYS = {};

/** What class-transformer looks up for each key of each object, worked out once for a class and a set of options. */
export class Rules {
  /** Whether the engine has to convert the class, since class-transformer's decorators are not all that it has. */
  readonly isOurs: boolean;
  /** Whether it is a value such as a `DateOnly`, whose state no copy of its fields would have. */
  readonly isValue: boolean;
  /** Where our rules only hide members: whether they let a key of an instance out. */
  readonly isWritten: ((key: string) => boolean) | undefined;
  readonly isDecorated: boolean;
  readonly #takesOwnKeys: boolean;
  /** Taken even where the input lacks them. */
  readonly #exposed: readonly KeyRule[];
  readonly #isReading: boolean;
  readonly #members: Map<string, Decorated>;
  readonly #exposes: readonly (readonly [key: string, scope: Scope])[];
  readonly #listed: ReadonlySet<string>;
  readonly #steps = new Map<string, KeyRule>();
  readonly #byKeys = new ByKeys((keys) => {
    const all = [...keys.map((key) => this.#ruleFor(key)), ...this.#exposed.filter(({ from }) => !keys.includes(from))];
    return new Steps(all.filter(({ isLeftOut }) => !isLeftOut));
  });

  /** With no `type` they are the rules of a plain object. */
  constructor(
    readonly type: Class | undefined,
    readonly dialect: Dialect,
    resolver: Resolver,
    readonly convert: (rule: KeyRule, ...args: Parameters<Step['convert']>) => unknown,
  ) {
    const { ignoreDecorators, excludeExtraneousValues, strategy } = dialect.options;
    // Asking this first lets the metadata sources prepare the class.
    const hasOurs = !!type && rulesOf(type).hasOwn;
    const own = type && strategyOf(type);
    this.#isReading = dialect.operation === PLAIN_TO_CLASS;
    this.#members = type ? decoratedMembers(type) : new Map();
    this.#exposes = type ? scopesOf(type, 'expose') : [];
    this.isOurs = hasOurs && (!dialect.onlyHides || rulesOf(type).isContract);
    this.isWritten = hasOurs && !this.isOurs ? (key) => rulesOf(type).writes(key, resolver) : undefined;
    const lost = type && lostOrigin(type, true);
    if (lost) throw lost;
    this.isValue = !!type && !dialect.onlyHides && !isGlobalClass(type) && hasBuiltInCodec(type, resolver);
    this.isDecorated = !!own || this.#members.size > 0;
    this.#takesOwnKeys = (own ?? strategy) !== 'excludeAll' && !(type && excludeExtraneousValues);

    const named = (key: string): string => (this.#isReading && this.#members.get(key)?.exposes.at(-1)?.name) || key;
    const keysOf = (scopes: readonly (readonly [string, Scope])[]): string[] =>
      scopes.filter(([, scope]) => this.#applies(scope)).map(([key]) => key);
    const exposed = keysOf(this.#exposes);
    const everyDecorated = type && excludeExtraneousValues ? [...exposed, ...keysOf(scopesOf(type, 'exclude'))] : [];
    this.#listed = new Set(ignoreDecorators ? everyDecorated : exposed.map(named));
    this.#exposed = Array.from(this.#listed, (key) => this.#ruleFor(key));
  }

  #applies(scope: Scope): boolean {
    return this.#isReading ? appliesToClass(scope) : appliesToPlain(scope);
  }

  /** The source's own keys in their order, and then the exposed ones that it lacks. */
  stepsFor(source: object): Steps<KeyRule> {
    return this.#byKeys.of(this.#takesOwnKeys ? source : NO_KEYS);
  }

  #ruleFor(key: string): KeyRule {
    return this.#steps.get(key) ?? remember(this.#steps, key, this.#plan(key));
  }

  #plan(from: string): KeyRule {
    const { options } = this.dialect;
    const said = options.ignoreDecorators ? undefined : this.#members.get(from);
    const expose = said?.exposes.at(-1);
    const isRenamed = this.#isReading && !options.ignoreDecorators;
    const property = (isRenamed && this.#exposes.find(([, { name }]) => name === from)?.[0]) || from;
    const to = this.#isReading ? property : expose?.name || from;
    const { type: entry, transforms: all = [] } = this.#members.get(property) ?? {};
    const transforms = all.filter(({ options: scope = {} }) => this.#applies(scope) && isSelected(scope, options));
    const found = Object.getOwnPropertyDescriptor((this.type ?? Object).prototype, to);
    const type = entry ? undefined : this.#impliedType(property);
    const isFixed = this.#isReading && !!found && !found.set;
    const isBare = !isFixed && !entry && type === undefined && transforms.length === 0;
    const rule: KeyRule = {
      from,
      to,
      segment: from,
      convert: (value, source, target, context) => this.convert(rule, value, source, target, context),
      passes: () => code`${isBare} && ${IS_SCALAR} && (${!this.#isReading} || typeof target[${to}] !== "function")`,
      property,
      entry,
      type,
      isExposed: this.#listed.has(from),
      isLeftOut:
        isReserved(from) ||
        hasExcludedPrefix(options, from) ||
        !!said?.excludes.some((scope) => this.#applies(scope)) ||
        (!this.#isReading && this.isWritten?.(from) === false) ||
        (!!expose && !isSelected(expose, options)),
      isFixed,
      transforms: transforms.length > 0 ? transforms : undefined,
    };
    return rule;
  }

  #impliedType(property: string): unknown {
    const { type } = this;
    const { targetMaps, enableImplicitConversion } = this.dialect.options;
    if (targetMaps) {
      const maps = targetMaps.filter(
        ({ target, properties }) => target === type && Object.hasOwn(properties, property),
      );
      return maps.at(-1)?.properties[property];
    }
    return type && enableImplicitConversion && this.#isReading
      ? emitted('design:type', type.prototype, property)
      : undefined;
  }
}
