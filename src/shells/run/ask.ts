import path from 'node:path';
import { nativePath } from '../../system/paths.ts';
import type { Probe, ShellDefinition, ShellState } from '../state.ts';
import { type RunLimits, runSupervised } from './supervised.ts';

const DEFAULT_SECONDS = 5;

/** Queries the user's interactive shell for its state. The process starts synchronously, and the promise never rejects. */
export async function askShell(
  program: string,
  probe: Probe,
  { login, seconds = DEFAULT_SECONDS, histories = [], jobSeconds }: { login: boolean } & Partial<RunLimits>,
): Promise<ShellState | { failure: string }> {
  const run = await runSupervised(program, (folder) => probe({ folder, login }), { seconds, jobSeconds, histories });
  if ('failure' in run) return run;
  const shellState = parseShellState(run.answer);
  if (!shellState)
    return { failure: run.late ? `did not start within ${seconds} s` : 'ended during start-up, as after exec' };
  for (const name of run.addedVariables) shellState.exported.delete(name);
  return shellState;
}

// A record is a kind, a name, a text, a file and a line, with a NUL after each.
const FIELDS = 5;
const LAST_RECORD = 'end\0\0\0\0\0';

const DEFINED = new Map<string, Pick<ShellDefinition, 'kind' | 'global'>>([
  ['alias', { kind: 'alias' }],
  ['global alias', { kind: 'alias', global: true }],
  ['abbreviation', { kind: 'abbreviation' }],
  ['global abbreviation', { kind: 'abbreviation', global: true }],
  ['function', { kind: 'function' }],
]);

/** The shell state that a probe wrote, or undefined if it did not get to the end. */
export function parseShellState(answer: string): ShellState | undefined {
  if (!answer.endsWith(LAST_RECORD)) return undefined;
  const shellState: ShellState = {
    definitions: [],
    variables: new Map(),
    builtins: new Set(),
    exported: new Set(),
    options: new Set(),
    version: '',
  };
  const fields = answer.split('\0');
  for (let at = 0; at + FIELDS < fields.length; at += FIELDS) {
    const kind = fields[at]!;
    const name = fields[at + 1]!;
    const text = fields[at + 2]!;
    const defined = DEFINED.get(kind);
    if (defined) {
      const definition: ShellDefinition = { kind: defined.kind, name, code: text };
      if (defined.global) definition.global = true;
      shellState.definitions.push(placed(definition, fields[at + 3]!, fields[at + 4]!));
    } else if (kind === 'alias list') for (const alias of aliasesIn(text)) shellState.definitions.push(alias);
    else if (kind === 'variable') shellState.variables.set(name, text);
    else if (kind === 'builtin') shellState.builtins.add(name);
    else if (kind === 'exported') shellState.exported.add(name);
    else if (kind === 'option') shellState.options.add(name.toLowerCase().replaceAll('_', ''));
    else if (kind === 'version') shellState.version = text;
  }
  return shellState;
}

/** bash prints each alias as `alias NAME='TEXT'`, with `'\''` for a quote, and a lone quote as `\'`. */
function aliasesIn(list: string): ShellDefinition[] {
  return Array.from(list.matchAll(/^alias (?:-- )?([^=\n]+)=((?:'[^']*'|\\')+)$/gm), ([, name, quoted]) => ({
    kind: 'alias',
    name: name!,
    code: quoted!.replace(/'([^']*)'|\\(')/g, '$1$2'),
  }));
}

/** Adds the file and line to a definition. Shells report a word such as `stdin` for code that has no file. */
function placed(definition: ShellDefinition, file: string, line: string): ShellDefinition {
  if (!path.isAbsolute(file)) return definition;
  definition.file = nativePath(file);
  if (Number(line) > 0) definition.line = Number(line);
  return definition;
}
