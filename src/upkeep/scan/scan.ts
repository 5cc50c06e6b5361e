import path from 'node:path';
import { readHistoryBytes, sourceName } from '../../core/history/bytes.ts';
import { isMetafied, unmetafy } from '../../core/history/decode.ts';
import {
  detectFormat,
  FORMATS,
  type FormatName,
  hasHistoryMarks,
  hookFileKind,
  isDatabase,
  isHistoryName,
  type TextFormat,
} from '../../core/history/formats.ts';
import { NUSHELL_NEWLINE } from '../../core/history/readers/nushell.ts';
import { replLanguage } from '../../core/history/repls.ts';
import { findInConfig, isShellFile, maskLines } from '../../core/secrets/config.ts';
import { Scrubber } from '../../core/secrets/scrubber.ts';
import { bySeverity, MASK, replaceSpans, type Secret, type Severity, shifted } from '../../core/secrets/secret.ts';
import { secretFinder } from '../../core/user/masking.ts';
import type { ShellSetupLoader } from '../../core/user/setup-loader.ts';
import { rewriteHistory } from '../../edits/editors/history.ts';
import type { Plan } from '../../edits/plan.ts';
import { bash } from '../../shells/bash/bash.ts';
import { loginShell, shellNamed } from '../../shells/index.ts';
import type { Shell } from '../../shells/shell.ts';
import { CoachError } from '../../system/errors.ts';
import { statOf } from '../../system/paths.ts';
import { decodeText, lineNumbers, looksBinary, type RawText, rawText } from '../../system/text.ts';
import { type Copy, concerns, filesBelow, headOf, holds, type ScannableBackup, type SkippedFiles } from './files.ts';
import { findInHistory, findInPieces, type HistoryReading } from './history-secrets.ts';
import { recordReading } from './record-secrets.ts';
import { replReading } from './repl-secrets.ts';

export interface SecretFinding {
  file: string;
  line: number;
  rule: string;
  severity: Severity;
  preview: string;
  /** The backup of coach's that the file is, or is a part of. */
  backup?: string;
}

export interface Scan extends SkippedFiles {
  findings: SecretFinding[];
  scanned: number;
  /** The text histories among the files, which `--fix` can edit. */
  histories: Map<string, HistoryReading>;
  scrubber: Scrubber;
}

export interface ScanOptions {
  shell: Shell | undefined;
  setupLoader: ShellSetupLoader;
  /** The paths are histories, whatever they are called. */
  areHistories: boolean;
  backups?: ScannableBackup[];
  /** Reads every backup, and not only those that concern the paths. */
  allBackups?: boolean;
}

interface ScannedFile {
  file: string;
  /** Kept in memory if the source cannot be read twice, or contains secrets. */
  raw?: RawText;
  secrets: Secret[];
  backup?: string;
}

const MAX_FILE_BYTES = 1 << 20;
const PREVIEW_CONTEXT = 60;
const PACKED = /\.(?:gz|bz2|xz|zst|zip)$/;

