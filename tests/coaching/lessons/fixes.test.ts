import { expect, test } from 'vitest';
import { shellNamed } from '../../../src/shells/index.ts';
import { checkSyntax } from '../../../src/shells/syntax-check.ts';
import { scratchHome } from '../../support/home.ts';
import { lessonsFor } from '../../support/lessons.ts';
import { needing } from '../../support/programs.ts';

const EXAMPLES = Object.values(import.meta.glob('../../../src/coaching/lessons/*/*.ts', { eager: true }))
  .flatMap(({ examples = [] }) => examples)
  .filter(({ fix }) => fix);
const SENTENCE = /^[A-Z][a-z]*,? /;
const NOT_ON_MACOS =
  /\b(?:mapfile|readarray|coproc|tac|nproc|timeout|sed -[ir]|grep -P|readlink -f|stat -c|date -d|xargs -r)\b|\b(?:declare|local) -[Agn]|\$\{\w+(?:,|\^|@)|\|&|&>>|;;?&/;

/** The code of every lesson that any example brings up in this shell. */
async function codeFor(shell) {
  const { PATH } = process.env;
  const all = new Set();
  for (const example of EXAMPLES.filter((other) => (other.shell ?? shell) === shell))
    for (const { fix, change } of (await lessonsFor({ ...example, shell })).offers)
      if (change?.to !== 'ssh' && change?.to !== 'git-ignore')
        all.add(
          fix
            .split('\n')
            .filter((line) => !SENTENCE.test(line))
            .join('\n'),
        );
  process.env.PATH = PATH;
  expect(all.size).toBeGreaterThan(20);
  return [...all].join('\n');
}

for (const shell of ['bash', 'zsh', 'fish'])
  needing(shell)(`every fix parses in ${shell}, and needs neither GNU tools nor bash 4`, async () => {
    const code = await codeFor(shell);
    expect(await checkSyntax(code, shellNamed(shell))).toEqual({ status: 'ok' });
    expect(code).not.toMatch(NOT_ON_MACOS);
  });

test('no fix for PowerShell uses a Unix tool, or syntax that version 5.1 lacks', async () => {
  expect(await codeFor('powershell')).not.toMatch(/&&|\|\||!!|\b(?:entr|watch|xclip|pbcopy|export|source|eval)\b/);
});

needing('pwsh')('every fix parses in PowerShell', async () => {
  expect(await checkSyntax(await codeFor('powershell'), shellNamed('powershell'))).toEqual({ status: 'ok' });
});

needing('git', 'bash')('the reset keeps local work, and changes nothing during a stuck rebase', async () => {
  const { PATH } = process.env;
  const { offers } = await lessonsFor({ lines: ['rm -rf shop', 'git clone git@example.com:team/shop.git'] });
  process.env.PATH = PATH;
  const { fix } = offers.find(({ id }) => id === 'clone-again');
  const home = scratchHome({ '.gitconfig': '[user]\nname = Sam\nemail = sam@example.com\n' });
  const script = `save() { echo "$1" >file; git add file; git commit -qm "$1"; }
    { git init -qb main remote; (cd remote; save first); git clone -q remote shop; (cd remote; save theirs)
      cd shop; save mine; git pull --rebase; ${fix}; } >/dev/null
    git branch --list 'BACKUP*'
    { git rebase --abort; echo draft >new; ${fix}; } >/dev/null
    cat file; git show BACKUP-NAME:file 'stash^3:new'`;
  expect((await home.run('bash', ['-c', script])).stdout).toBe('theirs\nmine\ndraft\n');
});
