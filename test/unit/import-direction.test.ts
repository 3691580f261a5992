import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

// The project's own configuration, so that the test also fails when the rule is switched off.
const eslint = new ESLint({ cwd: fileURLToPath(new URL('../../', import.meta.url)) });

const later = 'serializer/read.ts is not in an earlier layer.';
const seam = 'An integration reaches the engine only through index.ts and seam/index.ts.';

test.each([
  ['model/member.ts', "import '../errors/path.js';", undefined],
  ['model/member.ts', "import './type-ref.js';", undefined],
  ['integrations/node/index.ts', "import 'node:fs';", undefined],
  ['model/member.ts', "import '../serializer/read.js';", later],
  ['model/member.ts', "import type { JsonResult } from '../serializer/read.js';", later],
  ['model/member.ts', "export * from '../serializer/read.js';", later],
  ['model/member.ts', "export { deserialize } from '../serializer/read.js';", later],
  ['model/member.ts', "await import('../serializer/read.js');", later],
  ['model/member.ts', "import '../../test/helper.js';", '../test/helper.ts is not in an earlier layer.'],
  ['model/type-ref.ts', "import './class-model.js';", 'Importing model/class-model.ts makes a cycle.'],
  ['model/type-ref.ts', "import type { ClassModel } from './class-model.js';", undefined],
  ['integrations/node/index.ts', "import '../../seam/index.js';", undefined],
  ['integrations/node/index.ts', "import '../../seam/members.js';", seam],
  ['integrations/node/index.ts', "import type { Codec } from '../../codecs/codec.js';", seam],
  ['integrations/node/index.ts', "import '../../common/classes.js';", undefined],
  ['tools/typedoc/load.ts', "import '../../model/member.js';", seam],
  [
    'codecs/any.ts',
    "import '../features/inference/index.js';",
    'features/inference/index.ts is not in an earlier layer.',
  ],
  [
    'stream/batch.ts',
    "import type { ReferenceReader } from '../features/references/reference-reader.js';",
    'features/references/reference-reader.ts is not in an earlier layer.',
  ],
  ['model/member.ts', "import 'reflect-metadata/lite';", 'model/member.ts may not import reflect-metadata/lite.'],
  [
    'features/optimizer/index.ts',
    "import '../inference/fields.js';",
    'One feature may import only the types of another.',
  ],
  ['entries/core/functions.ts', "import '../../features/all.js';", 'classwire/core may not load inference.'],
  ['codecs/any.ts', "import 'node:fs';", 'codecs/any.ts may not import node:fs.'],
  ['index.ts', "import 'yaml';", 'index.ts may not import yaml.'],
])('in %s, %s', async (file, source, fault) => {
  const [{ messages, fatalErrorCount }] = await eslint.lintText(source, { filePath: `src/${file}` });
  const faults = messages.filter(({ ruleId }) => ruleId === 'classwire/import-direction');
  expect(fatalErrorCount).toBe(0);
  expect(faults.map(({ message }) => message)).toEqual(fault ? [fault] : []);
});
