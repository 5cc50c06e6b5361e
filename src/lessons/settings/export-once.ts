import { MASK } from '../../secrets/secret.ts';
import { keysOf } from '../habits.ts';
import type { Example, Found, Lesson } from '../lesson.ts';
import { type Export, exportsIn, loneExportsIn, unquoted } from './exports.ts';
import { blockSetting, firstOpen, habitsAmong } from './findings.ts';

/** The share that one value must have. The rest may be slips; any more, and they switch between values. */
const STEADY = 0.9;
/** People shorten their prompt for a demonstration, and want their own back afterwards. */
const PROMPT = /^(?:PS\d|R?PROMPT)$/;
/** Other variables, substitutions and relative paths mean something else while a shell starts. */
const DEPENDS_ON_THE_MOMENT = /\$(?!HOME\b|\{HOME\})[\w{]|[`(*]|(?:^|:)\.{1,2}(?:[/:]|$)/;
/** Nobody should find themselves in production, or with a check switched off, by opening a terminal. */
const UNSAFE_DEFAULT = /(?<![a-z])(?:prod|production|live|insecure|unauthorized|verify|preload)(?![a-z])/i;

export const exportOnce: Lesson = {
  id: 'export-once',
  title: 'Set a variable once, in your start-up file',
  find(habits, around) {
    const { exportVariable } = around.shell.advice;
    if (!exportVariable) return undefined;
    const all = exportsIn(habits);
    const findings = habitsAmong(loneExportsIn(habits), settingKey).flatMap(([, same]): Found | [] => {
      const { name, value, moment } = same.at(-1)!;
      const ofName = all.filter((other) => other.name === name);
      const isSteady = same.length >= STEADY * ofName.length;
      const isSwitchedOff = habits.runs(`unset ${name}`, `set -e ${name}`).length > 0;
      if (PROMPT.test(name) || !isSteady || isSwitchedOff || !isOneWord(value)) return [];
      const moments = same.map((one) => one.moment);
      return {
        moments,
        keystrokesSaved: keysOf(moments),
        why: `You keep setting ${name} to the same value by hand. With this line in your start-up file, every new shell has it.`,
        ...blockSetting(exportVariable(name, value), around.mayStore(moment.line)),
        mended: around.sets(name),
      };
    });
    return firstOpen(findings);
  },
};

function settingKey({ name, value }: Export): string | undefined {
  const key = `${name}=${unquoted(value)}`;
  const isUnfit = name === 'PATH' || value.includes(MASK) || DEPENDS_ON_THE_MOMENT.test(unquoted(value));
  return isUnfit || UNSAFE_DEFAULT.test(key) ? undefined : key;
}

/** A second word would be a second variable, and an open quote would swallow the rest of the file. */
function isOneWord(value: string): boolean {
  return /^(?:[^\s"']|"[^"]*"|'[^']*')+$/.test(value);
}

const LAB = 'export KUBECONFIG=~/.kube/lab';
export const examples: Example[] = [
  { lines: ['export PS1="$ "'] },
  { lines: [LAB], fix: LAB },
  { lines: ['set -x EDITOR vim'], shell: 'fish', fix: 'set -gx EDITOR vim' },
  { lines: ['$env:EDITOR = "vim"'], shell: 'powershell', fix: '$env:EDITOR = "vim"' },
  { lines: [LAB], files: { '.bashrc': 'export KUBECONFIG=~/.kube/home' } },
  { lines: [LAB, 'make', 'export KUBECONFIG=~/.kube/home'] },
  { lines: [LAB, 'make', 'unset KUBECONFIG'] },
  { lines: [LAB, 'export AWS_PROFILE=lab'] },
  { lines: ['export PYTHONPATH=$PWD'] },
  { lines: ['export AWS_PROFILE=prod'] },
];
