import { areOutdated, hooksFile, installCommand, partsIn } from '../../coaching/hooks/script.ts';
import type { ShellSetup } from '../../core/startup/setup.ts';
import { tryReadText } from '../../system/text.ts';
import type { Problem } from './finding.ts';

export async function outdatedHooks({ shell }: ShellSetup): Promise<Problem[]> {
  const file = hooksFile(shell);
  if (!(await areOutdated(shell))) return [];
  const parts = partsIn(tryReadText(file) ?? '') ?? [];
  return [
    {
      check: 'hooks-outdated',
      severity: 'advice',
      at: { file },
      message: `These hooks are from another version of coach, or were edited. They still work, but ${
        parts.includes('guard')
          ? 'a refresh brings the current guard, which checks more commands for what they would destroy'
          : 'may miss problems that newer rules detect'
      }.`,
      fix: installCommand(shell, parts),
    },
  ];
}
