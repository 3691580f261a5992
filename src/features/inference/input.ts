import { FAILED, type Failed } from '../../codecs/context.js';
import type { Arguments } from '../../codecs/objects/construct.js';
import { at } from '../../codecs/objects/leftovers.js';
import { type Leftover, NameTable } from '../../codecs/objects/name-table.js';
import { ObjectInput } from '../../codecs/objects/object-input.js';
import { readMember } from '../../codecs/objects/read-member.js';
import { classOf, inheritedProperty } from '../../common/classes.js';
import { type WithToJson, isPlainObject } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';
import { type Member, getMember } from '../../model/member.js';
import { needsInitial } from './member.js';
import type { InferredPlan, InferringReader } from './reader.js';
import { sharesKeys } from './to-json/to-json-codec.js';

const noVisibleMembers = (name: string): JsonModelError =>
  new JsonModelError(
    `${name} has no visible members, so its properties would be lost. Without useDefineForClassFields a field needs an initialiser or @JsonProperty to be seen. If the class is meant to be empty, say @JsonObject({ members: 'decorated' }) or @JsonContract().`,
  );

export const toJsonRemedy = (name: string): string => `To read what the toJSON of ${name} writes, give it a converter.`;

/** How a new instance's `toJSON` stands to its fields: it gives a scalar, or an object that has none of their names. */
function formOf(instance: object): 'scalar' | 'foreign' | undefined {
  try {
    const json = (instance as WithToJson).toJSON('');
    return typeof json !== 'object'
      ? 'scalar'
      : json === instance || sharesKeys(instance, json)
        ? undefined
        : 'foreign';
  } catch {
    return undefined;
  }
}

const identityOf = ({ path, reason }: Leftover): string => JSON.stringify([reason, path]);

/** Matches an object again once its instance has shown which fields it has. */
export class InferringInput extends ObjectInput {
  declare readonly reader: InferringReader;
  declare plan: InferredPlan;
  /** The leftovers before any was taken. */
  readonly #unmatched = this.match.leftovers;
  /** The members that were read for a factory which did not take them. */
  #early: ReadonlyMap<string, unknown> | undefined;

  override valueOf(member: Member, index: number, instance?: object): unknown {
    if (index < 0 || !this.#early?.has(member.id)) return super.valueOf(member, index, instance);
    this.context.path[this.level] = this.match.keys?.[index] ?? this.plan.bindings[index].segment;
    return this.#early.get(member.id);
  }

  /** It may also be a field that no instance has shown yet. */
  protected override unplanned(member: Member): unknown {
    if (!member.isRead || member.extensionData) return super.unplanned(member);
    const { context, holder } = this;
    const table = new NameTable([member], [], this.plan.table.caseInsensitive);
    const match = table.match(holder);
    const isGetter = !isPlainObject(holder) && !!inheritedProperty(classOf(holder), member.key)?.get;
    const json = match.values[0] === undefined && isGetter ? holder[member.key] : match.values[0];
    const binding = { member, codec: this.reader.resolver.memberCodec(member, 'read'), segment: member.name };
    return at(table.pathOf(0, match), context, () => readMember(binding, json, context));
  }

  replan(instance: object | undefined, { taken, values }: Arguments): void {
    const { plan: declared, match, reader } = this;
    if (!instance) return this.#rematch(reader.widestPlan);
    const asksAll = reader.model.options.untyped === 'error';
    const asked = declared.bindings.filter(
      ({ member }, index) => !taken.has(member.id) && (asksAll || needsInitial(member, match.values[index])),
    );
    const plan = reader.planShownBy(
      instance,
      asked.map(({ member }) => member),
      taken,
    );
    if (reader.needsMorePrecision(plan)) this.context.keepAll();
    this.#rematch(
      plan,
      plan.extension && taken.has(plan.extension.id) ? getMember(plan.extension, instance) : undefined,
    );
    // Its initial value may type a member, or say that it takes no null.
    for (const { member } of plan.bindings) {
      if ((member.typeSource === 'initial' && !member.converter) || values.get(member.id) === null)
        values.delete(member.id);
    }
    this.#early = values;
  }

  /** `extension` is the extension data that the constructor was given, in which some keys may turn out to be fields. */
  #rematch(plan: InferredPlan, extension?: unknown): void {
    const unsettled = this.match.leftovers;
    this.plan = plan;
    this.match = this.matchBy(plan);
    if (unsettled === this.#unmatched) return;
    // An argument has taken leftovers, or passed on some of its own.
    const { leftovers = [] } = this.match;
    const [before, after] = [new Set(this.#unmatched?.map(identityOf)), new Set(leftovers.map(identityOf))];
    this.match.leftovers = [
      ...(unsettled ?? []).filter((leftover) => after.has(identityOf(leftover)) || !before.has(identityOf(leftover))),
      ...leftovers.filter((leftover) => !before.has(identityOf(leftover))),
    ];
    if (!isPlainObject(extension)) return;
    for (const leftover of this.#unmatched ?? []) {
      if (!after.has(identityOf(leftover))) Reflect.deleteProperty(extension, leftover.path[0]);
    }
  }

  override rest(): unknown {
    const isLost =
      this.plan.seemsEmpty && !this.passedOn && this.match.leftovers?.some(({ path }) => !path[0].startsWith('$'));
    if (isLost) throw noVisibleMembers(this.reader.model.declaration.name);
    return super.rest();
  }

  /** Refuses input that gave nothing to an id, a decimal or an ORM's model, which would otherwise be one made up here. */
  override refuses(instance: object): boolean {
    const { context, match } = this;
    const { type, name } = this.reader.model.declaration;
    if (!this.plan.mayBeOpaque || match.values.some((value) => value !== undefined)) return false;
    const hasSetter = match.leftovers?.some(({ path }) => inheritedProperty(type, path[0])?.set);
    const form = hasSetter ? 'scalar' : formOf(instance);
    if (!form || (form === 'foreign' && !match.leftovers)) return false;
    context.path[this.level] = undefined;
    return context.fail('type', `the object has none of the fields of ${name}.`, toJsonRemedy(name)) === FAILED;
  }

  override settle(instance: object | Failed): boolean {
    // With no instance the undecorated fields may be unknown, and their keys would be reported wrongly.
    if (!this.plan.fields && this.reader.model.declaration.members !== 'decorated') return true;
    return (instance === FAILED || !this.refuses(instance)) && super.settle(instance);
  }
}
