// What released tests import from inside src. The gate sends those imports here, so src is free to move and rename
// them: keep each name below, and point it at what does that job now.
import { pacing } from '../../src/features/optimizer/pacing.js';

export { ObjectRun } from '../../src/codecs/objects/object-run.js';
export { ObjectWriter } from '../../src/codecs/objects/object-writer.js';
export { buffer } from '../../src/features/optimizer/compile/output.js';
export { JsonError } from '../../src/errors/json-error.js';
export { batchesOf, elementBoundary as seamOf } from '../../src/features/optimizer/batches.js';

export { Draft } from '../../src/codecs/read-context.js';
export { defineType } from '../../src/codecs/codec.js';
export { pacing };
export const writers = {
  get few(): number {
    return pacing.busyTable === 0 ? 100 : 0;
  },
  set few(count) {
    pacing.busyTable = count > 0 ? 0 : 1024;
  },
};
export { Scanner } from '../../src/features/optimizer/direct/scanner.js';
export { keeping } from '../../src/integrations/class-transformer/convert.js';
export { toOpenApi30 } from '../../src/schema/openapi-3.0.js';
export { append } from '../../src/text/text-builder.js';
export { mapStream } from '../../src/integrations/nestjs/reply.js';
export { sendAsStream } from '../../src/integrations/nestjs/reply.js';
