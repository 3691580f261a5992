// Fetches a ticket board from an ASP.NET Core API, gives each unowned bug to a team that it blocks, and posts it back.
import { createSerializer, JsonError, presets, shape } from 'classwire';
import { Board, Bug } from './model.js';

// The server has ASP.NET Core's defaults and ReferenceHandler.Preserve.
const json = createSerializer({ ...presets.web, references: 'preserve' });

async function call(url: URL, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, init);
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
  return response;
}

function triage(board: Board): void {
  for (const team of board.teams) {
    for (const blocker of team.tickets.flatMap((ticket) => ticket.blockedBy)) {
      if (!(blocker instanceof Bug) || blocker.team) continue;
      // This is the very object that board.tickets holds, so there is one place to change.
      blocker.team = team;
      blocker.status = 'InProgress';
      team.tickets.push(blocker);
      console.log(`#${blocker.id} ${blocker.title} (seen ${blocker.seenAt}): taken up by ${team.name}`);
    }
  }
}

const address = process.argv[2];
if (!address) {
  console.error('Usage: tsx examples/dotnet-client/main.ts <address of the server>');
  process.exit(2);
}

try {
  const url = new URL('/board', address);
  const board = json.deserialize(Board, await (await call(url)).arrayBuffer());
  triage(board);
  const headers = { 'content-type': 'application/json' };
  const reply = await call(url, { method: 'POST', headers, body: json.serialize(board) });
  const { outcome } = json.deserialize(shape({ outcome: String }), await reply.arrayBuffer());
  console.log(`The server says: ${outcome}`);
} catch (error) {
  console.error(error instanceof JsonError ? error.message : error);
  process.exitCode = 1;
}
