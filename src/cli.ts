import { CommanderError } from 'commander';
import { buildProgram, WELCOME } from './commands/program.ts';

// The reader has gone, as after `| head`.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.stderr.write(`coach: Cannot write the output: ${error.message}\n`);
  process.exit(error.code === 'EPIPE' ? process.exitCode : 2);
});
process.stderr.on('error', () => {});

if (process.argv.length <= 2) process.stdout.write(WELCOME);
else
  buildProgram()
    .parseAsync()
    .catch(async (error: unknown) => {
      if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
      else process.exitCode = (await import('./commands/failure.ts')).reportFailure(error);
    });
