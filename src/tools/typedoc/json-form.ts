import { nameOf } from '../../errors/wording.js';
import {
  type Class,
  type JsonOptions,
  type MemberContract,
  type PolymorphismContract,
  type Tag,
  contractOf,
} from '../../index.js';
import { type Codec, type Member, type Resolver, Runner } from '../../seam/index.js';
import { type Text, identifier, joined, json, table } from './markdown.js';
import { type Direction, WireTypes } from './wire-type.js';

function envelope({ style, discriminator, content }: PolymorphismContract, tag: Tag): Text {
  const tagged = `${JSON.stringify(discriminator)}: ${JSON.stringify(tag)}`;
  const forms = {
    internal: `{ ${tagged}, … }`,
    adjacent: `{ ${tagged}, ${JSON.stringify(content)}: { … } }`,
    external: `{ ${JSON.stringify(String(tag))}: { … } }`,
    fsharp: `{ ${tagged}, ${JSON.stringify(content)}: [ … ] }`,
  };
  return { code: forms[style] };
}

/** The paragraphs that say how a class and its subclasses are told apart. */
function tags(polymorphism: PolymorphismContract): Text[] {
  const { isBase, derivedTypes, fallback, style } = polymorphism;
  const order = style === 'fsharp' ? ['The array holds the values of the members, in order and without names.'] : [];
  if (!isBase) {
    const [first, ...others] = derivedTypes.flatMap(({ tag }) => tag ?? []);
    if (first === undefined) return [];
    const also = others.length > 0 ? [' It is also read with the tag ', joined(others.map(json), ' or '), '.'] : '';
    return [
      ['Where its base or no type is declared, it is tagged: ', envelope(polymorphism, first), '.', also],
      ...order,
    ];
  }
  const rows = derivedTypes.map(({ type, tag }) =>
    tag === undefined ? [{ link: type }, 'none', ''] : [{ link: type }, json(tag), envelope(polymorphism, tag)],
  );
  return [
    'A tag says which class an object is.',
    ...(rows.length > 0 ? [table(['Class', 'Tag', 'Form'], rows)] : []),
    ...order,
    fallback ? ['An unknown tag is read as ', { link: fallback }, '.'] : 'An unknown tag is refused.',
  ];
}

const OMISSIONS = { null: 'left out when null', default: 'left out when null, 0 or false' };

/** One description where the directions agree, else both. */
function wireType(
  directions: readonly Direction[],
  codecOf: (direction: Direction) => Codec,
  takesNull: boolean,
): Text {
  const [first, second = first] = directions.map((way) => new WireTypes(way).of(codecOf(way), takesNull));
  const spelling = (text: Text): string =>
    JSON.stringify(text, (key, value: unknown) => (key === 'link' ? nameOf(value as Class) : value));
  return spelling(first) === spelling(second) ? first : ['read as ', first, '; written as ', second];
}

function notes(member: MemberContract): Text {
  const { isRead, isWritten, aliases, omit } = member;
  const all: (Text | false | undefined)[] = [
    !isRead && 'only written',
    !isWritten && 'only read',
    member.flatten && [
      'its members stand in this object',
      member.prefix ? [', each name after ', json(member.prefix)] : '',
    ],
    member.extensionData && 'holds the unknown properties',
    isRead && aliases.length > 0 && ['also read from ', joined(aliases.map(json), ', ')],
    isRead && member.numbersFromStrings && 'numbers may be quoted',
    isRead && member.onInvalid && 'an invalid value is skipped',
    isWritten && !member.extensionData && omit && (typeof omit === 'string' ? OMISSIONS[omit] : 'may be left out'),
  ];
  return joined(all.filter(Boolean) as Text[], '; ');
}

function row(member: Member, resolver: Resolver): Text[] {
  const { key, path, isRead, isWritten, required, flatten, extensionData, keepsNull } = member;
  if (!isRead && !isWritten) return [identifier(key), '', '', '', 'ignored'];
  const directions = (['read', 'write'] as const).filter((way) => (way === 'read' ? isRead : isWritten));
  if (extensionData) {
    const { extensionType } = member;
    const each = extensionType ? wireType(directions, () => resolver.codecFor(extensionType), false) : 'any JSON';
    return [identifier(key), '', each, '', notes(member)];
  }
  return [
    identifier(key),
    flatten ? '' : joined(path.map(json), ' → '),
    wireType(directions, (way) => resolver.memberCodec(member, way), keepsNull && !flatten),
    required ? 'yes' : 'no',
    notes(member),
  ];
}

/** The section that a class's page gets. */
export function jsonForm(type: Class, options: JsonOptions | undefined): Text {
  const { polymorphism, unknownProperties, identity } = contractOf(type, options);
  const runner = new Runner('classwireOptions', options);
  const { resolver } = runner;
  const codec = resolver.codecFor(type);
  if (codec.kind === 'converter') {
    return ['A converter gives it this form: ', wireType(['read', 'write'], () => codec, false), '.'];
  }

  const { members, isComplete } = runner.membersOf(type);
  const rows = members.map((member) => row(member, resolver));
  const paragraphs: Text[] = polymorphism ? tags(polymorphism) : [];
  if (identity !== undefined)
    paragraphs.push([
      'An instance is written whole once in a document, and as its ',
      identifier(identity),
      ' after that.',
    ]);
  if (rows.length > 0) paragraphs.push(table(['Member', 'Wire name', 'Wire type', 'Required', 'Notes'], rows));
  else if (isComplete) paragraphs.push('It has no members of its own.');
  if (!isComplete) paragraphs.push('Undecorated fields are not listed, since no instance could be made.');
  if (unknownProperties === 'error' && !members.some((member) => member.extensionData)) {
    paragraphs.push('Any other property is refused.');
  }
  return joined(paragraphs, '\n\n');
}
