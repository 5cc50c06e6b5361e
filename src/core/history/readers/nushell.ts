import type { Emit } from '../history.ts';
import { eachLine } from './lines.ts';

export const NUSHELL_NEWLINE = '<\\n>';

export function readNushell(text: string, emit: Emit): void {
  eachLine(text, (line) => emit({ command: line.replaceAll(NUSHELL_NEWLINE, '\n') }));
}
