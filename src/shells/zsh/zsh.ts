import path from 'node:path';
import { homePath, xdgPath } from '../../system/paths.ts';
import { sizeProblem } from '../posix/advice.ts';
import { aliasCompletion, posixDialect } from '../posix/dialect.ts';
import { POSIX_RESERVED, posixSyntax } from '../posix/syntax.ts';
import type { HistoryProblem, Lookup, Settings, Shell } from '../shell.ts';
import type { Probe } from '../state.ts';
import { nameSet } from '../syntax/name-set.ts';
import type { Syntax } from '../syntax/syntax.ts';
import { zshAdvice } from './advice.ts';
import probeScript from './probe.zsh?raw';
import completionScript from './shortcut-completion.zsh?raw';

const ZSH_BUILTINS = `autoload bindkey bye cap chdir clone compadd compctl compdef compinit disable echotc echoti emulate end float
  foreach functions getcap getln integer limit log nocorrect noglob print private pushln r rehash repeat sched setcap setopt
  ttyctl unfunction unhash unlimit unsetopt vared whence where which zcompile zformat zftp zle zmodload zparseopts zprof
  zpty zregexparse zstat zstyle ztcp`;

const zshSyntax: Syntax = {
  ...posixSyntax,
  shortForms: true,
  reserved: nameSet(`${POSIX_RESERVED} ${ZSH_BUILTINS}`),
};

const zdotdir = (variable: Lookup): string => variable('ZDOTDIR') || process.env.ZDOTDIR || homePath();

/** Each word is quoted, since a global alias could stand for any of them. */
const probe: Probe = ({ login }) => ({
  args: [login ? '-lic' : '-ic', '\\builtin \\source "$COACH_SCRATCH/probe.zsh"'],
  files: { 'probe.zsh': probeScript },
});

export const zsh: Shell = {
  name: 'zsh',
  program: /^zsh/,
  ...zshSyntax,
  ...posixDialect,
  extension: 'zsh',
  folderLoader: (folder, ending) => posixDialect.folderLoader!(folder, `${ending}(N)`),
  ownBuiltins: nameSet(ZSH_BUILTINS),
  advice: zshAdvice,
  syntaxCheck: ['zsh', '-f', '-n', 'script'],
  ownFile: /\.zsh$|^\.?z(?:sh|profile|login|history)|^\.histfile$/,
  *entryFiles({ login, interactive }, variable) {
    for (const name of ['.zshenv', login && '.zprofile', interactive && '.zshrc', login && '.zlogin'])
      if (name) yield path.join(zdotdir(variable), name);
  },
  rcFile: (variable) => path.join(zdotdir(variable), '.zshrc'),
  abbreviationFiles: (variable) => [
    variable('ABBR_USER_ABBREVIATIONS_FILE') ?? xdgPath('CONFIG', 'zsh-abbr', 'user-abbreviations'),
    xdgPath('CONFIG', 'zsh', 'abbreviations'),
  ],
  startup: {
    variables: { ZSH_VERSION: '5?' },
    systemFiles: ['/etc/zshenv', '/etc/zshrc', '/etc/zsh/zshenv', '/etc/zsh/zshrc'],
    fileVariable: '0',
    pathArray: 'path',
    interactiveOnly: 'Move it to .zshrc.',
    editor: '${EDITOR:-vi}',
  },
  history: {
    plainFormat: 'zsh',
    fileVariable: 'HISTFILE',
    usualFiles: (variable) =>
      [zdotdir(variable), homePath()].flatMap((folder) =>
        ['.zsh_history', '.histfile', '.zhistory'].map((name) => path.join(folder, name)),
      ),
    fixes: {
      size: 'HISTSIZE=100000\nSAVEHIST=100000',
      duplicates: 'unsetopt HIST_IGNORE_ALL_DUPS HIST_SAVE_NO_DUPS',
      timestamps: 'setopt EXTENDED_HISTORY',
      append: 'setopt APPEND_HISTORY',
    },
    namesFile: 'HISTFILE=~/.zsh_history',
    problems: historyProblems,
  },
  probe,
  shortcutCompletion: (shortcuts) => aliasCompletion(shortcuts, 'ZSH_VERSION', completionScript),
  hooks: () => import('./hooks.ts'),
  recorder: () => import('./recorder.ts'),
  completion: () => import('./completion.ts'),
};

function historyProblems({ variable, option }: Settings): HistoryProblem[] {
  const problems = sizeProblem({ SAVEHIST: variable('SAVEHIST') ?? '0', HISTSIZE: variable('HISTSIZE') ?? '30' });
  const erases = ['histignorealldups', 'histsavenodups'].find(option);
  if (!['extendedhistory', 'sharehistory'].some(option)) problems.push({ fault: 'timestamps' });
  if (erases) problems.push({ fault: 'duplicates', setting: erases });
  if (option('appendhistory') === false && !['incappendhistory', 'incappendhistorytime', 'sharehistory'].some(option))
    problems.push({ fault: 'append', setting: 'appendhistory' });
  return problems;
}
