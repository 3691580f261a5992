import type { Resolver } from '../codecs/codec.js';
import type { Class } from '../common/classes.js';
import { inferredDeclarationOf } from '../features/inference/declaration.js';
import { InferringMapper } from '../features/inference/mapper.js';
import { modelOf } from '../features/inference/model.js';
import { declarationOf } from '../model/declaration.js';
import { borrowFrom } from '../model/mapped-types.js';
import type { Mapping } from '../model/mapper.js';
import { hasOwnRules, hasRules, isContract, registry } from '../model/metadata.js';

/** What an integration may ask about a class. Each answer is worked out when it is asked for. */
class RulesOfClass {
  constructor(readonly type: Class) {}

  /** Whether our decorators, `configure` or a mapped type say anything about it. */
  get hasOwn(): boolean {
    return hasOwnRules(this.type);
  }

  /** The same, or another library's decorators that an integration knows. */
  get hasAny(): boolean {
    return hasRules(this.type);
  }

  /** Whether any class at all that has rules takes arguments, so that another library may fail to make one. */
  get mayComeFromFactory(): boolean {
    return !!registry().hasRulesOnFactories;
  }

  get declaredKeys(): string[] {
    return [...(isContract(this.type) ? declarationOf : inferredDeclarationOf)(this.type).declared.keys()];
  }

  /** Tells whether our own functions would write a key of an instance. */
  writtenKeyTest({ settings }: Resolver): (key: string) => boolean {
    const model = modelOf(this.type, { ...settings, dialect: undefined });
    const { declared, members, omitted } = model.declaration;
    return (key) =>
      declared.has(key) ? model.member(key).isWritten : members !== 'decorated' && !omitted?.keys.has(key);
  }
}

export const rulesOf = (type: Class): RulesOfClass => new RulesOfClass(type);

/** Gives another library's mapped type the rules and the behaviour of its sources. */
export const borrowRules = (type: Class, mapping: Mapping): void => borrowFrom(new InferringMapper(mapping), type);
