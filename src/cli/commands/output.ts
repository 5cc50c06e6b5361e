import { once } from 'node:events';
import type { Ora } from 'ora';
import type { Reporter } from '../../system/reporter.ts';
import { escapeControls, label, wantsColour } from '../views/text.ts';
import { beginStage } from './debug.ts';

const CHUNK = 1 << 16;
let spinner: Ora | undefined;

export function print(text: string): void {
  stopProgress();
  process.stdout.write(`${text}\n`);
}

export async function printLines(lines: Iterable<string>): Promise<void> {
  stopProgress();
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK) continue;
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
    chunk = '';
  }
  process.stdout.write(chunk);
}

export function note(message: string): void {
  spinner?.clear();
  process.stderr.write(`${escapeControls(message)}\n`);
}

export function warn(message: string): void {
  spinner?.clear();
  process.stderr.write(`${label('warning:', 'yellow')} ${escapeControls(message)}\n`);
}

/** Shows a spinner on a terminal until something is printed. The cursor stays visible, so a kill leaves nothing to repair. */
export async function startProgress(text: string): Promise<void> {
  beginStage(text);
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
  const { default: ora } = await import('ora');
  spinner ??= ora({ discardStdin: false, hideCursor: false, color: wantsColour(process.stderr) && 'cyan' });
  spinner.start(escapeControls(text));
}

/** Changes the spinner's text. It is drawn at once, since the work that follows may not yield. */
export function progress(text: string): void {
  beginStage(text);
  if (!spinner) return;
  spinner.text = escapeControls(text);
  spinner.render();
}

export function stopProgress(): void {
  spinner?.stop();
  spinner = undefined;
}

export const reporter: Reporter = { warn, note, startProgress, progress };
