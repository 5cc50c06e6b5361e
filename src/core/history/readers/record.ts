import type { Emit, Entry } from '../history.ts';
import { eachLine } from './lines.ts';

/** Version, start, duration, exit status, session, host, folder, command and the closing dot. */
const ROW = /^1\t(\d+)\t(-?\d*)\t(-?\d*)\t(\d*)\t([^\t]*)\t([^\t]*)\t([^\t]+)\t\.\r?$/;
export const RECORD_ESCAPE = /\\[\\tn]/g;
const ESCAPED: Record<string, string> = { '\\\\': '\\', '\\t': '\t', '\\n': '\n' };

export function unescapeField(field: string): string {
  return field.includes('\\') ? field.replace(RECORD_ESCAPE, (pair) => ESCAPED[pair]!) : field;
}

/**
 * Emits the whole rows by their start. A row is written when its command ends, so the file has another order.
 * The host is ignored: a laptop's name changes with its network, and hosts that share a home share the history file too.
 */
export function readRecord(text: string, emit: Emit): void {
  const entries: Entry[] = [];
  eachLine(text, (line) => {
    const [, start, duration, exit, session, , folder, command] = ROW.exec(line) ?? [];
    if (!command) return;
    entries.push({
      command: unescapeField(command),
      time: Number(start),
      session: Number(session),
      outcome: {
        exit: /\d/.test(exit!) ? Number(exit) : undefined,
        folder: folder ? unescapeField(folder) : undefined,
        durationMs: /^\d/.test(duration!) ? Number(duration) : undefined,
      },
    });
  });
  for (const entry of entries.sort((a, b) => a.time! - b.time!)) emit(entry);
}
