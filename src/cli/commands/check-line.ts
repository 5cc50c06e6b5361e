import { atStake, checkLine, hasFindings } from '../../coaching/hooks/check.ts';
import { findMistakes } from '../../core/mistakes/mistakes.ts';
import { Scrubber } from '../../core/secrets/scrubber.ts';
import type { ShellSetup } from '../../core/startup/setup.ts';
import { checkResultView, TIMED_OUT } from '../views/check.ts';
import { json } from '../views/text.ts';
import { print, reporter } from './output.ts';

/** Prints what is wrong with one line, and sets the exit code. */
export async function printCheck(
  input: string,
  { definitions, shell }: ShellSetup,
  format: 'table' | 'json',
): Promise<void> {
  const result = await checkLine(input.trim(), definitions, shell);
  const { line, risks, secrets, guardedRisks, timedOut } = result;
  // The line is masked already, but a correction can reveal a secret, as when it turns `TOKEN = x` into an assignment.
  const mistakes = findMistakes(line, shell).map((found) => ({ ...found, fix: new Scrubber(shell).mask(found.fix) }));
  if (timedOut && format === 'json') reporter.warn(TIMED_OUT);
  process.exitCode = hasFindings(result) ? 1 : 0;
  print(
    format === 'json'
      ? json({ line, risks, secrets, mistakes, asks: guardedRisks.length > 0, atStake: atStake(result) })
      : checkResultView(result, mistakes),
  );
}
