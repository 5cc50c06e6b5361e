import fs from 'node:fs';
import path from 'node:path';
import { statOf } from '../../system/paths.ts';

/** Where tools that record commands or folders keep their data, and where each goes in the trial's home folder. */
const MOVED = {
  HOME: '',
  XDG_DATA_HOME: '.local/share',
  XDG_STATE_HOME: '.local/state',
  ATUIN_CONFIG_DIR: '.config/atuin',
  ATUIN_DB_PATH: '.local/share/atuin/history.db',
  ATUIN_RECORD_STORE_PATH: '.local/share/atuin/records.db',
  _ZO_DATA_DIR: '.local/share/zoxide',
  _Z_DATA: '.z',
  ZSHZ_DATA: '.z',
};
const ATUIN_CONFIG = 'auto_sync = false\nupdate_check = false\n';
const MAX_FILE_BYTES = 16 << 20;

/** Makes an empty home folder in `folder`, and the file `variables`, which the shell exports once it has started. */
export function isolate(folder: string): void {
  const inHome = (name: string): string => path.join(folder, 'home', name);
  for (const name of [MOVED.XDG_DATA_HOME, MOVED.ATUIN_CONFIG_DIR]) fs.mkdirSync(inHome(name), { recursive: true });
  fs.writeFileSync(inHome(`${MOVED.ATUIN_CONFIG_DIR}/config.toml`), ATUIN_CONFIG);
  for (const name of ['history', 'record', 'notices']) fs.writeFileSync(path.join(folder, name), '');
  const variables = Object.entries(MOVED).map(([name, file]) => `${name}=${inHome(file)}\n`);
  fs.writeFileSync(path.join(folder, 'variables'), variables.join(''));
}

/** Which tools wrote `text` to the trial's home folder. A file that stands in for a variable's has that variable's name. */
export function filesHolding(folder: string, text: string): { atuin: boolean; others: string[] } {
  const home = path.join(folder, 'home');
  const names = fs
    .readdirSync(home, { recursive: true, encoding: 'utf8' })
    .filter((name) => holds(path.join(home, name), text));
  const others = names.filter((name) => !name.includes('/atuin/'));
  return {
    atuin: others.length < names.length,
    others: others.map((name) => (/^\w*(?:HIST|_hist)\w*$/.test(name) ? `$${name}` : `~/${name}`)),
  };
}

function holds(file: string, text: string): boolean {
  try {
    const stat = statOf(file);
    return stat?.isFile() === true && stat.size <= MAX_FILE_BYTES && fs.readFileSync(file).includes(text);
  } catch {
    // A tool may remove its temporary file at any moment.
    return false;
  }
}
