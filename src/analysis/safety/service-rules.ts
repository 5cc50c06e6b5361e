import type { Invocation } from '../../shell/invocations.ts';
import { nameSet } from '../../shell/shells.ts';
import { skipOptions } from '../../shell/wrappers.ts';
import { type Call, swapLetter } from './call.ts';
import type { SafetyRule } from './rule.ts';

const DOWNLOADER = /^(?:curl|wget|fetch|http|xh|iwr|irm|invoke-webrequest|invoke-restmethod)$/;
const INTERPRETER =
  /^(?:(?:ba|z|da|k|a|fi)?sh|python[\d.]*|perl|ruby|node|php|pwsh|powershell|iex|invoke-expression|source|\.|eval)$/;
const SQL_CLIENT =
  /^(?:psql|pgcli|mysql|mariadb|mycli|sqlite3?|sqlcmd|sqlplus|clickhouse(?:-client)?|cqlsh|duckdb|cockroach|snowsql|bq|mongo|mongosh|invoke-sqlcmd|usql|drop|truncate)$/;
const DESTRUCTIVE_SQL =
  /\b(?:drop\s+(?:database|schema|table|keyspace|user|role|owned|index|view|column)|truncate\s+(?:table\s+)?[\w"`]|delete\s+from\s+[\w."`]{1,100}\s{0,9}(?:;|$))|\.drop(?:Database)?\(/im;
const KUBECTL_VALUED = nameSet('-n --namespace --context --kubeconfig --cluster -l --selector -f -o --grace-period');
const DOCKER_VALUED = nameSet('-H --host -c --context -f --file -p --project-name --profile --env-file');

/** True where the program runs what arrives on its input, rather than a script or `-c` code of its own. */
function runsInput({ program, args }: Invocation): boolean {
  if (!INTERPRETER.test(program)) return false;
  if (args.some(({ value }) => value === '-' || value === '-s' || value === '/dev/stdin')) return true;
  const dashes = args.findIndex(({ value }) => value === '--');
  return (dashes < 0 ? args : args.slice(0, dashes)).every(({ value }) => /^-[^cm]*$/.test(value));
}

/** `sh -c "$(curl ...)"`, `bash <(curl ...)` and `iex (irm ...)`, but not `python app.py "$(curl ...)"`. */
function runsOutputOf(download: Invocation): boolean {
  const { consumer } = download;
  if (!consumer) return false;
  const runner = consumer.wrapper && consumer.name?.raw.includes('$(') ? consumer.wrapper : consumer;
  const code = runner.args.find(({ value }) => !value.startsWith('-')) ?? runner.redirects[0]?.target;
  return INTERPRETER.test(runner.program) && /^"?(?:[$<]?\(|`)/.test(code?.raw ?? '');
}

function fetchFirst(download: Invocation, runner: string): string {
  const url =
    download.args.find(({ value }) => /:\/\/|^[\w-]+\.[\w.-]+(?:\/|$)/.test(value.slice(0, 200)))?.raw ?? 'URL';
  if (/^i/.test(download.program))
    return `Invoke-WebRequest ${url} -OutFile install.ps1; Get-Content install.ps1  # read it, then run it`;
  return `${download.program === 'wget' ? 'wget -O' : 'curl -fsSLo'} install.sh ${url} && less install.sh  # then: ${runner} install.sh`;
}

function sqlOf(call: Call): string {
  const { program, args, redirects, upstream } = call.invocation;
  const piped = upstream
    .filter((stage) => /^(?:echo|printf|cat)$/.test(stage.program))
    .flatMap((stage) => [...stage.args, ...stage.redirects.flatMap(({ body }) => body ?? [])]);
  if (program === 'drop' || program === 'truncate')
    return args[0]?.value.startsWith('-') ? '' : `${program} ${args.map((word) => word.value).join(' ')}`;
  const text = [
    ...args,
    ...piped,
    ...redirects.flatMap(({ operator, target, body }) => body ?? (operator === '<<<' && target ? target : [])),
  ]
    .map((word) => word.value)
    .join('\n');
  // A string inside the statement only mentions what it says.
  return text.replace(/'[^'\n]{0,500}'/g, "''");
}

