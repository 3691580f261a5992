// Loaded before each snippet.
import { Server, Socket } from 'node:net';
import { format, inspect } from 'node:util';

// A snippet may call a server that it started itself, and nothing else.
const servers = new Set();
const { listen } = Server.prototype;
Server.prototype.listen = function (...args) {
  servers.add(this);
  return listen.apply(this, args);
};

const { connect } = Socket.prototype;
Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const { port, host } = typeof first === 'object' ? first : { port: first, host: second };
  const isLocal = typeof host !== 'string' || ['localhost', '127.0.0.1', '::1'].includes(host);
  if (!isLocal || ![...servers].some((server) => server.address()?.port === Number(port))) {
    throw new Error('A snippet may connect only to a server of its own.');
  }
  return connect.apply(this, args);
};

const unpadded = (text) => text.replace(/([[{]) | ([\]}])/g, '$1$2');

globalThis.__shows = (shown, ...values) => {
  const forms = [format(...values), values.map((value) => inspect(value, { depth: 9, breakLength: 999 })).join(' ')];
  if (!forms.some((form) => form === shown || unpadded(form) === unpadded(shown))) {
    throw new Error(`The comment says ${shown}, but the result is ${forms[1]}.`);
  }
};
