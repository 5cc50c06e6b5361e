import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hookFilter } from '../../../src/coaching/hooks/filter.ts';
import { findRisks, SAFETY_RULES } from '../../../src/core/safety/alerts.ts';
import { LOGIN_FORMS } from '../../../src/core/secrets/login-forms.ts';
import { TEXT_RULES } from '../../../src/core/secrets/named-values.ts';
import { PROGRAM_RULES } from '../../../src/core/secrets/program-rules.ts';
import { findSecrets } from '../../../src/core/secrets/scrubber.ts';
import { SHAPES } from '../../../src/core/secrets/shapes.ts';
import { bash } from '../../../src/shells/bash/bash.ts';
import { alternativesOf, globsFor } from '../../../src/shells/posix/globs.ts';
import { posixPreamble } from '../../../src/shells/posix/hooks.ts';
import { requiredTexts } from '../../../src/shells/required-text.ts';
import { scratchHome } from '../../support/home.ts';
import { plant } from '../../support/plant.ts';
import { powershellHome } from '../../support/powershell.ts';
import { needing, runScript } from '../../support/programs.ts';

const rows = (file) =>
  fs
    .readFileSync(file, 'utf8')
    .split('\n')
    .filter((row) => row.includes('\t'))
    .map((row) => row.split('\t')[1]);
const SAMPLES = [
  ...rows('fixtures/safety.tsv'),
  ...rows('fixtures/secrets.tsv'),
  ...SAFETY_RULES.flatMap(({ examples }) => examples.risky ?? []),
  ...[...PROGRAM_RULES, ...SHAPES, ...TEXT_RULES, ...LOGIN_FORMS].map(({ example }) => example),
].map((template) => plant(template).text);
const INSPECTED = SAFETY_RULES.flatMap(({ examples }) => examples.inspected ?? []);
const DRESSINGS = [
  (line) => line,
  (line) => `cd /srv && sudo ${line}`,
  (line) => `true;${line.replaceAll(' ', '  ')} # done`,
  (line) => `/usr/bin/${line}`,
  (line) => line.replace(' ', ' \\\n'),
  (line) => `ssh web ${bash.quote(line)}`,
];
const LINES = SAMPLES.flatMap((line) => DRESSINGS.map((dress) => dress(line)));

/** The lines that the filter of a real shell lets by, asked as the hooks ask it. */
async function unnoticed(shell, lines, test) {
  const home = scratchHome();
  const settings = { parts: [], filter: hookFilter(), dataFile: 'none', ask: '' };
  const lower = shell === 'zsh' ? '${text:l}' : '${text,,}';
  const loop = `LC_ALL=C; while IFS= read -r -d '' line; do text=\${line//$'\\n'/ }; ${test} "${lower}" "$text" || printf '%s\\0' "$line"; done`;
  const { stdout, stderr } = await runScript(
    home,
    shell,
    `${posixPreamble(settings)}\n${loop} <${home.write('lines', `${lines.join('\0')}\0`)}`,
  );
  expect(stderr).toBe('');
  return stdout.split('\0').slice(0, -1);
}

for (const shell of ['bash', 'zsh']) {
  needing(shell)(`${shell}'s filter passes on every line that is rated high`, async () => {
    const high = LINES.filter((line) => findRisks(line, bash).some(({ severity }) => severity === 'high'));
    expect(high.length).toBeGreaterThan(200);
    expect(await unnoticed(shell, high, '_coach_may_be_risky')).toEqual([]);
  });

  needing(shell)(`${shell}'s filter passes on the lines that the guard looks at`, async () => {
    const lines = INSPECTED.flatMap((line) => DRESSINGS.map((dress) => dress(line)));
    expect(await unnoticed(shell, lines, '_coach_may_be_risky')).toEqual([]);
  });

  needing(shell)(`${shell}'s filter passes on every line with a secret`, async () => {
    const secret = LINES.filter((line) => findSecrets(line, bash).length > 0);
    expect(secret.length).toBeGreaterThan(600);
    expect(await unnoticed(shell, secret, '_coach_may_hold_secret')).toEqual([]);
  });

  needing(shell)(`${shell}'s filter lets everyday lines by`, async () => {
    const lines = [
      'git status',
      'ls -la',
      'cd ~/code/shop',
      'git push origin topic',
      'npm run build',
      'kubectl get pods -n staging',
      'git branch -d topic',
      'cd GitRepos/AlephSimulation',
    ];
    expect(
      await unnoticed(shell, await unnoticed(shell, lines, '_coach_may_be_risky'), '_coach_may_hold_secret'),
    ).toEqual(lines);
  });
}

test.each([
  ['git.*clean.*-[a-z]*x', ['clean']],
  ['(lv|vg)remove|of=.?/dev/', ['remove', '/dev/']],
  ['(^|[^a-z])g?rm(.exe)?', ['rm']],
  ['a?|b', ['']],
])('any match of %s holds one of %j', (pattern, texts) => expect(requiredTexts(pattern)).toEqual(texts));

test.each([
  ['pw([^d]|d.)', ['*pw[^d]*', '*pwd?*']],
  [' -[pk][ =]?x{2}', ['*\\ -[pk]xx*', '*\\ -[pk][\\ =]xx*']],
  ['^a+[!-~]*\\$b$', ['*a*\\$b*']],
])('any text that matches %s matches one of the globs %j', (pattern, globs) =>
  expect(globsFor(pattern)).toEqual(globs),
);

for (const shell of ['bash', 'zsh'])
  needing(shell)(`the globs in ${shell}'s filter turn away no line that its patterns match`, async () => {
    const { secret, cased } = hookFilter();
    const patterns = [...alternativesOf(secret), ...alternativesOf(cased)].map((one) => new RegExp(one));
    const lines = patterns
      .flatMap((pattern) => fc.sample(fc.stringMatching(pattern, { size: 'xsmall' }), 15))
      .filter(
        (line) =>
          /^[ -~]*$/.test(line) && (new RegExp(secret).test(line.toLowerCase()) || new RegExp(cased).test(line)),
      );
    expect(lines.length).toBeGreaterThan(200);
    expect(await unnoticed(shell, lines, '_coach_may_hold_secret')).toEqual([]);
  });

needing('pwsh')(
  "PowerShell's filter passes on every line that is rated high or holds a secret, and no ordinary one",
  async () => {
    const home = powershellHome();
    const flagged = LINES.filter(
      (line) => findSecrets(line, bash).length > 0 || findRisks(line, bash).some(({ severity }) => severity === 'high'),
    );
    const ordinary = ['git status', 'Get-ChildItem src', 'npm run build'];
    home.write('lines.json', JSON.stringify([...flagged, ...INSPECTED, ...ordinary]));
    const { stdout } = await home.pwsh(`${await home.ok('init', 'powershell', '--no-ask-shell')}
ConvertTo-Json @((Get-Content -Raw lines.json | ConvertFrom-Json).Where({ -not (_coach_is_suspect $_) }))`);
    expect(JSON.parse(stdout)).toEqual(ordinary);
  },
);
