// Asks git about a repository without changing it, and without running any program that its configuration names.

import fs from 'node:fs';
import path from 'node:path';
import { findProgram } from '../../../system/programs.ts';
import { childProcess, environmentWith } from '../../../system/run-process.ts';
import { isBuildOutput, isKeyFile } from '../../programs/files.ts';
import { counted, listed } from './inspection.ts';

export interface Changes {
  /** Paths are relative to the top of the repository. A folder ends in a slash. */
  staged: string[];
  unstaged: string[];
  untracked: string[];
  ignored: string[];
}

const MAX_OUTPUT_BYTES = 16 << 20;
/** `core.fsmonitor` is empty because git before 2.36 takes `false` for the name of a program. */
const SAFE_OPTIONS = ['--no-optional-locks', '--no-pager', '-c', 'core.fsmonitor=', '-c', 'core.hooksPath=/dev/null'];
/** A partial clone would otherwise fetch the objects that it lacks. */
const OFFLINE = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none', GIT_TERMINAL_PROMPT: '0' };
const REPOSITORY_VARIABLE = /^GIT_(?:DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|TRACE\w*)$/;
/** Ignored files that no build can make again. */
const LOCAL_ONLY = /(?:^|\/)(?:\.env(?:rc|\.[\w.-]+)?|[^/]+\.(?:env|tfstate|tfvars|sqlite3?|db))$/;
const SYSTEM_LITTER = /(?:^|\/)(?:\.DS_Store|Thumbs\.db)$|\.(?:pyc|o|swp)$/;

export class Repository {
  readonly root: string;
  private readonly folder: string;
  private readonly signal: AbortSignal;

  /** The repository that holds `folder`, if there is one. Paths given to its methods are relative to `folder`. */
  static async containing(folder: string, signal: AbortSignal): Promise<Repository | undefined> {
    for (let root = folder; ; root = path.dirname(root)) {
      if (await fs.promises.lstat(path.join(root, '.git')).catch(() => undefined))
        return new Repository(root, folder, signal);
      if (root === path.dirname(root)) return undefined;
    }
  }

  constructor(root: string, folder: string, signal: AbortSignal) {
    this.root = root;
    this.folder = folder;
    this.signal = signal;
  }

  /** Runs git and returns its output. Rejects if git fails. */
  private async run(args: string[]): Promise<string> {
    const options = {
      env: { ...environmentWith((name) => !REPOSITORY_VARIABLE.test(name)), ...OFFLINE },
      signal: this.signal,
      maxBuffer: MAX_OUTPUT_BYTES,
    };
    return new Promise((resolve, reject) => {
      const git = findProgram('git');
      if (!git) reject(new Error('git is not installed'));
      else
        childProcess().execFile(git, [...SAFE_OPTIONS, '-C', this.folder, ...args], options, (error, output) =>
          error ? reject(error) : resolve(output),
        );
    });
  }

  /** The output of a query that fails when it has no answer, without its last line break. */
  async optional(...args: string[]): Promise<string | undefined> {
    const output = await this.run(args).catch(() => this.signal.throwIfAborted());
    return output?.replace(/\n$/, '') || undefined;
  }

  async changes(paths: string[] = []): Promise<Changes> {
    const flags = '--porcelain -z --no-renames --untracked-files=normal --ignored=matching --ignore-submodules=dirty';
    const output = await this.run([...(await this.withoutFilters()), 'status', ...flags.split(' '), '--', ...paths]);
    const entries = output.split('\0').slice(0, -1);
    const withStatus = (status: RegExp): string[] =>
      entries.flatMap((entry) => (status.test(entry) ? entry.slice(3) : []));
    return {
      // A deleted file is still in git, so nothing of it would be lost.
      staged: withStatus(/^[AMTU]/),
      unstaged: withStatus(/^.[AMTU]/),
      untracked: withStatus(/^\?\?/).filter((file) => !isBuildOutput(file) && !SYSTEM_LITTER.test(file)),
      ignored: withStatus(/^!!/),
    };
  }

  /** `git status` runs a file's clean filter to compare it, so every filter is switched off. */
  private async withoutFilters(): Promise<string[]> {
    const keys = (await this.optional('config', '-z', '--name-only', '--get-regexp', '^filter\\.'))?.split('\0') ?? [];
    // `-c` cannot name a key that holds `=`, and a key that is not UTF-8 does not survive decoding.
    if (keys.some((key) => /[=\ufffd]/.test(key))) throw new Error('a filter cannot be switched off');
    return keys.filter(Boolean).flatMap((key) => ['-c', `${key}=`]);
  }

  /** The author and the subject of each commit that `git rev-list` gives for these arguments. */
  async commits(...args: string[]): Promise<{ author: string; subject: string }[]> {
    const output = await this.run(['rev-list', '--max-count=1000', '--format=%x00%ae%x00%s', ...args, '--']);
    return [...output.matchAll(/^\0(.*)\0(.*)$/gm)].map(([, author, subject]) => ({
      author: author!,
      subject: subject!,
    }));
  }

  /** The commit that a name stands for, if it stands for one. */
  commitOf(name: string): Promise<string | undefined> {
    return this.optional('rev-parse', '--quiet', '--verify', '--end-of-options', `${name}^{commit}`);
  }

  async stashes(): Promise<string[]> {
    const isThere = await this.commitOf('refs/stash');
    return isThere ? (await this.commits('--walk-reflogs', 'refs/stash')).map(({ subject }) => subject) : [];
  }

  /** The commits and stashes that exist only in this clone. */
  async unsharedHistory(): Promise<string[]> {
    const [commits, stashes] = await Promise.all([
      this.commits('--ignore-missing', '--branches', 'HEAD', '--not', '--remotes'),
      this.stashes(),
    ]);
    return [
      ...commitList(commits, 'unpushed commit'),
      ...(stashes.length > 0 ? [counted(stashes.length, 'stash', 'stashes')] : []),
    ];
  }
}

export function commitList(commits: { subject: string }[], noun: string): string[] {
  return listed(
    commits.map(({ subject }) => `"${subject}"`),
    noun,
  );
}

export function editList(files: string[]): string[] {
  return listed([...new Set(files)], 'file', 'uncommitted changes in ');
}

export function isLocalOnly(file: string): boolean {
  const name = path.basename(file);
  return (LOCAL_ONLY.test(name) || isKeyFile(name)) && !/\.(?:example|sample|template)$/.test(file);
}
