import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const cwd = fileURLToPath(new URL('../../../../', import.meta.url));

/** Runs the example client as a user would, and gives what it printed. */
export async function runClient(address: string) {
  const args = ['--import', 'tsx', 'examples/dotnet-client/main.ts', address];
  return (await promisify(execFile)(process.execPath, args, { cwd })).stdout;
}

export const clientOutput = `#9007199254740993 Totals are a cent off (seen 2024-06-01T08:00:00.1234567+02:00): taken up by Billing
The server says: confirmed
`;
