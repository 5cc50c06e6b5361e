import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseBlock, renderBlock } from '../../../src/edits/block/block.ts';
import { managedIn, shortcutItem } from '../../../src/edits/block/managed-shortcuts.ts';
import { powershell } from '../../../src/shells/powershell/powershell.ts';
import { lex } from '../../../src/shells/syntax/lexer.ts';
import { stepProblem } from '../../../src/shells/syntax/shortcut.ts';
import { CLI, habit } from '../../support/home.ts';
import { HISTORY, PROFILE, powershellHome } from '../../support/powershell.ts';
import { needing } from '../../support/programs.ts';

const awkward = fc
  .array(fc.constantFrom(...' \'"$!*?\\`;&|()[]{}#~=%,@\n\taé’“–', '$HOME'), { maxLength: 8 })
  .map((chars) => chars.join(''));
const ONE_ARGUMENT = [
  'word',
  '1.10',
  '007',
  '-v',
  '--all',
  "'*'",
  '"*.txt"',
  '$text',
  '"$text"',
  '(Next)',
  '"n$(Next)"',
  "'~'",
];
const ANY_ARGUMENTS = ['--', '-e', '-p:x', '-p:$text', 'a,b', '--to=a,b', '*.txt', '~', '$list', '$null', '-Dx=1.2'];
const oneArgument = fc.oneof(fc.constantFrom(...ONE_ARGUMENT), awkward.map(powershell.quote));
const rest = fc.array(fc.oneof(oneArgument, fc.constantFrom(...ANY_ARGUMENTS)), { maxLength: 5 });

const shortcut = (name, steps, takesRest = true) => ({ name, steps: [steps].flat(), takesRest });
const blockOf = (...shortcuts) =>
  renderBlock({
    shell: powershell,
    items: shortcuts.map((one) => shortcutItem(one, powershell, 'a note\nrec escaped')),
  });
const homeWith = (...shortcuts) => {
  const home = powershellHome({ [PROFILE]: `Set-StrictMode -Version Latest\n${blockOf(...shortcuts)}`, 'a.txt': '' });
  home.recorder('rec');
  return home;
};
const lines = ({ stdout, stderr }) => `${stdout}${stderr}`.trimEnd().split('\n');

needing('pwsh')('a shortcut passes the same arguments as the line that it stands for', async () => {
  const shortcuts = [
    shortcut('plain', 'rec status'),
    shortcut('quoted', `rec "it's" '$x ! *' "$HOME"`),
    shortcut('middle', 'rec logs {1} -n prod'),
    shortcut('chain', ['rec add -A && rec diff', 'rec commit -m {1}']),
  ];
  const home = homeWith(...shortcuts);
  const calls = [];
  const originals = [];
  for (const [first, others] of fc.sample(fc.tuple(oneArgument, rest), 30)) {
    for (const { name, steps } of shortcuts) {
      const slot = steps.join().includes('{1}') ? first : '';
      calls.push(`${name} ${slot} ${others.join(' ')}`);
      originals.push(`${steps.join(' && ').replace('{1}', () => slot)} ${others.join(' ')}`);
    }
  }
  const start = `$text = '*.txt'; $list = 'a', 'b c'; $count = @(0); function Next { (++$count[0]) }\n`;
  const want = await home.pwsh(start + originals.join('\n'));
  expect(want).toMatchObject({ stdout: expect.stringContaining('<a.txt>'), stderr: '' });
  expect(await home.pwsh(start + calls.join('\n'))).toEqual(want);
});

needing('pwsh')('a shortcut has the status and the piped input of the line that it stands for', async () => {
  const home = homeWith(
    shortcut('fail', `sh -c 'echo out; exit 3'`),
    shortcut('count', 'grep -c x'),
    shortcut('sel', 'Select-String'),
    shortcut('stops', ['sh -c "exit 4"', 'rec never']),
    shortcut('outer', ['fail', 'rec never']),
    shortcut('lost', 'Get-Item -ErrorAction SilentlyContinue'),
  );
  const script = `lost missing; $?
fail; "$? $LASTEXITCODE"
fail && 'went on'
fail || 'rescued'
$kept = fail; "kept $kept"
'x', 'y', 'x' | count && "$? $LASTEXITCODE"
('one', 'two' | sel -Pattern:W -CaseSensitive:$false).Line
stops; "$? $LASTEXITCODE"
outer; "$? $LASTEXITCODE"
$words = @('a.txt'); & count @words`;
  expect(lines(await home.pwsh(script)).join('|')).toBe(
    'False|out|False 3|out|out|rescued|kept out|2|True 0|two|False 4|out|False 3|0',
  );
});

