import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Database } from 'node-sqlite3-wasm';
import { CoachError, fileError } from '../../../system/errors.ts';
import { realTarget, statOf } from '../../../system/paths.ts';
import { sourceName } from '../bytes.ts';
import type { Emit, Entry, Outcome } from '../history.ts';
import { shortHost } from '../hosts.ts';
import { Interner } from '../interner.ts';

export type DatabaseFormat = 'atuin' | 'nushell' | 'mcfly';

interface Rows {
  /** Leaves out the rows that Atuin knows to be from another shell. */
  shell?: string;
  /** Takes in the commands that an agent ran, and those of other hosts. */
  withOthers?: boolean;
  /** Only this many of the newest. */
  limit?: number;
}

const SHELLS_OF_ATUIN = ['bash', 'zsh', 'fish', 'powershell', 'nu', 'xonsh'];
const AGENTS = "'claude-code', 'codex', 'copilot', 'opencode', 'pi'";

/** `author_kind` is 1 for a person and 2 for an agent. Without it the author's name tells, unless it is the user's own. */
function typedByUser(columns: Set<string>): string {
  const [kind, author, origin] = ['author_kind', 'author', 'hostname'].map((name) =>
    columns.has(name) ? `coalesce(${name}, '')` : "''",
  );
  // The origin is `host:user`, and on a Raspberry Pi that user is often `pi`.
  const isOwnName = `${author} = substr(${origin}, instr(${origin}, ':') + 1)`;
  return `CASE ${kind} WHEN 1 THEN 1 WHEN 2 THEN 0 ELSE ${author} NOT IN (${AGENTS}) OR ${isOwnName} END`;
}

/** Keeps this host's rows. A database that has none was copied from another host, which is taken to be its busiest. */
function hostTest(database: Database): string {
  const origins = database
    .all("SELECT CAST(hostname AS TEXT) AS name FROM history WHERE hostname != '' GROUP BY 1 ORDER BY count(*) DESC")
    .map(({ name }) => String(name));
  const hosts = origins.map((name) => shortHost(name));
  const own = hosts.includes(shortHost(process.env.ATUIN_HOST_NAME))
    ? shortHost(process.env.ATUIN_HOST_NAME)
    : hosts[0];
  const others = origins.filter((name) => shortHost(name) !== own);
  return `coalesce(hostname, '') NOT IN (${others.map((name) => `CAST(x'${Buffer.from(name).toString('hex')}' AS TEXT)`)})`;
}

/** Each query yields `command`, `time` in seconds, `session`, `exit`, `folder` and `durationMs`, oldest first. */
function queryFor(database: Database, { shell, withOthers, limit }: Rows): [DatabaseFormat, string] | undefined {
  const columnsOf = (table: string): Set<string> =>
    new Set(database.all(`PRAGMA table_info(${table})`).map(({ name }) => String(name)));
  const [columns, mcflyColumns] = [columnsOf('history'), columnsOf('commands')];
  const optional = (name: string): string => (columns.has(name) || mcflyColumns.has(name) ? name : 'NULL');
  const select = (command: string, time: string, session: string, exit: string, folder: string, ms: string): string =>
    `SELECT CAST(${command} AS TEXT) AS command, ${time} AS time, CAST(${session} AS TEXT) AS session, ${exit} AS exit, CAST(${optional(folder)} AS TEXT) AS folder, ${ms} AS durationMs`;
  const from = (table: string, order: string, test = '1'): string => {
    const rows = `FROM ${table} WHERE ${test}`;
    if (limit === undefined) return `${rows} ORDER BY ${order}`;
    const most = Math.min(limit, Number.MAX_SAFE_INTEGER);
    return `FROM ${table} WHERE rowid IN (SELECT rowid ${rows} ORDER BY ${order} DESC LIMIT ${most}) ORDER BY ${order}`;
  };
  if (mcflyColumns.has('cmd_tpl'))
    return [
      'mcfly',
      `${select('cmd', 'when_run', 'session_id', 'exit_code', 'dir', 'NULL')} ${from('commands', 'rowid')}`,
    ];
  const onThisHost = !withOthers && columns.has('hostname') ? hostTest(database) : '1';
  if (columns.has('command_line'))
    return [
      'nushell',
      `${select('command_line', 'start_timestamp / 1000', 'session_id', 'exit_status', 'cwd', optional('duration_ms'))} ${from('history', 'rowid', onThisHost)}`,
    ];
  if (!['command', 'timestamp', 'exit', 'session'].every((column) => columns.has(column))) return undefined;
  const otherShells = SHELLS_OF_ATUIN.filter((name) => name !== shell).map((name) => `'${name}'`);
  const tests = [
    columns.has('deleted_at') && 'deleted_at IS NULL',
    !withOthers && typedByUser(columns),
    onThisHost,
    columns.has('shell') && shell && `coalesce(shell, '') NOT IN (${otherShells})`,
  ].filter(Boolean);
  // Nanoseconds do not fit a JavaScript number, so the division is SQL's.
  return [
    'atuin',
    `${select('command', 'timestamp / 1000000 / 1000.0', 'session', 'exit', 'cwd', `nullif(${optional('duration')}, -1) / 1000000`)} ${from('history', 'timestamp', tests.join(' AND '))}`,
  ];
}

