import { deepEqual, equal, match } from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { hydrated, shows, visit } from './support/browser.js';
import { REPORT } from './support/every-decorator.js';
import { LABEL, WIRE } from './support/order.js';
import { copy, nextProject } from './support/project.js';
import { run, start } from './support/tools.js';

const project = await nextProject('next-recipes');
copy('next', project);
copy('order.ts', project, 'app/order.ts');
copy('next-decorators', project);
copy('every-decorator.ts', project, 'app/every-decorator.ts');

async function submit(page, fields) {
  for (const [name, value] of Object.entries(fields)) await page.fill(`[name=${name}]`, value);
  await page.click('form button');
}

for (const command of ['dev', 'start']) {
  describe(`next ${command}`, () => {
    let server;
    before(async () => {
      if (command === 'start') await run(project, 'next build');
      server = await start(project, `next ${command} --hostname 127.0.0.1 --port PORT`);
    });
    after(() => server?.stop());
    const post = (body) => fetch(`${server.origin}/orders`, { method: 'POST', body });

    test('a route handler gives the wire form, with every digit and no hidden field', async () => {
      equal(await (await post(WIRE.replace('{', '{"margin":1,'))).text(), WIRE);
    });

    test('a route handler answers bad input with its issues', async () => {
      for (const [body, path] of [
        ['{"id":"x","total":1}', '$.id'],
        ['{', '$'],
      ]) {
        const response = await post(body);
        deepEqual([response.status, (await response.json()).map((issue) => issue.path)], [400, [path]]);
      }
    });

    for (const javaScriptEnabled of [true, false]) {
      test(`a model reaches a client component, and its form an action (scripts: ${javaScriptEnabled})`, () =>
        visit(
          server.origin,
          async (page) => {
            equal(await page.textContent('h1'), LABEL);
            if (javaScriptEnabled) await hydrated(page, 'form');
            const answer = (text) => page.locator('output', { hasText: text }).textContent();
            await submit(page, {});
            equal(await answer('Saved'), `Saved ${LABEL}, due at once`);
            await submit(page, { total: 'free' });
            match(await answer('free'), /\$\.total: expected a number/);
            await submit(page, { total: '5.10', due_on: '2024-03-10' });
            equal(await answer('Saved'), 'Saved Order 9007199254740993 for 5.10, due 2024-03-10');
          },
          { javaScriptEnabled },
        ));
    }

    test('every decorator works on the server', async () => {
      equal(await (await fetch(`${server.origin}/server`)).text(), REPORT);
    });

    test('every decorator works in the browser', () =>
      visit(`${server.origin}/client`, (page) => shows(page, 'output', REPORT)));
  });
}
