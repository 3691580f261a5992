import { FAILED, type Failed } from '../../codecs/context.js';
import { ObjectInput } from '../../codecs/objects/object-input.js';
import { inheritedProperty } from '../../common/classes.js';
import type { WithToJson } from '../../common/objects.js';
import { JsonModelError } from '../../errors/model-error.js';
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

/** Refuses input that a class with no contract would lose in silence. */
export class InferringInput extends ObjectInput {
  declare readonly reader: InferringReader;
  declare plan: InferredPlan;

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
