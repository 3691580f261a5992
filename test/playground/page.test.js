import { deepEqual, equal, match, ok } from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { test } from 'node:test';
import { SITE, browser, open } from './playground.js';

const { page, panes, enter } = await open();

const contract = (members, imports = '') => `import { JsonContract, JsonProperty, ${imports} } from 'classwire';
@JsonContract() class A { ${members} }`;
const WORKING = { model: contract('@JsonProperty(Number) n = 1;'), json: '{"n":2}' };

const selection = () =>
  page.evaluate(() => {
    const { id, value, selectionStart, selectionEnd } = globalThis.document.activeElement;
    return [id, value.slice(selectionStart, selectionEnd)];
  });

test('markup stays text', async () => {
  const markup = '</textarea></pre><img src=x onerror=alert(1)>';
  const model = `${contract(`@JsonProperty('${markup}', String) text = '';`)}
    Object.defineProperty(A, 'name', { value: '${markup}' });
    console.log('${markup}');`;
  const json = `{"${markup}":"${markup}"}`;
  const showsAsText = async (...texts) => {
    for (const text of texts) ok(text.includes(markup), text);
    equal(await page.locator('img').count(), 0);
  };

  const read = await enter({ model, json });
  equal(read.written, json);
  equal(await page.textContent('#model-colours'), `${model}\n`);
  equal(await page.textContent('#json-colours'), `${json}\n`);
  ok(read.instance.startsWith(markup));
  await showsAsText(read.instance, read.schema, read.printed);
  await showsAsText((await enter({ model, json: `{"${markup}":1}` })).issues[0]);
  await showsAsText((await enter({ model: `throw new Error('${markup}');` })).issues[0]);
});

for (const [name, fields, status, message] of [
  ['a misplaced decorator', { model: 'class A { constructor(@b c) {} }' }, 'Syntax error in the model', /not valid/],
  [
    'a member with no type',
    { model: contract('@JsonProperty() n;') },
    'The model or the options cannot be used',
    /^JsonModelError/,
  ],
  ['a missing import', { model: contract('@JsonProperty(Int64) n;') }, 'Error in the model', /import { Int64 }/],
  ['a misspelt import', { model: contract('@JsonProperty(Int6) n;', 'Int6') }, 'Error in the model', /named Int6/],
  ['another package', { model: "import 'zod';" }, 'Error in the model', /'zod' cannot be imported/],
  ['a thrown value', { model: 'throw null;' }, 'Error in the model', /^null$/],
  ['an array type as TypeScript spells it', { type: 'A[]' }, 'Syntax error in the type', /\[Pet\] for an array/],
  ['no type', { type: ' ' }, 'No type to read', /Read as/],
  ['an unknown type', { type: 'B' }, 'Error in the type', /B is not defined/],
  ['unfinished options', { options: '{ indent:' }, 'Syntax error in the options', /expected/],
  ['an unknown option', { options: '{ indnet: 2 }' }, 'The model or the options cannot be used', /indnet/],
]) {
  test(`explains ${name}`, async () => {
    const shown = await enter({ ...WORKING, ...fields });
    equal(shown.status, status);
    match(shown.issues[0], message);
  });
}

test('a syntax error leads to its place, by keyboard', async () => {
  for (const [fields, expected] of [
    [{ model: `${'\n'.repeat(200)}class A {\n  n = ;\n}` }, ['model', ';']],
    [{ json: '{\n  "n": ?\n}' }, ['json', '?']],
  ]) {
    await enter({ ...WORKING, ...fields });
    // From the options, past the pane itself, to the first place.
    for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    deepEqual(await selection(), expected);
    const scrolled = await page.$eval('.editor:has(:focus)', (editor) => editor.scrollTop);
    equal(scrolled > 3000, 'model' in fields);
  }
});

test('stops an endless loop, and runs the next model afresh', async () => {
  equal((await enter({ model: 'for (;;) console.log(1);' })).status, 'The run was stopped');
  equal((await enter({ model: 'globalThis.left = 1;', type: 'Number', json: '5' })).instance, '5');
  const shown = await enter({ ...WORKING, model: `${WORKING.model} console.log(globalThis.left);` });
  deepEqual([shown.instance, shown.printed], ['A { n: 2 }', 'undefined']);
});

