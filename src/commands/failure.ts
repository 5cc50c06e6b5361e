import { Cancelled, CoachError } from '../files/errors.ts';
import { Scrubber } from '../secrets/scrubber.ts';
import { bash } from '../shells/bash/bash.ts';
import { label } from '../views/colour.ts';
import { inertLines } from '../views/inert.ts';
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
          fix: 'This is a bug in coach. Please report it with the command that you ran.',
        };
  // A cause may quote a line of the user's file or a server's answer.
  const cause = inertLines(new Scrubber(bash).mask(message));
  process.stderr.write(`${label('coach:', 'red')} ${cause}\n${inertLines(fix)}\n`);
  return 2;
}
