import { type Class, inheritedProperty, lineageOf } from '../common/classes.js';
import { cached, orUndefined, setOwn } from '../common/objects.js';
import { JsonModelError } from '../errors/model-error.js';
import { nameOf } from '../errors/wording.js';
import { type ClassModel, contractModelOf } from './class-model.js';
import { type Borrowed, type Declaration, type DeclaredMember, addMember, ownConverterOf } from './declaration.js';
import { type Member, type ModelOptions, getMember, peekMember } from './member.js';
import { registry } from './metadata.js';
import type { ObjectOptions, PrivateAccess, PropertyRules } from './rules.js';

/** A member of a source, as the mapped class holds it. */
export interface Carried {
  readonly id: string;
  readonly from: Member;
  readonly record: DeclaredMember;
}

export interface Mapping {
  readonly name: string;
  readonly sources: readonly Class[];
  readonly picked?: readonly PropertyKey[];
  readonly omitted?: readonly PropertyKey[];
  readonly isPartial?: boolean;
}

/** A mapped class has none of its source's `#private` members, so it keeps their values beside its instances. */
function privateStore(): Required<PrivateAccess> {
  const values = new WeakMap<object, unknown>();
  return { get: (owner) => values.get(owner), set: (owner, value) => void values.set(owner, value) };
}

/** What one source hides, another cannot bring back. */
function stricter(one: PropertyRules['ignore'], other: PropertyRules['ignore']): PropertyRules['ignore'] {
  const mild: unknown[] = [undefined, false, 'never', 'null', 'default'];
  const [first, second] = [mild.indexOf(one), mild.indexOf(other)];
  if (first < 0 && second < 0) return one === other ? one : true;
  return first < 0 || (second >= 0 && first > second) ? one : other;
}

/** Two sources may each have a hook of one name, and only the later one's method is on the mapped class. */
function hooksOf(all: readonly Declaration[]): Declaration['hooks'] {
  return all.flatMap(({ hooks, type }, index) =>
    hooks.flatMap(([moment, method, call]): Declaration['hooks'] => {
      const own: unknown = typeof method === 'string' && Reflect.get(type.prototype, method);
      const later = own
        ? all
            .slice(index + 1)
            .map((other): unknown => Reflect.get(other.type.prototype, method as string))
            .filter(Boolean)
        : [];
      return later.includes(own) ? [] : [[moment, later.length > 0 ? { get: () => own } : method, call]];
    }),
  );
}

/** Works out what a mapped class takes from its sources, which are contracts. */
export class Mapper {
  readonly #stores = new Map<string, PrivateAccess>();
  #version: number | undefined;
  #carried: Carried[][] = [];

  constructor(readonly mapping: Mapping) {}

  includes(key: string): boolean {
    const { picked, omitted } = this.mapping;
    return picked ? picked.includes(key) : !omitted?.includes(key);
  }

  /** An instance as a source's getter or condition sees it. One that went on without a member would give a wrong answer. */
  guarded(instance: object): object {
    const { name, sources } = this.mapping;
    const isLeftOut = (key: string): boolean =>
      !this.includes(key) &&
      sources.some((source) => {
        const model = this.#sourceModel(source);
        return model.declaration.declared.has(key) || model.fieldKeys?.includes(key);
      });
    return new Proxy(instance, {
      get(target, key, receiver): unknown {
        if (typeof key !== 'string' || key in target || !isLeftOut(key)) return Reflect.get(target, key, receiver);
        throw new JsonModelError(
          `${name} leaves out ${key}, which a getter or an ignore condition needs. Keep it, or leave that member out too.`,
        );
      },
    });
  }

