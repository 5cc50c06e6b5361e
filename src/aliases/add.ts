import { groupBy } from '../analysis/groups.ts';
import { risksOf } from '../analysis/safety/alerts.ts';
import { CoachError } from '../files/errors.ts';
import type { Listener } from '../files/listener.ts';
import { resolvePath, statOf, tildePath } from '../files/paths.ts';
import { decodeText } from '../files/text.ts';
import { readHistoryBytes, STDIN } from '../history/bytes.ts';
import type { Conditions } from '../shells/dialect.ts';
import type { Shell } from '../shells/shell.ts';
import type { Setup } from '../startup/setup.ts';
import { ON_PATH } from '../startup/taken.ts';
import type { Definition } from '../startup/trace.ts';
import { lex } from '../syntax/lexer.ts';
import { hasControlCharacter } from '../syntax/shortcut.ts';
import { RELICS } from '../syntax/well-known.ts';
import { aliasProblem, type NewAlias, sectionsOf, withAlias } from './aliases-and-sections.ts';
import { takenFor } from './apply.ts';
import { importFrom, jumpsInto } from './import.ts';
import { managedIn } from './managed-shortcuts.ts';
import type { AliasFlags, Workspace } from './workspace.ts';
import { type Edit, editBlock } from './write-block.ts';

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
export interface Added extends Edit {
  names: string[];
}

export function addGiven(
  name: string | undefined,
  text: string | undefined,
  target: Workspace,
  flags: AddFlags,
  listener: Listener,
): Promise<Added> {
  if (flags.eachDir === undefined) {
    if (name === undefined || text === undefined) throw new CoachError('An alias needs a name and a command.', USAGE);
    return addAll([{ name, text }], target, flags, listener, true);
  }
  if (name !== undefined) throw new CoachError('--each-dir makes the names and commands itself.', USAGE);
  const hasTemplate = sectionsOf(target.block).some(({ section, template }) => section === flags.section && template);
  const jumps = jumpsInto(resolvePath(flags.eachDir), flags.prefix ?? '', target.shell, hasTemplate);
  if (jumps.length === 0)
    throw new CoachError(
      `${tildePath(resolvePath(flags.eachDir))} holds no folders.`,
      'Give --each-dir the folder that holds your projects.',
    );
  return addAll(jumps, target, flags, listener, false);
}

export async function addFromFile(
  given: string,
  target: Workspace,
  flags: AddFlags,
  listener: Listener,
): Promise<Added> {
  const { warn } = listener;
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
  return addAll(
    [...new Map(aliases.map((alias) => [alias.name, alias])).values()],
    target,
    flags,
    listener,
    false,
    file,
  );
}

function conditionsOf({ ifCommand, ifDir, host, os }: AddFlags): Conditions {
  const conditions = {
    command: ifCommand,
    dir: ifDir && tildePath(resolvePath(ifDir.replace(/^\$\{?HOME\b\}?/, '~'))),
    host,
    os: os === 'darwin' ? 'macos' : os,
  } as const;
  if (
    Object.values(conditions).some(
      (value) => value !== undefined && (value === '' || value.startsWith('-') || hasControlCharacter(value)),
    )
  )
    throw new CoachError(
      'A condition is empty, starts with a dash or holds a control character.',
      'Give it the name of a program, a folder or a machine.',
    );
  return conditions;
}

/** Hiding a relic needs no --force, and neither does importing `grep='grep --color'`, which hides nothing. */
function ownerOf(
  { name, text }: NewAlias,
  owner: string | undefined,
  strict: boolean,
  warn: Listener['warn'],
): string | undefined {
  if (owner !== ON_PATH) return owner;
  if (RELICS.has(name)) warn(`${name} hides the program of that name, which \`command ${name}\` still runs.`);
  return RELICS.has(name) || (!strict && text.startsWith(`${name} `)) ? undefined : owner;
}

/** A shell expands an alias even in `name() { ... }`, where that is a syntax error. */
function functionBrokenBy(name: string, { shell, definitions }: Setup): Definition | undefined {
  if (!shell.posix) return undefined;
  return definitions.find(
    (found) => found.kind === 'function' && found.name === name && found.file !== '' && found.code.startsWith(name),
  );
}

function cautions(command: string, shell: Shell): string[] {
  const usesArgument = lex(command, shell).tokens.some(
    (token) =>
      token.kind === 'word' && token.parts.some(({ kind, value }) => kind === 'variable' && /^\$\{?[1-9]/.test(value)),
  );
  return [
    ...(usesArgument ? ['An alias has no $1: its arguments go after its last word.'] : []),
    ...risksOf(command, shell)
      .slice(0, 1)
      .map(({ risk }) => risk),
  ];
}

/** With `strict` any problem stops the write. Otherwise that alias is skipped with a warning. */
async function addAll(
  aliases: NewAlias[],
  { file, setup, shell }: Workspace,
  flags: AddFlags,
  { warn, note }: Listener,
  strict: boolean,
  movedFrom?: string,
): Promise<Added> {
  const conditions = conditionsOf(flags);
  const now = new Date().toISOString();
  const added: string[] = [];
  const edit = await editBlock(
    file,
    shell,
    (block, current) => {
      const taken = takenFor(current, setup, movedFrom);
      let next = block;
      if (flags.section && !sectionsOf(block).some(({ section }) => section === flags.section))
        note(`The section ${flags.section} is new, and has no template.`);
      for (const alias of aliases.map((bare) => ({ ...bare, section: flags.section, conditions }))) {
        const { name, text } = alias;
        const isSame = managedIn(block).some(
          ({ name: other, record, edited }) =>
            other === name && !edited && (record.text ?? record.steps.join()) === text,
        );
        const earlier = added.includes(name) ? 'used just above' : undefined;
        const owner = earlier ?? (flags.force || isSame ? undefined : ownerOf(alias, taken(name), strict, warn));
        const problem =
          aliasProblem(alias, next) ??
          (owner ? new CoachError(`${name} is already ${owner}.`, 'Choose another name, or add --force.') : undefined);
        if (problem && strict) throw problem;
        if (problem) warn(`Skipped: ${problem.message}`);
        else {
          next = withAlias(next, alias, now);
          added.push(name);
          const isOurs = managedIn(block).some((other) => other.name === name);
          const hidden = isOurs ? undefined : functionBrokenBy(name, setup);
          if (hidden)
            warn(
              `${tildePath(hidden.file)}:${hidden.line} defines ${name}(), so sourcing that file again will fail on the alias. Remove the function, or write it as \`function ${name} { ... }\`.`,
            );
          for (const caution of cautions(managedIn(next).find((other) => other.name === name)?.steps[0] ?? text, shell))
            warn(`${name}: ${caution}`);
        }
      }
      if (added.length === 0)
        throw new CoachError(
          'No alias could be added.',
          'See the warnings above. --force takes names that are in use.',
        );
      return next;
    },
    flags,
  );
  return { ...edit, names: added };
}
