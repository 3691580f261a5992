import type { ClassCodec } from '../codecs/objects/class-codec.js';
import type { Cases } from '../codecs/polymorphism/cases.js';
import type { Tag } from '../model/rules.js';
import { fixedArray } from './collections.js';
import { type JsonSchema, allOf, anyOf, except, valuesOf } from './json-schema.js';
import { Layout } from './layout.js';
import { fieldSchema, fieldsOf, layoutOf, refusesUnknown } from './objects.js';
import { type Walk, metadataOf } from './walk.js';

/** One class of a hierarchy, and the tags that it goes with. */
export interface Branch {
  readonly codec: ClassCodec;
  readonly tags: readonly Tag[];
  readonly takesNoTag: boolean;
  readonly takesUnknownTag: boolean;
}

const tagsOf = (codec: ClassCodec, { byTag }: Cases): Tag[] =>
  [...byTag].filter(([, entry]) => entry.codec === codec).map(([tag]) => tag as Tag);

function readBranches(cases: Cases): Branch[] {
  const { leaf, untagged, fallback, byTag, contract } = cases;
  if (leaf && contract.style === 'internal') {
    return [{ codec: leaf, tags: [...byTag.keys()] as Tag[], takesNoTag: true, takesUnknownTag: false }];
  }
  return Array.from(new Set(cases.readable()), (codec) => ({
    codec,
    tags: tagsOf(codec, cases),
    takesNoTag: codec === untagged?.codec,
    takesUnknownTag: codec === fallback?.codec,
  }));
}

/** Whether an instance has somewhere to keep a tag that it was read with, which it then writes back. */
export function keepsTag(codec: ClassCodec, { contract }: Cases, walk: Walk): boolean {
  const { members } = codec.writer.planFor(walk.outlineOf(codec).keys ?? []);
  return members.some(({ name, extensionData }) => extensionData || name === contract.discriminator);
}

function writtenBranches(cases: Cases, walk: Walk): Branch[] {
  return Array.from(cases.byPrototype.values(), ({ codec, tag }) => {
    const standsIn = tag === undefined || codec.type === cases.fallback?.codec.type;
    return {
      codec,
      tags: tagsOf(codec, cases),
      takesNoTag: tag === undefined,
      takesUnknownTag: cases.contract.style === 'internal' && standsIn && keepsTag(codec, cases, walk),
    };
  });
}

export const branchesOf = (cases: Cases, walk: Walk): Branch[] =>
  walk.isInput ? readBranches(cases) : writtenBranches(cases, walk);

/** The tags that never choose the fallback. An instance may carry another branch's tag, and it is written back. */
const takenTags = ({ byTag, contract }: Cases, { isInput }: Walk): Tag[] => [
  ...(byTag.keys() as Iterable<Tag>),
  ...(isInput ? contract.foreignTags : []),
];

function tagSchema({ tags, takesUnknownTag }: Branch, cases: Cases, walk: Walk): JsonSchema | false {
  const own = tags.length > 0 && valuesOf(tags);
  if (!takesUnknownTag) return own;
  return anyOf(own, { ...anyOf({ type: 'string' }, { type: 'number' }), ...except(takenTags(cases, walk)) });
}

function internalSchema(branch: Branch, cases: Cases, walk: Walk): JsonSchema {
  const { discriminator } = cases.contract;
  const { properties, required } = metadataOf(walk);
  const layout = layoutOf(branch.codec, walk, { properties: { ...properties, [discriminator]: {} }, required });
  const tag = tagSchema(branch, cases, walk);
  // A member of the discriminator's name reads an unknown tag too.
  const member = layout.properties.get(discriminator) as JsonSchema;
  const schema = tag && branch.takesUnknownTag ? allOf(tag, member) : tag;
  return layout.add([discriminator], schema, !branch.takesNoTag).toSchema(walk.isInput);
}

/** The `$id` is written on the envelope, but reading still knows the reserved names inside it. */
const contentOf = (codec: ClassCodec, walk: Walk): Layout =>
  layoutOf(codec, walk, walk.isInput ? metadataOf(walk) : {});