needing('pwsh')('a shortcut can change folder, wrap its own name, run what it made, and complete', async () => {
  const home = homeWith(
    shortcut('mkcd', ['mkdir -p {1}', 'cd {1}'], false),
    shortcut('made', ['install {1}.c {1}', './{1}'], false),
    shortcut('rec', 'rec own'),
    shortcut('ls', 'ls -d'),
    shortcut('dir', 'dir -Name'),
    shortcut('size', '(Get-Item a.txt).Length'),
    shortcut('tco', 'tool checkout'),
    shortcut('all', 'Get-ChildItem -Force'),
    { ...shortcut('away', 'rec away'), if: { command: 'git', dir: "~/it's", host: 'box', os: 'windows' } },
  );
  home.write('a b.c', '#!/bin/sh\necho ran\n');
  const script = `made 'a b'; rec x; ls a.txt; dir *.txt; size
try { mkcd a b } catch { "$_" }
Register-ArgumentCompleter -Native -CommandName tool -ScriptBlock { param($word, $ast) "$ast".Replace(' ', '_') }
(TabExpansion2 'echo; tco ma' 12).CompletionMatches.CompletionText
$tab = TabExpansion2 'tco; all -Rec x' 13
"$($tab.CompletionMatches.CompletionText) $($tab.ReplacementIndex) $($tab.ReplacementLength)"
(TabExpansion2 -inputScript 'Get-ChildI' -cursorColumn 10).CompletionMatches.CompletionText
Test-Path Alias:away, Function:away
function size { 'mine' }; size
mkcd 'x y'; $PWD.Path`;
  expect(lines(await home.pwsh(script))).toEqual([
    ...[
      'ran',
      '<rec><own><x>',
      'a.txt',
      'a.txt',
      '0',
      'usage: mkcd FOLDER',
      'tool_checkout_ma',
      '-Recurse 9 4',
      'Get-ChildItem',
      'False',
      'False',
      'mine',
    ],
    home.at('x y'),
  ]);
});

needing('pwsh')('a shortcut works however it is called, and from any file', async () => {
  const home = homeWith(shortcut('rs', 'rec status'), shortcut('named', 'rec --name={1}.x'), shortcut('..', 'rec up'));
  home.write('other.ps1', blockOf(shortcut('fail', 'sh -c "exit 3"')));
  const script = `. ./other.ps1; fail; $?
Set-Alias mine rs; mine -- a
$name = 'rs'; & $name -- b
& (Get-Command rs) -- c
named 007; named a,b; named 'a b'
. $PROFILE; ..`;
  expect(lines(await home.pwsh(script))).toEqual([
    'False',
    ...['a', 'b', 'c'].map((word) => `<rec><status><--><${word}>`),
    ...['007', 'a,b', 'a b'].map((word) => `<rec><--name=${word}.x>`),
    '<rec><up>',
  ]);
});

needing('pwsh')('a shortcut that was edited by hand does what its code says', async () => {
  const edits = {
    early: ['return 1', 'early; $?', '1|True'],
    assigns: ['$first = $args[0]\nrec $first @args', 'assigns whoami', '<rec><whoami><whoami>'],
    nested: ['& { rec @args } inner', 'nested outer', '<rec><inner>'],
    reads: ['$word = "x"\ngrep -c $word', "'x', 'y' | reads", '1'],
    blocks: ['process { "got $_" }', '1, 2 | blocks', 'got 1|got 2'],
    beside: ['Split-Path -Leaf $PSScriptRoot', 'beside', 'powershell'],
  };
  let block = blockOf(...Object.keys(edits).map((name) => shortcut(name, `rec ${name}`)));
  for (const [name, [code]] of Object.entries(edits)) block = block.replace(`rec ${name} @args`, () => code);
  const home = powershellHome({ [PROFILE]: block });
  home.recorder('rec');
  const cases = Object.values(edits);
  const result = await home.pwsh(cases.map(([, call]) => call).join('\n'));
  expect(lines(result).join('|')).toBe(cases.map(([, , output]) => output).join('|'));
});

