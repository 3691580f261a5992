import {
  DateTime,
  Int32,
  Int64,
  JsonContract,
  JsonProperty,
  deserialize,
  enumOf,
  fromForm,
  mapOf,
  nullable,
  tryFromForm,
} from 'classwire';
import { afterAll, expect, test } from 'vitest';
import { startPeer } from './start-peer.js';

const peer = await startPeer();
afterAll(peer.stop);

enum Size {
  Small,
  Large,
}

@JsonContract()
class Line {
  @JsonProperty(nullable(String)) sku: string | null = null;
  @JsonProperty(Boolean) gift = false;
  @JsonProperty([Int32]) codes: number[] = [];
}

@JsonContract()
class Order {
  @JsonProperty(Boolean) ok = false;
  @JsonProperty(nullable(Int32)) count: number | null = null;
  @JsonProperty(Int64) id = 0n;
  @JsonProperty(enumOf(Size, { as: 'name' })) size = Size.Small;
  @JsonProperty(nullable(DateTime)) at: DateTime | null = null;
  @JsonProperty([Line]) lines: Line[] = [];
  @JsonProperty(mapOf(Int32, Int32)) map = new Map<number, number>();
}

async function boundByMvc(form: string) {
  const response = await fetch(new URL('/forms', peer.address), { method: 'POST', body: new URLSearchParams(form) });
  expect(response.status).toBe(200);
  return deserialize(Order, await response.text());
}

test.each([
  'Lines[0].Sku=a&Lines[1].Sku=b',
  'Lines.Index=5&Lines[5].Sku=b',
  'Lines.Index=7&Lines[7].Sku=a&Lines.Index=2&Lines[2].Sku=b',
  'Lines.index=0f8fad5b-d9cb&Lines[0f8fad5b-d9cb].Sku=a&Lines.index=638456544000000000&Lines[638456544000000000].Sku=b',
  'Lines.Index=a&Lines[a].Codes.Index=y&Lines[a].Codes.Index=x&Lines[a].Codes[x]=1&Lines[a].Codes[y]=2',
  'Lines[0].Codes=1&Lines[0].Codes=2&Lines[1].Codes[0]=3',
  'Ok=true&Ok=false',
  'Lines[0].Gift=true&Lines[1].Sku=b&Lines[0].Gift=false&Lines[1].Gift=false',
  'Ok=true&go.x=3&go.y=4&go=Send',
  'Count=3&__Invariant=Count&Id=9007199254740993&__Invariant=Id&__RequestVerificationToken=abc',
  'Count=&At=&Size=1',
  'Size=Large&At=2024-03-10T08:30',
  'Map[3]=1&Map[10]=2',
])('%s is read as MVC binds it', async (form) => {
  const bound = await boundByMvc(form);
  expect(bound).not.toStrictEqual(new Order());
  expect(fromForm(Order, new URLSearchParams(form))).toStrictEqual(bound);
});

test.each([
  ['Lines[0].Sku=a&Lines[x].Sku=b', ['a']],
  ['Lines.Index=5&Lines[5].Sku=a&Lines[6].Sku=b', ['a']],
  ['Lines[x].Sku=a', []],
])('%s is refused, where MVC drops a row', async (form, kept) => {
  expect((await boundByMvc(form)).lines.map(({ sku }) => sku)).toEqual(kept);
  expect(tryFromForm(Order, new URLSearchParams(form))).toMatchObject({ error: { path: '$.Lines' } });
});

test('rows after a gap are kept, where MVC drops them', async () => {
  const form = 'Lines[0].Sku=a&Lines[2].Sku=b';
  expect((await boundByMvc(form)).lines).toHaveLength(1);
  expect(fromForm(Order, new URLSearchParams(form)).lines).toHaveLength(2);
});

test('a hidden field before its checkbox is refused, since MVC takes it and other frameworks do not', async () => {
  const form = 'Ok=false&Ok=true';
  expect((await boundByMvc(form)).ok).toBe(false);
  expect(tryFromForm(Order, new URLSearchParams(form))).toMatchObject({ error: { path: '$.Ok' } });
});
