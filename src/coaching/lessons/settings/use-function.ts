import { namesProduction, stageOf } from '../../../core/programs/stages.ts';
import { nameSet } from '../../../shells/syntax/name-set.ts';
import { groupBy, sum } from '../../../system/collections.ts';
import { keystrokesOf } from '../habits.ts';
import type { Example, Lesson, LessonMatch } from '../lesson.ts';
import { exportOf, setUpsIn, unquoted } from './exports.ts';
import { blockSetting, firstUnfixed } from './findings.ts';

/** Words that say nothing about which set-up this is. */
const GENERAL = nameSet(
  'home bin activate fish venv env path setup source opt usr local lib config kube true false scripts main app north south east west central',
);

export const useFunction: Lesson = {
  id: 'use-function',
  title: 'Load a whole set-up with one word',
  find(habits, env) {
    const { defineFunction, exportVariable } = env.shell.advice;
    if (!defineFunction || !exportVariable) return undefined;
    const findings = setUpsIn(habits).flatMap((runs): LessonMatch | [] => {
      const last = runs.at(-1)!;
      // Inside a function, fish's plain `set -x` would last only until it returns.
      const lines = last.map((occurrence) => {
        const set = exportOf(occurrence);
        return set ? exportVariable(set.name, set.value) : occurrence.line;
      });
      const values = last.map((occurrence) => unquoted(exportOf(occurrence)?.value ?? occurrence.words[1]!));
      const name = namesFrom(
        values,
        last.flatMap((occurrence) => exportOf(occurrence)?.name ?? []),
      ).find((candidate) => !env.has(candidate));
      if (!name) return [];
      return {
        occurrences: runs.map((run) => run[0]!),
        shown: last,
        keystrokesSaved: sum(runs, (run) => keystrokesOf(run) - name.length - 1),
        why: `You keep typing these lines together. ${name} runs them all when you ask for it, and other shells stay as they are.`,
        ...blockSetting(
          defineFunction(name, lines),
          lines.every((line) => env.mayStore(line)),
          name,
        ),
        alreadyFixed: env.definitions.some(({ code }) => values.every((value) => unquoted(code).includes(value))),
      };
    });
    return firstUnfixed(findings);
  },
};

/** A stage such as `prod` is always in the name. Then comes the word that most values share, then a variable's first word. */
function namesFrom(values: string[], variables: string[]): string[] {
  const words = values.flatMap((value) => value.toLowerCase().match(/\b[a-z]{3,12}\b/g) ?? []);
  const telling = groupBy(
    words.filter((word) => !GENERAL.has(word)),
    (word) => word,
  );
  const ranked = [...telling].sort((a, b) => b[1].length - a[1].length).map(([word]) => word);
  const tools = variables
    .map((name) => name.toLowerCase().split('_')[0]!)
    .filter((word) => /^[a-z]{3,12}$/.test(word) && !GENERAL.has(word));
  const names = [...ranked, ...tools, 'env', 'setup'];
  const stage = stageOf([...values, ...variables.filter(namesProduction)]);
  return (stage ? [stage, ...names.map((name) => `${name}-${stage}`)] : names).map((name) => `use-${name}`);
}

const STAGING = ['export AWS_PROFILE=staging', 'export KUBECONFIG=~/.kube/staging', 'source ~/ops/env.sh'];
export const examples: Example[] = [
  { lines: STAGING, fix: 'use-staging' },
  { lines: ['set -x AWS_PROFILE lab', 'source ~/lab/env.fish'], shell: 'fish', fix: 'function use-lab' },
  { lines: STAGING, files: { '.bashrc': `stage() {\n${STAGING.join('\n')}\n}` } },
  { lines: ['export AWS_PROFILE=staging', 'source ~/.bashrc'] },
  { lines: ['export AWS_PROFILE=stagin', 'export AWS_PROFILE=staging'] },
  { lines: ['export RUN=#', 'export AWS_PROFILE=staging'] },
  { lines: ['export AWS_PROFILE=prod', 'export AWS_REGION=eu-west-1', 'export ZONE=eu-west-1'], fix: 'use-prod=' },
  { lines: ['source .venv/bin/activate', 'export FLASK_APP=main.py'], fix: 'use-flask=' },
];
