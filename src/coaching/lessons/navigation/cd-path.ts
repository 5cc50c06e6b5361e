import { BUILD_FOLDERS, DEPENDENCY_FOLDERS } from '../../../core/programs/files.ts';
import { nameSet } from '../../../shells/syntax/name-set.ts';
import type { UserEnvironment } from '../environment.ts';
import type { HistoryEntry } from '../habits.ts';
import type { Example, Lesson } from '../lesson.ts';
import { blockSetting, largestGroup } from '../settings/findings.ts';
import { folderWord, isFixedPath } from '../settings/folders.ts';
import { hasJumpTool, targetOf } from './moves.ts';

const USUAL_PLACE =
  /^(?:~|\$HOME|\/(?:home|Users)\/[^/]+)(?:\/Documents)?\/(?:code|src|dev|developer|development|projects?|repos?|git|github|work|workspace|sites)$/i;
/** Many projects have these. On CDPATH, a `cd build` in a project without one would land in another project. */
const PROJECT_PARTS = nameSet(
  BUILD_FOLDERS,
  DEPENDENCY_FOLDERS,
  'src lib bin tmp test tests doc docs app config scripts public assets frontend backend',
);

export const cdPath: Lesson = {
  id: 'cd-path',
  title: 'Tell cd where your projects are',
  minOccurrences: 5,
  find(habits, env) {
    const { addToCdPath } = env.shell.advice;
    const [parent, occurrences] = largestGroup(habits.runs('cd'), parentOf) ?? [];
    if (!addToCdPath || !parent || !occurrences) return undefined;
    const names = occurrences.map((move) => targetOf(move)!.slice(parent.length + 1));
    if (!holdsProjects(parent, [...new Set(names)], env)) return undefined;
    const name = names.at(-1);
    return {
      occurrences,
      keystrokesSaved: occurrences.length * (parent.length + 1),
      why: `You keep spelling out ${parent} to reach the folders in it. With that on CDPATH, cd ${name} works from anywhere, and a folder of that name in the current folder still comes first.`,
      ...blockSetting(addToCdPath(folderWord(parent)), env.mayStore(`cd ${parent}`)),
      alreadyFixed: hasJumpTool(env),
    };
  },
};

function holdsProjects(parent: string, names: string[], env: UserEnvironment): boolean {
  const isProject =
    names.some((name) => PROJECT_PARTS.has(name.toLowerCase())) ||
    ['.git', ...PROJECT_PARTS].some((name) => env.exists(`${parent}/${name}`));
  const isLikely = USUAL_PLACE.test(parent) || names.some((name) => env.exists(`${parent}/${name}/.git`));
  return names.length > 1 && isLikely && !isProject;
}

/** Only below the home folder: system folders hold names such as `bin` and `log`, which would be found by accident. */
function parentOf(move: HistoryEntry): string | undefined {
  const target = targetOf(move);
  const parent = target?.slice(0, target.lastIndexOf('/'));
  return parent && /^(?:~|\$HOME|\/(?:home|Users)\/[^/]+)\/./.test(parent) && isFixedPath(parent) ? parent : undefined;
}

export const examples: Example[] = [
  { lines: ['cd ~/code/shop-#'], fix: 'CDPATH="${CDPATH-}":"$HOME"/code' },
  { lines: ['cd ~/code/shop-#'], shell: 'fish', fix: 'set -g CDPATH' },
  { lines: ['cd ~/code/shop-#'], files: { '.bashrc': 'CDPATH=:~/code' } },
  { lines: ['cd ~/code/shop'] },
  { lines: ['cd code/shop-#'] },
  { lines: ['cd ~/code/shop/part-#'] },
  { lines: ['cd ~/work/build', 'cd ~/work/src'] },
  { lines: ['cd ~/code/part-#'], files: { 'code/.git/HEAD': '' } },
  { lines: ['cd ~/clients/shop-#'], files: { 'clients/shop-1/.git/HEAD': '' }, fix: '/clients' },
];
