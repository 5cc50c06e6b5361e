import { atStake, type CheckResult, checkLine, hasFindings } from '../../coaching/hooks/check.ts';
import { findMistakes, type Mistake } from '../../core/mistakes/mistakes.ts';
import { Scrubber } from '../../core/secrets/scrubber.ts';
import type { ShellSetup } from '../../core/startup/setup.ts';
import { Aliases } from '../../core/user/expansion.ts';
import { checkResultView, TIMED_OUT } from '../views/check.ts';
import { json } from '../views/text.ts';
import { print, reporter } from './output.ts';

/**
 * Prints what is wrong with one line, and sets the exit code. While the shell starts, the line is checked with the
 * aliases read from the start-up files. It is checked again only if the shell's real aliases expand it differently.
 */
export async function printCheck(
  typed: string,
  fromText: ShellSetup,
  fromShell: Promise<ShellSetup>,
  format: 'table' | 'json',
): Promise<void> {
  const expand = ({ definitions, shell }: ShellSetup): string => new Aliases(definitions, shell).expandForSafety(typed);
  const [early, setup] = await Promise.all([examine(typed, fromText), fromShell]);
  const [result, mistakes] = expand(setup) === expand(fromText) ? early : await examine(typed, setup);
  const { line, risks, secrets, guardedRisks, timedOut } = result;
  if (timedOut && format === 'json') reporter.warn(TIMED_OUT);
  process.exitCode = hasFindings(result) ? 1 : 0;
  print(
    format === 'json'
      ? json({ line, risks, secrets, mistakes, asks: guardedRisks.length > 0, atStake: atStake(result) })
      : checkResultView(result, mistakes),
  );
}

async function examine(typed: string, { definitions, shell }: ShellSetup): Promise<[CheckResult, Mistake[]]> {
  const result = await checkLine(typed, definitions, shell);
  // The line is masked already, but a correction can reveal a secret, as when it turns `TOKEN = x` into an assignment.
  const masked = (found: Mistake): Mistake => ({ ...found, fix: new Scrubber(shell).mask(found.fix) });
  return [result, findMistakes(result.line, shell).map(masked)];
}
