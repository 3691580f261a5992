import type { Codec } from '../../codecs/codec.js';
import { reachedFrom } from '../../common/objects.js';

/** Whether reading may meet a bare id. It may look ahead for its object, so it needs the whole input as a tree. */
export const hasLinks = (root: Codec): boolean =>
  reachedFrom([root], (codec) => codec.parts?.()).some(({ links }) => links);
