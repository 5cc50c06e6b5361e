import { distinctCount } from './history.ts';
import type { LoadedHistory } from './load.ts';

export interface Advice {
  message: string;
  /** Lines for the shell's start-up file. */
  fix?: string;
}

const ENOUGH_ENTRIES = 500;
const ENOUGH_TO_JUDGE = 50;
const ERASED_ABOVE = 0.95;

/** Advice for a history that is short, or whose duplicates are being erased. */
export function historyAdvice({ history, shell, keptElsewhere, record }: LoadedHistory): Advice[] {
  // The record keeps every run, whatever the shell's settings are.
  const settingsMatter = !keptElsewhere && !record?.isOn;
  const entries = history.ids.length;
  const distinct = distinctCount(history);
  const advice: Advice[] = [];
  if (settingsMatter && entries >= ENOUGH_TO_JUDGE && distinct > ERASED_ABOVE * entries) {
    const cost = 'so the commands you repeat most count only once and the figures above are too low.';
    const fix = shell.history.fixes.duplicates;
    if (fix)
      advice.push({
        message: `Almost no command appears twice: duplicates are being erased, ${cost} To keep them, put this at the end of your start-up file:`,
        fix,
      });
    else if (shell.history.erasesDuplicates)
      advice.push({
        message: `${shell.name} erases duplicates from its history, ${cost} No ${shell.name} setting changes that; Atuin keeps every run, and so do the hooks: coach init --install`,
      });
  }
  if (entries <= ENOUGH_ENTRIES) {
    const fix = settingsMatter ? shell.history.fixes.size : undefined;
    advice.push({
      message: `This history is short (${entries} ${entries === 1 ? 'command' : 'commands'}), so habits that come up weekly do not show.${fix ? ' If your shell is truncating it, add this to your start-up file to keep more:' : ''}`,
      fix,
    });
  }
  return advice;
}
