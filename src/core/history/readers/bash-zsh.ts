import type { Emit } from '../history.ts';
import { isCutStamp, Joiner, STAMP } from './bash.ts';
import { lineEnd } from './lines.ts';
import { continuedEnd, DATED_HEADER, HEADER, withoutCutHeader } from './zsh.ts';

const HASH = 0x23;
const COLON = 0x3a;
const LATEST_TIME = Date.UTC(2200, 0) / 1000;

export function readBash(text: string, emit: Emit): void {
  readEntries(text, emit, false);
}

export function readZsh(text: string, emit: Emit): void {
  readEntries(withoutCutHeader(text), emit, true);
}

/**
 * People copy one shell's history into the other's, so each entry is read by its own mark: a bash stamp or a zsh header.
 * Only an entry with no mark is read in the format of the file.
 */
function readEntries(text: string, emit: Emit, plainIsZsh: boolean): void {
  const joiner = new Joiner(text);
  const headerPattern = plainIsZsh ? HEADER : DATED_HEADER;
  let stamp = 0;
  for (let at = 0, end = 0; at < text.length; at = end + 1) {
    end = lineEnd(text, at);
    if (end === at) continue;
    const line = text.slice(at, end);
    const header = line.charCodeAt(0) === COLON ? headerPattern.exec(line) : null;
    // When zsh rewrites an imported bash history, it puts a header before each stamp too.
    let command = header ? line.slice(header[0].length) : line;
    if (command.charCodeAt(0) === HASH) {
      if (end === text.length && isCutStamp(text, at)) return;
      if (STAMP.test(command)) {
        stamp = Number(command.slice(1));
        continue;
      }
    }
    const firstEnd = end;
    if (header || (plainIsZsh && stamp === 0)) {
      end = continuedEnd(text, end, header !== null);
      if (end !== firstEnd) command = text.slice(firstEnd - command.length, end).replace(/\\(?:\n|$)/g, '\n');
      if (!header && command.startsWith('\\:')) command = command.slice(1);
    } else {
      end = joiner.entryEnd(line, at, end, stamp > 0);
      if (end !== firstEnd) command = text.slice(at, end);
    }
    const time = header ? Number(header[1]) : 0;
    emit({ command, time: stamp || (time < LATEST_TIME ? time : 0) });
    stamp = 0;
  }
}
