import { readHistoryBytes, STDIN } from '../../core/history/bytes.ts';
import { findRisks } from '../../core/safety/alerts.ts';
import type { ShellSetup } from '../../core/startup/setup.ts';
import { isSafeToHide, ON_PATH, takenInFile } from '../../core/startup/taken.ts';
import type { Definition } from '../../core/startup/trace.ts';
import { managedIn } from '../../edits/block/managed-shortcuts.ts';
import { editBlock } from '../../edits/editors/block.ts';
import type { Edit, Plan } from '../../edits/plan.ts';
import type { Conditions } from '../../shells/dialect.ts';
import type { Shell } from '../../shells/shell.ts';
import { lex } from '../../shells/syntax/lexer.ts';
import { hasControlCharacter } from '../../shells/syntax/shortcut.ts';
import { distinctBy, groupBy } from '../../system/collections.ts';
import { CoachError } from '../../system/errors.ts';
import { resolvePath, statOf, tildePath } from '../../system/paths.ts';
import type { Reporter } from '../../system/reporter.ts';
import { decodeText } from '../../system/text.ts';
import {
  aliasProblem,
  commandFor,
  type NewAlias,
  sectionsOf,
  templateIn,
  withAliases,
} from './aliases-and-sections.ts';
import { importFrom, jumpsInto } from './import.ts';
import type { AliasFlags, Workspace } from './workspace.ts';

export interface AddFlags extends AliasFlags {
  section?: string;
  force?: boolean;
  ifCommand?: string;
  ifDir?: string;
  host?: string;
  os?: NonNullable<Conditions['os']> | 'darwin';
  eachDir?: string;
  prefix?: string;
}

const USAGE = "Use `coach alias add NAME 'COMMAND'`, or `coach alias add --each-dir DIR --prefix P`.";

/** The edit, and the names that went into it. */
export interface AddedAliases extends Edit {
  names: string[];
}

/** Aliases to add. With `strict` any problem stops the write, and otherwise that alias is skipped with a warning. */
export interface AliasRequest {
  aliases: NewAlias[];
  strict?: boolean;
  /** The file that they were imported from, whose definitions do not make a name taken. */
  movedFrom?: string;
}

export function givenAliases(
  name: string | undefined,
  text: string | undefined,
  target: Workspace,
  flags: AddFlags,
): AliasRequest {
  if (flags.eachDir === undefined) {
    if (name === undefined || text === undefined) throw new CoachError('An alias needs a name and a command.', USAGE);
    return { aliases: [{ name, text }], strict: true };
  }
  if (name !== undefined) throw new CoachError('--each-dir makes the names and commands itself.', USAGE);
  const hasTemplate = templateIn(target.block, flags.section) !== undefined;
  const jumps = jumpsInto(resolvePath(flags.eachDir), flags.prefix ?? '', target.shell, hasTemplate);
  if (jumps.length === 0)
    throw new CoachError(
      `${tildePath(resolvePath(flags.eachDir))} holds no folders.`,
      'Give --each-dir the folder that holds your projects.',
    );
  return { aliases: jumps };
}

export async function importedAliases(given: string, target: Workspace, { warn }: Reporter): Promise<AliasRequest> {
  const file = given === STDIN ? given : resolvePath(given);
  if (file !== STDIN && !statOf(file)) throw new CoachError(`${tildePath(file)} does not exist.`, 'Check the path.');
  const { aliases, problems } = importFrom(decodeText(await readHistoryBytes(file)), file, target.shell);
  if (aliases.length === 0)
    throw new CoachError(
      `${tildePath(file)} holds nothing to import${problems[0] ? `: ${problems[0]}` : ''}.`,
      "Write lines like `alias gs='git status'` or `gs -> git status`.",
    );
  for (const problem of problems) warn(`Skipped: ${problem}.`);
  for (const [name, same] of groupBy(aliases, (alias) => alias.name))
    if (same.length > 1) warn(`${name} is defined ${same.length} times, and the last one counts.`);
  return { aliases: distinctBy(aliases, ({ name }) => name), movedFrom: file };
}

