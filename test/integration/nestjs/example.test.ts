// @alone
import { describe, expect, test } from 'vitest';
import { createApp as createFirstApp } from '../../../examples/nest-api/step-1.js';
import { createApp } from '../../../examples/nest-api/step-2.js';
import { serve } from './serve.js';

const call = serve(createApp);

test('a 64-bit id survives the request and the response, and the excluded member stays out', async () => {
  const order = '{"id":9007199254740993,"lines":[{"sku":"tea","quantity":2}]}';
  expect(await call('/orders', order)).toMatchObject({ status: 201, text: order });
  const found = await call('/orders/9007199254740993');
  expect([found.text, found.headers.get('content-type')]).toEqual([order, 'application/json; charset=utf-8']);
  expect((await call('/orders/9007199254740992')).status).toBe(404);
});

test('a body that does not fit gets every issue, with its place', async () => {
  const response = await call('/orders', '{\n"lines":[{"sku":5}]}');
  expect(response.status).toBe(400);
  expect(response.json()).toStrictEqual({
    statusCode: 400,
    error: 'Bad Request',
    message: [
      '$.id: required property is missing. Check its name, or declare optional(T) if it may be absent.',
      '$.lines[0].sku: expected a string, found the number 5.',
    ],
    issues: [
      {
        code: 'required',
        path: '$.id',
        message: 'required property is missing. Check its name, or declare optional(T) if it may be absent.',
        line: 1,
        column: 1,
      },
      { code: 'type', path: '$.lines[0].sku', message: 'expected a string, found the number 5.', line: 2, column: 17 },
    ],
  });
});

test.each(['{"id":', '', 'null', '[]', '"text"'])('the body %j is a 400', async (body) => {
  const response = await call('/orders', body);
  expect([response.status, response.json().issues.length]).toEqual([400, 1]);
});

test('class-validator checks the instance afterwards', async () => {
  const response = await call('/orders', '{"id":1,"lines":[{"sku":"tea","quantity":0}]}');
  expect([response.status, response.json().message]).toEqual([400, ['lines.0.quantity must not be less than 1']]);
});

describe.each([
  [1, createFirstApp as typeof createApp],
  [2, createApp],
])('in step %i', (_, create) => {
  const call = serve(create);

  test('a customer cannot choose a role, and is sent without the password', async () => {
    const response = await call('/customers', '{"email":"Ada@Example.com","password":"long enough","role":"admin"}');
    expect([response.status, response.json()]).toEqual([201, { email: 'ada@example.com', role: 'member' }]);
    expect((await call('/customers', '{"email":"none","password":"long enough"}')).status).toBe(400);
  });
});
