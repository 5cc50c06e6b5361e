import { Aliases } from '../../core/user/expansion.ts';
import { ShellSetupLoader } from '../../core/user/setup-loader.ts';
import { bash } from '../../shells/bash/bash.ts';
import { shellNamed } from '../../shells/index.ts';
import { findProgram } from '../../system/programs.ts';
import { aliasesFromHook } from '../hooks/check.ts';
import { correctionFor, NOT_FOUND } from './correct.ts';
import { loadEvidence, renewCorrectionsTable, SILENT } from './learn.ts';

/**
 * Answers a hook after a failure, and then brings the hooks' table up to date. Installed hooks outlive upgrades, so neither
 * side of this changes. The fields are the shell's name, the line, its exit status and its aliases as for `checkForHook`; an
 * empty line only updates the table. The answer is `coach-correct 1`, the corrected line and its cause, each on a line.
 */
export async function answerFailure(
  [name, line = '', status, ...aliasFields]: string[],
  send: (answer: string) => void,
): Promise<void> {
  const shell = shellNamed(name) ?? bash;
  const setupLoader = new ShellSetupLoader({ askShell: false }, SILENT);
  const evidence = await loadEvidence(shell, setupLoader);
  const exit = Number(status);
  // The corrected line may use an alias that the failed one did not, so the start-up files are read too.
  const definitions = [...setupLoader.asText(shell).definitions, ...aliasesFromHook(aliasFields)];
  const aliases = new Aliases(definitions, shell);
  const exists = (word: string): boolean =>
    (exit !== NOT_FOUND && line.startsWith(word)) ||
    definitions.some((one) => one.name === word) ||
    findProgram(word) !== undefined;
  const expand = (text: string): string => aliases.expandForSafety(text);
  const found = line ? correctionFor({ line, exit, shell, exists, expand }, evidence) : undefined;
  send(`coach-correct 1\n${found?.line ?? ''}\n${found?.why ?? ''}\n`);
  renewCorrectionsTable(shell, () => evidence);
}
