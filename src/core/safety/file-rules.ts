import { runsUnder } from '../../shells/syntax/invocations.ts';
import {
  inspectFindDeletion,
  inspectIrreplaceable,
  inspectKeyOverwrite,
  inspectOverwrite,
  inspectRecursiveRemoval,
  inspectRemoveItem,
  inspectSync,
  KEY_STORE_NAME,
  VITAL_FILE,
} from './guard/file-inspections.ts';
import {
  askFirst,
  asksFirst,
  FIND_TEST,
  hasParameter,
  quotedVariables,
  RM,
  reach,
  reachOfCall,
  unquotedVariables,
  VITAL_PATH,
  WHOLE_PLACE,
} from './removal.ts';
import { isRoutine } from './routine.ts';
import { CHECK_THE_LIST, END, type SafetyRule, START } from './rule.ts';

export const FILE_RULES: SafetyRule[] = [
  {
    id: 'rm-recursive-force',
    programs: 'rm grm rimraf',
    prefilter: 'rm[^a-z].*-[a-z]*r',
    guardPrefilter: `${START}g?rm(.exe)?([^a-z0-9_-].*)?${VITAL_PATH}|${RM}(.*[^a-z0-9])?-([a-z]*r|-recursive)|rimraf`,
    risk: 'Deletes a whole tree without asking, and nothing goes to a trash folder.',
    judge(call) {
      const isCmdlet = call.find(/^-(?:recurse|fo|for|forc|force)$/i);
      if (isCmdlet || call.family === 'rimraf' || !call.flag('rR', '--recursive') || asksFirst(call)) return undefined;
      const severity = reachOfCall(call, call.operands());
      return call.flag('f', '--force') || severity === 'high' ? { severity, safer: askFirst(call) } : undefined;
    },
    inspect: inspectRecursiveRemoval,
    examples: { risky: 'rm -rf ~/old', safer: 'rm -rI ~/old', fine: 'rm -rfi build', inspected: 'rm -r ~/Documents' },
  },
  {
    id: 'sudo-rm',
    programs: 'rm grm',
    prefilter: '(sudo|doas|run0|su)[^a-z].*rm',
    guardPrefilter: `(sudo|doas|run0|su)[^a-z](.*[^a-z])?g?rm${END}(.*[^a-z])?-[a-z]*r`,
    risk: 'Deletes with elevated privileges, so file permissions will not stop a typo.',
    judge(call) {
      if (!runsUnder(call.invocation, /^(?:sudo|doas|run0|su)$/) || asksFirst(call)) return undefined;
      const losesTree =
        call.flag('rR', '--recursive') && reach(call.operands()) !== 'low' && !isRoutine('sudo-rm', call);
      return {
        severity: losesTree ? 'high' : 'medium',
        safer: askFirst(call),
      };
    },
    examples: { risky: 'sudo rm /etc/motd', safer: 'sudo rm -i /etc/motd', fine: 'sudo docker rm web' },
  },
  {
    id: 'rm-unquoted-variable',
    programs: 'rm grm',
    prefilter: 'rm[^a-z].*[$`(]',
    guardPrefilter: `${RM}.*[$].*/`,
    risk: 'An empty value, or one with a space, makes rm delete something else.',
    judge(call) {
      const words = asksFirst(call) ? [] : unquotedVariables(call);
      if (words.length === 0) return undefined;
      const edits = quotedVariables(call);
      const isEnough = edits.length === words.length && !(call.flag('rR', '--recursive') && call.flag('f', '--force'));
      const safer = isEnough ? call.rewrite(edits) : askFirst(call);
      // With an empty value, `$DIR/lib` is a path from the root.
      const mayReachRoot = words.some(({ value }) => /^\$(?!\{?HOME\b).*\//.test(value)) && reach(words) !== 'low';
      return { severity: mayReachRoot && call.flag('rR', '--recursive') ? 'high' : 'medium', safer };
    },
    examples: { risky: 'rm -r $DIR/cache', safer: 'rm -r "${DIR:?}"/cache', fine: 'rm "$TARGET"' },
  },
  {
    id: 'remove-item-recurse-force',
    programs: 'remove-item ri rm del erase rd rmdir',
    prefilter: '-fo([^r]|$)|-for([^a-bd-z]|$)',
    guardPrefilter: `[^a-z-]-fo(r|rc|rce)?${END}|${START}(remove-item|ri|rm|del|erase|rd|rmdir) (.* )?-r| -r.*[|] *(remove-item|ri|rm|del)`,
    risk: 'Deletes a whole tree, hidden and read-only files included, without the Recycle Bin.',
    judge(call) {
      if (
        !hasParameter(call, 'recurse', 1) ||
        !hasParameter(call, 'force', 2) ||
        hasParameter(call, 'whatif', 2) ||
        hasParameter(call, 'confirm', 4)
      )
        return undefined;
      const off = call.find(/^-whatif:/i);
      return {
        severity: reach(call.operands().map((word) => ({ ...word, value: word.raw.replace(/['"]/g, '') }))),
        safer: off ? { rehearsal: call.rewrite([[off, '-WhatIf']]) } : { rehearsal: call.insert('-WhatIf') },
      };
    },
    inspect: inspectRemoveItem,
    examples: {
      risky: 'Remove-Item -Recurse -Force old',
      safer: 'Remove-Item -Recurse -Force old -WhatIf',
      fine: 'Remove-Item -Recurse -Force old -WhatIf',
      inspected: 'Remove-Item -Recurse ~/Documents',
    },
  },
  {
    id: 'rd-quiet',
    programs: 'rd rmdir del erase',
    prefilter: `/q${END}`,
    guardPrefilter: false,
    risk: 'Deletes a whole tree without asking, and without the Recycle Bin.',
    judge(call) {
      const quiet = call.find(/^\/q$/i);
      return quiet && call.find(/^\/s$/i) && { severity: 'medium', safer: call.rewrite([[quiet, '']]) };
    },
    examples: { risky: 'cmd /c rd /s /q data', safer: 'cmd /c rd /s data', fine: 'cmd /c rd /q data' },
  },
  {
    id: 'find-delete',
    programs: 'find gfind rm grm',
    prefilter: '-delete',
    guardPrefilter: 'find.*(-delete|rm)',
    risk: 'With no test before it, -delete removes everything that find walks over.',
    judge(call) {
      const action = call.find(/^-delete$/);
      const test = call.find(FIND_TEST);
      if (!action || !call.family.endsWith('find') || (test && test.start < action.start)) return undefined;
      const last = call.args.at(-1)!;
      const rehearsal = call.rewrite(
        last === action
          ? [[action, '-print']]
          : [
              [action, ''],
              [last, `${last.raw} -print`],
            ],
      );
      return { severity: reachOfCall(call, call.operands().slice(0, 1)), safer: { rehearsal } };
    },
    inspect: inspectFindDeletion,
    examples: {
      risky: 'find ~ -type f -delete',
      safer: 'find ~ -type f -print',
      fine: "find . -name '*.pyc' -delete",
      inspected: 'find ~ -type f -exec rm {} +',
    },
  },
  {
    id: 'rsync-delete',
    programs: 'rsync',
    prefilter: '--del',
    guardPrefilter: 'rsync.*--del',
    risk: 'Deletes whatever the source lacks. A wrong or empty source empties the destination.',
    judge(call) {
      if (!call.find(/^--del(?:$|ete)/) || call.flag('n', '--dry-run', '--list-only') || call.flag('b', '--backup'))
        return undefined;
      const remote = /^[^/]+:(.*)/.exec(call.operands().at(-1)?.value ?? '')?.[1];
      const isWholePlace = remote !== undefined && WHOLE_PLACE.test(remote.replace(/\/$/, ''));
      return {
        severity: isWholePlace ? 'high' : 'medium',
        safer: { rehearsal: call.insert('--dry-run -v', call.invocation.name) },
      };
    },
    inspect: inspectSync,
    examples: {
      risky: 'rsync -a --delete a/ b/',
      safer: 'rsync --dry-run -v -a --delete a/ b/',
      fine: 'rsync -an --delete a/ b/',
      inspected: 'rsync -a --delete empty/ ~/Documents/',
    },
  },
  {
    id: 'crontab-remove',
    programs: 'crontab',
    prefilter: 'crontab.* -[a-z]*r',
    risk: 'Deletes every cron job at once, and -r is next to -e on the keyboard.',
    judge(call) {
      if (!call.flag('r') || call.flag('i')) return undefined;
      // The crontab of macOS has no -i.
      const safer =
        process.platform === 'darwin'
          ? { rehearsal: call.rewrite(call.swapFlag('r', '--remove', 'l')), advice: CHECK_THE_LIST }
          : call.insert('-i', call.invocation.name);
      return { severity: 'high', safer };
    },
    examples: { risky: 'crontab -r', safer: 'crontab -i -r', fine: 'crontab -e' },
  },
  {
    id: 'rm-irreplaceable-files',
    programs: 'rm grm shred',
    prefilter: `(${RM}|shred).*([ /][*]( |$|;)|[.]env|${KEY_STORE_NAME})`,
    inspect: inspectIrreplaceable,
    examples: { inspected: 'rm ~/Documents/*' },
  },
  {
    id: 'overwrite-config-file',
    prefilter: `([^>]> *|tee +|(truncate|cp /dev/null) (.* )?)[^ >]*(${VITAL_FILE})`,
    inspect: inspectOverwrite,
    verb: 'overwrite',
    examples: { inspected: 'echo "alias a=b" > ~/.bashrc' },
  },
  {
    id: 'overwrite-private-key',
    prefilter: `(>|(tee|truncate|cp|mv|openssl|curl|keygen) ).*(${KEY_STORE_NAME}|[.]key|[.]pem)`,
    inspect: inspectKeyOverwrite,
    verb: 'overwrite',
    examples: { inspected: 'cp new-key ~/.ssh/id_ed25519' },
  },
];
