import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { CLI, scratchHome } from '../support/home.ts';
import { plant } from '../support/plant.ts';

const UNSHARE = process.getuid?.() === 0 ? ['--mount'] : ['--mount', '--map-root-user'];
const mounting = test.skipIf(spawnSync('unshare', [...UNSHARE, 'true']).status !== 0);
const RC = `# mine\n${'alias mine=pwd\n'.repeat(3)}`;

/** A home whose file `name` is a mount of its file `host`, for the commands that `inside` runs. */
function mounted(name, content, options = 'bind') {
  const home = scratchHome({ host: content, [name]: '' }, { COACH_ASK_SHELL: '0' });
  const script = `mount -o ${options} host ${name} && exec "$@"`;
  const inside = (...args) => home.run('unshare', [...UNSHARE, 'sh', '-c', script, 'sh', process.execPath, ...args]);
  return { home, inside };
}

mounting('a mounted history is masked in place, and undo brings it back', async () => {
  const secret = plant('env API_TOKEN={A30} true');
  const history = `${secret.text}\necho later\n`;
  const { home, inside } = mounted('.bash_history', history);
  await inside(CLI, 'scan', '--fix', '--yes');
  expect(home.read('host')).toMatch(/^env API_TOKEN=\S+ true\necho later\n$/);
  expect(home.read('host')).not.toBe(history);
  home.append('host', 'echo last\n');
  await inside(CLI, 'apply', '--undo');
  expect(home.read('host')).toBe(`${history}echo last\n`);
  expect(home.files().filter((name) => name.includes('.tmp'))).toEqual([]);
});

mounting('a start-up file that is mounted read-only is left, and the line to add is printed', async () => {
  const { home, inside } = mounted('.bashrc', RC, 'bind,ro');
  const { stdout, stderr } = await inside(CLI, 'alias', 'add', 'zq', 'echo hi', '--load');
  expect(stdout + stderr).toMatch(/read-only.*\. ~\/\.config\/coach\/aliases\.sh/s);
  expect(home.read('host')).toBe(RC);
});

mounting('a write in place that is killed half done is finished by the next run', async () => {
  const { home, inside } = mounted('.bashrc', RC);
  await inside(CLI, 'alias', 'add', 'zq', 'echo hi', '--load');
  home.write('kill.cjs', "require('fs').ftruncateSync = () => process.kill(process.pid, 'SIGKILL');");
  expect((await inside('-r', './kill.cjs', CLI, 'apply', '--undo')).signal).toBe('SIGKILL');
  expect(home.read('host')).toContain('coach');
  home.append('host', '# later\n');
  expect((await inside(CLI, 'dismiss')).stderr).toContain('interrupted');
  expect(home.read('host')).toBe(`${RC}# later\n`);
});
