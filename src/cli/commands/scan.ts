import { sourceName } from '../../core/history/bytes.ts';
import { allHistories } from '../../core/history/locate.ts';
import { askedShell, givenFiles, type ShellOptions, type SourceOptions } from '../../core/user/options.ts';
import { ShellSetupLoader } from '../../core/user/setup-loader.ts';
import { bash } from '../../shells/bash/bash.ts';
import { CoachError } from '../../system/errors.ts';
import { ownBackups } from '../../upkeep/dotfiles/unmasked-copies.ts';
import { fixableFiles, fixHistory, type Scan, scanPaths } from '../../upkeep/scan/scan.ts';
import { fixedText, scanDocument } from '../views/scan.ts';
import type { Format } from '../views/text.ts';
import { json } from '../views/text.ts';
import { layoutOf, render } from './layout.ts';
import { note, print, reporter, startProgress, warn } from './output.ts';

interface ScanFlags extends ShellOptions, Pick<SourceOptions, 'historyFile'> {
  fix?: boolean;
  yes?: boolean;
  format: Format;
}

export async function run(named: string[], options: ScanFlags): Promise<void> {
  const shell = askedShell(options);
  const given = givenFiles(named.length > 0 ? { historyFile: named } : options);
  await startProgress('Scanning');
  const setupLoader = new ShellSetupLoader(options, reporter);
  const scan = await scanPaths(given.length > 0 ? given : await allHistories(shell, setupLoader), {
    setupLoader,
    shell,
    areHistories: named.length === 0,
    backups: ownBackups(),
    allBackups: given.length === 0,
  });
  const { findings, unread, passedOver } = scan;
  for (const { reason } of unread) warn(reason);
  const fixable = fixableFiles(scan);
  if (options.fix && findings.some(({ backup }) => !backup)) await requireFixable(fixable, options);
  const command = fixCommand(given.length > 0 ? fixable : [], named.length > 0 ? '' : '--history-file ');
  const next = fixable.length > 0 && !options.fix ? command : undefined;
  process.exitCode = findings.length > 0 ? 1 : exitWithoutSecrets(scan);
  if (options.format === 'json') print(json({ findings, unread, passedOver }));
  else print(await render(scanDocument(scan, next, layoutOf(options).isComplete), options));
  if (options.fix && fixable.length > 0) await fix(fixable, scan, options);
}

function fixCommand(files: string[], flag: string): string {
  return ['coach scan --fix', ...files.map((file) => flag + bash.path(sourceName(file)))].join(' ');
}

async function requireFixable(fixable: string[], { yes }: ScanFlags): Promise<void> {
  if (fixable.length === 0)
    throw new CoachError(
      '--fix edits only text history files, and none of these files looks like one.',
      'If it is a history, name it with --history-file. Otherwise run without --fix, and remove the secrets by hand.',
    );
  if (!yes)
    (await import('./prompts.ts')).requireTerminal('Confirming --fix', 'Add --yes to go ahead without being asked.');
}

/** An incomplete scan exits with 2, because 0 would claim that the unread files are clean. */
function exitWithoutSecrets({ unread }: Scan): number {
  return unread.length > 0 ? 2 : 0;
}

async function fix(files: string[], scan: Scan, { yes }: Pick<ScanFlags, 'yes'>): Promise<void> {
  const { histories, findings, scrubber } = scan;
  if (!yes && !(await (await import('./prompts.ts')).confirm(`Mask them in ${files.map(sourceName).join(' and ')}?`)))
    return note('Nothing was changed.');
  const { runPlan } = await import('../../edits/run-plan.ts');
  const { plan, result } = await runPlan({}, (staged) =>
    files.map((file) => fixHistory(staged, file, histories.get(file)!, scrubber)),
  );
  for (const warning of plan.warnings) warn(warning);
  for (const fixed of result) {
    const count = findings.filter((finding) => finding.file === fixed.file).length;
    for (const line of ['', ...fixedText(fixed, count)]) note(line);
  }
  const left = findings.filter(({ file, backup }) => !files.includes(file) && !backup).length;
  if (left > 0) warn(`${left} more are not in a text history, so they were left as they are.`);
  else if (!findings.some(({ backup }) => backup)) process.exitCode = exitWithoutSecrets(scan);
}
