import type { Codec, Resolver } from '../../codecs/codec.js';
import type { ClassContract, MemberContract } from '../../model/contract.js';
import type { Member } from '../../model/member.js';
import { nameOf } from '../../errors/wording.js';
import type { Class } from '../../model/type-ref.js';
import { contractOf } from '../../serializer/contract-of.js';
import { createDefault } from '../../serializer/create-default.js';
import { engineFor } from '../../serializer/engine.js';
import type { JsonOptions } from '../../serializer/options.js';
import { type Text, identifier, joined, json, table } from './markdown.js';
import { tags } from './tags.js';
import { type Direction, WireTypes } from './wire-type.js';

const OMISSIONS = { null: 'left out when null', default: 'left out when null, 0 or false' };

/** A class that takes arguments shows its undecorated fields only once an instance has been made. */
function fullContract(type: Class, options: JsonOptions | undefined): ClassContract {
  try {
    if (!contractOf(type, options).isComplete) createDefault(type, options);
  } catch {
    // The page then says that fields may be missing, and a mistake in the model is thrown again below.
  }
  return contractOf(type, options);
}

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
    member.flatten && 'its members stand in this object',
    member.extensionData && 'holds the unknown properties',
    isRead && aliases.length > 0 && ['also read from ', joined(aliases.map(json), ', ')],
    isRead && member.numbersFromStrings && 'numbers may be quoted',
    isRead && member.onInvalid && 'an invalid value is skipped',
    isWritten && !member.extensionData && omit && (typeof omit === 'string' ? OMISSIONS[omit] : 'may be left out'),
  ];
  return joined(all.filter(Boolean) as Text[], '; ');
}

function row(owner: Class, member: MemberContract, resolver: Resolver): Text[] {
  const { key, path, isRead, isWritten, required, flatten, extensionData, keepsNull } = member;
  if (!isRead && !isWritten) return [identifier(key), '', '', '', 'ignored'];
  if (extensionData) return [identifier(key), '', 'any JSON', '', notes(member)];
  const directions = (['read', 'write'] as const).filter((way) => (way === 'read' ? isRead : isWritten));
  const labelled = { ...member, label: `${nameOf(owner)}.${key}` } as Member;
  return [
    identifier(key),
    flatten ? '' : joined(path.map(json), ' → '),
    wireType(directions, (way) => resolver.memberCodec(labelled, way), keepsNull && !flatten),
    required ? 'yes' : 'no',
    notes(member),
  ];
}

/** The section that a class's page gets. */
export function jsonForm(type: Class, options: JsonOptions | undefined): Text {
  const { members, polymorphism, isComplete, unknownProperties } = fullContract(type, options);
  const { resolver } = engineFor('classwireOptions', options);
  const codec = resolver.codecFor(type);
  if (codec.kind === 'converter') {
    return ['A converter gives it this form: ', wireType(['read', 'write'], () => codec, false), '.'];
  }

  const rows = members.map((member) => row(type, member, resolver));
  const paragraphs: Text[] = polymorphism ? tags(polymorphism) : [];
  if (rows.length > 0) paragraphs.push(table(['Member', 'Wire name', 'Wire type', 'Required', 'Notes'], rows));
  else if (isComplete) paragraphs.push('It has no members of its own.');
  if (!isComplete) paragraphs.push('Undecorated fields are not listed, since no instance could be made.');
  if (unknownProperties === 'error' && !members.some((member) => member.extensionData)) {
    paragraphs.push('Any other property is refused.');
  }
  return joined(paragraphs, '\n\n');
}
