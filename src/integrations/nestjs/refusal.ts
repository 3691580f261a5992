import { HttpException } from '@nestjs/common';
import { JsonError } from '../../errors/json-error.js';
import { JsonBadRequestException } from './bad-request.js';

/** What to throw when reading a request failed. An `HttpException` from a transform or a converter keeps its status. */
export function refusalFor(error: unknown): unknown {
  if (!(error instanceof JsonError)) return error;
  const chosen = error.issues.find(({ cause }) => cause instanceof HttpException);
  return chosen?.cause ?? new JsonBadRequestException(error);
}
