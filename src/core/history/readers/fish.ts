import type { Emit } from '../history.ts';
import { eachLine } from './lines.ts';

/** It looks like YAML and is not: only `\\` and `\n` are escaped. */
export function readFish(text: string, emit: Emit): void {
  let command = '';
  let time = 0;
  eachLine(text, (line) => {
    if (line.startsWith('- cmd:')) {
      emit({ command, time });
      command = line.slice(6).replace(/\\([\\n])/g, (_, char: string) => (char === 'n' ? '\n' : char));
      time = 0;
    } else if (/^\s+when: *\d{9,11}\s*$/.test(line)) time = Number(line.slice(line.indexOf(':') + 1));
  });
  emit({ command, time });
}
