import { expect, onTestFinished } from 'vitest';
import { scratchHome } from '../../support/home.ts';
import { terminal } from '../../support/terminal.ts';

export const QUESTION = /Run it\? \[y\/N\]$/;
export const PROMPT = /^ready>$/;
export const KEPT = /^ready> ./;
export const CONTINUED = /^more>$/;

const RC = {
  bash: "PS1='ready> ' PS2='more> ' HISTFILE=~/history",
  zsh: "PS1='ready> ' PS2='more> ' HISTFILE=~/history HISTSIZE=500 SAVEHIST=500; setopt rm_star_silent; bindkey -e",
};

/** A shell in a terminal, in `~/work` with one file to lose, and the hooks loaded between `before` and `after`. */
export async function hooked(shell, { before = '', after = '', flags = [], load = 'source ~/hooks', prepare } = {}) {
  const home = scratchHome({ 'work/file': '', '.zshenv': 'unsetopt global_rcs' }, { SHELL: shell });
  home.write(`.${shell}rc`, `${RC[shell]}\n`);
  await prepare?.(home);
  home.write('hooks', await home.ok('init', shell, ...flags));
  home.append(`.${shell}rc`, `echo $$ >~/pid; cd ~/work\n${before}\n${load}\n${after}\n`);
  const { keys, screen } = await terminal(home, `${shell} -i`, { columns: 200, rows: 300 });
  const lines = async () => (await screen()).trimEnd().split('\n');
  let seen = 0;
  let isAsking = false;

  /** Waits for a new last line that matches, and returns what has come since the last wait. */
  async function until(last) {
    let all = [];
    const isThere = async () => {
      all = await lines();
      return (all.length > seen && last.test(all.at(-1))) || all.slice(-12).join('\n');
    };
    await expect.poll(isThere, { timeout: 15_000, interval: 30 }).toBe(true);
    const fresh = all.slice(seen, -1).join('\n');
    seen = all.length;
    isAsking = last === QUESTION;
    return fresh;
  }

  /** A line that the guard cancels stays on the prompt. It is dropped with Ctrl-C, unless the caller says what to wait for. */
  async function press(key, last) {
    await keys(...[key].flat());
    if (last || !isAsking || key === 'y') return until(last ?? PROMPT);
    const fresh = await until(/^(?!Run it|Cancelled)./);
    await expect.poll(async () => (await screen()).split('Run it?').at(-1)).toContain('ready>');
    seen = (await lines()).length;
    await press('C-c');
    return fresh;
  }

  const type = (line, last) => press(['-l', `${line}\r`], last);
  const paste = (text, last) => type(`\x1b[200~${text}\x1b[201~`, last);
  const greeting = await until(PROMPT);
  let hasEnded = false;
  // A shell that is hung up on writes its history while the home is being removed.
  onTestFinished(() => hasEnded || process.kill(Number(home.read('pid')), 'SIGKILL'));
  return {
    home,
    greeting,
    keys,
    screen,
    press,
    type,
    paste,
    isIntact: () => home.exists('work/file'),
    /** Ends the shell, and returns its history file. */
    async history() {
      await type('exit', /^exit=\d+$/);
      hasEnded = true;
      return home.read('history');
    },
  };
}
