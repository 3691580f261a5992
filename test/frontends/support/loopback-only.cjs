// Loaded into every tool. It refuses a connection to any other machine, and notes it so that the test fails.
const { appendFileSync } = process.getBuiltinModule('node:fs');
const { Socket } = process.getBuiltinModule('node:net');

const { connect } = Socket.prototype;

Socket.prototype.connect = function (...args) {
  const [first, second] = Array.isArray(args[0]) ? args[0] : args;
  const host = (typeof first === 'object' ? first.host : typeof second === 'string' && second) || 'localhost';
  if (['127.0.0.1', '::1', 'localhost'].includes(host)) return connect.apply(this, args);
  appendFileSync(process.env.REFUSED_HOSTS_FILE, `${host}, by ${process.argv[1]}\n`);
  process.nextTick(() => this.destroy(new Error(`A tool under test may not connect to ${host}.`)));
  return this;
};
