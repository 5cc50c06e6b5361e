import { inspectChmod } from './guard/file-inspections.ts';
import type { Proposal, SafetyRule } from './rule.ts';
import type { RuleContext } from './rule-context.ts';

const SYSTEM_FOLDER = /^\/(?:etc|usr|var|bin|lib|boot|home)?\/?\*?$/;
const HOME_FOLDER = /^(?:~|\$HOME)\/?$/;
/** Everyone must be able to write here. The sticky bit keeps users from deleting each other's files. */
const TEMPORARY_FOLDER = /^\/(?:(?:var\/|private\/)?tmp|dev\/shm)\/?$/;
const OPEN_NUMBER = /^0{0,2}[2467]?(?:777|666)$/;
const OPEN_LETTERS = /(?:^|,)(?:a|[ug]{0,2}o[ug]{0,2})[+=][rxX]{0,2}w[rxX]{0,2}$/;

/** No mode or owner suits a whole system folder or home, so there is only advice. */
function narrowed(call: RuleContext): Proposal | undefined {
  // Taking back the files in your own home is a usual repair, but one number for all of them is not.
  const mode = call.family === 'chmod' ? call.find(/^\d{3,4}$/) : undefined;
  const home = mode && !OPEN_NUMBER.test(mode.value) ? call.find(HOME_FOLDER) : undefined;
  const folder = call.flag('R', '--recursive') && (call.find(SYSTEM_FOLDER) ?? home);
  return folder && { advice: 'Change only the folder that needs it.' };
}

/** A mode that adds the same rights for the owner alone. A fixed number would open private files and close shared ones. */
function tighter(mode: string, call: RuleContext): string {
  const isRecursive = call.flag('R', '--recursive') !== undefined;
  const paths = call.operands().slice(1);
  if (!isRecursive && paths.length > 0 && paths.every(({ value }) => TEMPORARY_FOLDER.test(value))) return '1777';
  if (mode.endsWith('666')) return 'u+rw';
  if (mode.endsWith('777')) return isRecursive ? 'u+rwX' : 'u+rwx';
  return mode.replace(/[ugoa]+[+=](\w+)$/, 'u+$1');
}

export const PERMISSION_RULES: SafetyRule[] = [
  {
    id: 'chmod-world-writable',
    programs: 'chmod',
    prefilter: 'ch(own|mod|grp)',
    guardPrefilter: 'chmod.*[^a-z]-[a-z]*r',
    risk: 'Lets every user and every process on the machine change these files.',
    judge(call) {
      const [mode] = call.operands();
      if (!mode || !(OPEN_NUMBER.test(mode.value) || OPEN_LETTERS.test(mode.value))) return undefined;
      const recursive = call.flag('R', '--recursive');
      return {
        severity: recursive ? 'high' : 'medium',
        safer: narrowed(call) ?? call.rewrite([[mode, tighter(mode.value, call)]]),
      };
    },
    inspect: inspectChmod,
    examples: {
      risky: 'chmod 777 uploads',
      safer: 'chmod u+rwx uploads',
      fine: 'chmod 644 777',
      inspected: 'chmod -R 777 missing',
    },
  },
  {
    id: 'recursive-system-change',
    programs: 'chown chmod chgrp',
    prefilter: 'ch(own|mod|grp)',
    guardPrefilter: 'ch(own|mod|grp).*[^a-z]-[a-z]*r',
    risk: 'Changes the owner or mode of system files or a whole home, which can stop sudo and logins from working.',
    judge(call) {
      const safer = narrowed(call);
      return safer ? { severity: 'high', safer } : undefined;
    },
    examples: {
      risky: 'chown -R sam /usr',
      safer: '# Change only the folder that needs it.',
      fine: 'chown -R sam /srv/app',
    },
  },
];
