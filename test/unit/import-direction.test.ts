import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

// The project's own configuration, so that the test also fails when the rule is switched off.
const eslint = new ESLint({ cwd: fileURLToPath(new URL('../../', import.meta.url)) });

const later = 'serializer/read.ts is not in an earlier layer.';
const seam = 'An integration reaches the engine only through index.ts and seam/index.ts.';

test.each([
  ['model/fields.ts', "import '../errors/path.js';", undefined],
  ['model/fields.ts', "import './type-ref.js';", undefined],
  ['integrations/node/index.ts', "import 'node:fs';", undefined],
  ['model/fields.ts', "import '../serializer/read.js';", later],
  ['model/fields.ts', "import type { JsonResult } from '../serializer/read.js';", later],
  ['model/fields.ts', "export * from '../serializer/read.js';", later],
  ['model/fields.ts', "export { deserialize } from '../serializer/read.js';", later],
  ['model/fields.ts', "await import('../serializer/read.js');", later],
  [
    'model/fields.ts',
    "import '../../test/support/issues.js';",
    '../test/support/issues.ts is not in an earlier layer.',
  ],
  ['model/type-ref.ts', "import './class-model.js';", 'Importing model/class-model.ts makes a cycle.'],
  ['model/type-ref.ts', "import type { ClassModel } from './class-model.js';", undefined],
  ['integrations/node/index.ts', "import '../../seam/index.js';", undefined],
  ['integrations/node/index.ts', "import '../../seam/members.js';", seam],
  ['integrations/node/index.ts', "import type { Codec } from '../../codecs/codec.js';", seam],
  ['codecs/any.ts', "import 'node:fs';", 'codecs/any.ts may not import node:fs.'],
  ['index.ts', "import 'yaml';", 'index.ts may not import yaml.'],
])('in %s, %s', async (file, source, fault) => {
  const [{ messages, fatalErrorCount }] = await eslint.lintText(source, { filePath: `src/${file}` });
  const faults = messages.filter(({ ruleId }) => ruleId === 'classwire/import-direction');
  expect(fatalErrorCount).toBe(0);
  expect(faults.map(({ message }) => message)).toEqual(fault ? [fault] : []);
});
