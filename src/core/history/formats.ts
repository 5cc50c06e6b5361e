import path from 'node:path';
import { bash } from '../../shells/bash/bash.ts';
import { fish } from '../../shells/fish/fish.ts';
import { loginShell, shellOfFile } from '../../shells/index.ts';
import { nushell } from '../../shells/nushell/nushell.ts';
import { powershell } from '../../shells/powershell/powershell.ts';
import type { Shell } from '../../shells/shell.ts';
import { zsh } from '../../shells/zsh/zsh.ts';
import { type Decoding, decodeHistory, isMetafied } from './decode.ts';
import type { Emit } from './history.ts';
import { readBash, readZsh } from './readers/bash-zsh.ts';
import { readFish } from './readers/fish.ts';
import { isListing, readListing } from './readers/listing.ts';
import { NUSHELL_NEWLINE, readNushell } from './readers/nushell.ts';
import { endAtCrlf, isPowerShellTable, readPowerShell, readPowerShellTable } from './readers/powershell.ts';

export interface TextFormat {
  /** The shell that the commands were typed in, where the format tells. */
  shell?: Shell;
  decoding?: Decoding;
  read(text: string, emit: Emit, warn: (message: string) => void): void;
}

export const FORMATS = {
  bash: { shell: bash, read: readBash, decoding: { metafied: true } },
  zsh: { shell: zsh, read: readZsh, decoding: { metafied: true } },
  fish: { shell: fish, read: readFish },
  powershell: { shell: powershell, read: readPowerShell, decoding: { prepare: endAtCrlf } },
  'powershell-table': { shell: powershell, read: readPowerShellTable },
  nushell: { shell: nushell, read: readNushell },
  listing: { read: readListing },
} satisfies Record<string, TextFormat>;

export type FormatName = keyof typeof FORMATS;

const READ_EACH_OTHER: FormatName[] = ['bash', 'zsh'];
const SAMPLE_BYTES = 1 << 16;
const SAMPLE_LINES = 400;
const CMDLET =
  /^(?:(?:Get|Set|New|Remove|Invoke|Start|Stop|Import|Install|Write|Test|Select|Copy|Move|Clear)-[A-Za-z]+|\$\w+(?::\w+)? = |cd [A-Z]:\\|\.\\)/i;
/** What copies and rotated files add to a name: `.txt`, `.bak`, `.2026-03-04`, `~`. */
const SUFFIXES = String.raw`(?:[.-](?:txt|bak|old|db|sqlite3?|\d+))*~?$`;
const SHELL_HISTORY_NAME = new RegExp(String.raw`(?:^\.histfile|[._z]history)${SUFFIXES}`);
const HISTORY_NAME = new RegExp(String.raw`(?:history|histfile|\.hist)${SUFFIXES}`, 'i');
const POSSIBLE_HISTORY_NAME = new RegExp(`hist(?:ory|file|db)?${SUFFIXES}`, 'i');
const HISTORY_FOLDER = /(?:^|\/)(?:\.?histories|\.history|[^/]*[._]history\.d|\.\w+_sessions)\//;
const FIRST_ENTRY = /^(?:: \d{9,}:\d+;|#\d{9,}\n|- cmd: )/;

/** Whether a name is certainly that of a history, such as `.zsh_history` or `.bash_history~`, but not `history`. */
export function isShellHistoryName(name: string): boolean {
  return SHELL_HISTORY_NAME.test(name);
}

/** Tells a history from a source file that is merely about one, such as `history.ts`. */
export function isHistoryName(file: string): boolean {
  return HISTORY_NAME.test(path.basename(file)) || hookFileKind(file) !== undefined;
}

/** Which of the hooks' files with commands this is, also as a backup. */
export function hookFileKind(file: string): 'record' | 'corrections' | undefined {
  const name = path.basename(file);
  if (/^commands\.\w+(?:\.old)?\.log(?:\.[\d-]+)?$/.test(name)) return 'record';
  return /^corrections\.\w+\.tsv(?:\.[\d-]+)?$/.test(name) ? 'corrections' : undefined;
}

/** Whether the name, the folder or the first line suggests a history. A shell function may be called `history`. */
export function mayBeHistory(file: string, text: string): boolean {
  const isFunction = path.basename(path.dirname(file)) === 'functions';
  return (POSSIBLE_HISTORY_NAME.test(file) && !isFunction) || HISTORY_FOLDER.test(file) || FIRST_ENTRY.test(text);
}

export function isDatabase(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 16) === 'SQLite format 3\0';
}

