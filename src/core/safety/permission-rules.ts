import { isInKeyFolder, isKeyFile } from '../programs/files.ts';
import { inspectChmod } from './guard/file-inspections.ts';
import type { SafetyRule } from './rule.ts';
import type { RuleContext } from './rule-context.ts';

const SYSTEM_FOLDER = /^\/(?:etc|usr|var|bin|lib|boot|home)?\/?\*?$/;
const HOME_FOLDER = /^(?:~|\$HOME)\/?$/;
const OPEN_NUMBER = /^0{0,2}[2467]?(?:777|666)$/;
const OPEN_LETTERS = /(?:^|,)(?:a|[ug]{0,2}o[ug]{0,2})[+=][rxX]{0,2}w[rxX]{0,2}$/;

/** No mode or owner suits a whole system folder, so the only safer form names less. */
function narrowed(call: RuleContext): string | undefined {
  // Taking back the files in your own home is a usual repair, but one number for all of them is not.
  const mode = call.family === 'chmod' ? call.find(/^\d{3,4}$/) : undefined;
  const home = mode && !OPEN_NUMBER.test(mode.value) ? call.find(HOME_FOLDER) : undefined;
  const folder = call.flag('R', '--recursive') && (call.find(SYSTEM_FOLDER) ?? home);
  return (
    folder &&
    `${call.rewrite([[folder, `${folder.value.replace(/\/?\*?$/, '')}/FOLDER`]])}  # only the one that needs it`
  );
}

/** The same mode, without the right of others to write. */
function tighter(mode: string, call: RuleContext): string {
  if (call.args.some(({ value }) => isKeyFile(value) || isInKeyFolder(value))) return 'u=rwX,go=';
  if (call.flag('R', '--recursive')) return 'u=rwX,go=rX';
  // A setgid folder is shared with its group on purpose.
  if (mode.endsWith('2777')) return '2775';
  if (/^\d+$/.test(mode)) return mode.endsWith('7') ? '755' : '644';
  return mode.replace(/[ugoa]+([+=])(\w+)$/, (_, operator: string, rights: string) =>
    rights === 'w' ? `u${operator}w` : `u${operator}${rights},go${operator}${rights.replace('w', '')}`,
  );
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
      safer: 'chmod 755 uploads',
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
      safer: 'chown -R sam /usr/FOLDER  # only the one that needs it',
      fine: 'chown -R sam /srv/app',
    },
  },
];
