// Turbopack compiles an abstract method in a decorated class only under experimentalDecorators.
import { equal } from 'node:assert/strict';
import { test } from 'node:test';
import { hydrated, shows, visit } from './support/browser.js';
import { REPORT } from './support/every-decorator.js';
import { copy, editWatched, nextProject, useLegacyDecorators } from './support/project.js';
import { start } from './support/tools.js';

const project = await nextProject('next-legacy');
useLegacyDecorators(project);
copy('next-decorators', project);
copy('every-decorator.ts', project, 'app/every-decorator.ts');
copy('next-hot-reload', project);
copy('hot-reload/src', project, 'app');

const { origin } = await start(project, 'next dev --hostname 127.0.0.1 --port PORT');
const get = async (path) => (await fetch(origin + path)).text();

test('every decorator works in Next with experimentalDecorators', async () => {
  equal(await get('/server'), REPORT);
});

test("under Next's hot reload, a subclass takes the old one's place in the browser and on the server", () =>
  visit(origin, async (page) => {
    await shows(page, '#fresh', 'woof');
    equal(await get('/speak'), 'woof');
    await hydrated(page, '#fresh');
    await editWatched(project, 'app/dog.ts', ['woof', 'bark']);
    await shows(page, '#fresh', 'bark');
    equal(await page.textContent('#first'), 'woof');
    equal(await get('/speak'), 'bark');
  }));
