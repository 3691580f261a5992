import type { Application } from 'typedoc' with { 'resolution-mode': 'import' };
import { Comment, CommentTag, ParameterType, type ProjectReflection } from 'typedoc';
import { JsonModelError, type JsonOptions } from '../../index.js';
import { Runner } from '../../seam/index.js';
import { exportedClasses } from './exported-classes.js';
import { jsonForm } from './json-form.js';
import { displayParts } from './markdown.js';
import { matchClasses } from './match-classes.js';

/** A mistake of the user's goes to TypeDoc's log, which fails the run with no stack trace. */
function report(app: Application, error: unknown, subject: string = ''): void {
  if (!(error instanceof JsonModelError)) throw error;
  app.logger.error(`classwire: ${subject}${error.message}`);
}

/** The plug-in's options, as the root or one package of a monorepo sets them. */
interface Setting {
  readonly packageName: string | undefined;
  readonly modules: readonly string[];
  readonly options: JsonOptions | undefined;
}

const settingOf = ({ options }: Application, { packageName }: ProjectReflection): Setting => ({
  packageName,
  modules: options.getValue('classwireModules') as string[],
  options: options.getValue('classwireOptions') as JsonOptions | undefined,
});

async function addJsonForms(app: Application, project: ProjectReflection, packages: readonly Setting[]): Promise<void> {
  const root = settingOf(app, project);
  const settings = [root, ...packages];
  const classes = await exportedClasses([...new Set(settings.flatMap(({ modules }) => modules))]);
  for (const { options } of settings) new Runner('classwireOptions', options);
  const matches = matchClasses(project, classes, (message) => app.logger.warn(`classwire: ${message}`));
  const pages = new Map(Array.from(matches, ([reflection, type]) => [type, reflection]));

  for (const [reflection, type] of matches) {
    const home = project.getSymbolIdFromReflection(reflection)?.packageName;
    const options = packages.find(({ packageName }) => packageName === home)?.options ?? root.options;
    try {
      const section = new CommentTag('@JSON', displayParts(jsonForm(type, options), pages));
      // Any sooner, and the section would pass for a comment in TypeDoc's check for undocumented classes.
      app.on('generateOutputsBegin', () => {
        reflection.comment ??= new Comment();
        if (!reflection.comment.blockTags.includes(section)) reflection.comment.blockTags.push(section);
      });
    } catch (error) {
      report(app, error, `${reflection.name} has no JSON form. `);
    }
  }
}

/**
 * Sets the plug-in up. TypeDoc calls it when `classwire/typedoc` is in its `plugin` option. It adds two options:
 *
 * - `classwireModules`: the built JavaScript modules that export your model classes.
 * - `classwireOptions`: the options that you read and write with, such as `naming`.
 *
 * Paths are relative to the file that holds the option. For a preset or a function among the options, use
 * `typedoc.config.js`. Under `entryPointStrategy: "packages"`, a package's own `classwireOptions` replace the root's.
 *
 * The run fails on a wrong option, a mistake in a model, or a module that is missing, throws or exports no class. Under
 * `--watch` the plug-in adds nothing, and warns. `$id`, `$ref` and `$values` are not shown.
 *
 * @example
 * ```ts
 * // typedoc.config.js
 * export default {
 *   entryPoints: ['src/model.ts'],
 *   plugin: [load], // or, by name, ['classwire/typedoc']
 *   classwireModules: ['dist/model.js'],
 *   classwireOptions: { naming: 'snake_case' },
 * };
 * ```
 *
 * @group Functions
 */
export function load(app: Application): void {
  app.options.addDeclaration({
    name: 'classwireModules',
    help: '[classwire] The built JavaScript modules that export the model classes.',
    type: ParameterType.PathArray,
  });
  app.options.addDeclaration({
    name: 'classwireOptions',
    help: '[classwire] The options that the models are read and written with, such as naming.',
    type: ParameterType.Mixed,
  });
  app.on('bootstrapEnd', () => {
    if (app.options.getValue('watch')) app.logger.warn('classwire: no JSON forms are added under --watch.');
  });

  // Importing a module takes a promise, and TypeDoc awaits no event between reading its options and its outputs.
  const convert = app.convert.bind(app);
  let packages: Setting[] | undefined;
  app.convert = async () => {
    // The packages strategy calls this again for each package, under that one's options, and then merges copies.
    const outer = packages;
    const inner: Setting[] = (packages = []);
    const project = await convert().finally(() => (packages = outer));
    if (project && outer) outer.push(settingOf(app, project));
    else if (project) await addJsonForms(app, project, inner).catch((error: unknown) => report(app, error));
    return project;
  };
}
