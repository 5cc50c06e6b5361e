import { belowHome, type Conditions, type Dialect, indent, usageLine, wrongFolderLine } from '../dialect.ts';
import { lex } from '../syntax/lexer.ts';
import { type Shortcut, SLOT, slotCount, type Template } from '../syntax/shortcut.ts';
import { chained, needsVersion7, withoutChains } from './operators.ts';
import { holdsOnlyCommands, powershellSyntax } from './syntax.ts';

const OS_TESTS = { linux: '$IsLinux', macos: '$IsMacOS', windows: "($env:OS -eq 'Windows_NT')" };
/** What these names mean on Windows, where a shortcut of the same name would find no program. */
const WINDOWS_ALIASES = new Map(
  Object.entries({
    'Get-ChildItem': 'ls dir gci',
    'Get-Content': 'cat type gc',
    'Set-Location': 'cd',
    'Copy-Item': 'cp copy',
    'Move-Item': 'mv move',
    'Remove-Item': 'rm del rmdir',
    'Get-Process': 'ps',
    'Stop-Process': 'kill',
    'Sort-Object': 'sort',
    'Tee-Object': 'tee',
    'Start-Sleep': 'sleep',
    'Compare-Object': 'diff',
    'Write-Output': 'echo',
  }).flatMap(([cmdlet, names]) => names.split(' ').map((name) => [name, cmdlet] as const)),
);
/** Of those names, these are programs on other systems. */
const UNIX_PROGRAM = /^(?:ls|cat|cp|mv|rm|rmdir|ps|kill|sort|tee|sleep|diff)$/;

// PowerShell takes the typographic single quotes for quotes too.
function quote(text: string): string {
  return `'${text.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
}

function path(file: string): string {
  const rest = belowHome(file);
  return rest === undefined ? quote(file) : `"$HOME${rest.replace(/[`"$\u201c-\u201e]/g, '`$&')}"`;
}

/** An alias outranks a function here and cannot hold arguments, so every shortcut is a function. */
function define(shortcut: Shortcut): string {
  const { name, body } = shortcut;
  if (body !== undefined) return `function ${name} {\n${body}\n}`;
  const lines = statementsOf(shortcut).map(withoutChains);
  if (!lines.some(needsVersion7)) return functionOf(name, lines);
  // In a string, the code is parsed only when it runs. `shortcuts.ps1` knows this form.
  return functionOf(name, [`. ([scriptblock]::Create(${quote(lines.join('\n'))})) @args`]);
}

function statementsOf(shortcut: Shortcut): string[] {
  const commands = shortcut.steps
    .flatMap(chained)
    .map((step) => withoutRecursion(step, shortcut.name))
    .map((step) => (slotCount(shortcut) > 0 ? withSlotsFilled(step) : step));
  return withArguments({ ...shortcut, takesRest: shortcut.takesRest && passesRest(shortcut) }, commands);
}

/** Earlier releases kept operators that 5.1 lacks. The first also kept `&&` alone, and took a shortcut's own name for a program. */
function earlierCode(shortcut: Shortcut): string[] {
  const { name, steps } = shortcut;
  const commands = steps
    .map((step) =>
      callsName(step, name) ? `& (Get-Command ${name} -CommandType Application)[0]${step.slice(name.length)}` : step,
    )
    .map((step) => (slotCount(shortcut) > 0 ? step.replace(/\S+/g, fillWord) : step));
  return [
    [...preamble(shortcut), functionOf(name, statementsOf(shortcut))].join('\n'),
    `${aliasRemoval(name)}\n${functionOf(name, withArguments(shortcut, commands))}`,
  ];
}

/** `Alias:.` and `Alias:..` are the drive itself, with every alias in it. */
function preamble({ name }: Shortcut): string[] {
  return /^\.\.?$/.test(name) ? [] : [aliasRemoval(name)];
}

function aliasRemoval(name: string): string {
  return `if (Test-Path Alias:${name}) { Remove-Item Alias:${name} -Force }`;
}