needing('pwsh')('quoting passes any text through unchanged', async () => {
  const texts = fc.sample(awkward, 200);
  const { stdout } = await powershellHome().pwsh(`ConvertTo-Json @(${texts.map(powershell.quote).join(', ')})`);
  expect(JSON.parse(stdout)).toEqual(texts);
});

needing('pwsh')('apply leaves computed names and those of modules alone, and a new shell confirms it', async () => {
  const home = powershellHome({
    [PROFILE]: `'noise'\n'gst' | % { $null = New-Item "Function:global:$_" -Value { 'mine' } }
Set-PSReadLineOption -HistorySavePath ("$HOME/saved" + '.txt')\n`,
    '.local/share/powershell/Modules/Tools/Tools.psm1': 'function cbr { }',
    'saved.txt': habit(8, 'git status', 'cargo build --release', '$env:MODE = "dev"', '(Get-Process node).Count'),
    [HISTORY]: 'unused\n',
  });
  const { suggestions } = await home.json('suggest');
  expect(suggestions.map(({ pattern }) => pattern)).toEqual(['cargo build --release', 'git status']);
  const names = suggestions.map(({ name }) => name);
  expect(names.join()).not.toMatch(/\b(?:gst|cbr)\b/);
  expect(await home.ok('apply', '--load')).toContain('Loaded');
  expect(await home.ok('alias', 'list', '--no-ask-shell')).not.toContain('_coach');
  home.recorder('git');
  expect(lines(await home.pwsh(`gst; ${names[1]} -s`))).toEqual(['noise', 'mine', '<git><status><-s>']);
});

