import { withoutWrappers } from '../../core/analysis/unwrap.ts';
import { EDITORS, FILE_VIEWERS, PAGERS, TEXT_SEARCHERS } from '../../core/programs/programs.ts';
import { nameSet } from '../../shells/syntax/name-set.ts';

const FULL_SCREEN_PROGRAMS = nameSet(EDITORS, PAGERS, 'man');
const SHOWS_OR_WAITS = nameSet(
  FILE_VIEWERS,
  TEXT_SEARCHERS,
  'open tree which find ls top htop watch ping ssh tmux su exec psql mysql ps pgrep lsof ss netstat du df',
);
const GIT_QUERY = /^git (?:status|diff|log|lo?[gl]|show|branch$|branch -|remote -v|reflog|stash list)/;
const SHOWING_VERB =
  / (?:get|describe|logs|ps|plan|list|status|diff|dev|serve|start|watch|port-forward|-it|--help|--version|--dry-run)(?: |$)/;
/** A search, or a pipe into a filter, is run for what it prints. */
const LOOKS_UP =
  / (?:search|info|show|view|query|find|ls|outdated|images|-[SA][si]|-Q\w*)(?: |$)|\| (?:e?grep|rg|head|tail|jq|wc|sort)\b/;
const INSTALLS = /(?:^| )(?:install|emerge|xbps-install|-[SA]y?)((?: \S+)+)$/;
const DRY_RUN = / (?:-[a-zA-Z]*n[a-zA-Z]*|--(?:check|simulate|noop|pretend|dryrun))(?: |$)/;
const OPENS_A_PROMPT = /^(?:python3?|node|crontab -e)$/;

/** Whether a command opens an editor or a pager. What comes next depends on what the user does there. */
export function isFullScreenProgram(command: string): boolean {
  return command.split(' | ').some((part) => FULL_SCREEN_PROGRAMS.has(withoutWrappers(part).split(' ', 1)[0]!));
}

/** Whether the user reads, waits or decides after this line, so that no step of a shortcut may follow it. */
export function endsAChain(line: string): boolean {
  const command = withoutWrappers(line);
  return (
    GIT_QUERY.test(command) ||
    SHOWS_OR_WAITS.has(command.split(' ', 1)[0]!) ||
    SHOWING_VERB.test(command) ||
    LOOKS_UP.test(command) ||
    OPENS_A_PROMPT.test(command) ||
    isFullScreenProgram(command)
  );
}

/**
 * Whether one command is a look at what a later one then does, whatever the program: it names the package that the later
 * one installs, or it is a dry run of the same command.
 */
export function looksBeforeActing(commands: string[]): boolean {
  const dryRuns = new Set<string>();
  const named = new Set<string>();
  for (const command of commands) {
    const operands = operandsOf(withoutWrappers(command));
    const installed = operandsOf(INSTALLS.exec(command)?.[1] ?? '');
    if (dryRuns.has(operands.join(' ')) || installed.some((word) => named.has(word))) return true;
    if (DRY_RUN.test(command)) dryRuns.add(operands.join(' '));
    for (const word of operands.slice(1)) named.add(word);
  }
  return false;
}

function operandsOf(command: string): string[] {
  return command.split(' ').filter((word) => word !== '' && !word.startsWith('-'));
}
