import { nameSet } from '../../shells/syntax/name-set.ts';
import { skipOptions } from '../../shells/syntax/options.ts';
import { isBuildOutput } from '../programs/files.ts';
import { stageOf } from '../programs/stages.ts';
import type { SafetyRule } from './rule.ts';
import { backUpFirst } from './rule.ts';
import type { RuleContext } from './rule-context.ts';

const SQL_CLIENTS = `psql pgcli mysql mariadb mycli sqlite sqlcmd sqlplus clickhouse clickhouse-client cqlsh duckdb cockroach influx
  snowsql bq mongo mongosh invoke-sqlcmd usql cypher-shell drop truncate`;
const DROPPED = 'database|schema|table|keyspace|user|role|owned|index|view|column';
const LOSING_STATEMENTS = [
  new RegExp(`\\bdrop\\s+(?:${DROPPED})`, 'i'),
  /\btruncate\s+[\w"`]/i,
  /\bdelete\s+from\s+[\w."`]{1,100}\s{0,9}(?:;|$|returning\b)/im,
  /\bmatch\s*\(\w+\)\s*(?:detach\s+)?delete\b/i,
  /\.drop(?:Database)?\(|\.(?:deleteMany|remove)\(\s*(?:\{\s*\})?\s*\)/i,
  /\bupdate\s+[\w."`]{1,100}\s+set\s(?:(?!\bwhere\b)[^;]){1,500}(?:;|$(?![\s\S]))/i,
];
/** A condition that every row meets. */
const ALWAYS_TRUE = /\bwhere\s+(?:1\s*=\s*1|1|true)\s*(?=;|$)/gi;
const BACKUP_TOOLS = 'restic rustic borg kopia duplicity tarsnap timeshift wal-g pgbackrest barman vssadmin wbadmin';
const REDIS_VALUED = nameSet('-h -p -a -n -u -s -r -i --user --pass --cacert --cert --key --sni');

function sqlOf(call: RuleContext): string {
  const { program, args, redirects, upstream } = call.invocation;
  const piped = upstream
    .filter((stage) => /^(?:echo|printf|cat)$/.test(stage.program))
    .flatMap((stage) => [...stage.args, ...stage.redirects.flatMap(({ body }) => body ?? [])]);
  if (program === 'drop' || program === 'truncate')
    // In SQL, a column is dropped by `alter table`. A line with `drop column` alone is Nushell's filter.
    return /^(?:-|column$)/.test(args[0]?.value ?? '') ? '' : `${program} ${args.map((word) => word.value).join(' ')}`;
  const text = [
    ...args,
    ...piped,
    ...redirects.flatMap(({ operator, target, body }) => body ?? (operator === '<<<' && target ? target : [])),
  ]
    .map((word) => word.value)
    .join('\n');
  // Text in an SQL string literal is not run, so it is removed before matching.
  return text.replace(/'[^'\n]{0,500}'/g, "''").replace(ALWAYS_TRUE, '');
}

/** `redis-cli --scan | xargs redis-cli del`, where no pattern narrows the listing. */
function deletesEveryKey(call: RuleContext): boolean {
  const listing = call.invocation.wrapper?.upstream[0]?.args.map(({ value }) => value).join(' ') ?? '';
  return call.find(/^(?:del|unlink)$/i) !== undefined && /(?:--scan|(?:keys|--pattern) \*)$/i.test(listing);
}

/** True where a backup tool is told to delete every backup, or to keep at most one. */
function discardsBackups(call: RuleContext): boolean {
  const text = call.args.map(({ value }) => value).join(' ');
  if (
    /remove-all(?![\w-])|delete-all|stanza-delete|--nuke|\bdelete (?:everything|shadows|catalog)|\bdelete .*\ball\b/i.test(
      text,
    )
  )
    return true;
  const kept = [
    ...text.matchAll(/(?:--keep-[a-z-]+|--[\w-]*retention-full|remove-all-but-n-full|retain full)[ =](\S+)/gi),
  ];
  // A value such as `1y` or a tag keeps an unknown number.
  const total = kept.reduce((sum, [, value]) => sum + Number(value!.replace(/^(\d+)[hd]$/i, '$1')), 0);
  return /\b(?:forget|prune|expire|remove|delete)\b/.test(text) && kept.length > 0 && total <= 1;
}

/** True for a sync that deletes, and whose destination is a whole remote or bucket. */
function mirrorsOntoTop(call: RuleContext): boolean {
  const verb = call.find(/^(?:sync|rsync|mirror)$/);
  const operands = verb
    ? call
        .after(verb)
        .operands()
        .map(({ value }) => value)
    : [];
  const top = { rclone: /^[\w-]+:\/?$/, mc: /^[\w-]+(?:\/[\w.-]+)?\/?$/ }[call.family] ?? /^\w+:\/\/[^/]+\/?$/;
  const deletes =
    call.family === 'rclone'
      ? !call.flag('i', '--interactive', '--backup-dir')
      : call.find(/^(?:--delete|--remove$|-r?dr?$)/);
  // A built site is usually published to the top of a bucket of its own.
  const isSite =
    call.family !== 'rclone' && operands.some((path) => isBuildOutput(path) || /(?:public|_site)\/?$/.test(path));
  return Boolean(deletes) && !isSite && operands.slice(1).some((path) => top.test(path));
}

function isDryRun(call: RuleContext): boolean {
  return call.flag('n', '--dry-run', '--dryrun', '--help') !== undefined;
}

export const DATA_RULES: SafetyRule[] = [
  {
    id: 'sql-drop',
    programs: SQL_CLIENTS,
    prefilter: 'drop|truncate|delete|update .* set |[.]remove',
    guardPrefilter: `drop[^a-z]+(${DROPPED})|[.]drop(database)?[(]|truncate[^a-z]|delete[^a-z]+from|match.*delete|[.](deletemany|remove)[(]|update .* set `,
    risk: 'Drops, empties or overwrites a whole table or database. Only a backup brings it back.',
    judge(call) {
      const sql = sqlOf(call);
      if (!LOSING_STATEMENTS.some((statement) => statement.test(sql))) return undefined;
      return { severity: 'high', safer: backUpFirst('database') };
    },
    examples: {
      risky: "psql -c 'DROP TABLE users'",
      safer: '# Take a backup of that database first.',
      fine: `psql -c "SELECT 'drop table users'"`,
    },
  },
  {
    id: 'drop-database',
    programs: 'dropdb mysqladmin',
    prefilter: 'dropdb|mysqladmin.*drop',
    risk: 'Drops a whole database without asking.',
    judge(call) {
      const { program, name } = call.invocation;
      const severity = stageOf(call.args.map(({ value }) => value)) === 'test' ? 'medium' : 'high';
      if (program === 'dropdb')
        return call.flag('i', '--interactive', '--help') ? undefined : { severity, safer: call.insert('-i', name) };
      const force = call.flag('f', '--force');
      return force && call.find(/^drop$/) && { severity, safer: call.rewrite([[force, '']]) };
    },
    examples: { risky: 'dropdb shop', safer: 'dropdb -i shop', fine: 'mysqladmin drop shop' },
  },
  {
    id: 'redis-flush',
    programs: 'redis-cli valkey-cli',
    prefilter: 'flush(all|db)|xargs.*-cli.* (del|unlink)',
    risk: 'Deletes every key.',
    judge(call) {
      if (deletesEveryKey(call)) return { severity: 'high', safer: backUpFirst('database') };
      const flush = call.find(/^--cluster$/) ? call.args.at(-1) : call.args[skipOptions(call.args, REDIS_VALUED)];
      if (!flush || !/^flush(?:all|db)$/i.test(flush.value)) return undefined;
      return { severity: 'high', safer: backUpFirst('database') };
    },
    examples: {
      risky: 'redis-cli flushdb',
      safer: '# Take a backup of that database first.',
      fine: 'redis-cli GET flushall',
    },
  },
  {
    id: 'empty-bucket',
    programs: 'aws gsutil',
    prefilter: 's3 r[mb]|gsutil',
    guardPrefilter: '(s3|gsutil).*[^a-z]r[mb][^a-z]',
    risk: 'Deletes everything in a bucket, or below a prefix.',
    judge(call) {
      const isGsutil = call.invocation.program === 'gsutil';
      const verb = call.find(/^r[mb]$/);
      const sweep = call.flag(isGsutil ? 'rR' : '', '--recursive', '--force');
      if (!verb || !sweep || call.flag('', '--dryrun')) return undefined;
      if (isGsutil) return { severity: 'high', safer: { rehearsal: call.rewrite([[verb, 'ls']]) } };
      return {
        severity: 'high',
        safer: verb.value === 'rb' ? call.rewrite([[sweep, '']]) : { rehearsal: call.insert('--dryrun') },
      };
    },
    examples: {
      risky: 'aws s3 rm s3://logs --recursive',
      safer: 'aws s3 rm s3://logs --recursive --dryrun',
      fine: 'aws s3 rm s3://logs/a.txt',
    },
  },
  {
    id: 'zfs-destroy',
    programs: 'zfs',
    prefilter: 'zfs[^a-z]+destroy',
    risk: 'Destroys a dataset, or the snapshots that could bring one back.',
    judge(call) {
      const destroy = call.find(/^destroy$/);
      const isOneSnapshot = call.find(/[@#]/) && !call.flag('rR');
      if (!destroy || isOneSnapshot || call.flag('n')) return undefined;
      return { severity: 'high', safer: { rehearsal: call.insert('-nv', destroy) } };
    },
    examples: { risky: 'zfs destroy -r tank/a', safer: 'zfs destroy -nv -r tank/a', fine: 'zfs destroy tank/a@monday' },
  },
  {
    id: 'discard-backups',
    programs: BACKUP_TOOLS,
    prefilter: BACKUP_TOOLS.replaceAll(' ', '|'),
    risk: 'Deletes every backup, or all but one.',
    judge: (call) =>
      discardsBackups(call) && !isDryRun(call)
        ? { severity: 'high', safer: { advice: 'List the backups first, and keep more than one.' } }
        : undefined,
    examples: {
      risky: 'borg prune --keep-last 1 /mnt/backup',
      safer: '# List the backups first, and keep more than one.',
      fine: 'borg prune --keep-daily 7 /mnt/backup',
    },
  },
  {
    id: 'mirror-onto-remote',
    programs: 'rclone aws gsutil gcloud s3cmd s5cmd mc',
    prefilter: 'rclone.* sync|(s3|s5cmd|gsutil|gcloud).*sync |mc.* mirror',
    risk: 'Deletes everything in the remote or the bucket that the source lacks.',
    judge: (call) =>
      mirrorsOntoTop(call) && !isDryRun(call)
        ? { severity: 'high', safer: { advice: 'Name a folder in the destination, or do a dry run first.' } }
        : undefined,
    examples: {
      risky: 'rclone sync photos drive:',
      safer: '# Name a folder in the destination, or do a dry run first.',
      fine: 'rclone sync photos drive:photos',
    },
  },
];
