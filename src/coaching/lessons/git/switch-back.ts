import { sum } from '../../../system/collections.ts';
import type { HistoryEntry } from '../habits.ts';
import { usesBetterTool } from '../knows-better.ts';
import type { Example, Lesson } from '../lesson.ts';

const TO_BRANCH = /^git (?:checkout|switch) (-[bc] )?(\w[\w/-]*)$/;
/** A commit, a tag or a remote's branch leaves HEAD detached, and `git switch -` refuses to go back to one. */
const DETACHES = /^(?:(?=[a-f]*\d)[\da-f]{6,40}$|v\d+$|\w*HEAD$|(?:origin|upstream|remotes|refs|tags)\/)/;

export const switchBack: Lesson = {
  id: 'switch-back',
  title: 'Go back to the last branch with a dash',
  minOccurrences: 5,
  find(habits) {
    const occurrences: HistoryEntry[] = [];
    let shown: HistoryEntry[] | undefined;
    let visits: { branch: string; occurrence: HistoryEntry }[] = [];
    for (const occurrence of habits.runs('git checkout', 'git switch', 'cd', 'z')) {
      if (occurrence.failed) continue;
      const [, creates, branch] = TO_BRANCH.exec(occurrence.line) ?? [];
      // After another folder or another kind of checkout, the last branch is unknown.
      const isBranch = branch !== undefined && (creates || !DETACHES.test(branch));
      if (!isBranch) visits = [];
      if (!isBranch || branch === visits.at(-1)?.branch) continue;
      visits = [...visits.slice(-2), { branch, occurrence }];
      if (creates || visits.at(-3)?.branch !== branch || !occurrence.typed.endsWith(` ${branch}`)) continue;
      occurrences.push(occurrence);
      shown = visits.map((visit) => visit.occurrence);
    }
    return {
      occurrences,
      shown,
      keystrokesSaved: sum(occurrences, ({ line }) => line.length - line.lastIndexOf(' ') - ' -'.length),
      why: 'You type the name of the branch that you just left. A dash stands for it, in git merge and git rebase too.',
      fix: 'git switch -',
      alreadyFixed: usesBetterTool(occurrences, habits.runs('git checkout -', 'git switch -')),
    };
  },
};

export const examples: Example[] = [
  { lines: ['git checkout main', 'git checkout feature/login'], fix: 'git switch -' },
  { lines: ['git checkout topic-#'] },
  { lines: ['git checkout 3f2a9c1', 'git checkout 77be01d'] },
  { lines: ['git checkout origin/main', 'git checkout origin/next'] },
  { lines: ['git checkout main', 'cd ../other', 'git checkout develop'] },
  { lines: ['git checkout a.txt', 'git checkout b.txt'] },
];