function conditionsOf({ ifCommand, ifDir, host, os }: AddFlags): Conditions {
  const conditions = {
    command: ifCommand,
    dir: ifDir && tildePath(resolvePath(ifDir.replace(/^\$\{?HOME\b\}?/, '~'))),
    host,
    os: os === 'darwin' ? 'macos' : os,
  } as const;
  const isInvalid = (value: string): boolean => value === '' || value.startsWith('-') || hasControlCharacter(value);
  if (Object.values(conditions).some((value) => value !== undefined && isInvalid(value)))
    throw new CoachError(
      'A condition is empty, starts with a dash or holds a control character.',
      'Give it the name of a program, a folder or a machine.',
    );
  return conditions;
}

/** What keeps a name from being used. An obsolete program does not, nor does the grep of an imported `grep='grep --color'`. */
function ownerOf(
  { name, text }: NewAlias,
  owner: string | undefined,
  strict: boolean,
  warn: Reporter['warn'],
): string | undefined {
  if (owner !== ON_PATH) return owner;
  if (isSafeToHide(name)) warn(`${name} hides the program of that name, which \`command ${name}\` still runs.`);
  return isSafeToHide(name) || (!strict && text.startsWith(`${name} `)) ? undefined : owner;
}

/** The functions that an alias of the same name would break, since the shell expands the alias in `name() { ... }`. */
function breakableFunctions({ shell, definitions }: ShellSetup): Map<string, Definition> {
  const found = definitions.filter(
    ({ kind, name, file, code }) => shell.posix && kind === 'function' && file !== '' && code.startsWith(name),
  );
  return new Map(found.map((definition) => [definition.name, definition]));
}

function cautions(command: string, shell: Shell): string[] {
  const usesArgument = lex(command, shell).tokens.some(
    (token) =>
      token.kind === 'word' && token.parts.some(({ kind, value }) => kind === 'variable' && /^\$\{?[1-9]/.test(value)),
  );
  return [
    ...(usesArgument ? ['An alias has no $1: its arguments go after its last word.'] : []),
    ...findRisks(command, shell)
      .slice(0, 1)
      .map(({ risk }) => risk),
  ];
}

export async function addAliases(
  plan: Plan,
  { aliases, strict = false, movedFrom }: AliasRequest,
  { file, setup, shell }: Workspace,
  flags: AddFlags,
  { warn, note }: Reporter,
): Promise<AddedAliases> {
  const conditions = conditionsOf(flags);
  const functions = breakableFunctions(setup);
  const accepted = new Map<string, NewAlias>();
  const edit = await editBlock(plan, { file, shell }, (block, current) => {
    const taken = takenInFile(setup, current.file, current.bytes?.toString(), movedFrom);
    const managed = new Map(managedIn(block).map((shortcut) => [shortcut.name, shortcut]));
    const template = templateIn(block, flags.section);
    if (flags.section && !sectionsOf(block).some(({ section }) => section === flags.section))
      note(`The section ${flags.section} is new, and has no template.`);
    for (const alias of aliases) {
      const { name, text } = alias;
      const ours = managed.get(name);
      const isSame = ours && !ours.edited && (ours.record.text ?? ours.record.steps.join()) === text;
      const earlier = accepted.has(name) ? 'used just above' : undefined;
      const owner = earlier ?? (flags.force || isSame ? undefined : ownerOf(alias, taken(name), strict, warn));
      const problem =
        aliasProblem(alias, template, block.shell) ??
        (owner ? new CoachError(`${name} is already ${owner}.`, 'Choose another name, or add --force.') : undefined);
      if (problem && strict) throw problem;
      if (problem) {
        warn(`Skipped: ${problem.message}`);
        continue;
      }
      accepted.set(name, { ...alias, conditions });
      const hidden = ours ? undefined : functions.get(name);
      if (hidden)
        warn(
          `${tildePath(hidden.file)}:${hidden.line} defines ${name}(), so sourcing that file again will fail on the alias. Remove the function, or write it as \`function ${name} { ... }\`.`,
        );
      for (const caution of cautions(commandFor(text, template), shell)) warn(`${name}: ${caution}`);
    }
    if (accepted.size === 0)
      throw new CoachError('No alias could be added.', 'See the warnings above. --force takes names that are in use.');
    return withAliases(block, [...accepted.values()], flags.section, new Date().toISOString());
  });
  return { ...edit, names: [...accepted.keys()] };
}