/**
 * Reads a history database from a private copy, since even a reader writes to a WAL database's side files.
 * `bytes` are its content, where that has been read already.
 */
export function readDatabase(file: string, bytes: Buffer | undefined, rows: Rows, emit: Emit): DatabaseFormat {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'coach-db-'));
  let database: Database | undefined;
  try {
    const copy = path.join(folder, 'history.db');
    if (bytes) fs.writeFileSync(copy, bytes, { mode: 0o600 });
    else copyPrivately(file, copy);
    // The latest rows are in the write-ahead log alone.
    const log = `${realTarget(file)}-wal`;
    if (statOf(log)?.isFile()) copyPrivately(log, `${copy}-wal`);
    database = new Database(copy);
    // This build of SQLite has no shared memory, and reads a log only in exclusive mode.
    database.exec('PRAGMA locking_mode=EXCLUSIVE; PRAGMA temp_store=MEMORY');
    const [format, query] = queryFor(database, rows) ?? [];
    if (!format && isCutShort(database, copy)) throw damaged(file, 'it is cut short');
    if (!format || !query)
      throw new CoachError(
        `${sourceName(file)} is a database, but not Atuin's, McFly's or Nushell's history.`,
        "Name Atuin's or McFly's history.db or Nushell's history.sqlite3.",
      );
    const statement = database.prepare(query);
    try {
      emitRows(statement.iterate(), emit);
    } finally {
      statement.finalize();
    }
    return format;
  } catch (error) {
    if ((error as Error).name !== 'SQLite3Error') throw fileError('read', sourceName(file), error);
    throw damaged(file, (error as Error).message);
  } finally {
    database?.close();
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * `atuin import` gives each line a session of its own, and stamps those without a time a millisecond apart. So imported
 * lines share one session here, and such stamps are dropped.
 */
function emitRows(rows: Iterable<Record<string, unknown>>, emit: Emit): void {
  const sessions = new Interner();
  let held: Entry | undefined;
  let lastImported = Number.NEGATIVE_INFINITY;
  for (const row of rows) {
    const time = Number(row.time);
    const isImported = row.folder === 'unknown' && row.exit === -1;
    const isMadeUp = isImported && Math.round((time - lastImported) * 1000) === 1;
    lastImported = isImported ? time : Number.NEGATIVE_INFINITY;
    if (held) emit(isMadeUp ? { ...held, time: 0 } : held);
    held = {
      command: String(row.command ?? ''),
      time: isMadeUp ? 0 : Math.floor(time),
      session: sessions.add(isImported ? 'imported' : String(row.session)),
      outcome: outcomeOf(row),
    };
  }
  if (held) emit(held);
}

/** Atuin stores -1 and `unknown` for what it does not know. */
function outcomeOf({ exit, folder, durationMs }: Record<string, unknown>): Outcome {
  return {
    exit: typeof exit === 'number' && exit !== -1 ? exit : undefined,
    folder: typeof folder === 'string' && folder !== '' && folder !== 'unknown' ? folder : undefined,
    durationMs: typeof durationMs === 'number' && durationMs >= 0 ? durationMs : undefined,
  };
}

function copyPrivately(file: string, copy: string): void {
  fs.copyFileSync(file, copy, fs.constants.COPYFILE_FICLONE);
  fs.chmodSync(copy, 0o600);
}

/** SQLite takes the missing part of a page for zeros, and then finds no tables. */
function isCutShort(database: Database, file: string): boolean {
  const pageSize = Number(database.get('PRAGMA page_size')?.page_size);
  return fs.statSync(file).size % pageSize !== 0 || !database.get('SELECT 1 FROM sqlite_master');
}

function damaged(file: string, how: string): CoachError {
  return new CoachError(
    `The database ${sourceName(file)} is damaged: ${how}.`,
    "Try again in case it was being written, or name your shell's own history with --history-file.",
  );
}
