import { CoachError } from '../files/errors.ts';
import { findProgram } from '../files/programs.ts';
import { findSecrets } from '../secrets/scrubber.ts';
import type { Conditions } from '../shells/dialect.ts';
import type { Shell } from '../shells/shell.ts';
import { commandsOf } from '../syntax/commands.ts';
import { stillOpen } from '../syntax/completeness.ts';
import { lex } from '../syntax/lexer.ts';
import { nameSet } from '../syntax/name-set.ts';
import { hasControlCharacter, isAliasName } from '../syntax/shortcut.ts';
import { WELL_KNOWN_PROGRAMS } from '../syntax/well-known.ts';
import { type Block, header, type Item, type Section, type ShortcutRecord } from './block.ts';
import { managedIn, shortcutItem } from './managed-shortcuts.ts';

export interface NewAlias {
  name: string;
  /** The command, or what fills the section's template. */
  text: string;
  section?: string;
  conditions?: Conditions;
}

const HOLE = '$$';
/** An alias of one of these would change how the rest of the start-up is parsed. */
const SYNTAX = nameSet(
  'if then else elif fi for while until do done case esac in function select end begin switch and or not alias unalias command builtin test return source . :',
);

export function sectionsOf({ items }: Block): Section[] {
  return items.flatMap(({ section }) => section ?? []);
}

function commandFor(text: string, template: string | undefined): string {
  return template === undefined ? text : template.replaceAll(HOLE, () => text);
}

/** Why the alias cannot go into the block, or undefined where it can. */
export function aliasProblem({ name, text, section }: NewAlias, block: Block): CoachError | undefined {
  const command = commandFor(text, sectionsOf(block).find((other) => other.section === section)?.template);
  if (!isAliasName(name) || SYNTAX.has(name))
    return new CoachError(
      `"${name}" cannot be the name of an alias.`,
      'Use letters, digits, dots, dashes and underscores, and no keyword of the shell.',
    );
  if (text.trim() === '' || hasControlCharacter(command.replaceAll('\t', ' ')))
    return new CoachError(
      `The command for ${name} is empty, spans lines or holds a control character.`,
      'Give one line, with `;` or `&&` between commands.',
    );
  if (stillOpen(command, block.shell))
    return new CoachError(
      `The command for ${name} is not complete: a quote, bracket or block is left open.`,
      'Close it, and quote the whole command for your shell.',
    );
  if (findSecrets(command, block.shell).some(({ severity }) => severity === 'high'))
    return new CoachError(
      `The command for ${name} holds a secret, which does not belong in a start-up file.`,
      "Keep it in a variable, and write '$NAME' in the alias.",
    );
  return undefined;
}

/** The block with the alias in place of any of its name, or else at the end of its section. */
export function withAlias(block: Block, alias: NewAlias, added: string): Block {
  const { name, text, section } = alias;
  const problem = aliasProblem(alias, block);
  if (problem) throw problem;
  const { shell, items } = section === undefined ? block : withSection(block, section);
  const command = commandFor(text, sectionsOf(block).find((other) => other.section === section)?.template);
  const conditions = Object.entries({
    ...alias.conditions,
    command: alias.conditions?.command ?? (shell.guard && replacement(name, command, shell)),
  }).filter(([, value]) => value);
  if (conditions.length > 0 && !shell.guard)
    throw new CoachError(
      `${shell.name} defines its aliases before any test can run, so ${name} cannot have a condition.`,
      'Leave out --if-command, --if-dir, --host and --os.',
    );
  const old = items.find(({ record }) => record?.name === name);
  const record: ShortcutRecord = {
    name,
    steps: [command],
    takesRest: true,
    ...(/\{\d\}/.test(command) && { literal: true }),
    added: old?.record?.added ?? added,
    ...(section !== undefined && { section, text }),
    ...(conditions.length > 0 && { if: Object.fromEntries(conditions) }),
  };
  const item = shortcutItem(record, shell);
  if (old && old.record?.section === section) return { shell, items: items.with(items.indexOf(old), item) };
  const others = items.filter((other) => other !== old);
  const place =
    section === undefined
      ? others.findIndex((other) => other.section)
      : others.findLastIndex((other) => sectionOf(other) === section) + 1;
  return { shell, items: others.toSpliced(place < 0 ? others.length : place, 0, item) };
}

/** The program that an alias puts in place of a real command. Without a guard, `cat` would break wherever `bat` is missing. */
function replacement(name: string, command: string, shell: Shell): string | undefined {
  const program = commandsOf(lex(command, shell).tokens, shell)[0]?.words[0]?.raw ?? '';
  const isReal = findProgram(name) !== undefined || WELL_KNOWN_PROGRAMS.has(name) || shell.reserved.has(name);
  return isReal && program !== name && /^[\w./+-]+$/.test(program) && !shell.reserved.has(program)
    ? program
    : undefined;
}

function sectionOf({ record, section }: Item): string | undefined {
  return section?.section ?? record?.section;
}

/** Adds the section where it is new. A template replaces its old one, and its members are written anew. */
export function withSection(block: Block, name: string, template?: string): Block {
  if (!/^[\p{L}\w][\p{L}\w .-]{0,63}$/u.test(name))
    throw new CoachError(`"${name}" cannot be the name of a section.`, 'Use letters, digits, dots and dashes.');
  if (template?.includes(HOLE) === false)
    throw new CoachError(
      "The template has no $$ to stand for each alias's text.",
      "Write it in single quotes, such as 'cd $$': in double quotes the shell replaces $$ with a number.",
    );
  const problem =
    template === undefined ? undefined : aliasProblem({ name: 'template', text: commandFor('x', template) }, block);
  if (problem) throw problem;
  const section = { section: name, template };
  const item = { text: header(section), section };
  const at = block.items.findIndex((other) => other.section?.section === name);
  if (at >= 0 && template === undefined) return block;
  const updated = { ...block, items: at < 0 ? [...block.items, item] : block.items.with(at, item) };
  // Code that was edited by hand is the user's now.
  const members = managedIn(block).filter(
    ({ record, edited }) => template !== undefined && record.section === name && record.text !== undefined && !edited,
  );
  return members.reduce(
    (next, { record }) =>
      withAlias(
        next,
        { name: record.name, text: record.text!, section: name, conditions: record.if },
        record.added ?? '',
      ),
    updated,
  );
}

export function withoutAliases(block: Block, names: string[]): Block {
  return { ...block, items: block.items.filter(({ record }) => !record || !names.includes(record.name)) };
}

/** Removes a section's members and, unless `keep` is set, the section. */
export function withoutSection(block: Block, name: string, keep: boolean): Block {
  return { ...block, items: block.items.filter((item) => sectionOf(item) !== name || (keep && item.section)) };
}
