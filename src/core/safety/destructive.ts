import { nameSet } from '../../shells/syntax/name-set.ts';
import { partsOf } from '../programs/compound-words.ts';
import { PROJECT_TOOLS, SYSTEM_PACKAGE_MANAGERS } from '../programs/programs.ts';
import { gitLosesWork, gitSubcommand } from './git-commands.ts';
import type { RuleContext } from './rule-context.ts';
import { isCommandWord, NAMING_VERBS, TAKES_TEXT } from './words.ts';

/** Stems that mean harm even when run together with other words, as in `lvremove` and `deleteall`. */
const STEM =
  /remove|delete|destroy|erase|purge|prune|shred|uninstall|unpublish|truncate|terminate|discard|(?<!s)wipe|(?<!s)kill/;
/** `rmdir`, `lprm`, `userdel`, `deluser` and `dropdb`, but not `term`, `model`, `delta` or `dropbox`. */
const ABBREVIATED =
  /^rm|[^aeiou](?:rm|del)$|^del(?![aeiltv])|^(?:drop|flush|reset|clear|zap)(?:db|all|user|table|data|wal|logs?)/;
/** Verbs that mean harm only as whole words. */
const VERBS =
  nameSet(`drop reset flush clear empty zap nuke trash scrub expunge obliterate forget expire evict drain revoke
  unlink undefine unregister deregister deprovision decommission teardown dispose rollback overwrite vacuum yank publish
  destruct unmerge unenroll unprovision disassociate deallocate abandon des dest dele rem remo uninit deinit clean cleanup gc fresh shutdown reboot poweroff`);
/** Destructive programs whose names contain no such verb. */
const PROGRAMS = nameSet(`dd rd ri mkfs mke2fs mkswap mkntfs mkdosfs newfs fdisk sfdisk cfdisk gdisk sgdisk parted
  mkudffs mkexfatfs sfill sswap tmpwatch tmpreaper nix-collect-garbage atrm swapoff diskpart pvcreate lvreduce rimraf halt bleachbit scancel stop-process stop-computer restart-computer format-volume`);
/** As programs, these words only clear the screen or print a file. */
const SCREEN_PROGRAMS = nameSet('clear reset clear-host gc');
const HARMLESS_FLAG = /^--(?:rm|clear|clean|fresh|publish.*|(?:not?|allow|skip|ignore)-.*)$/;
/** Clearing a cache loses nothing, since it is filled again. */
const CACHE_CLEARING = /cache[:_ -](?:clear|clean|reset)|(?:clear|clean|reset)[:_-]cache/;
/** A leading `-d` or `-D` counts as delete, except for the programs in `OTHER_D`. */
const DELETE_LETTER = /^-[dD]$/;
const OTHER_D =
  nameSet(`curl wget http cut tr sort uniq date du df base64 base32 gzip bzip2 xz zstd lz4 brotli unzip gpg age xxd objdump
  readelf watch xargs read paste tmux screen ssh psql pg_dump pg_restore sqlcmd cmake mvn gradle java javac gcc g++ clang make
  python python3 perl php node test [ [[ docker docker-compose flutter adb eza exa lsblk tcpdump iostat top htop mktemp install`);
const WINDOWS_SWITCH = /^\/[a-z-]+(?::|$)/i;
const FORCING = nameSet('--force --hard');
const TEXT_OPTIONS = nameSet('--message --title --body --grep --name --filter --query --description');
const SQL_STATEMENT = /^\s*(?:delete\s+from|alter\s+table\s.*\sdrop)\s/i;

