import { equal, rejects } from 'node:assert/strict';
import { appendFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { shows, visit } from './support/browser.js';
import { LABEL } from './support/order.js';
import { editWatched } from './support/project.js';
import { start } from './support/tools.js';
import { buildAndServe, viteRecipe } from './support/vite.js';

const DEV = 'vite --host 127.0.0.1 --port PORT --strictPort';
const DOG = '{"$type":"dog","name":"Rex"}';

test('a page reads an order, in development and once built', async (t) => {
  const project = await viteRecipe('vite');
  const server = await start(project, DEV);
  t.after(server.stop);
  await visit(server.origin, (page) => shows(page, 'body', LABEL));
  await visit(await buildAndServe(project), (page) => shows(page, 'body', LABEL));
});

test('a hierarchy under hot reload', async (t) => {
  const project = await viteRecipe('hot-reload', { isReact: true });
  const server = await start(project, DEV);
  t.after(server.stop);
  const editDog = (...changes) => editWatched(project, 'src/dog.ts', ...changes);

  await t.test("each edit takes the old class's place, and a class of another name is refused", () =>
    visit(server.origin, async (page) => {
      await shows(page, '#declared', DOG);
      await editDog(['woof', 'bark']);
      await shows(page, '#fresh', 'bark');

      // The page was not loaded again, so this instance is still of the first class.
      equal(await page.textContent('#first'), 'woof');
      equal(await page.textContent('#stringified'), DOG);
      await shows(page, '#declared', /as after a hot reload\. Make the instance again\.$/);

      await editDog(
        ['{ JsonDerivedType }', '{ JsonDerivedType, JsonProperty }'],
        ['  speak()', '  @JsonProperty tricks = 0;\n  speak()'],
      );
      await shows(page, '#fresh', /^Dog\.tricks/);
      await editDog(['@JsonProperty tricks', '@JsonProperty(Number) tricks']);
      await shows(page, '#fresh', 'bark');

      await editDog(['class Dog', 'class Wolf']);
      await shows(page, '#fresh', 'Animal: Dog and Wolf both have the tag "dog". Give each its own.');
    }),
  );

  await t.test('a built page refuses two classes with one name and tag', async () => {
    const twin = `export const twins = [1, 2].map(() => { @JsonDerivedType('twin') class Twin extends Wolf {} return Twin; });`;
    appendFileSync(path.join(project, 'src/dog.ts'), twin);
    const origin = await buildAndServe(project);
    await rejects(
      visit(origin, (page) => shows(page, '#fresh', 'bark')),
      /both have the tag "twin"/,
    );
  });
});
