// What released tests import from inside src. The gate sends those imports here, so src is free to move and rename
// them: keep each name below, and point it at what does that job now.
export { ObjectRun } from '../../src/codecs/objects/object-run.js';
export { ObjectWriter } from '../../src/codecs/objects/object-writer.js';
export { buffer } from '../../src/compile/output.js';
export { JsonError } from '../../src/errors/json-error.js';
export { batchesOf, seamOf } from '../../src/text/batches.js';

export { Draft } from '../../src/codecs/objects/draft.js';
export { defineType } from '../../src/codecs/codec.js';
export { writers } from '../../src/compile/class-emitter.js';
export { pacing } from '../../src/direct/direct-reader.js';
export { Scanner } from '../../src/direct/scanner.js';
export { keeping } from '../../src/integrations/class-transformer/convert.js';
export { toOpenApi30 } from '../../src/schema/openapi-3.0.js';
export { append } from '../../src/stream/append.js';
export { mapStream } from '../../src/integrations/nestjs/map-stream.js';
export { sendAsStream } from '../../src/integrations/nestjs/reply.js';
