import { expect, onTestFinished } from 'vitest';
import { PROFILE, powershellHome } from '../../support/powershell.ts';
import { terminal } from '../../support/terminal.ts';

const PROMPT = /ready>$/;
export const QUESTION = /Run it\? \[y\/N\]$/;

/** PowerShell in a terminal, with a folder to lose and the hooks loaded between `before` and `after`. */
export async function hooked({ before = '', after = '', prepare, load = '. ~/hooks.ps1' } = {}) {
  const home = powershellHome({ 'Documents/a': 'a', 'Documents/b': 'b' });
  home.recorder('rec');
  home.write('hooks.ps1', await home.ok('init', 'powershell', '--no-ask-shell'));
  const start = `function prompt { 'ready> ' }; Set-PSReadLineOption -PredictionSource None; $PID >~/pid`;
  home.write(PROFILE, `${start}\n${before}\n${load}\n${after}\n`);
  await prepare?.(home);
  const { keys, screen } = await terminal(home, 'pwsh -NoLogo', { columns: 200, rows: 200 });
  let seen = 0;
  async function until(last) {
    let all = [];
    const isThere = async () => {
      all = (await screen()).trimEnd().split('\n');
      return (all.length > seen && last.test(all.at(-1))) || all.join('\n');
    };
    await expect.poll(isThere, { timeout: 60_000, interval: 50 }).toBe(true);
    const fresh = all.slice(seen, -1).join('\n');
    seen = all.length;
    return fresh;
  }
  await until(PROMPT);
  onTestFinished(() => process.kill(Number(home.read('pid')), 'SIGKILL'));
  const press = async (key, last = PROMPT) => (await keys(...[key].flat())) && until(last);
  /** Types a line that gets a hint. The prompt is drawn once before the hint replaces it. */
  async function hinted(line) {
    await keys('-l', `${line}\r`);
    await expect
      .poll(async () => (await screen()).split(line).slice(1).join(line), { timeout: 30_000 })
      .toMatch(/is short for .*\nready>\s*$/);
    return until(PROMPT);
  }
  return { hinted, home, keys, screen, until, press, type: (line, last) => press(['-l', `${line}\r`], last) };
}
