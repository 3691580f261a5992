import { Int64, type JsonResult, createSerializer, fromForm, shape, tryFromForm } from 'classwire';
import { toJsonSchema } from 'classwire/schema';
import { expectTypeOf } from 'vitest';

class Search {
  page = 1;
}

expectTypeOf(fromForm(Search, new URLSearchParams())).toEqualTypeOf<Search>();
expectTypeOf(fromForm(shape({ id: Int64, file: File }), new FormData())).toEqualTypeOf<{ id: bigint; file: File }>();
expectTypeOf(tryFromForm(Search, { page: '2' })).toEqualTypeOf<JsonResult<Search>>();
expectTypeOf(createSerializer().fromForm(Search, {})).toEqualTypeOf<Search>();
// @ts-expect-error -- Text has to be parsed first.
fromForm(Search, 'page=2');
toJsonSchema(Search, { target: 'openapi-3.0' });
