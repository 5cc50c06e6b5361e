import { powershell } from '../../../shells/powershell/powershell.ts';
import { stillOpen } from '../../../shells/syntax/completeness.ts';
import type { Emit } from '../history.ts';
import { eachContinuedLine, eachLine } from './lines.ts';

/** PSReadLine keeps no times, and writes a backtick before each newline inside an entry. */
export function readPowerShell(text: string, emit: Emit): void {
  eachContinuedLine(text, '`', (command) => emit({ command }));
}

const BARE_LF = /(?<!\r)\n/;
const AWAITS_MORE = /[{(|,`]$/;

/**
 * On Windows an entry ends with CRLF, so a backtick before that is the command's own. A space, which is trimmed later,
 * keeps it off the line's end. Where an editor has made every line end CRLF, only the syntax tells the two apart.
 */
export function endAtCrlf(text: string): string {
  if (!text.includes('`\r\n')) return text;
  if (BARE_LF.test(text)) return text.replaceAll('`\r\n', '` \n');
  let isInside = false;
  return text
    .split('\r\n')
    .map((line, index, lines) => {
      const isMarked = line.endsWith('`');
      isInside = isMarked && (isInside || goesOn(line.slice(0, -1), lines[index + 1] ?? ''));
      return isMarked && !isInside ? `${line} ` : line;
    })
    .join('\n');
}

function goesOn(line: string, next: string): boolean {
  return AWAITS_MORE.test(line.trimEnd()) || /^[ \t]/.test(next) || stillOpen(line, powershell) !== undefined;
}

/** True for the table that `history > file` gives in PowerShell. */
export function isPowerShellTable([head = '', rule = '']: string[]): boolean {
  return /^ *Id +(?:Duration +)?CommandLine *$/.test(head) && /^ *-- [ -]+$/.test(rule);
}

/** A command starts under its heading, and so does each further line of it. */
export function readPowerShellTable(text: string, emit: Emit): void {
  let column = -1;
  let command = '';
  eachLine(text, (line) => {
    if (column < 0) column = line.indexOf('CommandLine');
    else if (/^ *\d/.test(line.slice(0, column))) {
      emit({ command });
      command = line.slice(column).trimEnd();
    } else if (command) command += `\n${line.slice(column).trimEnd()}`;
  });
  emit({ command });
}
