// `coach check --hook`, which runs while the user waits at the prompt. It is built as a bundle of its own, so that it
// loads neither the option parser nor any other command.

import fs from 'node:fs';
import { checkForHook } from '../coaching/hooks/check.ts';
import { hookAnswer } from './views/check.ts';

export async function answerHook(): Promise<void> {
  // Windows PowerShell 5.1 writes a byte order mark first where the console is set to UTF-8.
  const fields = fs
    .readFileSync(0, 'utf8')
    .replace(/^\ufeff/, '')
    .split('\0');
  if (fields[0] === 'correct') {
    const { answerFailure } = await import('../coaching/corrections/hook.ts');
    return answerFailure(fields.slice(1), (answer) => {
      fs.writeFileSync(1, answer);
      fs.closeSync(1);
    });
  }
  // Hooks that earlier releases installed begin with the shell's name, and expect version 1 of the answer.
  const version = fields[0] === 'guard' ? 2 : 1;
  const result = await checkForHook(fields.slice(version - 1));
  fs.writeFileSync(1, `${hookAnswer(result, version, Boolean(process.env.ATUIN_SESSION))}\n`);
  // Node cannot exit while a read of a hung mount is under way, and the hook waits only for the end of the output.
  if (result.timedOut) fs.closeSync(1);
}
