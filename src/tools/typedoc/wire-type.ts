import type { Constraints } from '../../index.js';
import { type Codec, unwrap } from '../../seam/index.js';
import { type Text, joined, json } from './markdown.js';

const NULL = json(null);

type Of<Kind> = Extract<Codec, { kind: Kind }>;

/** Puts what a codec reads or writes into words. */
export type Direction = 'read' | 'write';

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
    const { core, isNullable, checks, converter } = unwrap(codec, this.direction);
    const isOpen = this.#open.has(core);
    this.#open.add(core);
    const choices = isOpen ? ['the same again'] : this.#describe(core);
    if (!isOpen) this.#open.delete(core);
    const links = (converter as Codec | undefined)?.links;
    if (links)
      choices.push(['id of ', { link: converter!.replaced.type! }, ' (', this.#either(choices.splice(0)), ')']);
    else if (core.links) choices.push(['its id (', this.of(core.links.codecFor(this.direction)), ')']);
    const keywords = checks.flatMap((check) =>
      'keywords' in check ? Object.entries(check.keywords as Constraints) : [],
    );
    if (keywords.length > 0) {
      const limits = keywords.map(([name, value]) => ({ code: `${name}: ${JSON.stringify(value)}` }));
      choices.push([choices.pop()!, ' (', joined(limits, ', '), ')']);
    }
    if (isNullable) choices.push(NULL);
    return [...new Set(choices)];
  }

  /** A shape has no page, and the page of a generic class does not show the types that one use gives it. */
  #object({ model, resolver }: Of<'class'>): Text {
    const { type, isShape, overridden } = model.declaration;
    const members = model
      .membersFor([])
      .filter((member) => (this.direction === 'read' ? member.isRead : member.isWritten))
      .filter(({ id }) => isShape || overridden.includes(id))
      .map((member): Text => {
        const mark = isShape && !member.required ? '?: ' : ': ';
        return [json(member.name), mark, this.of(resolver.memberCodec(member, this.direction))];
      });
    const listed = ['{ ', joined(members, '; '), ' }'];
    if (isShape) return listed;
    return members.length > 0 ? [{ link: type }, ' with ', listed] : { link: type };
  }

  #describe(codec: ReturnType<typeof unwrap>['core']): Text[] {
    switch (codec.kind) {
      case 'string':
      case 'boolean':
        return [codec.kind];
      case 'number': {
        const { form, settings } = codec;
        const isQuoted =
          settings.numbersAsStrings &&
          (this.direction === 'write' || (form.readsStrings ?? settings.numbersFromStrings));
        const names = form.hasNamedFloats ? ['NaN', 'Infinity', '-Infinity'].map(json) : [];
        return [isQuoted ? `quoted ${form.words}` : form.words, ...names];
      }
      case 'text':
      case 'date': {
        const { format, pattern } = codec.rules;
        // Such a format may be the user's own text.
        if (pattern) return [['string (', { code: format }, ')']];
        return [`string (${format === 'byte' ? 'base64' : format})`];
      }
      case 'literal': {
        const { value } = codec;
        return [value === null ? NULL : json(value)];
      }
      case 'enum': {
        const { written, flags, asName, open } = codec;
        const values = Array.from(written.values(), (value) =>
          typeof value === 'bigint' ? { code: String(value) } : json(value),
        );
        const listed = flags
          ? [[asName ? 'comma-separated flags of ' : 'sum of the flags ', joined(values, ', ')]]
          : values;
        return [...listed, ...open.map((type) => `any other ${type}`)];
      }
      case 'list':
        return [['array of ', this.#nested(codec.element)]];
      case 'tuple': {
        const elements = codec.elements.map((element) => this.of(element));
        return [['\\[', joined(elements, '; '), '\\]']];
      }
      case 'dictionary': {
        const { key, value } = codec;
        // An enum goes by name as a key, whatever it does as a value.
        const keys = key.kind === 'enum' ? 'enum name' : this.#nested(key);
        return [['object of ', this.#nested(value), key.scalar && key.kind !== 'string' ? [' by ', keys] : '']];
      }
      case 'class':
        return [this.#object(codec)];
      case 'polymorphic':
        return [this.#object(codec.cases.own.codec)];
      case 'oneOf':
        return codec.branches.flatMap((branch) => this.#choices(branch));
      case 'taggedUnion': {
        const { branches, unknown } = codec.table;
        const where = [' where ', json(codec.discriminator), ' is '];
        const listed = branches.map(({ object }) => [
          this.#object(object),
          where,
          joined(object.tags.map(json), ' or '),
        ]);
        return unknown ? [...listed, [this.#nested(unknown), where, 'anything else']] : listed;
      }
      case 'custom':
        return codec.forms?.flatMap((form) => this.#choices(form)) ?? ['any JSON'];
      case 'any':
        return ['untyped'];
      case 'unsupported':
        return ['no JSON form'];
      case 'unknown':
      case 'toJSON':
        return ['any JSON'];
    }
  }
}
