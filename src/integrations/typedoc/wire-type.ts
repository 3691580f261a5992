import type { Codec } from '../../codecs/codec.js';
import type { DictionaryCodec } from '../../codecs/collections/dictionary.js';
import type { ListCodec } from '../../codecs/collections/list.js';
import type { TupleCodec } from '../../codecs/collections/tuple.js';
import type { ClassCodec } from '../../codecs/objects/class-codec.js';
import type { PolymorphicCodec } from '../../codecs/polymorphism/polymorphic-codec.js';
import type { BigIntCodec } from '../../codecs/scalars/bigint.js';
import type { DecimalCodec } from '../../codecs/scalars/decimal.js';
import type { EnumCodec } from '../../codecs/scalars/enum-codec.js';
import type { EpochCodec } from '../../codecs/scalars/epoch.js';
import type { IntegerCodec } from '../../codecs/scalars/integer.js';
import type { LiteralCodec } from '../../codecs/scalars/literal.js';
import type { NumberCodec } from '../../codecs/scalars/number.js';
import type { TextCodec } from '../../codecs/scalars/text.js';
import type { CodecSettings } from '../../codecs/settings.js';
import type { ConverterCodec } from '../../codecs/wrappers/converter.js';
import type { LazyCodec } from '../../codecs/wrappers/lazy.js';
import type { NullableCodec } from '../../codecs/wrappers/nullable.js';
import type { OneOfCodec } from '../../codecs/wrappers/one-of.js';
import type { ValidatedCodec } from '../../codecs/wrappers/validated.js';
import { ClassModel } from '../../model/class-model.js';
import { declarationOf } from '../../model/declaration.js';
import { type Text, joined, json } from './markdown.js';

export type Direction = 'read' | 'write';

const NULL = json(null);

function integerWords({ min, max }: IntegerCodec): string {
  if (min === -(2 ** 31) && max === 2 ** 31 - 1) return 'integer (int32)';
  const from = min > Number.MIN_SAFE_INTEGER ? ` from ${min}` : '';
  return `integer${from}${max < Number.MAX_SAFE_INTEGER ? ` up to ${max}` : ''}`;
}

/** Puts what a codec reads or writes into words. */
export class WireTypes {
  readonly #open = new Set<Codec>();

  constructor(readonly direction: Direction) {}

  of(codec: Codec, takesNull: boolean = false): Text {
    const choices = this.#choices(codec);
    const addsNull = takesNull && !codec.acceptsNull;
    return this.#either(addsNull ? [...choices, NULL] : choices);
  }

  /** A comma keeps "array of string, or null" apart from "array of (string or null)". */
  #either(choices: readonly Text[]): Text {
    return joined(choices, choices.some(Array.isArray) ? ', or ' : ' or ');
  }

  #nested(codec: Codec): Text {
    const choices = this.#choices(codec);
    return choices.length > 1 ? ['(', this.#either(choices), ')'] : choices;
  }

  #choices(codec: Codec): Text[] {
    if (this.#open.has(codec)) return ['the same again'];
    this.#open.add(codec);
    const choices = this.#describe(codec);
    this.#open.delete(codec);
    return [...new Set(choices)];
  }

  #number(words: string, settings: CodecSettings, readsStrings: boolean = settings.numbersFromStrings): Text[] {
    return [settings.numbersAsStrings && (this.direction === 'write' || readsStrings) ? `quoted ${words}` : words];
  }

  /** A shape has no page, and the page of a generic class does not show the types that one use gives it. */
  #object({ model, resolver }: ClassCodec): Text {
    const { type, isShape, declared } = model.declaration;
    const own = isShape ? undefined : new ClassModel(declarationOf(type), model.options).declaration.declared;
    const members = model
      .membersFor([])
      .filter((member) => (this.direction === 'read' ? member.isRead : member.isWritten))
      .filter(({ id }) => !own || own.get(id)?.rules.type !== declared.get(id)?.rules.type)
      .map((member): Text => {
        const mark = isShape && !member.required ? '?: ' : ': ';
        return [json(member.name), mark, this.of(resolver.memberCodec(member, this.direction))];
      });
    const listed = ['{ ', joined(members, '; '), ' }'];
    if (isShape) return listed;
    return members.length > 0 ? [{ link: type }, ' with ', listed] : { link: type };
  }

  #describe(codec: Codec): Text[] {
    switch (codec.kind) {
      case 'string':
      case 'boolean':
        return [codec.kind];
      case 'number': {
        const { settings } = codec as NumberCodec;
        const names = settings.namedFloats ? ['NaN', 'Infinity', '-Infinity'].map(json) : [];
        return [...this.#number('number', settings), ...names];
      }
      case 'integer':
        return this.#number(integerWords(codec as IntegerCodec), (codec as IntegerCodec).settings);
      case 'bigint': {
        const { settings, range } = codec as BigIntCodec;
        return this.#number(range ? 'integer (int64)' : 'integer (any size)', settings, true);
      }
      case 'decimal':
        return this.#number('number (exact)', (codec as DecimalCodec).settings, true);
      case 'epoch': {
        const { settings, unit } = codec as EpochCodec;
        return this.#number(`number (${unit === 1 ? 'milliseconds' : 'seconds'} since 1970)`, settings);
      }
      case 'text':
      case 'date': {
        const { format } = (codec as TextCodec).rules;
        return [`string (${format === 'byte' ? 'base64' : format})`];
      }
      case 'literal': {
        const { value } = codec as LiteralCodec;
        return [value === null ? NULL : json(value)];
      }
      case 'enum': {
        const { written, isFlags, asName } = codec as EnumCodec;
        const values = Array.from(written.values(), json);
        return isFlags ? [[asName ? 'comma-separated flags of ' : 'sum of the flags ', joined(values, ', ')]] : values;
      }
      case 'array':
      case 'set':
      case 'entries':
        return [['array of ', this.#nested((codec as ListCodec).element)]];
      case 'tuple': {
        const elements = (codec as TupleCodec).elements.map((element) => this.of(element));
        return [['\\[', joined(elements, '; '), '\\]']];
      }
      case 'record':
      case 'map': {
        const { key, value } = codec as DictionaryCodec;
        // An enum goes by name as a key, whatever it does as a value.
        const keys = key.kind === 'enum' ? 'enum name' : this.#nested(key);
        return [['object of ', this.#nested(value), key.scalar && key.kind !== 'string' ? [' by ', keys] : '']];
      }
      case 'class':
        return [this.#object(codec as ClassCodec)];
      case 'polymorphic': {
        const { type, byPrototype } = (codec as PolymorphicCodec).cases;
        return [this.#object(byPrototype.get(type.prototype)!.codec)];
      }
      case 'oneOf':
        return (codec as OneOfCodec).branches.flatMap((branch) => this.#choices(branch));
      case 'nullable':
        return [...this.#choices((codec as NullableCodec).inner), NULL];
      case 'validated':
      case 'lazy':
        return this.#choices((codec as ValidatedCodec | LazyCodec).inner);
      case 'converter': {
        const { functions, wire, otherwise } = codec as ConverterCodec;
        return this.#choices(functions[this.direction] ? wire : otherwise);
      }
      case 'any':
        return ['untyped'];
      case 'unsupported':
        return ['no JSON form'];
      default:
        return ['any JSON'];
    }
  }
}
