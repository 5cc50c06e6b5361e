import type { Severity } from '../../secrets/secret.ts';
import { runsUnder } from '../../shell/invocations.ts';
import type { Word } from '../../shell/tokens.ts';
import { type Call, swapLetter } from './call.ts';
import type { SafetyRule } from './rule.ts';

const REBUILDABLE =
  /(?:^|[/\\])(?:node_modules|dist|build|out|target|coverage|tmp|temp|obj|vendor|venv|__pycache__|[\w.-]+\.egg-info|\.(?:venv|cache|next|nuxt|turbo|tox|gradle|terraform|\w+[_-]cache)|package-lock\.json|yarn\.lock)(?:[/\\]\*?)?$|^\/tmp\/[\w.-]/;
const VITAL =
  /^(?:(?:~|\$HOME|\$\{HOME\}|\$env:USERPROFILE|\.{1,2}|[A-Z]:)?[/\\]?(?:\.?\*)?|\/(?:home|Users|etc|usr|var|opt|srv|boot|bin|lib|root|dev|mnt)(?:\/[^/]+)?\/?\*?|\/[^/]+\/?\*?|(?:~|\$HOME)\/(?:\.ssh|\.gnupg|\.config|Documents|Desktop|Pictures)\/?\*?|\.git\/?|\$\{?\w+\}?\/\*?)$/i;
const DEVICE = /^\/dev\/(?!null|zero|std|tty|fd\/|shm\/|u?random|pts\/|tcp\/|udp\/)/;
const DISK = /^\/dev\/(?:[shv]d[a-z]|xvd|nvme|mmcblk|r?disk\d|md\d|mapper\/)/;

function reach(targets: Word[]): Severity {
  const paths = targets.map((word) => word.value.slice(-300));
  if (paths.some((path) => VITAL.test(path))) return 'high';
  return paths.length > 0 && paths.every((path) => REBUILDABLE.test(path)) ? 'low' : 'medium';
}

/** The last of `-f` and `-i` wins in `rm`, but whoever types both has thought about it. */
function asks(call: Call): boolean {
  return (
    (call.flag('iI', '--interactive') !== undefined && !call.find(/^--interactive=never$/)) ||
    call.flag('', '--help', '--version') !== undefined
  );
}

/** `xargs` and `find` run `rm` many times, and under `xargs` it cannot read an answer. */
function askFirst(call: Call): string {
  const { wrapper, name } = call.invocation;
  if (wrapper?.program === 'xargs') return call.insert('-p', wrapper.name);
  const force = call.flag('f', '--force');
  const letter = call.flag('rR', '--recursive') ? 'I' : 'i';
  return force ? call.rewrite([[force, swapLetter(force, 'f', letter)]]) : call.insert(`-${letter}`, name);
}

function unquotedVariables(call: Call): Word[] {
  return call
    .operands()
    .filter((word) =>
      word.parts.some(
        ({ kind, quoted, value }) =>
          !quoted && (kind === 'substitution' || (kind === 'variable' && !value.includes(':?'))),
      ),
    );
}

/** PowerShell takes any unambiguous start of a parameter's name. */
function hasParameter(call: Call, name: string, shortest: number): boolean {
  return call.args.some(
    ({ value }) => value.length > shortest && `-${name}`.startsWith(value.toLowerCase().replace(/:\$true$/, '')),
  );
}

