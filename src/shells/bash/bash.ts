import { homePath, IS_WINDOWS, statOf } from '../../system/paths.ts';
import { sizeProblem } from '../posix/advice.ts';
import { aliasCompletion, posixDialect } from '../posix/dialect.ts';
import { posixSyntax } from '../posix/syntax.ts';
import type { HistoryProblem, Settings, Shell } from '../shell.ts';
import { nameSet } from '../syntax/name-set.ts';
import { bashAdvice } from './advice.ts';
import { probe } from './probe.ts';
import completionScript from './shortcut-completion.bash?raw';

const profiles = (): string[] => ['.bash_profile', '.bash_login', '.profile'].map((name) => homePath(name));
const rcFile = (): string => homePath('.bashrc');

export const bash: Shell = {
  name: 'bash',
  program: /^bash/,
  ...posixSyntax,
  ...posixDialect,
  ownBuiltins: nameSet('shopt compgen complete mapfile readarray bind'),
  advice: bashAdvice,
  syntaxCheck: ['bash', '--norc', '--noprofile', '-O', 'extglob', '-n', 'script'],
  ownFile: /\.bash$|^\.?bash(?:rc|_)/,
  entryFiles: ({ login }) => (login ? loginFiles() : [rcFile()]),
  rcFile,
  profiles,
  startup: {
    variables: { BASH: '/bin/bash', BASH_VERSION: '5?' },
    systemFiles: ['/etc/profile', '/etc/bash.bashrc', '/etc/bashrc'],
    fileVariable: 'BASH_SOURCE',
    interactiveOnly: 'Put this line above it:\n  [[ $- == *i* ]] || return',
    editor: '${EDITOR:-vi}',
  },
  history: {
    plainFormat: 'bash',
    fileVariable: 'HISTFILE',
    usualFiles: () => [homePath('.bash_history')],
    fixes: {
      size: 'HISTSIZE=100000\nHISTFILESIZE=100000',
      duplicates: 'HISTCONTROL=ignoreboth',
      timestamps: "HISTTIMEFORMAT='%F %T '",
      append: 'shopt -s histappend',
    },
    cutsAtOnce: true,
    problems: historyProblems,
  },
  probe: (start) => probe({ ...start, login: start.login && !wouldWriteProfile() }),
  shortcutCompletion: (shortcuts) => aliasCompletion(shortcuts, 'BASH_VERSION', completionScript),
  hooks: () => import('./hooks.ts'),
  recorder: () => import('./recorder.ts'),
  completion: () => import('./completion.ts'),
};

function loginFiles(): string[] {
  return [...profiles().filter(statOf), ...(IS_WINDOWS ? [rcFile()] : [])].slice(0, 1);
}

/** A login Git Bash that finds an rc file and no profile writes a profile that loads the rc file. */
function wouldWriteProfile(): boolean {
  return IS_WINDOWS && statOf(rcFile()) !== undefined && !profiles().some(statOf);
}

function historyProblems(settings: Settings): HistoryProblem[] {
  const { variable, option } = settings;
  const perWindow = hasWindowHistories(settings);
  const size = variable('HISTSIZE') ?? '500';
  const problems = sizeProblem({ HISTSIZE: size, HISTFILESIZE: variable('HISTFILESIZE') ?? size });
  if (variable('HISTTIMEFORMAT') === undefined)
    problems.push(
      perWindow && variable('SHELL_SESSION_HISTORY') !== '1' ? TIMESTAMPS_IN_TERMINAL : { fault: 'timestamps' },
    );
  if (variable('HISTCONTROL')?.includes('erasedups')) problems.push({ fault: 'duplicates', setting: 'HISTCONTROL' });
  if (!perWindow && !option('histappend') && !variable('PROMPT_COMMAND')?.includes('history -a'))
    problems.push({ fault: 'append', setting: 'histappend' });
  return problems;
}

/** Timestamps stop Terminal from merging the windows' histories, so bash must then append by itself. */
const TIMESTAMPS_IN_TERMINAL: HistoryProblem = {
  fault: 'timestamps',
  fix: "HISTTIMEFORMAT='%F %T '\nshopt -s histappend",
  caveat: 'With timestamps, Terminal no longer restores a separate history for each window.',
};

/**
 * Whether macOS's Terminal keeps a history for each window, which it appends to the shared one as the window closes.
 * These are the conditions that /etc/bashrc_Apple_Terminal documents.
 */
function hasWindowHistories({ variable, option }: Settings): boolean {
  if (process.env.TERM_PROGRAM !== 'Apple_Terminal' || statOf(homePath('.bash_sessions_disable'))) return false;
  const choice = variable('SHELL_SESSION_HISTORY');
  return choice ? choice === '1' : !option('histappend') && !variable('HISTTIMEFORMAT');
}