/** Finds secrets in files and folders. A value found in one place is reported wherever else it stands. */
export async function scanPaths(paths: string[], options: ScanOptions): Promise<Scan> {
  const scan: Scan = {
    findings: [],
    scanned: 0,
    unread: [],
    passedOver: [],
    histories: new Map(),
    scrubber: new Scrubber(options.shell ?? bash),
  };
  const scanned: ScannedFile[] = [];
  const noteUnread = (file: string, error: unknown): undefined => {
    // If the only path cannot be read, fail with its error, since there is nothing else to report.
    if (!(error instanceof CoachError) || paths.every((only) => only === file)) throw error;
    scan.unread.push({ file, reason: error.message });
  };
  // A backup that the user names is read like any other file.
  const backups = (options.backups ?? []).filter((backup) => !paths.some((start) => holds(backup, start)));
  for (const file of new Set(paths.flatMap((start) => [...filesBelow(start, scan)]))) {
    if (backups.some((backup) => holds(backup, file))) continue;
    const result = await scanFile(file, paths.includes(file), scan, options).catch((error) => noteUnread(file, error));
    if (result) scanned.push(result);
  }
  for (const backup of backups.filter(
    (one) => options.allBackups || concerns(one, paths, [...scan.histories.keys()]),
  )) {
    const copies = await backup.unmaskedCopies().catch((error) => noteUnread(backup.location, error));
    for (const copy of copies?.filter(({ bytes }) => !looksBinary(bytes)) ?? []) {
      const { raw, secrets } = await scanText(copy, isHistoryName(copy.name), scan, options);
      scanned.push({ file: copy.file, raw, secrets, backup: backup.location });
    }
  }
  for (const { file, raw: kept, secrets, backup } of scanned) {
    const raw = kept ?? (await readHistoryBytes(file).then(rawText, (error) => noteUnread(file, error)));
    for (const finding of raw ? findingsIn(file, raw, scan.scrubber.withKnown(raw.text, secrets)) : [])
      scan.findings.push({ ...finding, backup });
  }
  scan.findings.sort(bySeverity);
  return { ...scan, scanned: scanned.length };
}

async function scanFile(
  file: string,
  isNamed: boolean,
  scan: Scan,
  options: ScanOptions,
): Promise<ScannedFile | undefined> {
  const { areHistories } = options;
  const stat = statOf(file);
  const isHistory = areHistories || !stat?.isFile() || isHistoryName(file.replace(PACKED, '')) || !!replLanguage(file);
  if (isNamed && !areHistories && !stat && file !== '-')
    throw new CoachError(`${sourceName(file)} does not exist.`, 'Check the path.');
  if (!isNamed && !isHistory) {
    if (looksBinary(headOf(file))) return void scan.passedOver.push(file);
    if (stat!.size > MAX_FILE_BYTES)
      throw new CoachError(`Skipped ${sourceName(file)}: a file over 1 MiB is read only when named.`, 'Name it.');
  }
  const bytes = await readHistoryBytes(file);
  if (isDatabase(bytes)) return scanDatabase(file, bytes, scan, options);
  if (looksBinary(bytes))
    throw new CoachError(
      `Cannot scan ${sourceName(file)}: it is a binary file.`,
      'If it is compressed, unpack it first.',
    );
  const { raw, secrets, reading } = await scanText({ file, name: file, bytes }, isHistory, scan, options);
  if (reading && stat?.isFile()) scan.histories.set(file, reading);
  return { file, secrets, raw: secrets.length > 0 || reading ? raw : undefined };
}

async function scanText(
  { name, bytes, mayBeShell }: Copy,
  isHistory: boolean,
  { scrubber }: Scan,
  options: ScanOptions,
): Promise<{ raw: RawText; secrets: Secret[]; reading?: HistoryReading }> {
  const raw = rawText(bytes);
  const format = isHistory || hasHistoryMarks(bytes) ? detectFormat(bytes, name, options.shell) : undefined;
  const reading = hookFileKind(name)
    ? await hookFileReading(name, options)
    : (replReading(name) ?? (format && (await readingOf(format, options))));
  const names = mayBeShell && !isShellFile(name) ? [name, `${name}.sh`] : [name];
  const find = (piece: string): Secret[] => names.flatMap((one) => findInConfig(piece, one));
  const found = reading ? findInHistory(raw.text, reading) : findInPieces(raw.text, find);
  return { raw, reading, secrets: scrubber.learn(raw.text, found) };
}