/** An expression or an assignment takes no arguments, and `--%` or a comment would swallow them. */
function passesRest({ steps }: Template): boolean {
  return holdsOnlyCommands(lex(steps.at(-1)?.replace(SLOT, '\0') ?? '', powershellSyntax).tokens);
}

/** `shortcuts.ps1` finds the arguments in this code by their form: `$args[N]` for a slot, and `@args` or `@rest` for the others. */
function withArguments(shortcut: Shortcut, commands: string[]): string[] {
  const { takesRest } = shortcut;
  const slots = slotCount(shortcut);
  const usage = quote(usageLine(shortcut));
  const lines: string[] = [];
  if (shortcut.folder) {
    const isElsewhere = `$PWD.ProviderPath -ne [IO.Path]::GetFullPath(${path(shortcut.folder)})`;
    lines.push(`if (${isElsewhere}) { throw ${quote(wrongFolderLine(shortcut))} }`);
  }
  if (slots > 0 || !takesRest) lines.push(`if ($args.Count ${takesRest ? '-lt' : '-ne'} ${slots}) { throw ${usage} }`);
  if (slots > 0 && takesRest) lines.push(`$rest = @($args | Select-Object -Skip ${slots})`);
  const rest = takesRest ? ` @${slots > 0 ? 'rest' : 'args'}` : '';
  const last = commands.length - 1;
  return [...lines, ...commands.flatMap((code, at) => (at < last ? [code, 'if (-not $?) { return }'] : code + rest))];
}

function functionOf(name: string, lines: string[]): string {
  return `function ${name} {\n${indent(lines.join('\n'), '    ')}\n}`;
}

function callsName(step: string, name: string): boolean {
  return `${step} `.toLowerCase().startsWith(`${name.toLowerCase()} `);
}

/** A function that calls its own name would never end. */
function withoutRecursion(step: string, name: string): string {
  if (!callsName(step, name)) return step;
  const cmdlet = WINDOWS_ALIASES.get(name.toLowerCase());
  const program = `(Get-Command ${name} -CommandType ${name.includes('-') ? 'Cmdlet, ' : ''}Application)[0]`;
  const args = step.slice(name.length);
  if (!cmdlet) return `& ${program}${args}`;
  return UNIX_PROGRAM.test(name)
    ? `& $(if ${OS_TESTS.windows} { '${cmdlet}' } else { ${program} })${args}`
    : cmdlet + args;
}

function withSlotsFilled(step: string): string {
  const filled = step.replace(/\S+/g, fillWord);
  // A string is only run behind the call operator.
  return /^\S*\{\d\}/.test(step) ? `& ${filled}` : filled;
}

function fillWord(word: string): string {
  const filled = word.replace(SLOT, (_, number: string) => `$($args[${Number(number) - 1}])`);
  if (filled === word) return word;
  return /^\{\d\}$/.test(word) ? filled.slice(2, -1) : `"${filled}"`;
}

function guard(code: string, { command, dir, host, os }: Conditions): string {
  const tests = [
    command && `(Get-Command ${quote(command)} -ErrorAction Ignore)`,
    dir && `(Test-Path -LiteralPath ${path(dir)} -PathType Container)`,
    host && `(([Environment]::MachineName + '.') -like ${quote(`${host}.*`)})`,
    os && OS_TESTS[os],
  ].filter(Boolean);
  return tests.length === 0 ? code : `if (${tests.join(' -and ')}) {\n${indent(code, '    ')}\n}`;
}

export const powershellDialect: Dialect = {
  extension: 'ps1',
  quote,
  path,
  define,
  passesRest,
  earlierCode,
  preamble,
  // Set-Location reads wildcards even inside quotes.
  changeFolder: (folder) => `cd ${/[[\]*?`]/.test(folder) ? '-LiteralPath ' : ''}${path(folder)}`,
  guard,
  loader: (file) => `if (Test-Path ${path(file)}) { . ${path(file)} }`,
  source: (file) => `. ${path(file)}`,
};
