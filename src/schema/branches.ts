import type { ClassCodec } from '../codecs/objects/class-codec.js';
import type { Cases } from '../codecs/polymorphism/cases.js';
import type { Tag } from '../model/rules.js';
import { sampleOf } from './fields.js';
import type { Walk } from './walk.js';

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
  const { members } = codec.writer.planFor(sampleOf(codec, walk)?.keys ?? []);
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
