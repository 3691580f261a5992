import { type TypeRef, configure, enumOf, recordOf } from 'classwire';
import { beforeEach, describe, expect, it } from 'vitest';
import { WriteContext } from '../../../src/codecs/write-context.js';

import { registry } from '../../../src/model/metadata.js';
import { engineFor } from '../../../src/features/all.js';
import { readTree, startReading } from '../../../src/serializer/run.js';
import { writeText } from '../../../src/serializer/write.js';
import { AT_ONCE, setPacing } from '../../support/pacing.js';

class Light {
  id = 1;
  colour = 'red';
}
configure<any>(Light, { properties: { colour: { type: enumOf(['red', 'green']) } } });

/** What is left after writing a value, and after reading it as plain data. */
function fuelAfter(type: TypeRef, value: unknown, compile: boolean): number[] {
  const engine = engineFor('serialize', { compile });
  const codec = engine.resolver.codecFor(type);
  const writing = new WriteContext(engine.settings);
  const plain: unknown = JSON.parse(writeText(engine, codec, value, writing));
  const reading = startReading(engine, plain, false);
  readTree(codec, plain, reading);
  return [writing.fuel, reading.fuel];
}

describe.each([0, 1024])(
  'with tables for %d objects, the limit on shared objects counts as the codecs do',
  (busyTable) => {
    beforeEach(() => setPacing({ ...AT_ONCE, busyTable }));

    it.each<[string, TypeRef, unknown]>([
      ['members that need their codec', [Light], [new Light(), new Light()]],
      ['a record', recordOf(Number), { a: 1, b: 2 }],
      ['points', [[Number]], Array(9).fill([1 / 3, 2 / 3])],
    ])('%s', (_, type, value) => {
      registry().version++;

      expect(fuelAfter(type, value, true)).toEqual(fuelAfter(type, value, false));
    });
  },
);
