import { Scrubber } from '../../core/secrets/scrubber.ts';
import { bash } from '../../shells/bash/bash.ts';
import { Cancelled, CoachError } from '../../system/errors.ts';
import { homePath } from '../../system/paths.ts';
import { escapeControls, escapeControlsInLines, label } from '../views/text.ts';
import { stopProgress } from './output.ts';

/** Prints one message with the cause and the fix, and returns the exit code. */
export function reportFailure(error: unknown): number {
  stopProgress();
  if (error instanceof Cancelled) {
    process.stderr.write(`${error.message}\n`);
    return error.exitCode;
  }
  const { message, fix } =
    error instanceof CoachError
      ? error
      : {
          message: `Something went wrong: ${error instanceof Error ? error.message : error}`,
          fix: 'This is a bug in coach. Please report it with what the same command prints under --debug.',
        };
  // A cause may quote a line of the user's file or a server's answer.
  const cause = escapeControlsInLines(new Scrubber(bash).mask(message));
  process.stderr.write(`${label('coach:', 'red')} ${cause}\n${escapeControlsInLines(fix)}\n`);
  return 2;
}

/** Prints what `--debug` asks for. A stage may name a file, and a stack may quote anything, so all of it is masked. */
export function reportDebug(lines: string[], error: unknown): void {
  stopProgress();
  const isUnexpected = error instanceof Error && !(error instanceof CoachError || error instanceof Cancelled);
  const scrubber = new Scrubber(bash);
  const all = [...lines, ...(isUnexpected ? (error.stack ?? '').split('\n') : [])];
  for (const line of all) scrubber.learn(line);
  for (const line of all)
    process.stderr.write(`debug: ${escapeControls(scrubber.mask(line).replaceAll(`${homePath()}/`, '~/'))}\n`);
}
