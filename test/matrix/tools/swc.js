import { transformFile } from '@swc/core';
import { transpiled } from './transpile.js';

const swc = (transform) => (file) =>
  transformFile(file, {
    swcrc: false,
    jsc: { target: 'es2022', parser: { syntax: 'typescript', decorators: true }, transform },
  });

export const cases = [
  ['swc, standard 2022-03', transpiled('standard', swc({ decoratorVersion: '2022-03' }))],
  // In this version swc's own helper throws when a decorated #private member is set.
  ['swc, standard 2023-11', transpiled('standard', swc({ decoratorVersion: '2023-11' }), 'accessors')],
  ['swc, legacy', transpiled('legacy', swc({ legacyDecorator: true }))],
  ['swc, metadata', transpiled('metadata', swc({ legacyDecorator: true, decoratorMetadata: true }))],
];
