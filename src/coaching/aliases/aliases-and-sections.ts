import { findSecrets } from '../../core/secrets/scrubber.ts';
import { isCommandName } from '../../core/startup/taken.ts';
import { type AliasSection, type Block, header, type Item, type ShortcutRecord } from '../../edits/block/block.ts';
import { managedIn, shortcutItem } from '../../edits/block/managed-shortcuts.ts';
import type { Conditions } from '../../shells/dialect.ts';
import type { Shell } from '../../shells/shell.ts';
import { commandsOf } from '../../shells/syntax/commands.ts';
import { stillOpen } from '../../shells/syntax/completeness.ts';
import { lex } from '../../shells/syntax/lexer.ts';
import { nameSet } from '../../shells/syntax/name-set.ts';
import { hasControlCharacter, isAliasName } from '../../shells/syntax/shortcut.ts';
import { CoachError } from '../../system/errors.ts';

export interface NewAlias {
  name: string;
  /** The command, or what fills the section's template. */
  text: string;
  conditions?: Conditions;
}

const HOLE = '$$';
/** An alias of one of these would change how the rest of the start-up is parsed. */
const SYNTAX = nameSet(
  'if then else elif fi for while until do done case esac in function select end begin switch and or not alias unalias command builtin test return source . :',
);

export function sectionsOf({ items }: Block): AliasSection[] {
  return items.flatMap(({ section }) => section ?? []);
}

export function templateIn(block: Block, section: string | undefined): string | undefined {
  return sectionsOf(block).find((other) => other.section === section)?.template;
}

export function commandFor(text: string, template: string | undefined): string {
  return template === undefined ? text : template.replaceAll(HOLE, () => text);
}

/** Why the alias cannot go into the block, or undefined where it can. */
export function aliasProblem(
  { name, text }: NewAlias,
  template: string | undefined,
  shell: Shell,
): CoachError | undefined {
  const command = commandFor(text, template);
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
  if (stillOpen(command, shell))
    return new CoachError(
      `The command for ${name} is not complete: a quote, bracket or block is left open.`,
      'Close it, and quote the whole command for your shell.',
    );
  if (findSecrets(command, shell).some(({ severity }) => severity === 'high'))
    return new CoachError(
      `The command for ${name} holds a secret, which does not belong in a start-up file.`,
      "Keep it in a variable, and write '$NAME' in the alias.",
    );
  return undefined;
}

/** The block with each alias in place of any of its name, or else at the end of the section. */
export function withAliases(block: Block, aliases: NewAlias[], section: string | undefined, now: string): Block {
  const { shell, items } = section === undefined ? block : withSection(block, section);
  const template = templateIn(block, section);
  const oldRecords = new Map(items.flatMap(({ record }) => (record ? [[record.name, record]] : [])));
  const newItems = new Map(
    aliases.map((alias) => {
      const added = oldRecords.get(alias.name)?.added ?? now;
      return [alias.name, shortcutItem(recordOf(alias, { section, template, added }, shell), shell)];
    }),
  );
  const kept = items.flatMap((item) => {
    const replacing = item.record && newItems.get(item.record.name);
    if (!replacing) return item;
    return item.record!.section === section ? replacing : [];
  });
  const placed = new Set(kept);
  const after =
    section === undefined
      ? kept.findIndex((other) => other.section)
      : kept.findLastIndex((other) => sectionOf(other) === section) + 1;
  const at = after < 0 ? kept.length : after;
  const rest = [...newItems.values()].filter((item) => !placed.has(item));
  return { shell, items: [...kept.slice(0, at), ...rest, ...kept.slice(at)] };
}

function recordOf(
  alias: NewAlias,
  { section, template, added }: Partial<AliasSection> & { added: string },
  shell: Shell,
): ShortcutRecord {
  const { name, text } = alias;
  const problem = aliasProblem(alias, template, shell);
  if (problem) throw problem;
  const command = commandFor(text, template);
  const conditions = Object.entries({
    ...alias.conditions,
    command: alias.conditions?.command ?? (shell.guard && replacement(name, command, shell)),
  }).filter(([, value]) => value);
  if (conditions.length > 0 && !shell.guard)
    throw new CoachError(
      `${shell.name} defines its aliases before any test can run, so ${name} cannot have a condition.`,
      'Leave out --if-command, --if-dir, --host and --os.',
    );
  return {
    name,
    steps: [command],
    takesRest: true,
    ...(/\{\d\}/.test(command) && { literal: true }),
    added,
    ...(section !== undefined && { section, text }),
    ...(conditions.length > 0 && { if: Object.fromEntries(conditions) }),
  };
}

/** The program that an alias puts in place of a real command. Without a guard, `cat` would break wherever `bat` is missing. */
function replacement(name: string, command: string, shell: Shell): string | undefined {
  const program = commandsOf(lex(command, shell).tokens, shell)[0]?.words[0]?.raw ?? '';
  return isCommandName(name, shell) && program !== name && /^[\w./+-]+$/.test(program) && !shell.reserved.has(program)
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
    template === undefined ? undefined : aliasProblem({ name: 'template', text: 'x' }, template, block.shell);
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
  const aliases = members.map(({ record }) => ({ name: record.name, text: record.text!, conditions: record.if }));
  return aliases.length > 0 ? withAliases(updated, aliases, name, '') : updated;
}

export function withoutAliases(block: Block, names: string[]): Block {
  return { ...block, items: block.items.filter(({ record }) => !record || !names.includes(record.name)) };
}

/** Removes a section's members and, unless `keep` is set, the section. */
export function withoutSection(block: Block, name: string, keep: boolean): Block {
  return { ...block, items: block.items.filter((item) => sectionOf(item) !== name || (keep && item.section)) };
}