/** Timestamps and headers identify a format. For plain lines, --shell decides, then the file's name, then the login shell. */
export function detectFormat(bytes: Buffer, file: string, asked: Shell | undefined): FormatName {
  const lines = sampleLines(bytes);
  const count = (pattern: RegExp): number => lines.filter(pattern.test, pattern).length;
  const headers = count(/^: ?\d{9,}:\d+;/);
  const stamps = count(/^#\d{9,11}\s*$/);
  if (count(/^- cmd: /) > 0 && count(/^- cmd: |^\s+(?:when:|paths:|- )/) > lines.length / 2) return 'fish';
  if (isPowerShellTable(lines)) return 'powershell-table';
  if (isListing(lines)) return 'listing';
  const named = asked ?? shellOfFile(file);
  // One look-alike line inside a here-document does not outvote the flag.
  const enough = named ? lines.length / 10 : 0;
  // Stamps may have been imported. Then the file's owner, or whoever wrote last, decides how plain lines are read.
  const ownFormat = (headers > 0 ? named : shellOfFile(file))?.history.plainFormat;
  if (stamps > 0 && ownFormat && READ_EACH_OTHER.includes(ownFormat)) return ownFormat;
  if (stamps > 0 && lines.findLast((line) => FIRST_ENTRY.test(`${line}\n`))?.startsWith(':')) return 'zsh';
  if (headers > stamps && headers > enough) return 'zsh';
  if (stamps > headers && stamps > enough) return 'bash';
  if (
    /nushell[/\\]history\.txt$/.test(file) ||
    (!shellOfFile(file) && lines.some((line) => line.includes(NUSHELL_NEWLINE)))
  )
    return 'nushell';
  if (named) return named.history.plainFormat;
  if (count(CMDLET) > lines.length / 5) return 'powershell';
  if (count(/^\\: |[^\\]\\$/) > 0 && count(/(?:do|then|\\)\\$|^\\: /) > 0) return 'zsh';
  if (isMetafied(bytes.subarray(0, SAMPLE_BYTES))) return 'zsh';
  return (loginShell() ?? bash).history.plainFormat;
}

/** True where the content alone shows a history: zsh headers, bash stamps or fish entries. */
export function hasHistoryMarks(bytes: Buffer): boolean {
  const lines = sampleLines(bytes);
  return (
    lines.filter((line) => /^(?:: ?\d{9,11}:\d+;|#\d{9,11}$| {2}when: \d{9,11}$)/.test(line)).length > lines.length / 4
  );
}

/** Both ends of the file, since people turn timestamps on partway through. */
function sampleLines(bytes: Buffer): string[] {
  const tailStart = Math.max(SAMPLE_BYTES, (bytes.length - SAMPLE_BYTES) & ~1);
  const linesOf = (part: Buffer): string[] => decodeHistory(part).split('\n');
  const head = firstFilled(linesOf(bytes.subarray(0, SAMPLE_BYTES)), SAMPLE_LINES);
  // One more is taken and dropped, since the tail's first line may be cut.
  const tail = firstFilled(linesOf(bytes.subarray(tailStart)).reverse(), SAMPLE_LINES + 1).slice(0, -1);
  return head.concat(tail.reverse());
}

function firstFilled(lines: string[], count: number): string[] {
  const filled: string[] = [];
  for (let at = 0; at < lines.length && filled.length < count; at++) if (lines[at]!.trim()) filled.push(lines[at]!);
  return filled;
}
