import { ok } from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { BUILD, HERE } from './places.js';
import { run } from './tools.js';

/** Copies a file or a folder of projects/ to a place in a project. */
export const copy = (source, project, place = '') =>
  cpSync(path.join(HERE, 'projects', source), path.join(project, place), { recursive: true });

/** Makes every change, a pair of old and new text, in one write. A running server so never meets half of them. */
export function edit(project, file, ...changes) {
  let text = readFileSync(path.join(project, file), 'utf8');
  for (const [before, after] of changes) {
    ok(text.includes(before), `${file} does not hold ${before}`);
    text = text.replace(before, after);
  }
  writeFileSync(path.join(project, file), text);
}

/** For a file that a server watches. Vite's watcher drops a change that comes within 50 ms of the last. */
export async function editWatched(project, file, ...changes) {
  await setTimeout(500);
  edit(project, file, ...changes);
}

export const useLegacyDecorators = (project, file = 'tsconfig.json') =>
  edit(project, file, ['"compilerOptions": {', '"compilerOptions": { "experimentalDecorators": true,']);

// Each of these resolves to the folder of a new project, as the tool's own starter makes it.

export function emptyProject(name) {
  const project = path.join(BUILD, name);
  mkdirSync(project);
  writeFileSync(path.join(project, 'package.json'), '{ "private": true, "type": "module" }');
  return project;
}

/** The empty template, since the other one downloads fonts. */
export async function nextProject(name) {
  const choices = '--yes --empty --no-tailwind --no-linter --no-agents-md --no-agent-feedback';
  await run(BUILD, `create-next-app ${name} ${choices} --use-npm --skip-install --disable-git`);
  const project = path.join(BUILD, name);
  // This one asks the registry for advisories.
  edit(project, 'next.config.ts', ['/* config options here */', 'experimental: { agentUpgrade: false },']);
  return project;
}

export async function viteProject(name, template = 'vanilla-ts') {
  await run(BUILD, `create-vite ${name} --template ${template} --no-interactive`);
  return path.join(BUILD, name);
}

export async function angularProject(name) {
  await run(BUILD, `ng new ${name} --defaults --routing=false --skip-install --skip-git`);
  return path.join(BUILD, name);
}
