import { JsonError, createSerializer } from 'classwire';
import { JsonDocument } from 'classwire/document';
import { toJsonSchema } from 'classwire/schema';

/** What the report calls. Another copy of the package can stand in for it. */
export const library = { JsonDocument, JsonError, createSerializer, toJsonSchema };
