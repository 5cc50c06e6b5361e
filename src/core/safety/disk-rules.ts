import type { Word } from '../../shells/syntax/tokens.ts';
import type { Proposal, SafetyRule } from './rule.ts';
import type { RuleContext } from './rule-context.ts';

const DEVICE = /^\/dev\/(?!null|zero|std|tty|fd\/|shm\/|u?random|pts\/|tcp\/|udp\/)/;
const DISK = /^\/dev\/(?:[shv]d[a-z]|xvd|nvme|mmcblk|r?disk\d|md\d|mapper\/)/;

const always = (): boolean => true;
const onDevice = (call: RuleContext): unknown => call.find(DEVICE);
/** When each program erases its target. */
const ERASES: Record<string, (call: RuleContext) => unknown> = {
  mkfs: (call) => !(call.invocation.program.startsWith('mkfs.ext') && call.flag('n')),
  mke2fs: (call) => !call.flag('n'),
  mkntfs: always,
  newfs: always,
  blkdiscard: always,
  'format-volume': always,
  'clear-disk': always,
  mkswap: onDevice,
  shred: onDevice,
  wipefs: (call) => call.flag('ao', '--all') && !call.flag('n'),
  sgdisk: (call) => call.flag('Zzo', '--zap-all', '--zap', '--clear'),
  diskutil: (call) => call.find(/^(?:erase|zero|partition)/i),
  cryptsetup: (call) => call.find(/^(?:luksFormat|luksErase|erase)$/),
  sfdisk: (call) => call.flag('', '--delete'),
  parted: (call) => call.flag('s', '--script') && call.find(/^(?:mklabel|mktable|rm)$/),
  mdadm: (call) => call.flag('C', '--create', '--zero-superblock'),
  nvme: (call) => call.find(/^(?:format|sanitize|delete-ns)$/),
  hdparm: (call) => call.find(/^--security-erase/),
  badblocks: (call) => call.flag('w'),
  pvremove: always,
  pvcreate: (call) => call.flag('fy', '--force', '--yes'),
};

/** The files that a call writes through a redirection, `tee` or `cp`. */
function written({ invocation: { redirects, program, args } }: RuleContext): Word[] {
  const redirected = redirects.flatMap(({ operator, target }) => (operator.includes('>') && target ? target : []));
  if (program === 'tee') return [...redirected, ...args];
  return program === 'cp' ? [...redirected, ...args.slice(-1)] : redirected;
}

/** Only macOS names its disks like /dev/disk2, and it has no lsblk. */
function checkDisk(device: string, isMac: boolean = /\/dev\/r?disk\d/.test(device)): Proposal {
  const check = /^[\w/.:-]+$/.test(device) ? `${isMac ? 'diskutil info' : 'lsblk -f'} ${device}` : undefined;
  return { check, advice: 'Make sure that it is the right disk before you write to it.' };
}

export const DISK_RULES: SafetyRule[] = [
  {
    id: 'dd-device',
    programs: 'dd gdd',
    prefilter: '[io]f=',
    guardPrefilter: 'of=.?/dev/',
    risk: 'Overwrites a disk. One wrong letter in the device name destroys another.',
    judge(call) {
      const device = call.find(/^of=/)?.value.slice(3) ?? '';
      if (!DEVICE.test(device)) return undefined;

      return { severity: 'high', safer: checkDisk(device) };
    },
    examples: {
      risky: 'dd if=a.iso of=/dev/sdb',
      safer: 'lsblk -f /dev/sdb',
      fine: 'dd if=/dev/sdb of=a.img status=progress',
    },
  },
  {
    id: 'dd-no-progress',
    programs: 'dd gdd',
    prefilter: '[io]f=',
    guardPrefilter: false,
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
    programs: Object.keys(ERASES).join(' '),
    prefilter: Object.keys(ERASES).join('|'),
    risk: 'Erases everything on the device.',
    judge(call) {
      const { program } = call.invocation;
      const device = call.find(DEVICE) ?? call.operands().at(-1);
      if (!device || call.find(/^(?:--help|--no-act|-whatif)$/i) || !ERASES[call.family]!(call)) return undefined;
      if (program.includes('-')) return { severity: 'high', safer: { rehearsal: call.insert('-WhatIf') } };
      return {
        severity: DEVICE.test(device.value) || program === 'diskutil' ? 'high' : 'medium',
        safer: checkDisk(device.value, program === 'diskutil' || undefined),
      };
    },
    examples: {
      risky: 'mkfs.ext4 /dev/sdb1',
      safer: 'lsblk -f /dev/sdb1',
      fine: 'man mkfs.ext4',
    },
  },
  {
    id: 'lvm-remove',
    programs: 'lvremove vgremove',
    prefilter: '(lv|vg)remove',
    risk: 'Removes logical volumes with the data on them.',
    judge: (call) =>
      call.flag('th', '--test', '--help')
        ? undefined
        : { severity: 'high', safer: { rehearsal: call.insert('--test', call.invocation.name) } },
    examples: { risky: 'lvremove vg0/home', safer: 'lvremove --test vg0/home', fine: 'lvremove -t vg0/home' },
  },
  {
    id: 'write-to-disk',
    prefilter: '/dev/[shvxnmrd][dvmia]',
    guardPrefilter: '/dev/([shv]d[a-z]|xvd|nvme|mmcblk|r?disk[0-9]|md[0-9]|mapper/)',
    risk: 'Writes straight onto a disk, over its partitions and files.',
    judge(call) {
      const device = written(call).find((word) => DISK.test(word.value));
      return device && { severity: 'high', safer: checkDisk(device.value) };
    },
    examples: {
      risky: 'cat a.iso > /dev/sdb',
      safer: 'lsblk -f /dev/sdb',
      fine: 'cat /dev/sdb > a.img',
    },
  },
];
