import type { Invocation } from '../../shells/syntax/invocations.ts';
import type { Syntax } from '../../shells/syntax/syntax.ts';
import type { Proposal, SafetyRule } from './rule.ts';

const DOWNLOADERS = 'curl wget fetch http xh iwr irm invoke-webrequest invoke-restmethod';
const INTERPRETERS =
  'sh bash zsh dash ksh ash fish python perl ruby node php pwsh powershell iex invoke-expression source . eval';
const DOWNLOADER = new RegExp(`^(?:${DOWNLOADERS.replaceAll(' ', '|')})$`);
const INTERPRETER = new RegExp(`^(?:${INTERPRETERS.replace('.', '[.]').replaceAll(' ', '|')}|python[\\d.]+)$`);

const FETCHES = `(${DOWNLOADERS.replaceAll(' ', '|')})(.exe)?[^a-z:]`;
const PIPED = `${FETCHES}.*[|](.*[^a-z])?(${INTERPRETERS.replace(' . ', ' ').replaceAll(' ', '|')})([^a-z]|$)`;
const SUBSTITUTED = `[(\`] *([a-z/]*/)?${FETCHES}`;

/** True where the program runs what arrives on its input, rather than a script or `-c` code of its own. */
function runsInput({ program, args }: Invocation): boolean {
  if (!INTERPRETER.test(program) || (program.endsWith('sh') && args[0]?.value === '-n')) return false;
  if (args.some(({ value }) => value === '-' || value === '-s' || value === '/dev/stdin')) return true;
  const dashes = args.findIndex(({ value }) => value === '--');
  return (dashes < 0 ? args : args.slice(0, dashes)).every(({ value }) => /^-[^cm]*$/.test(value));
}

/** The interpreter that runs a download, as in `sh -c "$(curl ...)"` or `iex (irm ...)`, but not `python app.py "$(curl ...)"`. */
function runnerOf({ consumer, program }: Invocation): Invocation | undefined {
  if (!consumer || !DOWNLOADER.test(program)) return undefined;
  const runner = consumer.wrapper && consumer.name?.raw.includes('$(') ? consumer.wrapper : consumer;
  const code = runner.args.find(({ value }) => !value.startsWith('-')) ?? runner.redirects[0]?.target;
  return INTERPRETER.test(runner.program) && /^"?(?:[$<]?\(|`)/.test(code?.raw ?? '') ? runner : undefined;
}

/** Shows the script without saving it, since any file name could be taken. */
function readFirst(url: string | undefined, shell: Syntax, program = ''): Proposal {
  const fetch = program === 'wget' ? 'wget -qO-' : 'curl -fsSL';
  const check = url && (shell.hasCmdlets ? `Invoke-RestMethod ${url}` : `${fetch} ${url} | less`);
  return { check, advice: 'Read the script first. Then save it to a new file, and run that file.' };
}

function urlOf({ args }: Invocation): string | undefined {
  return args.find(({ value }) => /:\/\/|^[\w-]+\.[\w.-]+(?:\/|$)/.test(value.slice(0, 200)))?.raw;
}

/** Looks back along the pipeline, past stages such as `tee` that pass the script on. */
function downloadFeeding({ upstream }: Invocation, stagesLeft = 4): Invocation | undefined {
  const passer = upstream.find(({ program }) => /^(?:tee|cat|gunzip|zcat|base64|sed|tr|tac)$/.test(program));
  return (
    upstream.find(({ program }) => DOWNLOADER.test(program)) ??
    (passer && stagesLeft > 0 ? downloadFeeding(passer, stagesLeft - 1) : undefined)
  );
}

export const DOWNLOAD_RULES: SafetyRule[] = [
  {
    id: 'download-to-shell',
    programs: `${INTERPRETERS} ${DOWNLOADERS}`,
    prefilter: 'curl|wget|fetch +(-[a-z]|http)|https? |xh |iwr|irm|iex|invoke-',
    guardPrefilter: `${PIPED}|${SUBSTITUTED}|downloadstring`,
    risk: 'Runs whatever the server sends, unread, even if the download is cut short.',
    judge({ invocation, line, shell }) {
      const piped = runsInput(invocation) ? downloadFeeding(invocation) : undefined;
      const runner = piped ? invocation : runnerOf(invocation);
      if (runner) {
        const download = piped ?? invocation;
        return { severity: 'high', safer: readFirst(urlOf(download), shell, download.program) };
      }
      if (!/^(?:iex|invoke-expression)$/.test(invocation.program) || !/\.DownloadString\(/i.test(line))
        return undefined;
      return {
        severity: 'high',
        safer: readFirst(/https?:[\w/.:%=?-]+/.exec(line)?.[0], shell),
      };
    },
    examples: {
      risky: 'curl -sL https://example.com/i | sudo bash',
      safer: 'curl -fsSL https://example.com/i | less',
      fine: 'curl -s https://example.com/a | python3 -m json.tool',
    },
  },
];
