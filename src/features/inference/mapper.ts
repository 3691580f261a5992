import type { Class } from '../../common/classes.js';
import { JsonModelError } from '../../errors/model-error.js';
import type { ClassModel } from '../../model/class-model.js';
import { type Carried, Mapper } from '../../model/mapper.js';
import type { Member, ModelOptions } from '../../model/member.js';
import { type InferredRecord, emittedElsewhere } from './declaration.js';
import { emitted } from './emitted-types.js';
import { initialTypeOf } from './fields.js';
import { isInferred, modelOf } from './model.js';
import { Signal, isSignal } from './signals.js';

/** Also maps classes that are no contracts, whose members and types only an instance shows. */
export class InferringMapper extends Mapper {
  protected override modelOf(source: Class, options: ModelOptions): ClassModel {
    return modelOf(source, options);
  }

  protected override fieldKeysOf(model: ClassModel, mustKnow: boolean): readonly string[] {
    if (!isInferred(model)) return [];
    const { type, name, declared, members } = model.declaration;
    const { picked } = this.mapping;
    const fields = model.likelyFields;
    if (mustKnow && !fields && members !== 'decorated' && !picked?.every((key) => declared.has(key as string))) {
      const survey = model.surveyWith(() => undefined);
      throw new JsonModelError(
        `${this.mapping.name}: ${name} could not be constructed with no arguments, so its fields are not known. Decorate its members and say @JsonObject({ members: 'decorated' }) or @JsonContract().`,
        survey.state === 'unknown' ? { cause: survey.cause } : undefined,
      );
    }
    // Without `useDefineForClassFields`, being picked may be the only sign of a field.
    const unseen = picked?.filter(
      (key) =>
        typeof key === 'string' && members !== 'decorated' && !(key in type.prototype) && !fields?.initial.has(key),
    );
    return [...(fields?.keys ?? []), ...((unseen ?? []) as string[])];
  }

  protected override describe(model: ClassModel, id: string): Partial<InferredRecord> {
    if (!isInferred(model)) return {};
    const { type, declared } = model.declaration;
    const own: InferredRecord | undefined = declared.get(id);
    return {
      emittedType: emitted('design:type', type.prototype, id) ?? (own && emittedElsewhere(own)),
      initialType: model.likelyFields?.initial.get(id) ?? own?.initialType,
    };
  }

  protected override holdsSignal(carried: Carried): boolean {
    return carried.from.isOfContract
      ? super.holdsSignal(carried)
      : (carried.record as InferredRecord).initialType === Signal;
  }

  protected override hasInitialValue(member: Member, blank: object): boolean {
    return member.isOfContract ? super.hasInitialValue(member, blank) : !!initialTypeOf(member, blank);
  }

  protected override isData(value: unknown): boolean {
    return super.isData(value) || isSignal(value);
  }
}