needing('pwsh')('a chain does what PowerShell 7 would, in code that 5.1 can parse', async () => {
  const run = (name, status) => `sh -c 'echo ${name} $*; exit ${status}' _`;
  const operators = [' && ', ' || ', '; '];
  const chains = operators.flatMap((first) =>
    operators.flatMap((second) =>
      [0, 1, 2, 3, 4, 5, 6, 7].map(
        (bits) => run('a', bits & 1) + first + run('b', bits & 2) + second + run('c', bits & 4),
      ),
    ),
  );
  const others = [`rec ($null ?? 'it''s')`, `rec ($true ? 1 : 2)`, `${run('a', 3)} "$(rec a || rec b)"`];
  const steps = [...chains, ...others];
  const shortcuts = steps.map((step, index) => shortcut(`s${index}`, step));
  const home = homeWith(...shortcuts);
  const script = (calls) => calls.map((call) => `${call} -- x; $?`).join('\n');
  const want = await home.pwsh(script(steps));
  expect(want.stderr).toBe('');
  const newTokens = `[Management.Automation.Language.Parser]::ParseFile($PROFILE, [ref]$tokens, [ref]$null) >$null
$tokens.Kind -match '^(AndAnd|OrOr|Question)'`;
  const calls = script(shortcuts.map(({ name }) => name));
  expect(await home.pwsh(`${calls}\n$tokens = $null; ${newTokens}`)).toEqual(want);
  expect(blockOf(...shortcuts.slice(0, chains.length)).replace(/^#.*/gm, '')).not.toMatch(/&&|\|\|/);
});

test('a chain that an earlier release wrote as it was given does not count as edited', () => {
  const old = blockOf(shortcut('either', 'make || make clean')).replace(/make\n +if .*/, 'make || make clean @args');
  expect(old).toContain('    make || make clean @args\n}');
  expect(managedIn(parseBlock(old))[0].edited).toBe(false);
});

needing('pwsh')('only a piped or redirected shortcut of one step is replaced in a typed line', async () => {
  const home = homeWith(
    shortcut('gz', 'gzip -c'),
    shortcut('best', 'gz -9'),
    shortcut('two', ['rec a', 'rec b']),
    shortcut('slot', 'rec {1} a'),
    shortcut('quiet', 'rec 2>$null'),
    shortcut('mine', 'rec a'),
  );
  const kept = ['gz a', 'two >b', 'slot a >b', 'mine >b', 'quiet 2>b', "'gz | a'", 'function gz { }; gz >b'];
  const typed = ['gz a >b', 'rec | best | gz', ...kept].map(powershell.quote);
  const result = await home.pwsh(`function mine { rec b @args }; ${typed.join(', ')} | % { _coachtab_inline $_ }`);
  expect(lines(result)).toEqual(['gzip -c a >b', 'rec | gzip -c -9 | gzip -c', ...kept]);
});

needing('pwsh')('in constrained language mode, shortcuts work and nothing prints an error', async () => {
  const home = homeWith(shortcut('rs', 'rec status || rec other'));
  home.write(PROFILE, `${home.read(PROFILE)}\n${await home.ok('init', 'powershell', '--no-ask-shell')}`);
  home.write('.config/powershell/profile.ps1', "$ExecutionContext.SessionState.LanguageMode = 'ConstrainedLanguage'");
  expect(lines(await home.run('pwsh', ['-NonInteractive', '-Command', 'rs']))).toEqual(['<rec><status>']);
});

needing('pwsh')('a folder alias reaches a name with brackets, and asking leaves no temporary file', async () => {
  const home = powershellHome({ 'work/shop[old]/a': '', 'work/shopo/a': '' });
  fs.mkdirSync(home.at('t'));
  const add = ['alias', 'add', '--each-dir', home.at('work'), '--prefix', 'z', '--load'];
  const { stdout } = await home.run(process.execPath, [CLI, ...add], { env: { TMPDIR: home.at('t') } });
  expect(stdout).toContain('Loaded');
  await expect.poll(() => fs.readdirSync(home.at('t'))).toEqual([]);
  expect(lines(await home.pwsh('zshop-old; $PWD.Path'))).toEqual([home.at('work/shop[old]')]);
});

test('a block reads back as its shortcuts, and holds nothing that Windows PowerShell cannot parse', () => {
  const text = blockOf(shortcut('both', 'npm ci && npm test'));
  expect(parseBlock(text).items.map(({ record }) => record.name)).toEqual(['both']);
  expect(text.replace(/^#.*/gm, '')).not.toMatch(/&&|\|\||\?\?/);
});

test('a block of the first release does not count as edited', () => {
  const earlier = (name, step, code) => `#: ${JSON.stringify(shortcut(name, step))}
if (Test-Path Alias:${name}) { Remove-Item Alias:${name} -Force }
function ${name} {
    ${code} @args
}`;
  const block = parseBlock(`# >>> coach (format 1, powershell) >>>
${earlier('both', 'npm ci && npm test', 'npm ci && npm test')}
${earlier('ls', 'ls -la', '& (Get-Command ls -CommandType Application)[0] -la')}
${earlier('mine', 'git status', 'git status -s')}
# <<< coach <<<`);
  expect(managedIn(block).map(({ edited }) => edited)).toEqual([false, false, true]);
  expect(renderBlock(block)).toContain("_coachtab_complete 'both', 'ls', 'mine'");
});

test.each([
  '$r = Invoke-RestMethod https://example.com',
  '(Get-Process node).Count',
  '[Math]::Round(1.5)',
  'cmd /c --% echo a',
  '. ./tools.ps1',
  'git pull; $x = 1',
  'Set-Alias k kubectl',
  'cargo build || cargo clean',
  'npm ci && npm test; git status',
])('%s cannot be a step', (step) => expect(stepProblem(step, powershell)).toBeTypeOf('string'));

test.each(['git log | Select-Object -First 3', './build.ps1 -Fast', '7z x', 'npm ci && npm test'])(
  '%s can be a step',
  (step) => expect(stepProblem(step, powershell)).toBeUndefined(),
);

test('typographic quotes and dashes count, except inside a string', () => {
  const words = lex('say –To “a b” ‘c’ "it’s – fine" a–b', powershell).tokens.map(({ value }) => value);
  expect(words).toEqual(['say', '-To', 'a b', 'c', 'it’s – fine', 'a–b']);
});
