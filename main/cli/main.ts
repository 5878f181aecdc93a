// The entry of the command line.
import { CommanderError } from 'commander';
import { InputError } from '../../core/errors';
import { runCommand } from './commands';
import { reportFailure } from './failure';

const words = process.argv.slice(2);
const asJson = words.includes('--json');

// A reader that has had enough, such as `head`, is no failure.
process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => {
  if (code === 'EPIPE') return;
  process.exitCode = reportFailure(new InputError(`Cannot write to standard output (${code}).`), false);
});
process.stderr.on('error', () => undefined);
process.on('uncaughtException', (error) => process.exit(reportFailure(error, asJson)));

function usageError({ code, message }: CommanderError): InputError {
  if (code === 'commander.help') return new InputError('Name a command or a file.');
  return new InputError(`${message.replace(/^error: /, '')}\nSee "ramify --help", or "ramify COMMAND --help".`);
}

// The process ends by itself: `process.exit` would cut short a long answer on a pipe.
runCommand(words, asJson).catch((error: unknown) => {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  process.exitCode = reportFailure(error instanceof CommanderError ? usageError(error) : error, asJson);
});
