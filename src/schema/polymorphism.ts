import type { Cases } from '../codecs/polymorphism/cases.js';
import { type PolymorphicCodec, tagMemberOf } from '../codecs/polymorphism/polymorphic-codec.js';
import { nameOf } from '../errors/wording.js';
import { definitionNameOf } from './definitions.js';
import { type JsonSchema, anyOf } from './json-schema.js';
import { classSchema } from './objects.js';
import { type Branch, branchSchema, branchesOf } from './union-styles.js';
import { type Walk, referable } from './walk.js';

function suffixOf({ codec }: Branch, cases: Cases): string {
  if (codec === cases.fallback?.codec) return 'Unknown';
  return codec.type === cases.type ? 'Base' : nameOf(codec.type);
}

const isLoose = ({ takesNoTag, takesUnknownTag }: Branch): boolean => takesNoTag || takesUnknownTag;

function unionSchema(cases: Cases, name: string, walk: Walk): JsonSchema {
  const { style, discriminator, isBase } = cases.contract;
  const branches = branchesOf(cases, walk);
  if (!isBase) return anyOf(...branches.map((branch) => branchSchema(branch, cases, walk)));

  // A class has its tag under a base and needs none where it is declared itself, so the two have different names.
  const choiceOf = (branch: Branch): JsonSchema =>
    walk.definitions.named(branch.codec, name + suffixOf(branch, cases), branch.codec.type, () =>
      branchSchema(branch, cases, walk),
    );
  const loose = branches.filter(isLoose);
  const tagged = branches.filter((branch) => !isLoose(branch));
  const mapping = tagged.flatMap((branch) => branch.tags.map((tag) => [tag, branch] as const));
  const hasTextTags = style !== 'external' && mapping.length > 0 && mapping.every(([tag]) => typeof tag === 'string');
  // Only OpenAPI knows this keyword, and strict validators refuse it.
  if (walk.dialect === 'openapi-3.1' && hasTextTags) {
    const pointers = Object.fromEntries(mapping.map(([tag, branch]) => [tag, choiceOf(branch).$ref]));
    const union = { oneOf: tagged.map(choiceOf), discriminator: { propertyName: discriminator, mapping: pointers } };
    // Every choice of a discriminator must carry a tag. A base that is never read without one is taken to be abstract.
    const others = loose.filter(({ codec }) => cases.untagged || codec.type !== cases.type);
    return others.length > 0 ? { anyOf: [union, ...others.map(choiceOf)] } : union;
  }
  const areDisjoint = loose.length <= (style === 'internal' ? 1 : 0);
  const choices = branches.map(choiceOf);
  return areDisjoint && choices.length > 0 ? { oneOf: choices } : anyOf(...choices);
}

export function polymorphicSchema(codec: PolymorphicCodec, walk: Walk): JsonSchema {
  const { cases, leaf } = codec;
  // A declared leaf needs no tag, but a member of the discriminator's name is written as the tag.
  if (leaf && !walk.isInput && !tagMemberOf(leaf, walk.outlineOf(leaf).keys ?? [])) return classSchema(leaf, walk);
  const name = definitionNameOf(cases.own.codec.model);
  const union = walk.definitions.named(cases, name, cases.type, () => unionSchema(cases, name, walk));
  return referable(union, codec, walk);
}
