import { findProgram } from '../../../src/system/programs.ts';
import { scratchHome } from '../../support/home.ts';
import { terminal } from '../../support/terminal.ts';

export const RC = `set fish_greeting
set fish_autosuggestion_enabled 0
function fish_prompt; echo -n 'ready> '; end
function fish_mode_prompt; end
`;
/** Without its folder, fish reads every manual page in the background. Version 4 moved the folder. */
export const NO_MANUAL_SCAN = {
  '.local/share/fish/generated_completions/.keep': '',
  '.cache/fish/generated_completions/.keep': '',
};
export const HISTORY = '.local/share/fish/fish_history';
export const QUESTION = /Run it\? \[y\/N\]\s*$/;
export const WIPE = 'rm -rf ~/*';
export const secret = () => Buffer.from(crypto.getRandomValues(new Uint8Array(15))).toString('hex');

export async function hooked(rc = '', files = {}, size = { columns: 160 }) {
  const home = scratchHome(
    { '.config/fish/config.fish': RC + rc, ...NO_MANUAL_SCAN, ...files },
    { SHELL: findProgram('fish') },
  );
  // The guard's lines run a stand-in, which leaves a mark.
  home.write('bin/rm', '#!/bin/sh\necho "$@" >>"$HOME/removed"\n', 0o755);
  await home.ok('init', 'fish', '--install');
  const { keys, shows, screen } = await terminal(home, 'fish -i', size);
  await shows('ready>');
  const type = (text) => keys('-l', text);
  const enter = (line) => type(`${line}\r`);
  let marks = 0;
  /** Runs the lines, and returns what they left on the screen. */
  async function run(...lines) {
    await keys('C-l');
    for (const line of [...lines, `echo mark(math ${++marks})`]) await enter(line);
    await shows(new RegExp(`mark${marks}\\nready>`));
    return screen();
  }
  /** Clears a cancelled line from the prompt. */
  async function discard() {
    await shows(/Cancelled.*\s+ready> \S(?![\s\S]*Run it)/);
    await keys('C-c');
  }
  async function answer(key) {
    await shows(QUESTION);
    await keys(key);
    if (key !== 'y') await discard();
    await shows(/ready>\s*$/);
  }
  return { home, keys, shows, screen, type, enter, run, answer, discard };
}
