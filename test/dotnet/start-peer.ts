import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

/** Starts the peer that run.js built, on a free port of 127.0.0.1. */
export async function startPeer(api: 'serve' | 'shop' = 'serve') {
  const assembly = process.env.CLASSWIRE_PEER;
  if (!assembly) throw new Error('Run these tests with `npm run test:dotnet`, which builds the peer.');
  const peer = spawn('dotnet', [assembly, api], { stdio: ['pipe', 'pipe', 'inherit'] });
  const closed = once(peer, 'close');
  const { value: address, done } = await createInterface(peer.stdout)[Symbol.asyncIterator]().next();
  if (done) throw new Error('The peer ended before it gave its address.');

  function post(path: string, body: string) {
    return fetch(new URL(path, address), { method: 'POST', headers: { 'content-type': 'application/json' }, body });
  }

  /** Has .NET read the text as that case's type, and compare the result with the value that it builds itself. */
  async function confirm(topic: string, name: string, json: string): Promise<{ outcome: string; detail?: string }> {
    const response = await post('/confirm', JSON.stringify({ topic, name, json }));
    if (!response.ok) throw new Error(`The peer answered ${response.status} for "${topic}: ${name}".`);
    return response.json();
  }

  async function stop() {
    peer.stdin.end();
    await closed;
  }

  return { address, post, confirm, stop };
}
