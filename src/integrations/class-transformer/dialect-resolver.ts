import { builtInCodec } from '../../codecs/built-in.js';
import { CodecResolver } from '../../codecs/codec-resolver.js';
import type { Codec, Optimizer } from '../../codecs/codec.js';
import { FAILED } from '../../codecs/context.js';
import type { ClassCodec } from '../../codecs/objects/class-codec.js';
import { dateCodec } from '../../codecs/scalars/date.js';
import { TextCodec } from '../../codecs/scalars/text.js';
import type { CodecSettings } from '../../codecs/settings.js';
import { NullableCodec } from '../../codecs/wrappers/nullable.js';
import { ClassModel } from '../../model/class-model.js';
import { declarationOf } from '../../model/declaration.js';
import type { Member } from '../../model/member.js';
import { isGlobalClass } from '../../model/metadata.js';
import { type Class, type TypeRef, isClass, lineageOf } from '../../model/type-ref.js';
import { parseDate } from '../../values/date-text.js';
import { coerced } from './coercion.js';
import { CLASS_TO_CLASS, type Dialect, PLAIN_TO_CLASS } from './dialect.js';
import { InstanceCodec } from './instance-codec.js';
import { Loose, LooseCodec } from './loose.js';

const DAY_LENGTH = 'yyyy-MM-dd'.length;

/** A `Date` stays one in plain data. As in `new Date`, a bare day is UTC and a time with no offset is local. */
class PlainDateCodec extends TextCodec<Date> {
  constructor() {
    const parse = (text: string): Date | undefined => parseDate(text, text.length > DAY_LENGTH ? 'local' : 'utc');
    super({ ...dateCodec('utc').rules, parse }, 'date');
  }

  override read(json: unknown, context: Parameters<TextCodec['read']>[1]): unknown {
    if (json instanceof Date && !Number.isNaN(json.getTime())) return new Date(json.getTime());
    const date = super.read(json, context);
    return date === FAILED || date !== json ? date : new Date(json as Date);
  }

  override write(value: unknown, context: Parameters<TextCodec['read']>[1]): unknown {
    return this.read(value, context);
  }
}

/** The engine's resolver, with class-transformer's treatment of classes, dates and members that have no declared type. */
export class DialectResolver extends CodecResolver {
  override readonly any: Codec = new LooseCodec(this);
  readonly #date = new PlainDateCodec();

  constructor(
    settings: CodecSettings,
    readonly dialect: Dialect,
    optimizer: Optimizer | undefined,
  ) {
    super({ ...settings, dialect }, optimizer);
  }

  override codecFor(type: TypeRef): Codec {
    return type === Date ? this.#date : type === Loose ? this.any : super.codecFor(type);
  }

  override classCodec(type: Class, overrides?: Readonly<Record<string, TypeRef>>): Codec {
    const codec = super.classCodec(type, overrides);
    if (codec.kind === 'class') return new InstanceCodec((codec as ClassCodec).model, this, this.dialect);
    // An instance in a hierarchy of ours has no tag to be read by.
    if (this.dialect.operation !== CLASS_TO_CLASS) return codec;
    return new InstanceCodec(new ClassModel(declarationOf(type), this.settings), this, this.dialect);
  }

  override memberCodec(member: Member, direction: 'read' | 'write'): Codec {
    if (member.flatten && isClass(member.type)) return super.classCodec(member.type);
    const isOurs = member.typeSource === 'declared' || (member.converter && !('isAdapter' in member.converter));
    const typed = isOurs ? member : { ...member, type: this.#impliedType(member), typeSource: 'declared' as const };
    const codec = super.memberCodec(typed, direction);
    return codec.acceptsNull || member.required || member.keepsNull ? codec : new NullableCodec(codec);
  }

  /** An emitted type or an initial value checks what is read. Writing and copying go by the value alone. */
  #impliedType({ type }: Member): TypeRef {
    const { operation, options } = this.dialect;
    if (operation !== PLAIN_TO_CLASS || !isClass(type) || type === Object) return Loose;
    if (type === Array && options.enableCircularCheck) return Loose;
    if (!builtInCodec(type, this.settings, this.any) && lineageOf(type).some(isGlobalClass)) return Loose;
    return options.enableImplicitConversion ? coerced(type) : type;
  }
}
