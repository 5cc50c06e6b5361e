#!/usr/bin/env node
import module from 'node:module';
import { coachPath, statOf } from '../system/paths.ts';
import { leaveSudo } from '../system/sudo.ts';

leaveSudo();

// Node 22.8 and later can keep compiled code. Its default folder is shared with other users, so coach's own is used,
// and only once that exists: a run that promises to save nothing must not create it.
const { enableCompileCache } = module as { enableCompileCache?: (folder: string) => void };
if (enableCompileCache && statOf(coachPath('CACHE'))) enableCompileCache(coachPath('CACHE', 'compiled'));

async function runCommand(): Promise<void> {
  process.stdout.on('error', exitAfterWriteError);
  process.stderr.on('error', () => {});
  await (await import('./commands/program.ts')).main();
  // Exit as soon as the output is flushed, instead of waiting for V8's background compilation and garbage collection.
  process.stdout.write('', (error) => {
    if (error) exitAfterWriteError(process.stdout.errored ?? error);
    process.stderr.write('', () => process.exit());
  });
}

/** EPIPE is no failure: the reader closed the pipe, as after `| head`. */
function exitAfterWriteError({ code, message }: NodeJS.ErrnoException): void {
  if (code === 'EPIPE') process.exit();
  process.stderr.write(`coach: Cannot write the output: ${message}\nCheck that the disk has room, and run it again.\n`);
  process.exit(2);
}

async function runHook(): Promise<void> {
  await (await import('./hook.ts')).answerHook();
  process.exit();
}

void (process.argv.slice(2).join(' ') === 'check --hook' ? runHook() : runCommand());
