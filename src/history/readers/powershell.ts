import type { Emit } from '../history.ts';
import { eachContinuedLine } from './lines.ts';

/** PSReadLine keeps no times, and writes a backtick before each newline inside an entry. */
export function readPowerShell(text: string, emit: Emit): void {
  eachContinuedLine(text, '`', (entry) => emit(entry, 0));
}
