import path from 'node:path';
import { SHELLS } from '../../shells/index.ts';
import { homePath, listNames, nativePath, statOf } from '../../system/paths.ts';
import { assignedFiles } from '../history/locate.ts';
import { writtenAt } from '../history/other-sources.ts';
import { seriesFiles } from '../history/series.ts';
import { isKnown } from '../startup/expand.ts';
import { lookupIn, type ShellSetup } from '../startup/setup.ts';

/** `.bash_eternal_history`, `.zhistory`, `.history` */
const HISTORY_NAME = /^\.(?:(?:ba|z|k)?sh[\w-]*|z|eternal_|persistent_)?history(?:[_-]\w+)?$/;
/** A pattern may match one file for each terminal there has ever been, so only the newest are taken. */
const MOST_MATCHES = 8;

/**
 * The text histories that this shell's start-up might rewrite. Other shells' are among them, since a start-up file may
 * run another shell.
 */
export function historiesToProtect(setup: ShellSetup): string[] {
  const variable = lookupIn(setup);
  const assigned = assignedFiles(setup).map(({ file }) => file);
  const files = [
    ...[process.env.HISTFILE ?? '', ...assigned].flatMap(filesNamedBy),
    ...SHELLS.flatMap(({ history }) => history.usualFiles(variable)),
    ...listNames(homePath())
      .filter((name) => HISTORY_NAME.test(name))
      .map((name) => homePath(name)),
  ];
  return [...new Set(files)].filter((file) => isTextHistory(file) && !file.includes('\n'));
}

/** A name that is partly computed stands for every history that it could be. */
function filesNamedBy(value: string): string[] {
  if (isKnown(value)) return [path.resolve(homePath(), nativePath(value))];
  return seriesFiles(value)
    .sort((a, b) => writtenAt(b) - writtenAt(a))
    .slice(0, MOST_MATCHES);
}

function isTextHistory(file: string): boolean {
  return !/\.(?:sqlite3?|db)(?:-\w+)?$/.test(file) && statOf(file)?.isFile() === true;
}
