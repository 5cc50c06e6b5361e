import { anyOf, nameSet } from '../../shells/syntax/name-set.ts';

/** The usual names of a repository's default branch. */
export const MAIN_BRANCHES = nameSet('main master trunk');
/** Branches that other people build on. `release` also stands for names that start with it. */
export const SHARED_BRANCHES = nameSet(MAIN_BRANCHES, 'develop production release');
/** Branches that outlive a task. People do force-push to some of them, such as `gh-pages`. */
export const LONG_LIVED_BRANCHES = nameSet(SHARED_BRANCHES, 'dev development staging gh-pages');

/** Matches a branch name or a refspec that ends in a shared branch: `main`, `+main`, `HEAD:release-2`. */
export const SHARED_BRANCH: RegExp = new RegExp(`(?:^\\+?|[:/])${anyOf(SHARED_BRANCHES, 'release.*')}$`);
