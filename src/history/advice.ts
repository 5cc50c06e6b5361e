import type { Shell } from '../shell/shells.ts';
import { distinctCount, type History } from './history.ts';

export interface Advice {
  message: string;
  /** Lines for the shell's start-up file. */
  fix?: string;
}

/** The settings that make a history worth reading. fish and PowerShell lack some of them. */
export const HISTORY_FIXES: Record<'size' | 'duplicates' | 'timestamps' | 'append', Partial<Record<Shell, string>>> = {
  size: {
    bash: 'HISTSIZE=100000\nHISTFILESIZE=100000',
    zsh: 'HISTSIZE=100000\nSAVEHIST=100000',
    powershell: 'Set-PSReadLineOption -MaximumHistoryCount 100000',
  },
  duplicates: { bash: 'HISTCONTROL=ignoreboth', zsh: 'unsetopt HIST_IGNORE_ALL_DUPS HIST_SAVE_NO_DUPS' },
  timestamps: { bash: "HISTTIMEFORMAT='%F %T '", zsh: 'setopt EXTENDED_HISTORY' },
  append: { bash: 'shopt -s histappend', zsh: 'setopt APPEND_HISTORY' },
};

const ENOUGH_ENTRIES = 500;
const ENOUGH_TO_JUDGE = 50;
const ERASED_ABOVE = 0.95;

/** What the history's own shape says is being lost. */
export function historyAdvice(history: History, shell: Shell): Advice[] {
  const entries = history.ids.length;
  const distinct = distinctCount(history);
  const advice: Advice[] = [];
  if (entries >= ENOUGH_TO_JUDGE && distinct > ERASED_ABOVE * entries) {
    const cost = 'so the commands you repeat most count only once and the figures above are too low.';
    const fix = HISTORY_FIXES.duplicates[shell];
    if (fix)
      advice.push({
        message: `Almost no command appears twice: duplicates are being erased, ${cost} To keep them, put this at the end of your start-up file:`,
        fix,
      });
    else if (shell === 'fish')
      advice.push({
        message: `fish erases duplicates from its history, ${cost} No fish setting changes that; Atuin keeps every run, and coach reads it.`,
      });
  }
  if (entries <= ENOUGH_ENTRIES) {
    const fix = HISTORY_FIXES.size[shell];
    advice.push({
      message: `This history is short (${entries} commands), so habits that come up weekly do not show.${fix ? ' If your shell is cutting it, this in your start-up file keeps more:' : ''}`,
      fix,
    });
  }
  return advice;
}
