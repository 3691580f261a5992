#!/usr/bin/env node
import { runCommand } from './command.js';

// A model's module may have left a timer or a connection open, so the process is ended by hand.
void runCommand(process.argv.slice(2)).then(({ status, message }) =>
  (status === 0 ? process.stdout : process.stderr).write(`${message}\n`, () => process.exit(status)),
);
