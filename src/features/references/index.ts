import type { References } from '../../codecs/features.js';
import { indexIds } from './id-index.js';
import { ReferenceReader } from './reference-reader.js';
import { ReferenceWriter } from './reference-writer.js';

export const references: References = {
  reader: (lookUp) => new ReferenceReader(lookUp),
  indexIds,
  writer: () => new ReferenceWriter(),
};