export const FILE_RULES: SafetyRule[] = [
  {
    id: 'rm-recursive-force',
    programs: /^g?rm$/,
    hint: /rm\b/,
    risk: 'Deletes a whole tree without asking, and nothing goes to a trash folder.',
    judge(call) {
      if (call.find(/^-(?:Recurse|Force)$/i) || !call.flag('rR', '--recursive') || asks(call)) return undefined;
      const severity = reach(call.operands());
      return call.flag('f', '--force') || severity === 'high' ? { severity, safer: askFirst(call) } : undefined;
    },
    examples: { risky: 'rm -rf ~/old', safer: 'rm -rI ~/old', fine: 'rm -rfi build' },
  },
  {
    id: 'sudo-rm',
    programs: /^g?rm$/,
    hint: /rm\b/,
    risk: 'Deletes with raised rights, so no permission stops a slip.',
    judge(call) {
      if (!runsUnder(call.invocation, /^(?:sudo|doas|run0|su)$/) || asks(call)) return undefined;
      return {
        severity: call.flag('rR', '--recursive') && reach(call.operands()) !== 'low' ? 'high' : 'medium',
        safer: askFirst(call),
      };
    },
    examples: { risky: 'sudo rm /etc/motd', safer: 'sudo rm -i /etc/motd', fine: 'sudo docker rm web' },
  },
  {
    id: 'rm-unquoted-variable',
    programs: /^g?rm$/,
    hint: /rm\b/,
    risk: 'An empty value, or one with a space, makes rm delete something else.',
    judge(call) {
      const words = call.shell === 'powershell' || asks(call) ? [] : unquotedVariables(call);
      if (words.length === 0) return undefined;
      const quote = (word: Word): string =>
        word.parts.reduceRight((raw, { kind, quoted, value, start, end }) => {
          if (quoted || (kind !== 'variable' && kind !== 'substitution')) return raw;
          const guarded = call.shell === 'fish' ? value : value.replace(/^\$\{?([A-Za-z_]\w*)\}?$/, '${$1:?}');
          return `${raw.slice(0, start - word.start)}"${guarded}"${raw.slice(end - word.start)}`;
        }, word.raw);
      const safer = words.some((word) => word.parts.length > 20 || word.parts.some((part) => part.tokens))
        ? askFirst(call)
        : call.rewrite(words.map((word) => [word, quote(word)]));
      return { severity: call.flag('rR', '--recursive') ? 'high' : 'medium', safer };
    },
    examples: { risky: 'rm -r $DIR/cache', safer: 'rm -r "${DIR:?}"/cache', fine: 'rm "$TARGET"' },
  },
  {
    id: 'remove-item-recurse-force',
    programs: /^(?:remove-item|ri|rm|del|erase|rd|rmdir)$/,
    hint: /\s-[fF][oO]/,
    risk: 'Deletes a whole tree, hidden and read-only files included, without the Recycle Bin.',
    judge(call) {
      if (
        !hasParameter(call, 'recurse', 1) ||
        !hasParameter(call, 'force', 2) ||
        hasParameter(call, 'whatif', 2) ||
        hasParameter(call, 'confirm', 4)
      )
        return undefined;
      return {
        severity: reach(call.operands().map((word) => ({ ...word, value: word.raw.replace(/['"]/g, '') }))),
        safer: call.insert('-WhatIf'),
      };
    },
    examples: {
      risky: 'Remove-Item -Recurse -Force old',
      safer: 'Remove-Item -Recurse -Force old -WhatIf',
      fine: 'Remove-Item -Recurse -Force old -WhatIf',
    },
  },
  {
    id: 'find-delete',
    programs: /^g?find$/,
    hint: /-delete/,
    risk: 'With no test before it, -delete removes everything that find walks over.',
    judge(call) {
      const action = call.find(/^-delete$/);
      const test = call.find(/^-(?:i?name|i?path|i?regex|[acm](?:time|min)|newer|empty|size|user|inum|xtype)/);
      if (!action || (test && test.start < action.start)) return undefined;
      return { severity: reach(call.operands().slice(0, 1)), safer: call.rewrite([[action, '-print']]) };
    },
    examples: { risky: 'find ~ -type f -delete', safer: 'find ~ -type f -print', fine: "find . -name '*.pyc' -delete" },
  },
  {
    id: 'dd-device',
    programs: /^g?dd$/,
    hint: /dd\b.{0,2000}of=/s,
    risk: 'Overwrites a disk. One wrong letter in the device name destroys another.',
    judge(call) {
      const device = call.find(/^of=/)?.value.slice(3) ?? '';
      if (!DEVICE.test(device)) return undefined;
      const shown = call.find(/^status=/) ? call.line : call.insert('status=progress');
      return { severity: 'high', safer: `lsblk ${device}  # the right disk? then: ${shown}` };
    },
    examples: {
      risky: 'dd if=a.iso of=/dev/sdb',
      safer: 'lsblk /dev/sdb  # the right disk? then: dd if=a.iso of=/dev/sdb status=progress',
      fine: 'dd if=/dev/sdb of=a.img status=progress',
    },
  },
  {
    id: 'dd-no-progress',
    programs: /^g?dd$/,
    hint: /dd\b.{0,2000}f=/s,
    risk: 'dd is silent, so a copy to the wrong place or a stuck one goes unnoticed.',
    judge(call) {
      if (
        !call.find(/^[io]f=/) ||
        call.find(/^status=progress$/) ||
        DEVICE.test(call.find(/^of=/)?.value.slice(3) ?? '')
      )
        return undefined;
      const status = call.find(/^status=/);
      return {
        severity: 'low',
        safer: status ? call.rewrite([[status, 'status=progress']]) : call.insert('status=progress'),
      };
    },
    examples: { risky: 'dd if=a.img of=b.img', safer: 'dd if=a.img of=b.img status=progress', fine: 'git add dd of=x' },
  },
  {
    id: 'format-disk',
    programs:
      /^(?:mkfs(?:\..+)?|mke2fs|mkswap|mkntfs|newfs\w*|wipefs|blkdiscard|sgdisk|shred|diskutil|format-volume|clear-disk)$/,
    hint: /mkfs|mke2fs|mkswap|mkntfs|newfs|wipefs|blkdiscard|sgdisk|shred|diskutil|[Ff]ormat-[Vv]olume|[Cc]lear-[Dd]isk/,
    risk: 'Erases everything on the device.',
    judge(call) {
      const { program } = call.invocation;
      const device = call.find(DEVICE) ?? call.operands().at(-1);
      if (
        !device ||
        call.find(/^(?:--help|--no-act|-whatif)$/i) ||
        (/^(?:shred|mkswap)$/.test(program) && !DEVICE.test(device.value))
      )
        return undefined;
      if (
        (program === 'wipefs' && !call.flag('ao', '--all')) ||
        (program === 'sgdisk' && !call.flag('Zzo', '--zap-all', '--zap', '--clear')) ||
        (program === 'diskutil' && !call.find(/^(?:erase|zero|partition)/i))
      )
        return undefined;
      if (program.includes('-')) return { severity: 'high', safer: call.insert('-WhatIf') };
      return {
        severity: DEVICE.test(device.value) || program === 'diskutil' ? 'high' : 'medium',
        safer: `${program === 'diskutil' ? 'diskutil info' : 'lsblk -f'} ${device.raw}  # the right disk? then: ${call.line}`,
      };
    },
    examples: {
      risky: 'mkfs.ext4 /dev/sdb1',
      safer: 'lsblk -f /dev/sdb1  # the right disk? then: mkfs.ext4 /dev/sdb1',
      fine: 'man mkfs.ext4',
    },
  },
  {
    id: 'write-to-disk',
    programs: /^/,
    hint: /\/dev\/[shvxnmrd][dvmia]/,
    risk: 'Writes straight onto a disk, over its partitions and files.',
    judge(call) {
      const { redirects, program, args } = call.invocation;
      const targets = [
        ...redirects.flatMap(({ operator, target }) => (operator.includes('>') && target ? target : [])),
        ...(program === 'tee' ? args : program === 'cp' ? args.slice(-1) : []),
      ];
      const device = targets.find((word) => DISK.test(word.value));
      return device && { severity: 'high', safer: `lsblk ${device.raw}  # the right disk? then: ${call.line}` };
    },
    examples: {
      risky: 'cat a.iso > /dev/sdb',
      safer: 'lsblk /dev/sdb  # the right disk? then: cat a.iso > /dev/sdb',
      fine: 'cat /dev/sdb > a.img',
    },
  },
  {
    id: 'chmod-world-writable',
    programs: /^chmod$/,
    hint: /chmod/,
    risk: 'Lets every user and every process on the machine change these files.',
    judge(call) {
      const [mode] = call.operands();
      if (
        !mode ||
        !/^(?:0{0,2}[2467]?(?:777|666)|(?:.{0,30},)?(?:a|[ug]{0,2}o[ug]{0,2})[+=][rxX]{0,2}w[rxX]{0,2})$/.test(
          mode.value,
        )
      )
        return undefined;
      const recursive = call.flag('R', '--recursive');
      return {
        severity: recursive ? 'high' : 'medium',
        safer: call.rewrite([[mode, recursive ? 'u=rwX,go=rX' : /7$|x/.test(mode.value) ? '755' : '644']]),
      };
    },
    examples: { risky: 'chmod 777 uploads', safer: 'chmod 755 uploads', fine: 'chmod 644 777' },
  },
  {
    id: 'recursive-system-change',
    programs: /^ch(?:own|mod|grp)$/,
    hint: /ch(?:own|mod|grp)/,
    risk: 'Changes the owner or mode of system files, which can stop sudo and logins from working.',
    judge(call) {
      const recursive = call.flag('R', '--recursive');
      if (!recursive || !call.find(/^\/(?:etc|usr|var|bin|lib|boot|home)?\/?\*?$/)) return undefined;
      return { severity: 'high', safer: call.rewrite([[recursive, swapLetter(recursive, 'R', '')]]) };
    },
    examples: { risky: 'chown -R sam /usr', safer: 'chown sam /usr', fine: 'chown -R sam /srv/app' },
  },
  {
    id: 'crontab-remove',
    programs: /^crontab$/,
    hint: /crontab/,
    risk: 'Deletes every cron job at once, and -r is next to -e on the keyboard.',
    judge: (call) =>
      call.flag('r') && !call.flag('i')
        ? { severity: 'medium', safer: call.insert('-i', call.invocation.name) }
        : undefined,
    examples: { risky: 'crontab -r', safer: 'crontab -i -r', fine: 'crontab -e' },
  },
];