export const SERVICE_RULES: SafetyRule[] = [
  {
    id: 'download-to-shell',
    programs: new RegExp(`${INTERPRETER.source}|${DOWNLOADER.source}`),
    hint: /curl|wget|fetch\s+(?:-\w|http)|\bhttps? |\bxh |\bi(?:wr|rm|ex)\b|[Ii]nvoke-|IEX/,
    risk: 'Runs whatever the server sends, unread, even if the download is cut short.',
    judge({ invocation, line }) {
      const piped = runsInput(invocation) ? downloadFeeding(invocation) : undefined;
      const download =
        piped ?? (DOWNLOADER.test(invocation.program) && runsOutputOf(invocation) ? invocation : undefined);
      if (download) {
        const runner = piped ? `${invocation.wrapper?.program === 'sudo' ? 'sudo ' : ''}${invocation.program}` : 'sh';
        return { severity: 'high', safer: fetchFirst(download, runner) };
      }
      if (!/^(?:iex|invoke-expression)$/.test(invocation.program) || !/\.DownloadString\(/i.test(line))
        return undefined;
      return {
        severity: 'high',
        safer: `Invoke-WebRequest ${/https?:[^\s'")]+/.exec(line)?.[0] ?? 'URL'} -OutFile install.ps1; Get-Content install.ps1  # read it, then run it`,
      };
    },
    examples: {
      risky: 'curl -sL https://example.com/i | sudo bash',
      safer: 'curl -fsSLo install.sh https://example.com/i && less install.sh  # then: sudo bash install.sh',
      fine: 'curl -s https://example.com/a | python3 -m json.tool',
    },
  },
  {
    id: 'kubectl-sweeping-delete',
    programs: /^(?:kubectl|oc|k|microk8s)$/,
    hint: /delete/,
    risk: 'Deletes many resources at once, or one that takes its contents or data with it.',
    judge(call) {
      const at = skipOptions(call.args, KUBECTL_VALUED);
      if (call.args[at]?.value !== 'delete' || call.find(/^--dry-run(?!=none)|^--help$/)) return undefined;
      const kind = call.args[skipOptions(call.args, KUBECTL_VALUED, at + 1)]?.value ?? '';
      const sweeping =
        call.flag('A', '--all', '--all-namespaces') ||
        /(?:^|,)(?:all|ns|namespaces?|projects?|nodes?|pvc?|persistentvolume\w*|crds?|customresourcedefinitions?)(?:[,/]|$)/.test(
          kind,
        );
      return sweeping ? { severity: 'high', safer: call.insert('--dry-run=client') } : undefined;
    },
    examples: {
      risky: 'kubectl delete pods --all',
      safer: 'kubectl delete pods --all --dry-run=client',
      fine: 'kubectl delete pod web',
    },
  },
  {
    id: 'docker-sweeping-delete',
    programs: /^(?:docker|podman|nerdctl|docker-compose)$/,
    hint: /prune|rmi?\b|down/,
    risk: 'Removes containers, images or volumes wholesale. The data in a volume is gone for good.',
    judge(call) {
      const words = call.args.slice(skipOptions(call.args, DOCKER_VALUED));
      const [first = '', second = ''] = words.map((word) => word.value);
      const isCompose = first === 'compose' || call.invocation.program === 'docker-compose';
      const down = isCompose ? call.find(/^down$/) : undefined;
      const volumes = down ? call.after(down).flag('v', '--volumes') : call.flag('', '--volumes');
      if (down)
        return volumes && { severity: 'medium', safer: call.rewrite([[volumes, swapLetter(volumes, 'v', '')]]) };
      if (second === 'prune') {
        const prune = call.after(words[1]!);
        const force = prune.flag('f', '--force');
        if (
          !volumes &&
          first !== 'volume' &&
          !(prune.flag('a', '--all') && /^(?:system|image)$/.test(first)) &&
          !(force && first === 'system')
        )
          return undefined;
        const edits = [volumes, force].flatMap((word) =>
          word ? [[word, word === force ? swapLetter(word, 'f', '') : ''] as [typeof word, string]] : [],
        );
        const safer =
          edits.length > 0
            ? call.rewrite(edits)
            : first === 'volume'
              ? `${call.invocation.program} volume ls -f dangling=true  # all of these? then: ${call.line}`
              : call.insert('--filter until=720h');
        return { severity: volumes || first === 'volume' ? 'high' : 'medium', safer };
      }
      if (!/^rmi?$/.test(first) && !(second === 'rm' && /^(?:volume|container|image)$/.test(first))) return undefined;
      const listing = words
        .find((word) => /\b(?:docker|podman) /.test(word.raw) && word.parts.some((part) => part.tokens))
        ?.value.replace(/^\$?[(`]|[)`]$/g, '');
      const piped = call.invocation.wrapper?.program === 'xargs' ? call.invocation.wrapper : undefined;
      if (!listing && !piped) return undefined;
      return {
        severity: first === 'volume' ? 'high' : 'medium',
        safer: piped ? call.insert('-p', piped.name) : `${listing}  # all of these? then: ${call.line}`,
      };
    },
    examples: {
      risky: 'docker system prune -af --volumes',
      safer: 'docker system prune -a',
      fine: 'docker run --rm -v data:/data alpine',
    },
  },
  {
    id: 'terraform-destroy',
    programs: /^(?:terraform|tofu|terragrunt|tf|pulumi|cdk)$/,
    hint: /destroy|auto-approve/,
    risk: 'Tears down or replaces live infrastructure.',
    judge(call) {
      const verb = call.find(/^(?:destroy|apply|plan)$/);
      const approval = call.find(/^(?:--?auto-approve(?:=true)?|--yes|-y|--force)$/);
      if (
        !verb ||
        verb.value === 'plan' ||
        call.find(/^--?help$/) ||
        (verb.value === 'apply' && !approval && !call.find(/^-destroy$/))
      )
        return undefined;
      const destroys = verb.value === 'destroy' || call.find(/^-destroy$/) !== undefined;
      const preview =
        { pulumi: 'destroy --preview-only', cdk: 'diff' }[call.invocation.program] ??
        (verb.value === 'apply' ? 'plan' : 'plan -destroy');
      return {
        severity: destroys && approval ? 'high' : 'medium',
        safer: call.rewrite([approval ? [approval, ''] : [verb, preview]]),
      };
    },
    examples: { risky: 'terraform destroy -auto-approve', safer: 'terraform destroy', fine: 'terraform plan -destroy' },
  },
  {
    id: 'sql-drop',
    programs: SQL_CLIENT,
    hint: /drop|DROP|Drop|truncate|TRUNCATE|delete|DELETE/,
    risk: 'Drops or empties a table or a database. Only a backup brings it back.',
    judge(call) {
      if (!DESTRUCTIVE_SQL.test(sqlOf(call))) return undefined;
      const { program } = call.invocation;
      const dump = /^p/.test(program)
        ? 'pg_dumpall > backup.sql'
        : /^m[ya]/.test(program)
          ? 'mysqldump --all-databases > backup.sql'
          : /^mongo/.test(program)
            ? 'mongodump'
            : undefined;
      return { severity: 'high', safer: dump ? `${dump} && ${call.line}` : `${call.line}  # only after a backup` };
    },
    examples: {
      risky: "psql -c 'DROP TABLE users'",
      safer: "pg_dumpall > backup.sql && psql -c 'DROP TABLE users'",
      fine: `psql -c "SELECT 'drop table users'"`,
    },
  },
  {
    id: 'wipe-store',
    programs: /^(?:dropdb|redis-cli|valkey-cli|aws|gsutil)$/,
    hint: /dropdb|flush|FLUSH|s3 r[mb]|gsutil/,
    risk: 'Empties a whole database or bucket.',
    judge(call) {
      const { program, name } = call.invocation;
      if (program === 'dropdb')
        return call.flag('i', '--interactive', '--help')
          ? undefined
          : { severity: 'high', safer: call.insert('-i', name) };
      if (program.endsWith('-cli')) {
        const flush = call.find(/^flush(?:all|db)$/i);
        return flush && { severity: 'high', safer: `${call.rewrite([[flush, '--rdb backup.rdb']])} && ${call.line}` };
      }
      const verb = call.find(/^r[mb]$/);
      const sweep = call.flag(program === 'gsutil' ? 'rR' : '', '--recursive', '--force');
      if (!verb || !sweep || call.flag('', '--dryrun')) return undefined;
      return {
        severity: 'high',
        safer:
          program === 'gsutil'
            ? call.rewrite([[verb, 'ls']])
            : verb.value === 'rb'
              ? call.rewrite([[sweep, '']])
              : call.insert('--dryrun'),
      };
    },
    examples: {
      risky: 'aws s3 rm s3://logs --recursive',
      safer: 'aws s3 rm s3://logs --recursive --dryrun',
      fine: 'aws s3 rm s3://logs/a.txt',
    },
  },
];

/** Looks back along the pipeline, past stages such as `tee` that pass the script on. */
function downloadFeeding({ upstream }: Invocation, stagesLeft = 4): Invocation | undefined {
  const passer = upstream.find(({ program }) => /^(?:tee|cat|gunzip|zcat|base64|sed|tr|tac)$/.test(program));
  return (
    upstream.find(({ program }) => DOWNLOADER.test(program)) ??
    (passer && stagesLeft > 0 ? downloadFeeding(passer, stagesLeft - 1) : undefined)
  );
}
