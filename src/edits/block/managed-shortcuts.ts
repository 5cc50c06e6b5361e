import { definitionsIn } from '../../core/startup/declarations.ts';
import { templateOf } from '../../core/startup/templates.ts';
import type { Shell } from '../../shells/shell.ts';
import type { Shortcut } from '../../shells/syntax/shortcut.ts';
import { shortSum } from '../lines.ts';
import { type Block, header, type Item, type ShortcutRecord } from './block.ts';

export interface ManagedShortcut extends Shortcut {
  record: ShortcutRecord;
  item: Item;
  /** The item without its comments. */
  code: string;
  /** The code is no longer what coach wrote. `steps` then say what it does now, and are empty where that is unclear. */
  edited: boolean;
}

const COMMENT_WIDTH = 200;

export function shortcutItem(record: ShortcutRecord, shell: Shell, comment?: string, body?: string): Item {
  // A line break would end the comment and let the rest run.
  const line = comment
    ?.replace(/[\s\p{C}]+/gu, ' ')
    .trim()
    .slice(0, COMMENT_WIDTH);
  const code = codeOf(record, shell, body);
  const stored = body === undefined ? record : { ...record, sum: shortSum(code) };
  return { record: stored, text: [header(stored), ...(line ? [`# ${record.name}: ${line}`] : []), code].join('\n') };
}

export function codeOf(record: ShortcutRecord, shell: Shell, body?: string): string {
  const shortcut = { ...record, body };
  const code = [...shell.preamble(shortcut), shell.define(shortcut)].join('\n');
  return shell.guard?.(code, record.if ?? {}) ?? code;
}

/** The block's shortcuts as their code defines them: where the code and its record disagree, the code is right. */
export function managedIn({ items, shell }: Block): ManagedShortcut[] {
  return items.flatMap((item) => {
    const { record } = item;
    if (!record) return [];
    const code = item.text.replace(/^(?:#(?! shellcheck disable=).*\n)+/, '');
    const edited = record.script !== true && (record.steps.length === 0 || !isAsWritten(code, record, shell));
    const definition = edited ? definitionsIn(code, shell).find(({ name }) => name === record.name) : undefined;
    const { steps, takesRest } = edited
      ? ((definition && templateOf(definition, shell)) ?? { steps: [], takesRest: false })
      : record;
    return [{ name: record.name, steps, takesRest, literal: record.literal, record, item, code, edited }];
  });
}

function isAsWritten(code: string, record: ShortcutRecord, shell: Shell): boolean {
  if (runsTheSame(code, codeOf(record, shell), shell)) return true;
  const earlier = shell.earlierCode?.(record) ?? [];
  return earlier.some((old) => runsTheSame(code, shell.guard?.(old, record.if ?? {}) ?? old, shell));
}

/** Completion and the names in the usage message differ between releases. */
function runsTheSame(one: string, other: string, { withoutCompletion = (code) => code }: Shell): boolean {
  const essence = (code: string): string => withoutCompletion(code).replace(/(?<='usage: \S+)(?: [A-Z\d_]+)+/, '');
  return essence(one) === essence(other);
}
