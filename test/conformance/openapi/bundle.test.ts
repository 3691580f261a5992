import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { generate } from 'classwire/generate';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { repository } from '../../support/project.js';
import { documentFile } from './documents.js';

const vite = await import(`${repository}test/conformance/openapi-packages/node_modules/vite/dist/node/index.js`);

const folder = mkdtempSync(path.join(tmpdir(), 'classwire-bundle-'));
afterAll(() => rmSync(folder, { recursive: true }));

// The library stays out of these bundles, where its size would hide a difference.
const external = ['classwire/core'];

const BUNDLERS: Record<string, (entry: string) => Promise<string>> = {
  async esbuild(entry) {
    const options = { bundle: true, minify: true, format: 'esm', write: false, external } as const;
    return (await build({ ...options, entryPoints: [entry] })).outputFiles[0].text;
  },
  async Vite(entry) {
    const options = { write: false, rolldownOptions: { input: entry, external } };
    return (await vite.build({ root: folder, configFile: false, logLevel: 'error', build: options })).output[0].code;
  },
};

describe.each([
  ['github', 'PullRequest'],
  ['openai', 'CreateChatCompletionRequest'],
  ['kubernetes', 'IoK8sApiCoreV1ConfigMap'],
])("%s's %s", { timeout: 600_000 }, (name, type) => {
  const [whole, only] = ['whole', 'only'].map((form) => path.join(folder, `${name}-${form}`));

  beforeAll(async () => {
    const document = documentFile(name, folder);
    await generate(document, { core: true, side: 'client', out: `${whole}.ts` });
    await generate(document, { core: true, side: 'client', out: `${only}.ts`, only: [type] });
    for (const module of [whole, only])
      writeFileSync(
        `${module}.main.ts`,
        `import { ${type} } from './${path.basename(module)}';\nconsole.log(${type});`,
      );
  }, 600_000);

  test.each(Object.keys(BUNDLERS))('costs at most 1.25 times what --only gives, under %s', async (bundler) => {
    const [all, some] = [await BUNDLERS[bundler](`${whole}.main.ts`), await BUNDLERS[bundler](`${only}.main.ts`)];
    console.log(`${name}, ${bundler}: ${all.length} bytes, against ${some.length}`);
    expect(some).toContain('nullAsAbsent');
    expect(all.length / some.length).toBeLessThanOrEqual(1.25);
  });
});
