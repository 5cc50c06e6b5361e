import { MultiSelectPrompt, settings } from '@clack/core';
import * as clack from '@clack/prompts';
import { Cancelled, CoachError } from '../../system/errors.ts';
import { style, wrap } from '../views/terminal.ts';
import { escapeControls } from '../views/text.ts';
import { stopProgress } from './output.ts';

export interface Choice<T extends string = string> {
  value: T;
  label: string;
  /** Shown beside the label while choosing, and left out of the answer. */
  hint?: string;
  /** Shown in a column beside every label. */
  detail?: string;
  ticked?: boolean;
}

// clack takes these for vi's arrow keys even with Ctrl held, so Ctrl-L would turn No into Yes.
for (const key of 'hjkl') settings.aliases.delete(key);

const streams = { output: process.stderr };
/** What the bar, the question and the keys take around a list. */
const LIST_PADDING = { columns: 3, rows: 3 };

export function hasTerminal(): boolean {
  return process.stdin.isTTY === true && process.stderr.isTTY === true;
}

export function requireTerminal(what: string, instead: string): void {
  if (!hasTerminal()) throw new CoachError(`${what} needs a terminal.`, instead);
}

export async function answer<T>(ask: () => Promise<T | symbol>): Promise<T> {
  stopProgress();
  const value = await ask();
  if (clack.isCancel(value)) throw new Cancelled();
  return value as T;
}

export function confirm(message: string, initialValue = false): Promise<boolean> {
  return answer<boolean>(() => clack.confirm({ message, initialValue, ...streams }));
}

export function chooseOne<T extends string>(message: string, choices: Choice<T>[]): Promise<T> {
  return answer<string>(() => clack.select<string>({ message, options: choices, ...streams })) as Promise<T>;
}

/** clack's own list repeats each chosen row in full, details included, so this one is drawn here. */
export function chooseMany(message: string, choices: Choice[]): Promise<string[]> {
  const width = Math.max(...choices.map(({ label }) => label.length));
  const bar = `${style.dim(clack.S_BAR)}  `;
  const prompt = new MultiSelectPrompt({
    options: choices,
    initialValues: choices.filter(({ ticked }) => ticked).map(({ value }) => value),
    ...streams,
    render() {
      const title = `${clack.symbol(this.state)}  ${message}`;
      const isTicked = ({ value }: Choice): boolean => this.value?.includes(value) === true;
      if (this.state === 'cancel') return title;
      if (this.state === 'submit') {
        const labels = choices.filter(isTicked).map(({ label }) => label);
        return `${title}\n${wrap(labels.join(', ') || 'none', bar)}`;
      }
      const rows = clack.limitOptions({
        options: choices,
        cursor: this.cursor,
        columnPadding: LIST_PADDING.columns,
        rowPadding: LIST_PADDING.rows,
        ...streams,
        style(choice, isActive) {
          const { label, detail, hint } = choice;
          const box = isTicked(choice) ? style.green(clack.S_CHECKBOX_SELECTED) : clack.S_CHECKBOX_INACTIVE;
          const text = escapeControls(detail ? `${label.padEnd(width)} ${detail}` : label);
          if (!isActive) return `  ${box} ${style.dim(text)}`;
          return `${style.cyan('›')} ${box} ${text}${hint ? style.dim(` (${escapeControls(hint)})`) : ''}`;
        },
      });
      return [title, ...rows, style.dim('↑/↓ to move, Space to tick, Enter to confirm')].join(`\n${bar}`);
    },
  });
  return answer<string[]>(() => prompt.prompt() as Promise<string[] | symbol>);
}
