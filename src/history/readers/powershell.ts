import type { Emit } from '../history.ts';
import { eachContinuedLine, eachLine } from './lines.ts';

/** PSReadLine keeps no times, and writes a backtick before each newline inside an entry. */
export function readPowerShell(text: string, emit: Emit): void {
  eachContinuedLine(text, '`', (entry) => emit(entry, 0));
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
      emit(command, 0);
      command = line.slice(column).trimEnd();
    } else if (command) command += `\n${line.slice(column).trimEnd()}`;
  });
  emit(command, 0);
}
