import { atStake, checkLine, hasFindings } from '../../coaching/hooks/check.ts';
import { readHistoryBytes, STDIN } from '../../core/history/bytes.ts';
import { findMistakes } from '../../core/mistakes/mistakes.ts';
import { Scrubber } from '../../core/secrets/scrubber.ts';
import { askedShell, type ShellOptions } from '../../core/user/options.ts';
import { ShellSetupLoader } from '../../core/user/setup-loader.ts';
import { bash } from '../../shells/bash/bash.ts';
import { loginShell } from '../../shells/index.ts';
import { CoachError } from '../../system/errors.ts';
import { checkResultView, TIMED_OUT } from '../views/check.ts';
import { json } from '../views/text.ts';
import { print, reporter } from './output.ts';

export async function run(
  words: string[],
  options: ShellOptions & { hook?: boolean; format: 'table' | 'json' },
): Promise<void> {
  if (options.hook) return (await import('../hook.ts')).answerHook();
  if (words.length === 0 && process.stdin.isTTY)
    throw new CoachError('There is no line to check.', "Pipe one in, or give it in quotes: coach check 'rm -rf build'");
  const input = words.length > 0 ? words.join(' ') : (await readHistoryBytes(STDIN)).toString();
  const { definitions, shell } = await new ShellSetupLoader(options, reporter).of(
    askedShell(options) ?? loginShell() ?? bash,
  );
  const result = await checkLine(input.trim(), definitions, shell);
  const { line, risks, secrets, concerns, timedOut } = result;
  // The line is masked already, but a correction can reveal a secret, as when it turns `TOKEN = x` into an assignment.
  const mistakes = findMistakes(line, shell).map((found) => ({ ...found, fix: new Scrubber(shell).mask(found.fix) }));
  if (timedOut && options.format === 'json') reporter.warn(TIMED_OUT);
  process.exitCode = hasFindings(result) ? 1 : 0;
  print(
    options.format === 'json'
      ? json({ line, risks, secrets, mistakes, asks: concerns.length > 0, atStake: atStake(result) })
      : checkResultView(result, mistakes),
  );
}
