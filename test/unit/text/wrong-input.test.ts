import { JsonModelError, deserialize } from 'classwire';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';

test.each([
  [new Response('1'), /Response\. Use deserializeAsync/],
  [new Blob(['1']), /Blob\. Use deserializeAsync/],
  [Readable.from(['1']), /Readable\. Use deserializeAsync/],
  [Promise.resolve('1'), /Promise\. Await it first\.$/],
  [{ stream: true }, /an object\. Use fromPlain/],
  [undefined, /found undefined\.$/],
])('input that is no text gets the remedy that fits it: %#', (input, message) => {
  expect(() => deserialize(Number, input as never)).toThrow(JsonModelError);
  expect(() => deserialize(Number, input as never)).toThrow(message);
});
