import { namesProduction } from '../../../core/programs/stages.ts';
import { MASK } from '../../../core/secrets/secret.ts';
import { nameSet } from '../../../shells/syntax/name-set.ts';
import { keystrokesOf } from '../habits.ts';
import type { Example, Lesson, LessonMatch } from '../lesson.ts';
import { belongsToProject, type Export, exportsIn, loneExportsIn, parseExport, unquoted } from './exports.ts';
import { blockSetting, firstUnfixed, repeatedGroups } from './findings.ts';

/** The share that one value must have. The rest may be typos; any more, and they switch between values. */
const STEADY = 0.9;
/** Preferences and tool locations, which are right in every folder and lower no defence. No other variable is offered. */
const HARMLESS = nameSet(`EDITOR VISUAL GIT_EDITOR KUBE_EDITOR SYSTEMD_EDITOR BROWSER
  PAGER MANPAGER GIT_PAGER AWS_PAGER SYSTEMD_PAGER LESS CLICOLOR LSCOLORS LS_COLORS BAT_THEME FZF_DEFAULT_OPTS
  LANG LC_ALL LC_CTYPE HISTTIMEFORMAT JAVA_HOME ANDROID_HOME ANDROID_SDK_ROOT GOPATH GOBIN KUBECONFIG
  DO_NOT_TRACK HOMEBREW_NO_ANALYTICS DOTNET_CLI_TELEMETRY_OPTOUT NEXT_TELEMETRY_DISABLED`);
/** Other variables, substitutions and relative paths mean something else while a shell starts. */
const DEPENDS_ON_CONTEXT = /\$(?!HOME\b|\{HOME\})[\w{]|[`(*]|(?:^|:)\.{1,2}(?:[/:]|$)/;
/** These name a file or folder, which a relative path would look for in whatever folder the shell is in. */
const HOLDS_PATH = /^(?:\w+_(?:HOME|ROOT)|GOPATH|GOBIN|KUBECONFIG)$/;
const ABSOLUTE = /^(?:[~/]|\$\{?HOME\b|[A-Za-z]:)/;
/** An editor that edits nothing, or a locale that changes how text is sorted and decoded, is meant for one task. */
const FOR_ONE_TASK = /^(?:\w*(?:EDITOR|VISUAL)=(?:true|:|cat)|L(?:ANG|C_\w+)=(?:C|POSIX))$/;

export const exportOnce: Lesson = {
  id: 'export-once',
  title: 'Set a variable once, in your start-up file',
  find(habits, env) {
    const { exportVariable } = env.shell.advice;
    if (!exportVariable) return undefined;
    const all = exportsIn(habits);
    const findings = repeatedGroups(loneExportsIn(habits), settingKey).flatMap(([, same]): LessonMatch | [] => {
      const { name, value, occurrence } = same.at(-1)!;
      const ofName = all.filter((other) => other.name === name);
      const isSteady = same.length >= STEADY * ofName.length;
      const isSwitchedOff = habits.runs(`unset ${name}`, `set -e ${name}`).length > 0;
      if (!isSteady || isSwitchedOff || !isOneWord(value) || belongsToProject(same, env)) return [];
      const occurrences = same.map((one) => one.occurrence);
      return {
        occurrences,
        keystrokesSaved: keystrokesOf(occurrences),
        why: `You keep setting ${name} to the same value by hand. With this line in your start-up file, every new shell has it, in every folder.`,
        ...blockSetting(exportVariable(name, value), env.mayStore(occurrence.line)),
        alreadyFixed: env.sets(name),
      };
    });
    return firstUnfixed(findings);
  },
};

function settingKey({ name, value }: Export): string | undefined {
  const isFit = isHarmless(name, value) && !value.includes(MASK) && !DEPENDS_ON_CONTEXT.test(unquoted(value));
  return isFit ? `${name}=${unquoted(value)}` : undefined;
}

function isHarmless(name: string, value: string): boolean {
  const text = unquoted(value);
  const isRelative = HOLDS_PATH.test(name) && !ABSOLUTE.test(text);
  return HARMLESS.has(name) && !isRelative && !namesProduction(text) && !FOR_ONE_TASK.test(`${name}=${text}`);
}

export function isHarmlessExport(line: string): boolean {
  const parsed = parseExport(line);
  return parsed !== undefined && isHarmless(parsed.name, parsed.value);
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
  { lines: ['export GOPATH=$PWD'] },
  { lines: ['export KUBECONFIG=~/.kube/prd'] },
  { lines: ['export HISTSIZE=0'] },
  { lines: ['export PGSSLMODE=disable'] },
  { lines: ['export COMPOSE_FILE=local.yml'] },
  { lines: ['export KUBECONFIG=kubeconfig.yaml'] },
  { lines: ['export LC_ALL=C'] },
  { lines: ['export GIT_EDITOR=true'] },
  { lines: ['cd ~/code/legacy', 'export JAVA_HOME=/opt/jdk8'] },
  { lines: ['export KUBECONFIG=~/shop/ops/kubeconfig'], files: { 'shop/.git/HEAD': '' } },
];
