import path from 'node:path';
import { loaderLines } from '../../coaching/aliases/choose-file.ts';
import { findInConfig } from '../../core/secrets/config.ts';
import { isUnsharedName } from '../../core/secrets/files.ts';
import { merged } from '../../core/secrets/secret.ts';
import { appendCommand } from '../../core/startup/append-command.ts';
import { rcFileOf, type ShellSetup } from '../../core/startup/setup.ts';
import { homePath, IS_WINDOWS, statOf, tildePath } from '../../system/paths.ts';
import { lineNumbers } from '../../system/text.ts';
import { fileWord, ownFiles, type Problem } from './finding.ts';

const LONG_RC_LINES = 250;

export function secretsInFiles(setup: ShellSetup): Problem[] {
  const { extension, loader } = setup.shell;
  const safePlace = tildePath(homePath(`.secrets.${extension}`));
  // The fix moves secrets to a private, sourced file, so such a file is not reported.
  const isSafePlace = (file: string, sourced: boolean): boolean =>
    sourced && isUnsharedName(file) && (IS_WINDOWS || (statOf(file)!.mode & 0o077) === 0);
  const entries = [...setup.login.files, ...setup.plain.files].flatMap(({ file, from }) => (from ? [] : file));
  return ownFiles(setup)
    .filter(({ file }) => !isSafePlace(file, !entries.includes(file)))
    .flatMap(({ file, text }) => {
      const lineAt = lineNumbers(text);
      return merged(findInConfig(text, `${file}.${extension}`)).map(({ start, rule, severity }) => ({
        check: 'secret',
        severity: severity === 'low' ? 'advice' : 'warning',
        at: { file, line: lineAt(start) },
        message: `${severity === 'low' ? 'A possible' : 'A'} secret (${rule}) is written here. Anyone who gets a copy of your dotfiles can read it.`,
        instruction: `Move it to ${safePlace} (chmod 600), and source that file:\n  ${loader(safePlace)}`,
      }));
    });
}

export function longRc(setup: ShellSetup): Problem[] {
  const { shell, plain } = setup;
  const rc = rcFileOf(setup);
  const text = plain.files.find(({ file }) => file === rc)?.text ?? '';
  const lines = text
    .replace(/# >>> coach [\s\S]*# <<< coach <<<$/m, '')
    .trimEnd()
    .split('\n').length;
  if (lines <= LONG_RC_LINES || ownFiles(setup).some(({ byGlob }) => byGlob)) return [];

  const folder = shell.autoloadFolder?.() ?? `${rc}.d`;
  const loader = shell.autoloadFolder
    ? ''
    : `\n${appendCommand(loaderLines(path.join(folder, `any.${shell.extension}`), shell), rc, setup)}`;
  return [
    {
      check: 'long-rc',
      severity: 'advice',
      at: { file: rc },
      message: `This file has ${lines} lines. It would be easier to maintain as one file per topic in ${tildePath(folder)}.`,
      fix: `mkdir -p ${fileWord(folder, setup)}${loader}`,
    },
  ];
}
