import path from 'node:path';
import { coachPath, filesIn, tildePath, xdgPath } from '../../system/paths.ts';
import { COMPLETION_HEADER, indent, withoutCommentLines } from '../dialect.ts';
import type { Shell } from '../shell.ts';
import type { Shortcut } from '../syntax/shortcut.ts';
import { powershellAdvice } from './advice.ts';
import { aliasesSetBy } from './aliases.ts';
import { powershellDialect } from './dialect.ts';
import { probe } from './probe.ts';
import { edition, otherEditionNote, policyBlock, profilePlaces } from './profiles.ts';
import script from './shortcuts.ps1?raw';
import { powershellSyntax } from './syntax.ts';

// ParseFile would read the system's code page in Windows PowerShell 5.1.
const PARSE =
  '$e = $null; [void][Management.Automation.Language.Parser]::ParseInput([IO.File]::ReadAllText("$PWD/script"), [ref]$null, [ref]$e);' +
  'if ($e) { [Console]::Error.WriteLine("script:$($e[0].Extent.StartLineNumber): $($e[0].Message)"); exit 1 }';

export const powershell: Shell = {
  name: 'powershell',
  program: /^(?:pwsh|powershell)/,
  ...powershellSyntax,
  ...powershellDialect,
  advice: powershellAdvice,
  get syntaxCheck(): Shell['syntaxCheck'] {
    return [edition().program, '-NoProfile', '-NonInteractive', '-Command', PARSE];
  },
  namesLineOfError: true,
  aliasesSetBy,
  ownFile: /\.psm?1$|host_history\.txt$/,
  ...profilePlaces,
  windowsText: true,
  startupBlock: policyBlock,
  otherVersionNote: otherEditionNote,
  startup: {
    variables: {},
    folderVariable: 'PSScriptRoot',
    fileVariable: 'PSCommandPath',
    interactiveOnly: 'Start such shells with -NoProfile.',
    editor: 'notepad',
  },
  history: {
    plainFormat: 'powershell',
    // The probe gives this name to PSReadLine's option.
    fileVariable: 'HistorySavePath',
    fileSetBy: historySavePath,
    usualFiles: historyFiles,
    // MaximumHistoryCount limits only what is kept in memory. The file is never cut.
    fixes: {},
  },
  shortcutCompletion: shortcutSupport,
  probe,
  startSeconds: 20,
  hooks: () => import('./hooks.ts'),
  completion: () => import('./completion.ts'),
};

/** A parameter may be shortened while it stays unique, and may take its value after a colon. */
const SAVE_PATH = /^-HistorySaveP(?:a|at|ath)?(?::(.*))?$/i;

function historySavePath([command = '', ...words]: string[]): string | undefined {
  const at = words.findIndex((word) => SAVE_PATH.test(word));
  if (command.toLowerCase() !== 'set-psreadlineoption' || at < 0) return undefined;
  // PowerShell takes either slash on every system.
  return (SAVE_PATH.exec(words[at]!)![1] || words[at + 1])?.replaceAll('\\', '/');
}

function historyFiles(): string[] {
  const { APPDATA } = process.env;
  const roaming = APPDATA ? [path.join(APPDATA, 'Microsoft', 'Windows', 'PowerShell', 'PSReadLine')] : [];
  return [...roaming, xdgPath('DATA', 'powershell', 'PSReadLine')].flatMap((folder) => [
    path.join(folder, 'ConsoleHost_history.txt'),
    ...filesIn(folder, '_history.txt'),
  ]);
}

/** The end of a block, which gives its shortcuts the arguments, the status and the completion of a typed command. */
function shortcutSupport(shortcuts: (Shortcut & { script?: boolean })[]): string | undefined {
  const { quote, path } = powershellDialect;
  const names = shortcuts.filter(({ steps, script }) => steps.length > 0 && !script).map(({ name }) => quote(name));
  if (names.length === 0) return undefined;
  const start = `_coachtab_complete ${names.join(', ')} ${path(tildePath(coachPath('STATE', 'powershell-shortcuts')))}`;
  // One statement, so that the block's reader can find its end.
  return `${COMPLETION_HEADER}\n& {\n${indent(withoutCommentLines(script) + start, '    ')}\n}`;
}
