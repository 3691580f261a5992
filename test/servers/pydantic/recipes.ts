import { converter, fromPlain, toPlain } from 'classwire';

export const UrlSafeBytes = converter(String, {
  read: (text) => {
    const standard = text.replaceAll('-', '+').replaceAll('_', '/');
    return fromPlain(Uint8Array, standard.padEnd(Math.ceil(text.length / 4) * 4, '='));
  },
  write: (bytes) => String(toPlain(bytes)).replaceAll('+', '-').replaceAll('/', '_'),
});
