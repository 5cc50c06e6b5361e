import { nameSet } from '../../shells/syntax/name-set.ts';
import { gitSubcommand } from './git-commands.ts';
import type { RuleContext } from './rule-context.ts';

const SYSTEM_WIDE_INSTALL =
  /\bsudo (?:-\S+ )*(?:python[\d.]* -m )?(?:pip[\d.]*|easy_install|npm|yarn|pnpm|gem)(?: |$)|--break-system-packages/;
const SKIPS_A_CHECK =
  /--(?:no-verify|no-check-certificate|no-gpg-?checks?|nogpgcheck|allow-unauthenticated|insecure|trusted-host)\b|StrictHostKeyChecking[= ]no|ssl[Vv]erify[= ]false|strict-ssl[= ]false|\bcurl(?: \S+)*? -[a-zA-Z]*k|\bgh pr merge\b.* --admin\b/;
const FORCING_OPTION = /^--?force(?:$|[-=:])|^--(?:privileged|allow-unrelated-histories|legacy-peer-deps)$/i;
const SKIPPING_OPTION =
  /^-(?:-|D)?(?:skip|no-?(?:deps|check|confirm|sandbox)|ignore-(?:platform|engines|errors|cert))/i;
/** An option or a variable, as in `--tls-verify=false`, `NODE_TLS_REJECT_UNAUTHORIZED=0` and `GIT_SSL_NO_VERIFY=1`. */
const CHECK_SET_TO_OFF =
  /(?:verify|validate|check|unauthorized|husky)=(?:false|no|off|0)$|(?:no_verify|^skip)=|KnownHostsFile=\/dev\/null/i;
/** A firewall, mandatory access control or the check of signed programs, switched off for the whole machine. */
const STOPS_PROTECTION =
  /^(?:(?:ufw|csrutil) disable|setenforce (?:0|permissive)|spctl --(?:master|global)-disable|aa-(?:disable|teardown)|systemctl (?:stop|disable|mask)(?: --now)? (?:firewalld|ufw|nftables|apparmor))\b/i;
/** Programs whose `-f` means force. To most others it names a file. */
const FORCES_WITH_F = nameSet('git npm pnpm cp mv ln umount gzip gunzip xz zstd');

/** Whether a line turns off a check of certificates, signatures or git hooks, or installs over the system's own packages. */
export function overridesSafeguard(line: string): boolean {
  const text = line.replace(/[ \t]+/g, ' ');
  return SYSTEM_WIDE_INSTALL.test(text) || SKIPS_A_CHECK.test(text);
}

/** Whether a command is told to go ahead where it would refuse, or to leave out a check of any kind. */
export function forces(call: RuleContext): boolean {
  const { program, assignments } = call.invocation;
  if (call.find(FORCING_OPTION) || call.find(SKIPPING_OPTION)) return true;
  if ([...assignments, ...call.args].some(({ value }) => CHECK_SET_TO_OFF.test(value))) return true;
  if (STOPS_PROTECTION.test([program, ...call.args.map(({ value }) => value)].join(' '))) return true;
  if (FORCES_WITH_F.has(program) && call.flag('f')) return true;
  if (program !== 'git') return false;
  const [subcommand, rest] = gitSubcommand(call);
  return subcommand === 'commit' && rest.flag('n') !== undefined;
}
