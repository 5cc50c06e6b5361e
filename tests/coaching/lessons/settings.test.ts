import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { findProgram } from '../../../src/system/programs.ts';
import { habit, scratchHome } from '../../support/home.ts';
import { needing } from '../../support/programs.ts';

const RC = { bash: '.bashrc', zsh: '.zshrc', fish: '.config/fish/config.fish' };

/** Someone with a habit, who applies its lesson and is not taught it again. */
async function taught(shell, id, lines, times = 6, programs = {}) {
  const home = scratchHome({ history: habit(times, lines), [RC[shell]]: '# mine\n' }, { SHELL: findProgram(shell) });
  for (const [file, code] of Object.entries(programs)) home.write(file, code, 0o755);
  await home.ok('suggest', '--shell', shell, '--history-file', home.at('history'));
  await home.ok('apply', id, ...(id === 'ssh-host' ? [] : ['--append-to', home.at(RC[shell])]));
  const { lessons } = await home.json('suggest', '--shell', shell, '--history-file', home.at('history'));
  expect(lessons.map((lesson) => lesson.id)).not.toContain(id);
  if (shell === 'bash') expect(await home.run('sh', ['-n', RC.bash])).toMatchObject({ status: 0, stderr: '' });
  const afterReload = async (code) => (await home.run(shell, ['-i', '-c', `source ~/${RC[shell]}; ${code}`])).stdout;
  return { home, afterReload };
}

describe.each(Object.keys(RC))('in %s', (shell) => {
  const test = needing(shell);
  const exported = (name, value) => (shell === 'fish' ? `set -x ${name} ${value}` : `export ${name}=${value}`);

  test('a variable that was exported by hand is set in each new shell', async () => {
    const { home, afterReload } = await taught(shell, 'export-once', [exported('KUBECONFIG', '~/.kube/lab')]);
    expect(await afterReload('printenv KUBECONFIG')).toBe(`${home.at('.kube/lab')}\n`);
  });

  test('a folder is on PATH once, however often the file is loaded', async () => {
    const line = exported('PATH', shell === 'fish' ? '~/go/bin $PATH' : '~/go/bin:$PATH');
    const { home, afterReload } = await taught(shell, 'path-once', [line]);
    expect(await afterReload('printenv PATH')).toBe(`${home.at('go/bin')}:${home.env.PATH}\n`);
  });

  test('a program runs by its name', async () => {
    const programs = { 'tools/render': '#!/bin/sh\necho rendered\n' };
    const { afterReload } = await taught(shell, 'program-path', ['~/tools/render page-#'], 6, programs);
    expect(await afterReload('render')).toBe('rendered\n');
  });

  test('a set-up loads only when it is asked for', async () => {
    const lines = [exported('AWS_PROFILE', "'lab'"), 'source ~/lab/env.sh'];
    const { home, afterReload } = await taught(shell, 'use-function', lines);
    home.write('lab/env.sh', 'echo sourced\n');
    expect(await afterReload('printenv AWS_PROFILE; use-lab; printenv AWS_PROFILE')).toBe('sourced\nlab\n');
  });

  test('cd finds a project from anywhere, and a nearer folder first', async () => {
    const { home, afterReload } = await taught(shell, 'cd-path', ['cd ~/code/shop-#']);
    for (const folder of ['code/far', 'code/near', 'near']) home.write(`${folder}/file`, '');
    expect(await afterReload('cd near; pwd; cd far >/dev/null; pwd')).toBe(
      `${home.at('near')}\n${home.at('code/far')}\n`,
    );
  });

  test('a folder is listed once, at the first prompt in it', async () => {
    const { home, afterReload } = await taught(shell, 'list-after-cd', ['cd part-#', 'ls']);
    home.write('part/inside', '');
    const prompt = { bash: 'eval "$PROMPT_COMMAND"', zsh: '$precmd_functions', fish: 'emit fish_prompt' }[shell];
    const output = await afterReload(`${prompt}; cd part; ${prompt}; ${prompt}`);
    expect(output.match(/inside|history/g)).toEqual(['inside']);
  });

  needing(shell, 'git')(
    'the prompt keeps its text, shows the branch as it is spelt, and marks a new file',
    async () => {
      const { home, afterReload } = await taught(shell, 'status-prompt', ['git commit -m "step #"', 'git status'], 12);
      const branch = '$(>planted)%F';
      await home.run('git', ['init', '-q', '-b', branch, 'shop']);
      if (shell !== 'fish') await home.run('git', ['-C', 'shop', 'config', 'core.fsmonitor', 'touch planted; false']);
      const show = {
        bash: 'PS1=mine; . ~/.bashrc; eval "$PROMPT_COMMAND"; echo "${PS1@P}"',
        zsh: 'RPROMPT=mine; . ~/.zshrc; $precmd_functions; print -rP -- $RPROMPT',
        fish: 'printf "%s%s\\n" (fish_git_prompt; or echo) mine',
      }[shell];
      const clean = await afterReload(`cd shop; ${show}`);
      expect(clean).toContain(`(${branch}`);
      expect(clean).toMatch(/mine\n$/);
      home.write('shop/new', '');
      expect(await afterReload(`cd shop; ${show}`)).toMatch(shell === 'fish' ? /F %\)/ : /F\*\)/);
      expect(await afterReload(show)).toBe('mine\n');
      expect(home.exists('shop/planted')).toBe(false);
    },
  );

  if (shell === 'fish') return;
  test('a path alone changes folder', async () => {
    const { home } = await taught(shell, 'auto-cd', ['cd ..'], 20);
    home.write('docs/file', '');
    expect((await home.run(shell, ['-i'], { input: 'docs/\npwd\n' })).stdout).toContain(home.at('docs'));
  });
});

needing('bash', 'ssh')('ssh reads the new name as the long line', async () => {
  const { home } = await taught('bash', 'ssh-host', ['ssh -i ~/.ssh/work.pem -p 2222 deploy@build.example.com']);
  const { stdout } = await home.run('ssh', ['-G', '-F', home.at('.ssh/config'), 'build']);
  const wanted = ['hostname build.example.com', 'user deploy', 'port 2222', 'identityfile ~/.ssh/work.pem'];
  expect(stdout.split('\n')).toEqual(expect.arrayContaining(wanted));
});

test('a secret or a value that may be one is never stored', async () => {
  const token = `ghp_${randomBytes(18).toString('hex')}`;
  const history = habit(6, `export GITHUB_TOKEN=${token}`, 'export EDITOR=zqxjvk', [
    'export A=wvqzkx',
    'source ~/a.sh',
  ]);
  const { lessons } = await scratchHome({ '.bash_history': history }).json('suggest');
  expect(JSON.stringify(lessons)).not.toContain(token);
  expect(lessons.map(({ id }) => id)).toEqual(expect.arrayContaining(['export-once', 'use-function']));
  // The code for inline suggestions takes nothing from the history.
  expect(lessons.filter(({ id, applies }) => applies && id !== 'inline-suggestions')).toEqual([]);
});
