import { anyOf, nameSet } from '../../shells/syntax/name-set.ts';
import { skipOptions } from '../../shells/syntax/options.ts';
import { SSH_VALUED } from '../../shells/syntax/wrappers.ts';
import { insertAfter, isUnixLike, type MistakeRule, moveBefore, replace } from './rule.ts';

const MODE = /^(?:[0-7]{3,4}|(?:[ugoa]*[-+=][rwxXstugo]*,?)+)$/;
const OWNER = /^[\w$-]+:[\w$-]*$/;
const PORT = /^\d{2,5}$/;
/** Options of common scripts that npm itself has no use for. */
const SCRIPT_OPTIONS = `watch watchAll coverage fix port host open mode runInBand updateSnapshot grep reporter headless
  write check debug inspect configuration bail`;
const INSTALLERS = 'npm pnpm yarn pip pip3 uv cargo apt apt-get brew dnf';
const ARCHIVE = /\.(?:tar|t[gbx]z2?|gz|bz2|xz|zst|zip|deb|rpm|sh|dmg|iso|jar|exe|pdf)$/;

export const ARGUMENT_RULES: MistakeRule[] = [
  {
    id: 'operand-order',
    title: 'Put the mode or owner first',
    why: 'The mode or owner comes first, and the files after it.',
    programs: 'chmod chown',
    prefilter:
      'chmod .*[^ ] +([0-7]{3,4}|[ugoa]*[+=][rwxXst]+|[ugoa]+-[rwx]+) *($|[;&|])|chown .* [^ /]+:[^ /]* *($|[;&|])',
    correct({ program, line, args }) {
      const operands = args.filter(({ raw }) => !/^-[Rvfhc]+$|^--(?:recursive|verbose)$/.test(raw));
      const [first, last] = [operands[0], operands.at(-1)];
      const leading = program === 'chmod' ? MODE : OWNER;
      if (!first || !last || !leading.test(last.raw) || leading.test(first.value)) return undefined;
      return /^[-$`\d]|[:$]/.test(first.value) ? undefined : moveBefore(line, last, last, first);
    },
    examples: {
      wrong: [
        ['chmod deploy.sh +x', 'chmod +x deploy.sh'],
        ['sudo chown -R /srv/www sam:staff', 'sudo chown -R sam:staff /srv/www'],
      ],
      right: ['chmod 644 755', 'chmod $mode 2024', 'chmod --reference=a 644', 'chown sam:staff a:b'],
    },
  },
  {
    id: 'port-option',
    title: 'Use the right option for the port',
    why: 'ssh takes the port after `-p`, while scp and sftp take it after `-P`.',
    programs: 'ssh scp sftp',
    prefilter: '(scp|sftp) (.* )?-[a-zA-Z]*p +[0-9]+ |ssh (.* )?-P +[0-9]+( |$)',
    correct({ program, args, typed }) {
      const wrong = program === 'ssh' ? /^-P$/ : /^-[rvqC]*p$/;
      const at = typed.findIndex((arg, index) => wrong.test(arg) && PORT.test(typed[index + 1] ?? ''));
      if (at < 0 || typed.includes(program === 'ssh' ? '-p' : '-P')) return undefined;
      // In `scp -p 2024 web1:`, the number is the file to copy.
      if (program === 'scp' && typed.length - at < 4) return undefined;
      return [replace(args[at]!, typed[at]!.slice(0, -1) + (program === 'ssh' ? 'p' : 'P'))];
    },
    examples: {
      wrong: [
        ['scp -rp 2222 site web1:', 'scp -rP 2222 site web1:'],
        ['ssh -P 2222 web1', 'ssh -p 2222 web1'],
      ],
      right: ['scp -p notes.txt web1:', 'scp -p 2024 web1:', 'ssh web1 mysql -P 3306'],
    },
  },
  {
    id: 'port-after-host',
    title: 'Give ssh the port as an option',
    why: 'ssh takes the port after `-p`, and reads `host:port` as the name of a host.',
    programs: 'ssh',
    prefilter: 'ssh (.* )?[^ :]+:[0-9]+( |$)',
    correct({ args }) {
      const target = args[skipOptions(args, nameSet(SSH_VALUED, '-B -P'))];
      const [, host, port] = /^([\w.@-]+):(\d{2,5})$/.exec(target?.raw ?? '') ?? [];
      return target && port ? [replace(target, `-p ${port} ${host}`)] : undefined;
    },
    examples: {
      wrong: [['ssh -i key sam@web1:2222 uptime', 'ssh -i key -p 2222 sam@web1 uptime']],
      right: ['ssh ssh://web1:2222', 'ssh -J jump:2222 web1', 'ssh -L 80:localhost:80 web1', 'ssh web1 curl db:80'],
    },
  },
  {
    id: 'tar-file-letter',
    title: 'Put f last in the options of tar',
    why: "tar takes whatever follows `f` as the archive's name, so `f` must be the last letter.",
    programs: 'tar',
    prefilter: 'tar (.* )?-[a-zA-Z]*f[cxtzjJvp]+ ',
    correct: ({ args, typed }) =>
      args.flatMap((word, at) =>
        /^-[cxtzjJvp]*f[cxtzjJvp]+$/.test(word.raw) && ARCHIVE.test(args[at + 1]?.value ?? '') && typed[at - 1] !== '--'
          ? replace(word, `${word.raw.replace('f', '')}f`)
          : [],
      ),
    examples: { wrong: [['tar -xfz site.tar.gz', 'tar -xzf site.tar.gz']], right: ['tar xfz site.tar.gz'] },
  },
  {
    id: 'wget-output-option',
    title: 'Name a download with -O',
    why: "wget's `-o` names a log file, and `-O` names the download.",
    programs: 'wget',
    prefilter: 'wget (.* )?-o ',
    correct({ args, typed }) {
      const at = typed.indexOf('-o');
      const file = args[at + 1]?.value ?? '';
      const isDownload = ARCHIVE.test(file) || /\.(?:png|jpe?g|json|csv|html|mp[34])$/.test(file);
      return at >= 0 && isDownload && !typed.includes('-O') ? [replace(args[at]!, '-O')] : undefined;
    },
    examples: {
      wrong: [['wget -o a.zip https://example.com/a.zip', 'wget -O a.zip https://example.com/a.zip']],
      right: ['wget -o wget.log https://example.com/a.zip'],
    },
  },
  {
    id: 'curl-output-option',
    title: "Tell curl's -o from -O",
    why: "curl's `-o` takes a file name, and `-O` takes none and keeps the name in the URL.",
    programs: 'curl',
    appliesTo: isUnixLike,
    prefilter: 'curl (.* )?-[sSLf]*(o .?https?:|O [^ :-]+ .?https?:)',
    correct({ args, typed }) {
      const at = typed.findIndex((arg) => /^-[sSLf]*[oO]$/.test(arg));
      const [option, next] = [args[at], args[at + 1]?.value ?? ''];
      if (!option || args.filter(({ value }) => /^https?:/.test(value)).length !== 1) return undefined;
      const isNamed = option.raw.endsWith('o');
      const isWrong = isNamed ? /^https?:/.test(next) : /^[^:/-][^:/]*$/.test(next) && ARCHIVE.test(next);
      return isWrong ? [replace(option, option.raw.slice(0, -1) + (isNamed ? 'O' : 'o'))] : undefined;
    },
    examples: {
      wrong: [
        ['curl -Lo https://example.com/a.zip', 'curl -LO https://example.com/a.zip'],
        ['curl -O b.zip https://example.com/a.zip', 'curl -o b.zip https://example.com/a.zip'],
      ],
      right: ['curl -o b.zip https://example.com/a.zip', 'curl -O https://example.com/a.zip'],
    },
  },
  {
    id: 'commas-between-packages',
    title: 'Separate packages with spaces',
    why: 'Arguments are separated by spaces alone, so the comma becomes part of the name before it.',
    programs: INSTALLERS,
    // PowerShell reads `a, b` as a list, and passes its items separately.
    appliesTo: (shell) => !shell.hasCmdlets,
    prefilter: `${anyOf(INSTALLERS)} (add|install|i) .*[A-Za-z0-9], +[A-Za-z@]`,
    correct: ({ args, typed }) =>
      args
        .slice(0, /^(?:add|install|i)$/.test(typed[0] ?? '') ? -1 : 0)
        .filter(({ raw }, at) => /^[\w@][\w@/.-]*,$/.test(raw) && !typed[at - 1]?.startsWith('-'))
        .map((word) => replace(word, word.raw.slice(0, -1))),
    examples: {
      wrong: [['pip install flask, requests', 'pip install flask requests']],
      right: ['cargo add tokio --features "rt, macros"'],
    },
  },
  {
    id: 'npm-script-options',
    title: 'Pass options to an npm script after --',
    why: 'npm keeps options for itself unless `--` comes before them, so the script does not get them as arguments.',
    programs: 'npm',
    prefilter: `npm (run +[^ ]+|test|start)( +[^ -][^ ]*| +-[^ -][^ ]*)* +--${anyOf(SCRIPT_OPTIONS)}( |=|$)`,
    correct({ args }) {
      const typed = args.map(({ raw }) => raw);
      const at = typed.findIndex((arg) => arg.startsWith('--'));
      const isScriptOption = nameSet(SCRIPT_OPTIONS).has(typed[at]?.slice(2).split('=')[0] ?? '');
      const runsScript = /^(?:run|test|start)$/.test(typed[0] ?? '') && !typed.includes('--');
      return runsScript && isScriptOption ? [insertAfter(args[at - 1]!, ' --')] : undefined;
    },
    examples: {
      wrong: [['npm run dev --port 3000', 'npm run dev -- --port 3000']],
      right: ['npm test -- --watch', 'npm run test --silent', 'npm run build --workspace web'],
    },
  },
];
