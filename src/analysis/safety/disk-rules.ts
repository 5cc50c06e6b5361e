import type { SafetyRule } from './rule.ts';

const DEVICE = /^\/dev\/(?!null|zero|std|tty|fd\/|shm\/|u?random|pts\/|tcp\/|udp\/)/;
const DISK = /^\/dev\/(?:[shv]d[a-z]|xvd|nvme|mmcblk|r?disk\d|md\d|mapper\/)/;

export const DISK_RULES: SafetyRule[] = [
  {
    id: 'dd-device',
    programs: /^g?dd$/,
    hint: /dd\b.{0,2000}of=/s,
    risk: 'Overwrites a disk. One wrong letter in the device name destroys another.',
    judge(call) {
      const device = call.find(/^of=/)?.value.slice(3) ?? '';
      if (!DEVICE.test(device)) return undefined;
      const shown = call.find(/^status=/) ? call.line : call.insert('status=progress');
      return { severity: 'high', safer: call.checkFirst(`lsblk ${device}`, 'the right disk?', shown) };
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
      /^(?:mkfs(?:\..+)?|mke2fs|mkswap|mkntfs|newfs\w*|wipefs|blkdiscard|sgdisk|shred|diskutil|cryptsetup|format-volume|clear-disk)$/,
    hint: /mkfs|mke2fs|mkswap|mkntfs|newfs|wipefs|blkdiscard|sgdisk|shred|diskutil|luksFormat|[Ff]ormat-[Vv]olume|[Cc]lear-[Dd]isk/,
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
        (/^(?:wipefs|mke2fs|mkfs\.ext\d)$/.test(program) && call.flag('n')) ||
        (program === 'cryptsetup' && !call.find(/^luksFormat$/)) ||
        (program === 'wipefs' && !call.flag('ao', '--all')) ||
        (program === 'sgdisk' && !call.flag('Zzo', '--zap-all', '--zap', '--clear')) ||
        (program === 'diskutil' && !call.find(/^(?:erase|zero|partition)/i))
      )
        return undefined;
      if (program.includes('-')) return { severity: 'high', safer: call.insert('-WhatIf') };
      return {
        severity: DEVICE.test(device.value) || program === 'diskutil' ? 'high' : 'medium',
        safer: call.checkFirst(
          `${program === 'diskutil' ? 'diskutil info' : 'lsblk -f'} ${device.raw}`,
          'the right disk?',
        ),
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
      return device && { severity: 'high', safer: call.checkFirst(`lsblk ${device.raw}`, 'the right disk?') };
    },
    examples: {
      risky: 'cat a.iso > /dev/sdb',
      safer: 'lsblk /dev/sdb  # the right disk? then: cat a.iso > /dev/sdb',
      fine: 'cat /dev/sdb > a.img',
    },
  },
];
