import path from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { NO_MANUAL_SCAN, RC } from '../coaching/hooks/fish-session.ts';
import { scratchHome } from '../support/home.ts';
import { terminal } from '../support/terminal.ts';

export const QUESTION = /Run it\? \[y\/N\]$/;
const PROMPT = /^ready>$/;

export const trixie = (program) => path.resolve('.ci/tools/trixie/programs', program);

const FISH = {
  name: 'fish',
  rc: '.config/fish/config.fish',
  history: '.local/share/fish/fish_history',
  setup: `${RC}echo $fish_pid >~/pid`,
};

export const SHELLS = {
  bash: {
    name: 'bash',
    program: 'bash',
    rc: '.bashrc',
    history: 'history',
    setup: "PS1='ready> ' HISTFILE=~/history; echo $$ >~/pid",
  },
  zsh: {
    name: 'zsh',
    program: 'zsh',
    rc: '.zshrc',
    history: 'history',
    setup: `PS1='ready> ' HISTFILE=~/history HISTSIZE=500 SAVEHIST=500; echo $$ >~/pid
setopt rm_star_silent; bindkey -e`,
  },
  "the system's fish": { ...FISH, program: '/usr/bin/fish' },
  'fish 4': { ...FISH, program: trixie('fish') },
};

export const FILES = {
  'work/file': '',
  '.zshenv': 'unsetopt global_rcs',
  ...NO_MANUAL_SCAN,
  '.config/atuin/config.toml': 'auto_sync = false\nupdate_check = false\nenter_accept = true\n',
  '.config/starship.toml': `add_newline = false
format = '\${status}ready> '
[status]
disabled = false
format = "failed with $status\\n"
`,
};

/** A shell without a network, in `~/work` with one file to lose. The hooks load between `before` and `after`. */
export async function session(shell, { before = '', after = '' }) {
  const home = scratchHome(FILES, { SHELL: shell.program });
  home.write('hooks', await home.ok('init', shell.name));
  home.write(shell.rc, `${shell.setup}\ncd ~/work\nalias mkd='mkdir -p'\n${before}\nsource ~/hooks\n${after}\n`);
  const offline = process.getuid() === 0 ? 'unshare --net' : 'unshare --net --map-current-user';
  const { keys, screen, shows } = await terminal(home, `${offline} '${shell.program}' -i`, { columns: 200, rows: 300 });
  let seen = 0;

  /** Waits for a new last line that matches, and returns the lines since the last wait. */
  async function until(last) {
    let lines = [];
    const isThere = async () => {
      lines = (await screen()).trimEnd().split('\n');
      return (lines.length > seen && last.test(lines.at(-1))) || lines.slice(-12).join('\n');
    };
    await expect.poll(isThere, { timeout: 20_000, interval: 30 }).toBe(true);
    const fresh = lines.slice(seen, -1).join('\n');
    seen = lines.length;
    return fresh;
  }

  /** A line that the guard cancels may stay on the prompt. It is erased, unless the caller says what to wait for. */
  async function press(key, last) {
    await keys(...[key].flat());
    if (last || key !== 'n') return until(last ?? PROMPT);
    const fresh = await until(/^ready>/);
    await keys('C-u');
    return fresh;
  }

  const type = (line, last) => press(['-l', `${line}\r`], last);
  const greeting = await until(PROMPT);
  let hasEnded = false;
  // A shell that is hung up on writes its history while the home is being removed.
  onTestFinished(() => hasEnded || process.kill(Number(home.read('pid')), 'SIGKILL'));

  /** Ends the shell, and returns its history file. */
  async function history() {
    await type('exit', /^exit=\d+$/);
    hasEnded = true;
    return home.read(shell.history);
  }
  return { home, greeting, keys, shows, press, type, history };
}
