import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import * as classwire from '../../dist/esm/index.js';
import { flat } from './data.js';
import { handWritten } from './hand-written.js';
import { contracts, libraries } from './libraries.js';

const unquoteIds = (text) => text.replace(/"(\d{19})"/g, '$1');
const quoteIds = (text) => text.replace(/:(\d{19})/g, ':"$1"');
// A contract's `toJSON` gives a 64-bit id as bare digits where the runtime can.
const dataOf = (value) =>
  JSON.parse(quoteIds(JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? String(item) : item))));

function expectEqual(actual, expected, what) {
  if (!isDeepStrictEqual(actual, expected)) throw new Error(`${what} other data than the workload's`);
}

async function compiledPeers(isList) {
  const folder = new URL('../compiled-peers/dist/', import.meta.url);
  if (!existsSync(folder)) return {};
  const [typia, deepkit] = await Promise.all(['typia.js', 'deepkit.js'].map((file) => import(new URL(file, folder))));
  const size = isList ? 'many' : 'one';
  return {
    typia: { read: typia.read[size], write: typia.write[size], readsPlainObjects: true },
    Deepkit: {
      read: (text) => deepkit.fromPlain[size](JSON.parse(text)),
      fromPlain: (plain) => deepkit.fromPlain[size](plain),
      write: (value) => JSON.stringify(deepkit.toPlain[size](value)),
    },
  };
}

/** The same options, once bound and once as a new literal in each call. */
function optionStyles(type) {
  const bound = classwire.createSerializer({ unknownProperties: 'error', maxDepth: 64 });
  return {
    'classwire, reused serializer': {
      read: (text) => bound.deserialize(type, text),
      write: (value) => bound.serialize(value),
    },
    'classwire, inline options': {
      read: (text) => classwire.deserialize(type, text, { unknownProperties: 'error', maxDepth: 64 }),
      write: (value) => classwire.serialize(value, { unknownProperties: 'error', maxDepth: 64 }),
    },
  };
}

/** What a program could do by itself with the native functions. It would lose the digits of a 64-bit id. */
const plainPath = ({ fromPlain, toPlain }) => ({
  read: (text) => fromPlain(JSON.parse(text)),
  write: (value) => JSON.stringify(toPlain(value)),
});

/** These two have no way to declare all that public data holds. */
const NEED_CLASSES = ['class-transformer', 'TypedJSON'];

export async function contendersFor({ type, options, isOrders, isPublic, hasLongIds }) {
  const ours = libraries.classwire(type, options);
  const peers = Object.entries(libraries).filter(
    ([name]) => name !== 'classwire' && !(isPublic && NEED_CLASSES.includes(name)),
  );
  return {
    classwire: ours,
    ...(!hasLongIds && { 'classwire, plain path': plainPath(ours) }),
    ...Object.fromEntries(Object.entries(contracts).map(([name, model]) => [name, model(type, options)])),
    'classwire, `compile: false`': libraries.classwire(type, { ...options, compile: false }),
    ...(isOrders && { ...optionStyles(ours.type), 'hand-written': handWritten(Array.isArray(type)) }),
    ...Object.fromEntries(peers.map(([name, model]) => [name, model(type)])),
    ...(isOrders && (await compiledPeers(Array.isArray(type)))),
  };
}

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

/** The same library between bytes and values. One that knows only text gets the runtime's help. */
const overBytes = ({ read, write, writeBytes }) => ({
  read: writeBytes ? read : read && ((bytes) => read(decoder.decode(bytes))),
  write: writeBytes ?? (write && ((value) => encoder.encode(write(value)))),
});

/**
 * The functions to time for one workload, by direction and name. Each has been checked to give the workload's data.
 * Only the libraries whose names match `only` take part.
 */
export async function subjectsFor(workload, only = /(?:)/) {
  const { type, data, share, hasLongIds, isOrders, isBytes, indent } = workload;
  const contenders = await contendersFor(workload);
  const text = flat(JSON.stringify(data, undefined, indent));
  const plain = JSON.parse(text);
  // A first read goes through the parser, and leaves arrays of boxed numbers that JSON.stringify is slower on.
  const { read: readInstances } = libraries.classwire(type);
  for (let reads = 0; reads < 3 || reads * text.length < 1e6; reads++) readInstances(text);
  const instances = readInstances(text);
  share?.(instances);
  const ourText = flat(share ? contenders.classwire.write(instances) : hasLongIds ? unquoteIds(text) : text);
  const stringifiable = hasLongIds ? plain : instances;
  const adapted = isBytes ? overBytes : (library) => library;
  const [ourInput, theirInput] = [ourText, text].map((input) => (isBytes ? encoder.encode(input) : input));
  const native = adapted({ read: JSON.parse, write: JSON.stringify });

  const subjects = {
    read: { 'JSON.parse': () => native.read(ourInput) },
    fromPlain: {},
    write: {
      'JSON.stringify': () => native.write(stringifiable),
      'JSON.stringify, plain data': () => native.write(plain),
    },
  };
  for (const [name, library] of Object.entries(contenders).filter(([name]) => only.test(name))) {
    const { read, fromPlain, write, readsPlainObjects } = adapted(library);
    const isOurs = name.startsWith('classwire');
    const input = isOurs ? ourInput : theirInput;
    if (read) {
      // Enough to be past any warming up, so that the code which is checked is the code which is timed.
      for (let length = 0; isOurs && length < 1e6; length += input.length) read(input);
      expectEqual(dataOf(read(input)), plain, `${name} reads`);
      subjects.read[name] = () => read(input);
    }
    if (fromPlain && isOrders) {
      expectEqual(dataOf(fromPlain(plain)), plain, `${name} makes of plain data`);
      subjects.fromPlain[name] = () => fromPlain(plain);
    }
    if (write) {
      // How a string was made changes how quickly it is written, so both of our paths get the same values.
      const reader = name === 'classwire, plain path' ? adapted(contenders.classwire).read : read;
      const value = read && !readsPlainObjects ? reader(input) : instances;
      const written = isBytes ? decoder.decode(write(value)) : write(value);
      const parsed = () => JSON.parse(hasLongIds ? quoteIds(written) : written);
      expectEqual(isOurs && share ? dataOf(read(written)) : parsed(), plain, `${name} writes`);
      subjects.write[name] = () => write(value);
    }
  }
  return subjects;
}
