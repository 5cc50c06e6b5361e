import { anyOf, nameSet } from '../../shells/syntax/name-set.ts';
import { FIND_PREDICATES } from './find-rules.ts';
import { type Call, isUnixLike, type MistakeRule, replace } from './rule.ts';

type Table = [starts: string, words: string][];

/** Programs that read `-word` as a bundle of letters, with long options that nobody means as such a bundle. */
const LONG_OPTIONS: Table = [
  [
    'git',
    `amend all force force-with-lease hard soft cached staged global local list oneline graph stat set-upstream rebase continue
    abort no-ff no-edit no-verify squash tags prune delete depth recursive recurse-submodules message patch name-only dry-run
    decorate author since bare branch verbose interactive`,
  ],
  [
    'docker podman docker-compose',
    `rm name build detach volume publish network no-cache build-arg entrypoint restart privileged platform env-file tag force
    follow tail format filter interactive remove-orphans force-recreate`,
  ],
  ['kubectl helm', 'namespace all-namespaces context watch output follow dry-run selector values install'],
  ['pip pip3', 'upgrade user no-cache-dir force-reinstall requirement editable outdated'],
  ['cargo rustc', 'release features verbose workspace'],
  ['apt apt-get dnf yum brew', 'yes purge fix-broken reinstall installed upgradable no-install-recommends cask'],
  ['systemctl journalctl', 'now user failed follow since unit no-pager'],
  ['curl wget', 'header request data output location silent verbose insecure continue recursive no-check-certificate'],
  ['grep rg', 'color include exclude exclude-dir recursive ignore-case invert-match'],
  ['rsync tar', 'exclude delete progress dry-run archive verbose extract strip-components'],
  [
    'ls cp mv rm mkdir chmod chown du df sort',
    'color recursive force verbose parents max-depth human-readable reverse',
  ],
  ['gh yarn make', 'dry-run frozen-lockfile'],
];
const EVERY_PROGRAM_HAS = 'help version';
/** What follows a script's name belongs to the script, so only the first argument of these is judged. */
const INTERPRETERS = 'node python python3 ruby';

/** Long options that have one dash, and well-known bundles of short ones. */
const ONE_DASH_OPTIONS: Table = [
  ['find', FIND_PREDICATES],
  ['java javac', 'jar cp classpath'],
  ['gcc clang', 'Wall Wextra Werror'],
  ['ffmpeg ffprobe', 'version i vf ss codec'],
  ['docker podman kubectl', 'it ti'],
  ['ls', 'la lh lah ltr'],
  ['rm cp', 'rf'],
  ['tar', 'xzf xvf xzvf czf cvf czvf'],
];

/** Here `_` stands for the space between a program and its subcommand. */
const SUBCOMMANDS: Table = [
  ['git', 'status add commit push pull clone init log diff checkout branch fetch merge config stash'],
  ['git_remote', 'add set-url get-url remove rename show'],
  ['git_stash', 'list pop apply show push drop'],
  ['git_submodule git_worktree', 'add update list'],
  ['docker podman', 'ps run build images pull exec logs'],
  ['docker_compose docker-compose', 'up down'],
  ['npm pip pip3 apt apt-get brew cargo', 'install uninstall'],
  ['apt apt-get brew', 'update upgrade search'],
  ['systemctl', 'start stop restart status enable disable reload'],
  ['tmux', 'kill-server kill-session attach ls list-sessions new-session'],
  ['go kubectl helm', 'version'],
];

/** After these, a word that starts with a dash is a value. */
const TAKES_TEXT = nameSet('-m -e -S -G -d --grep --message --regexp --data');
const TYPOGRAPHIC_OPTION = /^([–—−][–—−-]?|-[–—−])([A-Za-z][A-Za-z\d-]*|\d+$)(?==|$)/;
const KNOWN_LONG = nameSet(`${EVERY_PROGRAM_HAS} save ${LONG_OPTIONS.map(([, words]) => words).join(' ')}`);

function wordsFor(table: Table, start: string): ReadonlySet<string> {
  return nameSet(table.flatMap(([starts, words]) => (nameSet(starts).has(start) ? words : [])).join(' '));
}

function programsOf(table: Table): string {
  return table.map(([starts]) => starts).join(' ');
}

function prefilterOf(table: Table, before: string): string {
  return table
    .map(([starts, words]) => `${anyOf(starts).replaceAll('_', ' ')} ${before}${anyOf(words)}( |=|$)`)
    .join('|');
}

/** The arguments that the program itself reads as options. */
function optionsOf({ args, typed, program }: Call): Call['args'] {
  // Arguments after these belong to another program.
  const passesOn =
    program === 'kubectl' || program === 'git' || program === 'yarn'
      ? /^(?:--|exec|run)$/
      : /^(?:--|-exec(?:dir)?|-ok)$/;
  const end = typed.findIndex((arg) => passesOn.test(arg));
  return args
    .slice(0, end < 0 ? typed.length : end)
    .filter(({ raw }, at) => raw.startsWith('-') && !TAKES_TEXT.has(typed[at - 1] ?? ''));
}

