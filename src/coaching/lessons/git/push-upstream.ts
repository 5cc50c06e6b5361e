import { MAIN_BRANCHES } from '../../../core/programs/branches.ts';
import { anyOf } from '../../../shells/syntax/name-set.ts';
import { sum } from '../../../system/collections.ts';
import { type HistoryEntry, keystrokesOf } from '../habits.ts';
import type { Example, Lesson } from '../lesson.ts';
import { gitSetting } from './setting.ts';

const SETS_UPSTREAM = / (?:-u|--set-upstream) \S+ [^\s:]+$/;
const MAIN_BRANCH = new RegExp(`[ :]${anyOf(MAIN_BRANCHES)}(?: |$)`);
/** With more pushes to other remotes, a plain push of a new branch could publish it in the wrong place. */
const MAX_SHARE_ELSEWHERE = 0.1;

export const pushUpstream: Lesson = {
  id: 'push-upstream',
  title: 'Let git push set the upstream by itself',
  spares: 'retry',
  replaces: /^git push (?:-u|--set-upstream)\b/,
  find(habits, env) {
    const remote = env.git('remote.pushDefault') ?? 'origin';
    const named = habits.runs('git push').filter((push) => remoteOf(push) && !MAIN_BRANCH.test(push.line));
    const firstPushes = named.filter(({ line }) => SETS_UPSTREAM.test(line));
    const goesElsewhere = (pushes: HistoryEntry[]): boolean =>
      pushes.filter((push) => remoteOf(push) !== remote).length > MAX_SHARE_ELSEWHERE * pushes.length;
    if (goesElsewhere(named) || goesElsewhere(firstPushes)) return undefined;
    // git ignores the setting in these modes.
    if (/^(?:matching|nothing)$/.test(env.git('push.default') ?? '')) return undefined;
    const occurrences = firstPushes.filter((push) => remoteOf(push) === remote);
    const afterFailure = occurrences.filter(({ previous }) => previous?.line === 'git push');
    const last = afterFailure.at(-1);
    return {
      occurrences,
      shown: last && [last.previous!, last],
      keystrokesSaved:
        keystrokesOf(afterFailure.map(({ previous }) => previous!)) +
        sum(occurrences, ({ line }) => line.length - 'git push'.length),
      why: `The first push of each new branch makes you spell out its upstream. With this setting a plain git push sends a new branch to ${remote} (git 2.37 or later).`,
      ...gitSetting('push.autoSetupRemote', 'true', env),
    };
  },
};

function remoteOf({ line }: HistoryEntry): string | undefined {
  return /^git push(?: -\S+)* (\w\S*)/.exec(line)?.[1];
}

export const examples: Example[] = [
  { lines: ['git push', 'git push --set-upstream origin topic-#'], fix: 'push.autoSetupRemote true' },
  { lines: ['gp -u origin topic-#'], files: { '.bashrc': "alias gp='git push'" }, fix: 'push.autoSetupRemote' },
  {
    lines: ['git push -u origin topic-#'],
    files: { '.gitconfig': '[include]\npath = more', more: '[push]\n\tautoSetupRemote' },
  },
  { lines: ['git push origin topic-#'] },
  { lines: ['git push -u fork topic-#'] },
  { lines: ['git push -u origin topic-#', 'git push mine fix-#'] },
  { lines: ['git push -u fork topic-#'], files: { '.gitconfig': '[remote]\npushDefault = fork' }, fix: 'push.auto' },
  { lines: ['git push -u origin topic-#:review-#'] },
];
