import { across, type MistakeRule, replace } from './rule.ts';

/** Words that show a sentence, and are not the names of files. */
const SENTENCE_WORD = /^(?:a|an|the|of|to|for|in|on|and|with|from|is|commit|bug|typo|changes)$/i;
const FILE_LIKE = /[./_]|^(?:src|lib|app|bin|docs?|tests?|scripts|config|public|assets|[A-Z]+|[A-Z]\w+file)$/;

export const GIT_RULES: MistakeRule[] = [
  {
    id: 'space-in-revision',
    title: 'Write a revision as one word',
    why: '`~` and `^` are part of a revision, so no space may come between them and `HEAD`.',
    programs: 'git',
    prefilter: 'git .*HEAD +(~|\\^)[0-9]*( |$)',
    correct: ({ args, typed }) =>
      args.flatMap((word, at) =>
        typed[at - 1] === 'HEAD' && /^[~^]\d*$/.test(word.raw)
          ? replace(across(args[at - 1]!, word), `HEAD${word.raw}`)
          : [],
      ),
    examples: { wrong: [['git reset --soft HEAD ~2', 'git reset --soft HEAD~2']], right: ['git diff HEAD ~/notes'] },
  },
  {
    id: 'unquoted-message',
    title: 'Quote the commit message',
    why: 'Without quotes, only the first word is the message, and git takes the others for file names.',
    programs: 'git',
    prefilter: `git commit (.* )?(-[a-z]*m|--message) +[^ "']+ +[A-Za-z0-9]`,
    correct({ args, typed }) {
      const flag = typed.findIndex((arg) => /^(?:-[asnv]*m|--message)$/.test(arg));
      if (typed[0] !== 'commit' || flag < 0) return undefined;
      const end = typed.findIndex((arg, at) => at > flag && arg.startsWith('-'));
      const words = args.slice(flag + 1, end < 0 ? undefined : end);
      const rest = words.slice(1).map(({ raw }) => raw);
      if (rest.length === 0 || !words.every(({ raw }) => /^[\p{L}\d][\p{L}\d_.,:/-]*$/u.test(raw))) return undefined;
      // git refuses file names together with -a.
      const hasAll = typed.some((arg) => /^(?:-[snv]*a[snv]*m?|--all)$/.test(arg));
      const isProse =
        rest.some((word) => SENTENCE_WORD.test(word)) ||
        (rest.length > 1 && !rest.some((word) => FILE_LIKE.test(word)));
      if (!hasAll && !isProse) return undefined;
      return [replace(across(words[0]!, words.at(-1)!), `"${words.map(({ raw }) => raw).join(' ')}"`)];
    },
    examples: {
      wrong: [
        ['git commit -m fix the menu && git push', 'git commit -m "fix the menu" && git push'],
        ['git commit -am fix menu', 'git commit -am "fix menu"'],
      ],
      right: ['git commit -m wip src/cart.js', 'git commit -m wip src lib docs', 'git commit -m "fix it" a'],
    },
  },
  {
    id: 'remote-slash-branch',
    title: 'Separate the remote from the branch',
    why: 'The remote and the branch are separate arguments here, with a space and not a slash between them.',
    programs: 'git',
    prefilter: 'git (push|pull|fetch) (-[^ ]+ )*(origin|upstream)/',
    correct({ args, typed }) {
      const [remote, more] = args.slice(1).filter(({ raw }) => !raw.startsWith('-'));
      const isJoined =
        /^(?:push|pull|fetch)$/.test(typed[0] ?? '') && remote && /^(?:origin|upstream)\/\w/.test(remote.raw);
      return isJoined && !more && !remote.raw.endsWith('.git')
        ? [replace(remote, remote.raw.replace('/', ' '))]
        : undefined;
    },
    examples: { wrong: [['git pull origin/main', 'git pull origin main']], right: ['git merge origin/main'] },
  },
  {
    id: 'option-as-subcommand',
    title: 'Write these git options with dashes',
    why: 'That word is an option, so it needs two dashes.',
    programs: 'git',
    prefilter: 'git ((rebase|merge|cherry-pick|revert) (continue|abort)|commit amend)( |$)',
    correct: ({ args, typed }) =>
      /^(?:(?:rebase|merge|cherry-pick|revert) (?:continue|abort)|commit amend)$/.test(typed.join(' '))
        ? [replace(args[1]!, `--${typed[1]}`)]
        : undefined,
    examples: { wrong: [['git rebase continue', 'git rebase --continue']], right: ['git rebase main'] },
  },
];