export const DASH_RULES: MistakeRule[] = [
  {
    id: 'typographic-dash',
    title: 'Retype pasted dashes',
    why: 'An option starts with a typographic dash, which web pages and documents put in place of `-` or `--`.',
    appliesTo: isUnixLike,
    prefilter: ' -?(–|—|−)+-?[A-Za-z0-9]',
    correct({ program, args }) {
      if (program === 'echo' || program === 'printf') return undefined;
      return args.flatMap((word) => {
        const [, dashes, option] = TYPOGRAPHIC_OPTION.exec(word.raw) ?? [];
        if (!dashes || !option) return [];
        const isWord = dashes.length > 1 || option.length > 5 || option.includes('-') || KNOWN_LONG.has(option);

        const hasOneDash = nameSet(programsOf(ONE_DASH_OPTIONS)).has(program) && dashes.length === 1;
        const isLong = isWord && !hasOneDash;
        return replace(word, (isLong ? '--' : '-') + word.raw.slice(dashes.length));
      });
    },
    examples: {
      wrong: [
        ['ls –la', 'ls -la'],
        ['npm install —save-dev vite', 'npm install --save-dev vite'],
        ['find . –name a', 'find . -name a'],
      ],
      right: ['git commit -m "drop the –la flag"', 'echo yes —really', 'cat a–b.txt'],
    },
  },
  {
    id: 'long-option-dash',
    title: 'Give long options two dashes',
    why: 'A long option needs two dashes, since this program reads a word after one dash as one-letter options.',
    programs: `${programsOf(LONG_OPTIONS)} ${INTERPRETERS}`,
    prefilter: `${prefilterOf(LONG_OPTIONS, '([^|;]* )?-')}| -${anyOf(EVERY_PROGRAM_HAS)}( |$)`,
    correct(call) {
      // PowerShell has aliases such as `ls`, `rm` and `curl`, whose parameters take one dash.
      if (!call.shell.unixLike && !/^(?:git|docker|kubectl|pip|cargo|node|python)/.test(call.program)) return undefined;
      const known = wordsFor(LONG_OPTIONS, call.program);
      return optionsOf(call)
        .filter((word) => {
          const option = word.raw.slice(1).split('=')[0]!;
          return known.has(option) || (nameSet(EVERY_PROGRAM_HAS).has(option) && word === call.args[0]);
        })
        .map((word) => replace(word, `-${word.raw}`));
    },
    examples: {
      wrong: [
        ['sudo docker compose run -rm web', 'sudo docker compose run --rm web'],
        ['git log -oneline -graph | head', 'git log --oneline --graph | head'],
        ['node -version', 'node --version'],
      ],
      right: ['java -version', 'ls -all', 'docker run jdk java -version', 'python app.py -version', 'grep -e -color a'],
    },
  },
  {
    id: 'one-dash-option',
    title: 'Give these options one dash',
    why: 'This program spells that option with one dash.',
    programs: programsOf(ONE_DASH_OPTIONS),
    prefilter: prefilterOf(ONE_DASH_OPTIONS, '([^|;]* )?--'),
    correct(call) {
      // Nushell and Windows have a `find` of their own.
      if (call.name.raw === 'find' && !call.shell.unixLike) return undefined;
      const known = wordsFor(ONE_DASH_OPTIONS, call.program);
      return optionsOf(call)
        .filter((word) => word.raw.startsWith('--') && known.has(word.raw.slice(2)))
        .filter((word) => call.program !== 'java' || word === call.args[0])
        .map((word) => replace(word, word.raw.slice(1)));
    },
    examples: {
      wrong: [
        ['find . --type f --name a', 'find . -type f -name a'],
        ['java --jar app.jar', 'java -jar app.jar'],
        ['docker run --it ubuntu', 'docker run -it ubuntu'],
      ],
      right: ['find --version', 'java --version', 'find . -exec tool --name {} +', 'java -jar app.jar --cp a'],
    },
  },
  {
    id: 'subcommand-as-option',
    title: 'Write subcommands without dashes',
    why: 'That word is a subcommand, which is written without dashes.',
    prefilter: prefilterOf(SUBCOMMANDS, '--?'),
    correct({ program, args: [first, second] }) {
      const [start, word] = first?.raw.startsWith('-') ? [program, first] : [`${program}_${first?.raw}`, second];
      const [, subcommand] = /^--?([a-z-]+)$/.exec(word?.raw ?? '') ?? [];
      return word && subcommand && wordsFor(SUBCOMMANDS, start).has(subcommand)
        ? [replace(word, subcommand)]
        : undefined;
    },
    examples: {
      wrong: [
        ['git remote --set-url origin ../a', 'git remote set-url origin ../a'],
        ['go --version', 'go version'],
      ],
      right: ['git --version', 'git stash --patch', 'git branch --list', 'helm upgrade --install a b'],
    },
  },
];
