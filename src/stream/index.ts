export { deserializeAsync } from './deserialize-async.js';
export { deserializeStream } from './deserialize-stream.js';
export type {
  DeserializeAsyncOptions,
  DeserializeStreamOptions,
  SerializeStreamOptions,
  StreamFormat,
} from './options.js';
export { serializeStream } from './serialize-stream.js';
export type { JsonSource } from './text-source.js';
