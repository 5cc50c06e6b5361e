import { invocationsOf } from '../../syntax/invocations.ts';
import { nameSet } from '../../syntax/name-set.ts';
import { TAKES_SUBCOMMAND } from '../../syntax/subcommands.ts';
import type { Syntax } from '../../syntax/syntax.ts';
import { risksOf } from './alerts.ts';

const PROGRAMS =
  nameSet(`rm rmdir unlink shred dd truncate kill pkill killall shutdown reboot poweroff halt fdisk parted wipefs mkfs
  userdel dropdb dropuser remove-item stop-process stop-computer restart-computer del erase rd`);
const VERBS =
  /^(?:rm|rmi|delete|del|destroy|drop|prune|purge|remove|uninstall|unpublish|kill|drain|wipe|terminate|flush(?:all|db)|(?:delete|terminate)-[\w-]+|\w+:(?:drop|reset|fresh))$/i;
const GIT_LOSES_WORK =
  /^(?:clean|restore(?! --staged)|stash clear|checkout (?:\S+ )?(?:--|\.|-f)|branch (?:\S+ )?-D|push .*(?:--force\S*|--delete|-d|:\S+)|filter-branch|reflog expire)(?: |$)/;

const IRREVERSIBLE = /^(?:reset|flush|publish|erase|truncate)$/;
const SWEEPS = /^history -c|--replicas[= ]0\b|^(?:docker|podman) stop .*\bps\b/;
/** Their arguments are files or text, whatever those say. */
const TAKES_TEXT = nameSet('echo printf grep rg man which cat less ls cd vi vim nvim nano code mkdir touch tput');

/** True for what ought to stay slow to type. This is wider than the alerts: a plain `rm` or `kubectl delete pod` counts. */
export function isDestructive(command: string, shell: Syntax): boolean {
  if (risksOf(command, shell).length > 0) return true;
  return invocationsOf(command, shell).some(({ program, args }) => {
    const values = args.slice(0, 12).map((word) => word.value);
    if (
      PROGRAMS.has(program.replace(/\..*/s, '')) ||
      (/^(?:rsync|find)$/.test(program) && values.some((value) => /^--?delete/.test(value)))
    )
      return true;
    if (program === 'git')
      return (
        GIT_LOSES_WORK.test(values.join(' ').slice(0, 300)) || values.slice(0, 2).some((value) => VERBS.test(value))
      );
    if (TAKES_TEXT.has(program)) return false;
    return (
      values
        .slice(0, TAKES_SUBCOMMAND.has(program) ? undefined : 3)
        .some((value) => VERBS.test(value) || IRREVERSIBLE.test(value)) ||
      SWEEPS.test(`${program} ${values.join(' ').slice(0, 300)}`)
    );
  });
}
