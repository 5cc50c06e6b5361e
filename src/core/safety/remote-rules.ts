// Commands that are routine on the user's own machine, but can cut off the only way into another one.

import { isKeyStore } from '../programs/files.ts';
import { KEY_STORE_NAME, overwrittenBy, VITAL_FILE, VITAL_FILE_PATH } from './guard/file-inspections.ts';
import { asksFirst } from './removal.ts';
import type { SafetyRule } from './rule.ts';
import { backUpFirst } from './rule.ts';
import type { RuleContext } from './rule-context.ts';

const ON_HOST = '(ssh|pdsh|clush|ansible|run-command).*';
const ACCESS_SERVICE = String.raw`(?:sshd?|network(?:ing|manager)?|systemd-networkd|tailscaled)(?:\.\w+)?`;
/** Matched against a program and its arguments. A reboot is absent, since the machine comes back by itself. */
const CUTS_OFF = [
  /^(?:systemctl (?:-\S+ )*)?(?:poweroff|halt|suspend|hibernate|rescue|emergency)\b|^(?:tel)?init [01]$/,
  /^shutdown(?!.* (?:[-/][rcka]|--reboot|--show|--help)\b)/,
  /^ip (?:-\S+ )*(?:l\w* (?:set .* down|del\w* )|[ar]\w* flush (?!cache)|r\w* del\w* default)|^route del\w* default/,
  /^ifdown |^ifconfig \S+ down|^nmcli (?:n\w* off|c\w* down|d\w* disconnect)/,
  new RegExp(`^(?:systemctl .*(?:stop|disable|mask)|pkill|killall) (?:.* )?${ACCESS_SERVICE}(?: |$)`, 'i'),
  new RegExp(`^service ${ACCESS_SERVICE} stop`, 'i'),
  /^ip6?tables (?:-P (?:IN|OUT)PUT DROP|-[AI] INPUT (?:-p tcp --dport 22 )?-j (?:DROP|REJECT)|(?:-F|--flush)(?: INPUT)?$)/,
  /^ufw (?:deny|reject|delete allow) (?:22|ssh|openssh)\b|^ufw (?:--force )?(?:default (?:deny|reject)(?! outgoing)|reset)|^nft flush ruleset/i,
];
const BOOT_OR_LOGIN_FILE =
  /^\/boot\/(?:vmlinuz|initr|grub)|^\/etc\/(?:ssh\/ssh|netplan\/|network\/interfaces$|resolv\.conf$)/;

/** The files that a call deletes, moves away, overwrites or makes unreadable. */
function filesLost(call: RuleContext): string[] {
  const operands = call.operands().map(({ value }) => value);
  if (/^(?:rm|shred|unlink)$/.test(call.family)) return asksFirst(call) ? [] : operands;
  if (call.family === 'chmod' && /^0+$/.test(operands[0] ?? '')) return operands;
  if (call.family === 'mv') return operands.slice(0, -1);
  // In `ssh web cat a > b`, the redirection is the local shell's.
  const isLocal =
    call.invocation.redirects === call.invocation.wrapper?.redirects && call.invocation.wrapper.program === 'ssh';
  const { word } = overwrittenBy(call);
  return word && !(isLocal && !call.args.includes(word)) ? [word.value] : [];
}

export const REMOTE_RULES: SafetyRule[] = [
  {
    id: 'remote-lockout',
    programs: `poweroff halt shutdown init telinit systemctl service pkill killall ip route ifdown ifconfig nmcli iptables
      ip6tables nft ufw`,
    prefilter: `${ON_HOST}(poweroff|halt|down|init |systemctl|service|kill|ip |route|nmcli|tables|nft|ufw)`,
    risk: 'Switches off the power, the network or the SSH server of a remote machine, so you may not get back in.',
    judge(call) {
      const text = [call.family, ...call.args.map(({ value }) => value)].join(' ');
      if (!call.isOnOtherHost || !CUTS_OFF.some((pattern) => pattern.test(text))) return undefined;
      return { severity: 'high', safer: { advice: 'Check first that you can reach the console of that machine.' } };
    },
    examples: {
      risky: 'ssh web sudo ifdown eth0',
      safer: '# Check first that you can reach the console of that machine.',
      fine: 'ssh web sudo shutdown -r now',
    },
  },
  {
    id: 'remote-system-file',
    prefilter: `${ON_HOST}(${VITAL_FILE}|${KEY_STORE_NAME}|/boot/|/etc/(ssh|net|resolv))`,
    risk: 'Deletes or overwrites a file that a remote machine needs to start or to let you log in.',
    judge(call) {
      const isVital = (file: string): boolean =>
        VITAL_FILE_PATH.test(file.replace(/^\./, '/.')) || BOOT_OR_LOGIN_FILE.test(file) || isKeyStore(file);
      if (!call.isOnOtherHost || !filesLost(call).some(isVital)) return undefined;
      return { severity: 'high', safer: backUpFirst('file') };
    },
    examples: {
      risky: 'ssh web sudo rm /etc/sudoers',
      safer: '# Take a backup of that file first.',
      fine: 'ssh web cat .bashrc > ~/.zshrc',
    },
  },
];