/** Harm that a program spells with a letter or an everyday word. Matched against its arguments. */
const SPELLED: [programs: string, harm: RegExp][] = [
  ['history', /^-[cd]/],
  ['format', /^[a-z]:/i],
  ['pacman yay paru pikaur trizen aura pacaur', /(?:^| )-(?:R|Sc)/],
  ['dpkg paccache at', /(?:^| )-[rP]/],
  ['rpm nix-env', /(?:^| )-e/],
  ['emerge', /(?:^| )(?:-\w*[Cc]|--unmerge|--depclean)\b/],
  ['iptables ip6tables ebtables arptables ipset ipvsadm conntrack', /(?:^| )-[FXDC]\b/],
  ['setfacl setfattr lpadmin smbpasswd pdbedit cancel', /(?:^| )-[abkx]\b/],
  ['ar 7z 7za 7zr rar lha', /^d\b/],
  ['fdupes jdupes efibootmgr losetup postsuper xattr', /(?:^| )-\w{0,3}[dDB]/],
  ['flashrom badblocks', /(?:^| )-\w{0,3}[Ew]/],
  ['nvme cryptsetup hdfs ndctl sg_format', /\b(?:luks)?(?:format|sanitize)\b/i],
  ['mdadm', /--zero-superblock|--create/],
  ['rclone', /\bsync\b/],
  ['aws gsutil mc s3cmd s5cmd', /^(?:s3 )?rb\b/],
  ['hg svn bzr fossil p4 darcs', /^(?:strip|revert)\b/],
  ['kubectl', /--replicas[= ]0\b/],
  ['docker podman', /^stop .*\bps\b/],
];
const SPELLINGS = new Map(
  SPELLED.flatMap(([programs, harm]) => programs.split(' ').map((program) => [program, harm] as const)),
);
/** These git subcommands take a verb of their own, as in `git stash drop`. */
const GIT_GROUPS = nameSet('stash remote worktree reflog notes submodule lfs annex');
const MOST_WORDS = 40;
const LONGEST_WORD = 200;

/** Whether the words of a command say that it deletes, overwrites or stops something, whatever the program. */
export function destroys(call: RuleContext): boolean {
  const { program, args, ownArgs, wrapper } = call.invocation;
  if (wrapper ? program === 'clean' && PROJECT_TOOLS.has(wrapper.program) : SCREEN_PROGRAMS.has(program)) return false;
  if (PROGRAMS.has(program.replace(/\..*/s, '')) || meansHarm(program.slice(0, LONGEST_WORD))) return true;
  if (TAKES_TEXT.has(program)) return false;
  if (program === 'git') return gitDestroys(...gitSubcommand(call));
  const words = args.slice(0, Math.min(ownArgs, MOST_WORDS)).map(({ value }) => value.slice(0, LONGEST_WORD));
  if (SPELLINGS.get(program)?.test(words.join(' '))) return true;
  if (DELETE_LETTER.test(words[0] ?? '') && !OTHER_D.has(program)) return true;
  const takesNames = NAMING_VERBS.has(words[0] ?? '');
  return words.some((word, at) => {
    if (WINDOWS_SWITCH.test(word)) return meansHarm(word);
    if (word.startsWith('-')) return flagMeansHarm(word) || (FORCING.has(word) && !takesNames);
    if (takesNames || TEXT_OPTIONS.has(words[at - 1] ?? '') || CACHE_CLEARING.test(`${words[at - 1]} ${word}`))
      return false;
    if (word === 'clean' && PROJECT_TOOLS.has(program)) return false;
    // To a package manager, these words mean the packages that it downloaded.
    if (/^clean(?:up)?$/.test(word) && SYSTEM_PACKAGE_MANAGERS.has(program)) return false;
    return isCommandWord(word) ? meansHarm(word) : SQL_STATEMENT.test(word);
  });
}

/** Git's other arguments are branches and messages, so only the subcommand and its options count. */
function gitDestroys(subcommand: string, call: RuleContext): boolean {
  if (gitLosesWork(subcommand, call)) return true;
  if (subcommand === 'reset' || subcommand === 'restore') return false;
  const verb = GIT_GROUPS.has(subcommand) ? (call.args[0]?.value ?? '') : subcommand;
  return meansHarm(verb.slice(0, LONGEST_WORD)) || call.flag('', '--hard') !== undefined;
}

function flagMeansHarm(word: string): boolean {
  const [flag = '', value = ''] = word.split('=');
  // A bundle such as `-rm` or `-lrm` is letters, not a word.
  if (/^-[a-z]{1,3}$/i.test(flag) || value === 'false' || HARMLESS_FLAG.test(flag)) return false;
  return meansHarm(flag) || (!TEXT_OPTIONS.has(flag) && isCommandWord(value) && meansHarm(value));
}

function meansHarm(word: string): boolean {
  return partsOf(word).some((part) => VERBS.has(part) || STEM.test(part) || ABBREVIATED.test(part));
}