async function scanDatabase(
  file: string,
  bytes: Buffer,
  { scrubber }: Scan,
  options: ScanOptions,
): Promise<ScannedFile> {
  const { readDatabase } = await import('../../core/history/readers/database.ts');
  // As a Nushell text history each entry is one line, so a finding's line is the number of its entry.
  const lines: string[] = [];
  readDatabase(file, bytes, { withOthers: true }, ({ command }) => {
    if (command.trim() !== '') lines.push(command.trim().replaceAll('\n', NUSHELL_NEWLINE));
  });
  const raw = rawText(Buffer.from(lines.join('\n')));
  return { file, raw, secrets: scrubber.learn(raw.text, findInHistory(raw.text, await readingOf('nushell', options))) };
}

/** Only the user's own shell is started. For the history of another shell, aliases are read from its files. */
async function readingOf(format: FormatName, { shell: asked, setupLoader }: ScanOptions): Promise<HistoryReading> {
  const own = asked ?? loginShell();
  const { shell = own ?? bash }: TextFormat = FORMATS[format];
  return { format, find: secretFinder(shell === own ? await setupLoader.of(shell) : setupLoader.asText(shell)) };
}

async function hookFileReading(file: string, options: ScanOptions): Promise<HistoryReading> {
  const shell = shellNamed(path.basename(file).split('.')[1]) ?? bash;
  return recordReading(file, (await readingOf(shell.history.plainFormat, options)).find);
}

/** One finding for each line and rule. The secrets must be in order. */
function findingsIn(file: string, { text, encode }: RawText, secrets: Secret[]): SecretFinding[] {
  if (secrets.length === 0) return [];
  const lineAt = lineNumbers(text);
  const findings = new Map<string, SecretFinding>();
  secrets.forEach(({ start, end, rule, severity }, index) => {
    const line = lineAt(start);
    if (findings.has(`${line} ${rule}`)) return;
    const before = /[^\n\0]*$/.exec(text.slice(Math.max(0, start - PREVIEW_CONTEXT), start))![0];
    const after = /^[^\r\n]*/.exec(text.slice(end, end + PREVIEW_CONTEXT))![0];
    const from = start - before.length;
    // Any other secret that reaches into the preview is masked too.
    const nearby = secrets
      .slice(Math.max(0, index - PREVIEW_CONTEXT), index + PREVIEW_CONTEXT)
      .filter((other) => other.end > from && other.start < end + after.length);
    const shown = maskLines(
      text.slice(from, end + after.length),
      shifted(nearby, -from).map((other) => ({ ...other, start: Math.max(0, other.start) })),
    );
    const bytes = encode(shown.replace(/(?:\r?\n\[REDACTED\])+/g, '').replace(/^(?:: ?\d+:\d+;|- cmd: )/, ''));
    const preview = decodeText(isMetafied(bytes) ? unmetafy(bytes) : bytes).trim();
    findings.set(`${line} ${rule}`, {
      file,
      line,
      rule,
      severity,
      preview: `${before.length === PREVIEW_CONTEXT ? '…' : ''}${preview || MASK}${after.length === PREVIEW_CONTEXT ? '…' : ''}`,
    });
  });
  return [...findings.values()];
}

/** The text histories that hold a secret. */
export function fixableFiles({ histories, findings }: Scan): string[] {
  return [...histories.keys()].filter((file) => findings.some((finding) => finding.file === file));
}

export interface FixedHistory {
  file: string;
  backup: string;
}

/** Stages a text history with its secrets masked. Every other byte stays. */
export function fixHistory(plan: Plan, file: string, reading: HistoryReading, scrubber: Scrubber): FixedHistory {
  const { text, encode } = rawText(plan.read(file) ?? Buffer.alloc(0));
  const secrets = scrubber.withKnown(text, scrubber.learn(text, findInHistory(text, reading)));
  // Line endings and continuation marks are kept, so that entry boundaries do not move.
  const masked = replaceSpans(text, secrets, ({ start, end }) =>
    text.slice(start, end).replace(/[^\r\n]*[^\r\n\\`]|[\\`]+$/g, MASK),
  );
  return { file, backup: rewriteHistory(plan, file, encode(masked)) };
}
