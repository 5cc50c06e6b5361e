import { isSafeToShorten } from '../../core/safety/policies.ts';
import { MASK } from '../../core/secrets/secret.ts';
import { holdsUnprovenValue } from '../../core/secrets/unproven-values.ts';
import { optionOf, settingOf } from '../../core/startup/setup.ts';
import type { NameCheck } from '../../core/startup/taken.ts';
import type { Definition } from '../../core/startup/trace.ts';
import { globalGitSettings } from '../../core/user/git-config.ts';
import type { RunContext } from '../../core/user/run-context.ts';
import type { UserContext } from '../../core/user/user.ts';
import type { Shell } from '../../shells/shell.ts';
import { hasControlCharacter } from '../../shells/syntax/shortcut.ts';
import { resolvePath, statOf } from '../../system/paths.ts';
import { tryReadText } from '../../system/text.ts';

/** What the user has set up already. Each fact is looked up only when a lesson asks. For the demo there is nothing. */
export class UserEnvironment {
  readonly shell: Shell;
  readonly os: NodeJS.Platform = process.platform;
  private readonly user: UserContext;
  private readonly taken: NameCheck;
  private gitSettings: Map<string, string> | undefined;

  constructor({ user, taken }: RunContext) {
    this.user = user;
    this.shell = user.shell;
    this.taken = taken;
  }

  /** Whether a name is a program, alias, function or builtin here. */
  has(name: string): boolean {
    return !this.user.demo && this.taken(name) !== undefined;
  }

  /** The aliases, abbreviations and functions in force. Their code is not masked: test it, and never show it. */
  get definitions(): Definition[] {
    return this.user.setup.definitions.filter(({ certainty }) => certainty !== 'never');
  }

  /** What the start-up sets a variable to. The running shell tells only those that `ShellState` names. Not masked either. */
  variable(name: string): string | undefined {
    const { setup } = this.user;
    return setup.shellState?.variables.get(name) ?? settingOf(setup, name)?.value;
  }

  /** Whether the start-up sets a variable. One that coach inherited may have been exported by hand. */
  sets(name: string): boolean {
    const { setup } = this.user;
    return (
      settingOf(setup, name) !== undefined || (setup.shellState?.exported.has(name) === true && !(name in process.env))
    );
  }

  /** Whether a `shopt` or `setopt` option is on. Its name is in lower case, without underscores. */
  option(name: string): boolean {
    const { setup } = this.user;
    return setup.shellState?.options.has(name) ?? optionOf(setup, name)?.on === true;
  }

  /** Whether a line of the start-up that is no comment matches. */
  startupMentions(pattern: RegExp): boolean {
    const { login, plain } = this.user.setup;
    return [...plain.files, ...login.files].some(
      ({ text }) => pattern.test(text) && pattern.test(text.replace(/^\s*#.*/gm, '')),
    );
  }

  /** A key of the global git config, such as `push.default`. */
  git(key: string): string | undefined {
    return this.gitConfig.get(key.toLowerCase());
  }

  /** What their git aliases stand for. Not masked. */
  gitAliases(): string[] {
    return [...this.gitConfig].filter(([key]) => key.startsWith('alias.')).map(([, code]) => code);
  }

  private get gitConfig(): Map<string, string> {
    this.gitSettings ??= this.user.demo ? new Map() : globalGitSettings();
    return this.gitSettings;
  }

  /** The text of a file, or '' where there is none. `~` stands for the home folder. */
  read(file: string): string {
    return (!this.user.demo && tryReadText(resolvePath(file))) || '';
  }

  /** Whether a file or folder is there. `~` and `$HOME` stand for the home folder. */
  exists(file: string): boolean {
    return !this.user.demo && statOf(resolvePath(file.replace(/^\$(?:HOME|\{HOME\})/, '~'))) !== undefined;
  }

  /** Whether a lesson may make this line easier to run, whatever the user's aliases make of it. */
  isSafeToShorten(line: string): boolean {
    return isSafeToShorten(this.user.expandForSafety(line), this.shell);
  }

  /** Whether text from the history may be copied into a file: it holds no secret, and no value that might be one. */
  mayStore(line: string): boolean {
    return !line.includes(MASK) && !hasControlCharacter(line) && !holdsUnprovenValue(line, this.shell);
  }
}
