// Questions under a card. Each is erased with its card once it is answered, so that a series of them takes one screen.

import { clearLine, moveCursor } from 'node:readline';
import { SelectPrompt, TextPrompt } from '@clack/core';
import { heightOf, style, wrap } from '../views/terminal.ts';
import { answer, type Choice } from './prompts.ts';

/** The rows that a question takes under its card. */
export const QUESTION_ROWS = 3;

const output = process.stderr;
const MARK = `${style.cyan('◆')}  `;

/** The choices stand side by side. The arrow keys or a first letter move to one, and Enter takes it. */
export function chooseUnder<T extends string>(card: string, question: string, choices: Choice<T>[]): Promise<T> {
  const prompt = new SelectPrompt({
    options: choices,
    output,
    render() {
      if (isOver(this.state)) return '';
      const labels = choices.map(({ label }, index) =>
        index === this.cursor ? `${style.green('●')} ${label}` : style.dim(`○ ${label}`),
      );
      return `${wrap(question, MARK)}\n   ${labels.join('  ')}    ${style.dim('←/→, then Enter')}`;
    },
  });
  prompt.on('key', (key) => {
    const index = choices.findIndex(({ label }) => label[0]!.toLowerCase() === key?.toLowerCase());
    if (index < 0) return;
    prompt.cursor = index;
    prompt.value = choices[index]!.value;
  });
  return askUnder<T>(card, prompt);
}

/** `problem` returns an error message for an invalid answer. */
export function typeUnder(
  card: string,
  question: string,
  problem: (text: string) => string | undefined,
): Promise<string> {
  const prompt = new TextPrompt({
    output,
    validate: (text) => problem(text ?? ''),
    render() {
      if (isOver(this.state)) return '';
      const error = this.state === 'error' ? style.yellow(wrap(this.error, '   ')) : '';
      return `${MARK}${question} ${this.userInputWithCursor}\n${error}`;
    },
  });
  return askUnder<string>(card, prompt);
}

function isOver(state: string): boolean {
  return state === 'submit' || state === 'cancel';
}

function askUnder<T>(card: string, prompt: { prompt(): Promise<T | symbol | undefined> }): Promise<T> {
  return answer<T>(async () => {
    const shown = `${card}\n`;
    output.write(`${shown}\n`);
    const value = await prompt.prompt();
    // A prompt ends with a line break of its own.
    eraseRowsAbove(heightOf(shown) + 1);
    return value as T | symbol;
  });
}

/** One row at a time, because tmux copies the screen to its scrollback when all of it is cleared at once. */
function eraseRowsAbove(count: number): void {
  for (let row = 0; row < count; row++) {
    moveCursor(output, 0, -1);
    clearLine(output, 0);
  }
}