  #sourceModel(source: Class, dialect?: object): ClassModel {
    if (lineageOf(source).some(ownConverterOf)) {
      throw new JsonModelError(
        `${this.mapping.name}: ${nameOf(source)} has a converter, so it has no members to take. Declare them in a class of their own.`,
      );
    }
    return this.modelOf(source, { unknownProperties: 'ignore', strictNulls: false, dialect });
  }

  protected modelOf(source: Class, options: ModelOptions): ClassModel {
    return contractModelOf(source, options);
  }

  /** A source's fields that may be members without being declared. With `mustKnow`, not knowing them is an error. */
  protected fieldKeysOf(_model: ClassModel, _mustKnow: boolean): readonly string[] {
    return [];
  }

  /** What else the mapped class has to know of a member than its rules. */
  protected describe(_model: ClassModel, _id: string): object {
    return {};
  }

  /** Whether a member's initial value is a signal, which even a partial class needs. */
  protected holdsSignal({ from }: Carried): boolean {
    return from.isInSignal;
  }

  /** Whether an accessor's value in a new instance of its source is an initial value. */
  protected hasInitialValue(member: Member, blank: object): boolean {
    return peekMember(member, blank) !== undefined;
  }

  /** Whether an own property of a new instance of a source goes into the mapped one. A function is bound to its instance. */
  protected isData(value: unknown): boolean {
    return typeof value !== 'function';
  }

  #carry(model: ClassModel, fieldKeys: readonly string[]): Carried[] {
    const { type, declared, members, required } = model.declaration;
    const { isPartial } = this.mapping;
    const takesExtension = [...declared].some(([id, { rules }]) => rules.extensionData && this.includes(id));
    const ids = fieldKeys.filter((key) => members !== 'decorated' || declared.has(key));
    return [...new Set([...ids, ...declared.keys()])].flatMap((id): Carried[] => {
      const own: DeclaredMember = declared.get(id) ?? { key: id, rules: {}, isImplied: true };
      const from = model.member(id);
      if (!this.includes(id)) {
        // What is left out must not come in as extension data.
        const { name, path, aliases, ignore, extensionData } = own.rules;
        const isSkipped = ignore === true || (takesExtension && !extensionData);
        return isSkipped
          ? [{ id, from, record: { key: id, rules: { name, path, aliases, ignore: true, required: false } } }]
          : [];
      }
      const property = own.access ?? inheritedProperty(type, id);
      const isWorkedOut = !from.isSettable && !own.parameters && !model.declaration.create;
      const ignore: PropertyRules['ignore'] =
        isWorkedOut && (isPartial || own.access) ? true : property?.set && !property.get ? 'writing' : undefined;
      const condition = own.rules.ignore;
      const rules: PropertyRules = {
        ...own.rules,
        ...(typeof condition === 'function' && {
          ignore: (value, owner) => condition(value, this.guarded(owner as object)),
        }),
        ...(ignore && condition !== true && { ignore }),
        ...((isPartial || ignore === true) && { required: false }),
      };
      const record: DeclaredMember = {
        ...own,
        rules,
        access: own.access && cached(this.#stores, id, privateStore),
        ...this.describe(model, id),
        parameters: undefined,
        isPartial: isPartial ?? own.isPartial,
        wasRequired: own.wasRequired || (isPartial && (own.rules.required ?? required)),
      };
      return [{ id, from, record }];
    });
  }

  /** A setting that the sources disagree on goes to each one's own members. */
  borrow(dialect: object | undefined): Borrowed {
    const models = this.mapping.sources.map((source) => this.#sourceModel(source, dialect));
    const all = models.map((model) => model.declaration);
    const [contract, other] = [all.find((one) => one.isContract), all.find((one) => !one.isContract)];
    if (contract && other) {
      throw new JsonModelError(
        `${this.mapping.name}: ${contract.name} is a contract and ${other.name} is not. Add @JsonContract() to it.`,
      );
    }
    const shared = <Name extends keyof ObjectOptions>(name: Name): ObjectOptions[Name] =>
      all.every((one) => one[name] === all[0][name]) ? all[0][name] : undefined;
    const settings = {
      members: shared('members'),
      naming: shared('naming'),
      required: shared('required'),
      nullAsAbsent: all.every((one) => one.nullAsAbsent !== false) && shared('nullAsAbsent'),
      strictNulls: all.some((one) => one.strictNulls) || shared('strictNulls'),
      caseInsensitive: all.every((one) => one.caseInsensitive !== false) && shared('caseInsensitive'),
      unknownProperties: all.some((one) => one.unknownProperties === 'error') ? 'error' : shared('unknownProperties'),
    } as const;

    const declared = new Map<string, DeclaredMember>();
    const keys = new Set(this.mapping.omitted as string[] | undefined);
    for (const model of models) {
      const { naming, required, members, omitted } = model.declaration;
      const fields = this.fieldKeysOf(model, true);
      for (const { id, from, record } of this.#carry(model, fields)) {
        const { name, path, flatten, extensionData, ignore } = record.rules;
        const rules = { ...record.rules };
        if (naming !== settings.naming && !(name ?? path ?? flatten ?? extensionData)) rules.name = from.name;
        if (required && !settings.required && ignore !== true) rules.required ??= !contract || from.required;
        rules.ignore = stricter(declared.get(id)?.rules.ignore, ignore);
        if (rules.ignore === true) rules.required = false;
        const stated = Object.fromEntries(Object.entries(rules).filter(([, rule]) => rule !== undefined));
        addMember(declared, id, {
          ...record,
          rules: stated,
          isImplied: record.isImplied && (declared.get(id)?.isImplied ?? true),
        });
      }
      for (const key of [...fields, ...model.declaration.declared.keys(), ...(omitted?.keys ?? [])]) keys.add(key);
      for (const key of members === 'decorated' && !settings.members ? fields : []) {
        if (!model.declaration.declared.has(key))
          addMember(declared, key, { key, rules: { ignore: true, required: false } });
      }
    }
    const isClosed =
      !!this.mapping.picked || all.some(({ members, omitted }) => members === 'decorated' || omitted?.isClosed);
    return {
      settings,
      declared,
      hooks: hooksOf(all),
      sources: all.flatMap(({ type, sources = [] }) => [type, ...sources]),
      omitted: { keys, isClosed },
    };
  }

  /** Gives a new instance its sources' initial values, each time from new instances of them so that none is shared. */
  initialise(instance: object): void {
    const { sources, isPartial } = this.mapping;
    if (this.#version !== registry().version) {
      this.#carried = sources.map((source) => {
        const model = this.#sourceModel(source);
        return this.#carry(model, this.fieldKeysOf(model, false)).filter(({ id }) => this.includes(id));
      });
      this.#version = registry().version;
    }
    sources.forEach((source, index) => {
      const carried = this.#carried[index];
      const signals = carried.filter((member) => this.holdsSignal(member));
      const blank =
        isPartial && signals.length === 0 ? undefined : orUndefined(() => new (source as new () => object)());
      if (!blank) return;
      for (const [key, value] of Object.entries(blank)) {
        const isTaken = signals.some(({ id }) => id === key) || (!isPartial && this.isData(value));
        if (isTaken && this.includes(key)) setOwn(instance as Record<string, unknown>, key, value);
      }
      // A partial keeps a signal to read into, but not its value.
      if (isPartial) return signals.forEach(({ from }) => from.access?.set?.(instance, undefined));
      for (const { from, record } of carried) {
        if (!from.isAccessor || !from.isSettable || !this.hasInitialValue(from, blank)) continue;
        if (record.access) record.access.set!(instance, getMember(from, blank));
        else setOwn(instance as Record<string, unknown>, from.key, getMember(from, blank));
      }
    });
  }
}
