import { readHistoryBytes, STDIN } from '../../core/history/bytes.ts';
import { askedShell, type ShellOptions } from '../../core/user/options.ts';
import { ShellSetupLoader } from '../../core/user/setup-loader.ts';
import { bash } from '../../shells/bash/bash.ts';
import { loginShell } from '../../shells/index.ts';
import { CoachError } from '../../system/errors.ts';
import { reporter } from './output.ts';

export async function run(
  words: string[],
  options: ShellOptions & { hook?: boolean; format: 'table' | 'json' },
): Promise<void> {
  if (options.hook) return (await import('../hook.ts')).answerHook();
  if (words.length === 0 && process.stdin.isTTY)
    throw new CoachError('There is no line to check.', "Pipe one in, or give it in quotes: coach check 'rm -rf build'");
  const input = words.length > 0 ? words.join(' ') : (await readHistoryBytes(STDIN)).toString();
  const shell = askedShell(options) ?? loginShell() ?? bash;
  const loader = new ShellSetupLoader(options, reporter);
  const starting = loader.of(shell);
  // The rules load while the shell starts.
  const { printCheck } = await import('./check-line.ts');
  await printCheck(input.trim(), loader.asText(shell), starting, options.format);
}
