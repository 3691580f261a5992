import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import * as classwire from '../../dist/esm/index.js';
import { flat } from './data.js';
import { handWritten } from './hand-written.js';
import { libraries } from './libraries.js';

const unquoteIds = (text) => text.replace(/"(\d{19})"/g, '$1');
const quoteIds = (text) => text.replace(/:(\d{19})/g, ':"$1"');
const dataOf = (value) =>
  JSON.parse(JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? String(item) : item)));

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

export async function contendersFor({ type, options, isOrders }) {
  const ours = libraries.classwire(type, options);
  const peers = Object.entries(libraries).filter(([name]) => name !== 'classwire');
  return {
    classwire: ours,
    'classwire, `compile: false`': libraries.classwire(type, { ...options, compile: false }),
    ...(isOrders && { ...optionStyles(ours.type), 'hand-written': handWritten(Array.isArray(type)) }),
    ...Object.fromEntries(peers.map(([name, model]) => [name, model(type)])),
    ...(isOrders && (await compiledPeers(Array.isArray(type)))),
  };
}

/** The functions to time for one workload, by direction and name. Each has been checked to give the workload's data. */
export async function subjectsFor(workload) {
  const { type, data, share, hasLongIds, isOrders } = workload;
  const contenders = await contendersFor(workload);
  const text = flat(JSON.stringify(data));
  const plain = JSON.parse(text);
  const instances = libraries.classwire(type).read(text);
  share?.(instances);
  const ourText = flat(share ? contenders.classwire.write(instances) : hasLongIds ? unquoteIds(text) : text);
  const stringifiable = hasLongIds ? plain : instances;

  const subjects = {
    read: { 'JSON.parse': () => JSON.parse(ourText) },
    fromPlain: {},
    write: { 'JSON.stringify': () => JSON.stringify(stringifiable) },
  };
  for (const [name, { read, fromPlain, write, readsPlainObjects }] of Object.entries(contenders)) {
    const isOurs = name.startsWith('classwire');
    const input = isOurs ? ourText : text;
    if (read) {
      expectEqual(dataOf(read(input)), plain, `${name} reads`);
      subjects.read[name] = () => read(input);
    }
    if (fromPlain && isOrders) {
      expectEqual(dataOf(fromPlain(plain)), plain, `${name} makes of plain data`);
      subjects.fromPlain[name] = () => fromPlain(plain);
    }
    if (write) {
      const value = read && !readsPlainObjects ? read(input) : instances;
      const written = write(value);
      expectEqual(isOurs && share ? dataOf(read(written)) : JSON.parse(quoteIds(written)), plain, `${name} writes`);
      subjects.write[name] = () => write(value);
    }
  }
  return subjects;
}
