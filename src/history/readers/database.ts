import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Database } from 'node-sqlite3-wasm';
import { CoachError, fileError } from '../../files/errors.ts';
import { realTarget } from '../../files/paths.ts';
import { readIfPresent } from '../../files/text.ts';
import { requireWithinLimit, sourceName } from '../bytes.ts';
import type { Emit } from '../history.ts';
import { Interner } from '../interner.ts';

export type DatabaseFormat = 'atuin' | 'nushell' | 'mcfly';

interface Rows {
  /** Leaves out the rows that Atuin knows to be from another shell. */
  shell?: string;
  /** Takes in the commands that an agent ran, which the user did not type. */
  withAgents?: boolean;
}

const SHELLS_OF_ATUIN = ['bash', 'zsh', 'fish', 'powershell', 'nu', 'xonsh'];
/** Exit codes of a command that was stopped on purpose: Ctrl-C, a closed pipe, `kill`, Ctrl-Z. -1 means unknown. */
const NOT_FAILURES = '-1, 0, 130, 141, 143, 146, 148';

/** Each query yields `command`, `time` in seconds, `session` and `failed`, oldest first. */
function queryFor(database: Database, { shell, withAgents }: Rows): [DatabaseFormat, string] | undefined {
  const columnsOf = (table: string): Set<string> =>
    new Set(database.all(`PRAGMA table_info(${table})`).map(({ name }) => String(name)));
  const columns = columnsOf('history');
  const select = (command: string, stamp: string, perSecond: string, session: string, exit: string): string =>
    `SELECT CAST(${command} AS TEXT) AS command, ${stamp} / ${perSecond} AS time, CAST(${session} AS TEXT) AS session, ${exit} NOT IN (${NOT_FAILURES}) AS failed`;
  if (columnsOf('commands').has('cmd_tpl'))
    return ['mcfly', `${select('cmd', 'when_run', '1', 'session_id', 'exit_code')} FROM commands ORDER BY rowid`];
  if (columns.has('command_line'))
    return [
      'nushell',
      `${select('command_line', 'start_timestamp', '1000', 'session_id', 'exit_status')} FROM history ORDER BY rowid`,
    ];
  if (!['command', 'timestamp', 'exit', 'session'].every((column) => columns.has(column))) return undefined;
  const otherShells = SHELLS_OF_ATUIN.filter((name) => name !== shell).map((name) => `'${name}'`);
  const tests = [
    columns.has('deleted_at') && 'deleted_at IS NULL',
    // Kind 2 is an agent's command.
    columns.has('author_kind') && !withAgents && 'author_kind IS NOT 2',
    columns.has('shell') && shell && `coalesce(shell, '') NOT IN (${otherShells})`,
  ].filter(Boolean);
  // Nanoseconds do not fit a JavaScript number, so the division is SQL's.
  return [
    'atuin',
    `${select('command', 'timestamp', '1000000000', 'session', 'exit')} FROM history WHERE ${tests.join(' AND ') || 1} ORDER BY timestamp`,
  ];
}

/** Reads a history database from a private copy, since even a reader writes to a WAL database's side files. */
export function readDatabase(file: string, bytes: Buffer, rows: Rows, emit: Emit): DatabaseFormat {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'coach-db-'));
  let database: Database | undefined;
  try {
    const copy = path.join(folder, 'history.db');
    // The latest rows are in the write-ahead log alone.
    const log = readIfPresent(`${realTarget(file)}-wal`);
    requireWithinLimit(`${file}-wal`, log?.length ?? 0);
    fs.writeFileSync(copy, bytes, { mode: 0o600 });
    if (log) fs.writeFileSync(`${copy}-wal`, log, { mode: 0o600 });
    database = new Database(copy);
    // This build of SQLite has no shared memory, and reads a log only in exclusive mode.
    database.exec('PRAGMA locking_mode=EXCLUSIVE; PRAGMA temp_store=MEMORY');
    const [format, query] = queryFor(database, rows) ?? [];
    if (!format || !query)
      throw new CoachError(
        `${sourceName(file)} is a database, but not Atuin's, McFly's or Nushell's history.`,
        "Name Atuin's or McFly's history.db or Nushell's history.sqlite3.",
      );
    const sessions = new Interner();
    const statement = database.prepare(query);
    try {
      for (const row of statement.iterate())
        emit(String(row.command ?? ''), Number(row.time), sessions.add(String(row.session)), Boolean(row.failed));
    } finally {
      statement.finalize();
    }
    return format;
  } catch (error) {
    if ((error as Error).name !== 'SQLite3Error') throw fileError('read', sourceName(file), error);
    throw new CoachError(
      `The database ${sourceName(file)} is damaged: ${(error as Error).message}.`,
      "Try again in case it was being written, or name your shell's own history with --history-file.",
    );
  } finally {
    database?.close();
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
