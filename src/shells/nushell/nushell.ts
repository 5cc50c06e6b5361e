import path from 'node:path';
import { filesIn, homePath, xdgPath } from '../../system/paths.ts';
import type { ShellAdvice } from '../advice.ts';
import { indent } from '../dialect.ts';
import type { Shell } from '../shell.ts';
import { nushellDialect } from './dialect.ts';
import probeScript from './probe.nu?raw';
import { nushellSyntax, WITHOUT_SIGIL } from './syntax.ts';

const CHECK = `try { nu-check --debug script | ignore } catch {|error|
  print --stderr ($error.debug | parse --regex 'Found : (?<why>[^"]*)' | get 0?.why | default $error.msg); exit 1 }`;

const inConfig = (name: string): string => path.join(configFolders()[0]!, name);

const nushellAdvice: ShellAdvice = {
  andThen: '; ',
  inlineSuggestions: () => ({ isOn: true, wordKey: 'Ctrl-Right' }),
  // The builtin of this name watches files.
  repeat: { program: 'watch', around: (query) => `^watch '${query}'` },
  exportVariable: (name, value) => `$env.${name} = ${/^['"$([]/.test(value) ? value : `"${value}"`}`,
  // In a list a bare path is text, and not a program to run. `$HOME` does not exist.
  addToPath: (folder, end) =>
    `$env.PATH = ($env.PATH | ${end === 'front' ? 'prepend' : 'append'} ([${folder.replace('"$HOME"', '~')}] | path expand --no-symlink) | uniq)`,
  defineFunction: (name, lines) => `def --env ${name} [] {\n${indent(lines.join('\n'), '    ')}\n}`,
  // Python's venv writes no script for Nushell.
  enterVenv: "$env.PATH = ($env.PATH | prepend ('.venv/bin' | path expand))",
  historySearchKey: 'Ctrl-R',
  clearKey: 'Ctrl-L',
};

export const nushell: Shell = {
  name: 'nushell',
  program: /^nu(?:\.exe)?$/,
  ...nushellSyntax,
  ...nushellDialect,
  advice: nushellAdvice,
  syntaxCheck: ['nu', '--no-config-file', '--commands', CHECK],
  ownFile: /\.nu$/,
  entryFiles: ({ login }) => [
    ...['env.nu', 'config.nu', ...(login ? ['login.nu'] : [])].map(inConfig),
    ...filesIn(inConfig('autoload'), '.nu'),
  ],
  rcFile: () => inConfig('config.nu'),
  autoloadFolder: () => inConfig('autoload'),
  startup: {
    variables: {},
    interactiveOnly: 'Put it inside:\n  if $nu.is-interactive { ... }',
    editor: 'run-external ($env.EDITOR? | default vi)',
  },
  history: {
    plainFormat: 'nushell',
    atuinName: 'nu',
    // The probe gives this name to the file that `$env.config.history` chooses.
    fileVariable: 'history-path',
    usualFiles: () =>
      configFolders().flatMap((folder) => ['history.sqlite3', 'history.txt'].map((name) => path.join(folder, name))),
    fixes: {},
  },
  probe: ({ login }) => ({ args: ['--no-config-file', '--commands', probeLauncher(login)], files: {} }),
  hooks: () => import('./hooks.ts'),
  completion: () => import('./completion.ts'),
};

/**
 * A shell without the user's files fits the probe to its version, then starts again with them. It passes `--execute`, since
 * `--commands` would skip the autoload folders. Versions without `%` read the probe ahead of env.nu, because a name is
 * resolved when it is parsed.
 */
function probeLauncher(login: boolean): string {
  const { quote, loader } = nushellDialect;
  const start = `exec $nu.current-exe --no-history${login ? ' --login' : ''}`;
  return `let probe = ${quote(probeScript)}
if (version).version =~ ${quote(WITHOUT_SIGIL.source)} {
  let first = $env.COACH_SCRATCH | path join env.nu
  ($probe | str replace --all '%' '') + ${quote(loader(inConfig('env.nu')))} | save --force $first
  ${start} --env-config $first --execute _coach_probe
}
${start} --execute ($probe + '_coach_probe')`;
}

/** The one in use comes first: the platform's own, unless XDG_CONFIG_HOME is set. */
function configFolders(): string[] {
  const natives: Record<string, string | undefined> = {
    darwin: homePath('Library', 'Application Support'),
    win32: process.env.APPDATA,
  };
  const folders = [natives[process.platform] ?? [], xdgPath('CONFIG')].flat();
  return (process.env.XDG_CONFIG_HOME ? folders.reverse() : folders).map((folder) => path.join(folder, 'nushell'));
}
