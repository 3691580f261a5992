import path from 'node:path';
import { copy, useLegacyDecorators, viteProject } from './project.js';
import { serveSite } from './server.js';
import { run } from './tools.js';

/** Vite's starter with the one setting that the manual asks for, the shared model, and a folder of projects/. */
export async function viteRecipe(name, { isReact = false } = {}) {
  const project = await viteProject(name, isReact ? 'react-ts' : 'vanilla-ts');
  useLegacyDecorators(project, isReact ? 'tsconfig.app.json' : 'tsconfig.json');
  copy('order.ts', project, 'src/order.ts');
  copy(name, project);
  return project;
}

/** Runs the starter's own script, which checks the types too, and resolves to the origin of the site. */
export async function buildAndServe(project, api) {
  await run(project, 'npm run build');
  return serveSite(path.join(project, 'dist'), api);
}