/** The `'adjacent'` and `'fsharp'` styles. */
function envelopeSchema(branch: Branch, cases: Cases, walk: Walk): JsonSchema {
  const { codec } = branch;
  const { discriminator, content, style } = cases.contract;
  const layout = new Layout(refusesUnknown(codec, walk), metadataOf(walk));
  layout.add([discriminator], tagSchema(branch, cases, walk), true);
  const fields = fieldsOf(codec, walk);
  if (style === 'adjacent') {
    const members = contentOf(codec, walk);
    layout.add([content], members.toSchema(walk.isInput), !members.isSatisfiedByNothing);
    // Members that stand beside the tag would be lost.
    if (walk.isInput && members.isSatisfiedByNothing) {
      layout.allowOnlyWith(
        content,
        walk
          .planOf(codec)
          .table.names()
          .filter((name) => name !== discriminator),
      );
    }
  } else if (codec.role.positional) {
    const items = fields.map((field) => fieldSchema(field, walk));
    layout.add([content], fixedArray(items, walk), fields.length > 0);
  } else {
    // The fields of an unknown case are not read, so it can meet no required member.
    if (fields.some(({ isRequired }) => isRequired)) return { not: {} };
    layout.add([content], {}, false);
  }
  return layout.toSchema(false);
}

/** An object with one property beside its `$id`, under any name but `names`. */
function singleProperty(names: readonly Tag[], value: JsonSchema, walk: Walk): JsonSchema {
  const { properties } = metadataOf(walk);
  const count = (size: number): JsonSchema => ({ minProperties: size, maxProperties: size });
  const size = properties.$id ? { properties, if: { required: ['$id'] }, then: count(2), else: count(1) } : count(1);
  return { type: 'object', ...size, propertyNames: except(names.map(String)), additionalProperties: value };
}

/** The keys that, standing alone, are a member of an untagged object and not a tag. */
function memberKeys({ untagged, byTag, contract }: Cases, walk: Walk): string[] {
  const { table, members } = walk.planOf(untagged!.codec);
  const written = members.filter((member) => member.isWritten);
  const keys = [...table.names(), ...written.map(({ path }) => path[0])];
  return keys.filter((key) => table.roleOf(key) && !(contract.isBase && byTag.has(key)));
}

function externalSchema({ codec, tags, takesUnknownTag }: Branch, cases: Cases, walk: Walk): JsonSchema {
  const content = contentOf(codec, walk).toSchema(walk.isInput);
  return anyOf(
    ...tags.map((tag) => new Layout(true, metadataOf(walk)).add([String(tag)], content, true).toSchema(false)),
    takesUnknownTag && singleProperty([...takenTags(cases, walk), ...memberKeys(cases, walk)], content, walk),
  );
}

/** An object with no envelope. Reading takes it for one if it looks like one. */
function bareSchema(codec: ClassCodec, cases: Cases, walk: Walk): JsonSchema {
  const { style, discriminator } = cases.contract;
  const layout = layoutOf(codec, walk, metadataOf(walk));
  if (!walk.isInput) {
    // Otherwise a base with no required member would let any envelope through, however wrong.
    const marks = style === 'external' ? Array.from(cases.byTag.keys(), String) : [discriminator];
    const foreign = keepsTag(codec, cases, walk) ? [] : marks.filter((name) => !layout.properties.has(name));
    return layout.add(foreign, false, false).toSchema(false);
  }
  if (style !== 'external') return layout.add([discriminator], false, false).toSchema(true);
  return allOf(layout.toSchema(true), { not: singleProperty(memberKeys(cases, walk), { type: 'object' }, walk) });
}

export function branchSchema(branch: Branch, cases: Cases, walk: Walk): JsonSchema {
  const { style } = cases.contract;
  if (style === 'internal') return internalSchema(branch, cases, walk);
  const isTagged = branch.tags.length > 0 || branch.takesUnknownTag;
  return anyOf(
    branch.takesNoTag && bareSchema(branch.codec, cases, walk),
    isTagged && (style === 'external' ? externalSchema : envelopeSchema)(branch, cases, walk),
  );
}
