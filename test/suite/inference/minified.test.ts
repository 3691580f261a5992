import { configure, deserialize } from 'classwire';
import { transform } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { modelError } from '../support.js';

const source = `
  export class Shape {
    constructor(name, colour = 'none') { this.name = name; this.colour = colour; this.label = name + ' ' + colour; }
  }
  export class Implicit extends Shape {}
  export class All extends Shape { constructor(...args) { super(...args); } }
  export class First extends Shape { constructor(name = '', size = 1) { super(name); this.size = size; } }
  export class Sized extends Shape { constructor(size = 1) { super('fixed'); this.size = size; } }
  export class Repeated extends Shape { constructor(times = 1) { super('x'.repeat(times)); } }
  export function Passing() { return Reflect.construct(Shape, arguments, new.target); }
  export function Fixed() { return Reflect.construct(Shape, ['fixed'], new.target); }
  export function Defaulted() {
    var size = arguments.length > 0 && arguments[0] !== undefined ? arguments[0] : 1;
    return Object.assign(Reflect.construct(Shape, ['fixed'], new.target), { size: size });
  }
  for (const type of [Passing, Fixed, Defaulted]) Object.setPrototypeOf(type.prototype, Shape.prototype);
`;

describe.each([true, false])('an inherited @JsonConstructor, with minify: %s', async (minify) => {
  const { code } = await transform(source, { minify });
  const types = await import(/* @vite-ignore */ `data:text/javascript;base64,${btoa(code)}`);
  configure<any>(types.Shape, { constructorMembers: ['name', 'colour'] });
  const read = (name: string, compile: boolean) =>
    deserialize(types[name], '{"name":"tile","colour":"red"}', { compile });

  test.each([
    ['Implicit', { label: 'tile red' }],
    ['All', { label: 'tile red' }],
    ['Passing', { label: 'tile red' }],
    ['First', { label: 'tile none', size: 1 }],
    ['Sized', { label: 'fixed none', size: 1 }],
    ['Fixed', { label: 'fixed none' }],
  ])('gives %s the arguments that it passes on, and assigns the rest', (name, fields) => {
    for (const compile of [true, false])
      expect(read(name, compile)).toEqual({ name: 'tile', colour: 'red', ...fields });
  });

  test.each(['Repeated', 'Defaulted'])('is loud about %s', (name) => {
    expect(modelError(() => read(name, true))).toContain('inherits @JsonConstructor');
  });
});
