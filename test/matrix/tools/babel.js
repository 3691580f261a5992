import { transformFileAsync } from '@babel/core';
import { transpiled } from './transpile.js';

const legacy = [
  ['@babel/plugin-proposal-decorators', { version: 'legacy' }],
  '@babel/plugin-transform-class-properties',
];

const PLUGINS = {
  standard: [['@babel/plugin-proposal-decorators', { version: '2023-11' }]],
  legacy,
  metadata: ['babel-plugin-transform-typescript-metadata', ...legacy],
};

export const cases = Object.entries(PLUGINS).map(([mode, plugins]) => [
  `Babel, ${mode}`,
  transpiled(mode, (file) =>
    transformFileAsync(file, {
      cwd: import.meta.dirname,
      babelrc: false,
      configFile: false,
      presets: [['@babel/preset-typescript', { allowDeclareFields: true }]],
      plugins,
    }),
  ),
]);