test('shows a cycle, a bigint and the built-in classes', async () => {
  const members = `@JsonProperty(() => A) self; @JsonProperty(Int64) id; @JsonProperty(mapOf(String, setOf(Date))) days;
    @JsonProperty(URL) url; @JsonProperty(Uint8Array) bytes;`;
  const shown = await enter({
    model: contract(members, 'Int64, mapOf, setOf'),
    json: '{"$id":"1","self":{"$ref":"1"},"id":9007199254740993,"days":{"a":["2020-03-10"]},"url":"a:b","bytes":"AQI="}',
    options: "{ references: 'preserveObjects' }",
  });
  equal(
    shown.instance,
    `#1 A {
  self: <same as #1>,
  id: 9007199254740993n,
  days: Map { 'a' => Set { Date('2020-03-10T00:00:00.000Z') } },
  url: URL('a:b'),
  bytes: Uint8Array [ 1, 2 ]
}`,
  );
  match(shown.written, /"self":{"\$ref":"1"},"id":9007199254740993,/);
});

test('shows an instance that cannot be written, and why', async () => {
  const shown = await enter({ model: contract('@JsonProperty(() => A) self = this;') });
  deepEqual([shown.status, shown.instance], ['The instance cannot be written', '#1 A { self: <same as #1> }']);
  match(shown.written, /\$\.self/);
});

test('cuts huge output, and says so', async () => {
  const shown = await enter({ model: contract('@JsonProperty([Number]) list = Array(1e6).fill(0);') });
  match(shown.instance, /… 999,900 more/);
  match(shown.written, /… \(1,950,010 more characters\)$/);
});

test('keeps edits while another example is shown, until Reset', async () => {
  await enter(WORKING);
  await page.getByLabel('Example').selectOption({ index: 1 });
  await page.getByLabel('Example').selectOption({ index: 0 });
  equal((await panes()).written, WORKING.json);
  await page.getByRole('button', { name: 'Reset' }).click();
  match(await page.inputValue('#model'), /class Pet/);
  match((await panes()).instance, /^Pet /);
});

test('fits a narrow screen, with the text areas exactly over their colours', async () => {
  await page.setViewportSize({ width: 320, height: 640 });
  await enter({ ...WORKING, json: `{"${'long'.repeat(200)}": "${'some words '.repeat(50)}"}\n\n` });
  const overflows = await page.$$eval('html, textarea', ([html, ...areas]) => [
    html.scrollWidth - html.clientWidth,
    ...areas.map((area) => area.scrollHeight - area.clientHeight),
  ]);
  deepEqual(overflows, [0, 0, 0]);
});

test('works from a static host, which a model cannot reach', async (t) => {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    const type = { '.html': 'html', '.css': 'css', '.js': 'javascript' }[path.extname(url)];
    response.setHeader('content-type', `text/${type ?? 'plain'}`);
    response.end(type ? readFileSync(new URL(`.${url}`, SITE)) : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  const site = `http://127.0.0.1:${server.address().port}/`;

  const hosted = await open(site);
  equal((await hosted.enter(WORKING)).written, WORKING.json);
  const model = `const request = new XMLHttpRequest(); request.open('GET', '${site}data', false); request.send();`;
  // Playwright reports the attempt, and the server's own list shows that it never arrived.
  match((await hosted.enter({ model }, [`a request for ${site}data`])).issues[0], /^NetworkError/);
  deepEqual(
    asked.sort(),
    ['index.html', 'main.js', 'style.css', 'theme.js'].map((name) => `/playground/${name}`),
  );
});

test('the manual links to the playground, and back', async () => {
  const visitor = await browser.newPage();
  for (const start of ['index.html', 'documents/tutorial.html']) {
    await visitor.goto(new URL(start, SITE).href);
    const link = visitor.locator('.site-menu').getByRole('link', { name: 'Playground' });
    equal(await link.evaluate(({ href }) => href), new URL('playground/index.html', SITE).href);
  }
  const links = await page.$$eval('a', (all) => all.map(({ href }) => href));
  ok(links.length > 0);
  for (const href of links) ok(readFileSync(new URL(href)).length > 0, href);
});
