import { nameSet } from '../../syntax/name-set.ts';
import { skipOptions } from '../../syntax/wrappers.ts';
import type { Call } from './call.ts';
import type { SafetyRule } from './rule.ts';

const SQL_CLIENT =
  /^(?:psql|pgcli|mysql|mariadb|mycli|sqlite3?|sqlcmd|sqlplus|clickhouse(?:-client)?|cqlsh|duckdb|cockroach|snowsql|bq|mongo|mongosh|invoke-sqlcmd|usql|drop|truncate)$/;
const DESTRUCTIVE_SQL =
  /\b(?:drop\s+(?:database|schema|table|keyspace|user|role|owned|index|view|column)|truncate\s+(?:table\s+)?[\w"`]|delete\s+from\s+[\w."`]{1,100}\s{0,9}(?:;|$))|\.drop(?:Database)?\(/im;
const REDIS_VALUED = nameSet('-h -p -a -n -u -s -r -i --user --pass --cacert --cert --key --sni');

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

/** A dump of the server that the call reaches, where its flags alone say which that is. */
function dumpCommand({ invocation: { program, args, wrapper, assignments }, line }: Call): string | undefined {
  const isPostgres = program === 'psql';
  if ((!isPostgres && program !== 'mysql') || wrapper || assignments.length > 0 || !line.startsWith(program))
    return undefined;
  const connects = isPostgres
    ? /^(?:-[hpU]|--(?:host|port|username))/
    : /^(?:-[hPupS]|--(?:host|port|user|password|socket))/;
  const kept: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const { value, raw } = args[at]!;
    if (/^(?:-[cdeD]|--command|--execute)$/.test(value)) at++;
    else if (connects.test(value)) {
      const takesNext = /^(?:-.|--\w+)$/.test(value) && (isPostgres || !/^(?:-p|--password)$/.test(value));
      kept.push(raw, ...(takesNext ? [args[++at]?.raw ?? ''] : []));
    } else if (!/^\w+$/.test(value)) return undefined;
  }
  return [isPostgres ? 'pg_dumpall' : 'mysqldump --all-databases', ...kept, '> backup.sql'].join(' ');
}

export const DATA_RULES: SafetyRule[] = [
  {
    id: 'sql-drop',
    programs: SQL_CLIENT,
    hint: /drop|DROP|Drop|truncate|TRUNCATE|delete|DELETE/,
    risk: 'Drops or empties a table or a database. Only a backup brings it back.',
    judge(call) {
      if (!DESTRUCTIVE_SQL.test(sqlOf(call))) return undefined;
      const dump = dumpCommand(call);
      return {
        severity: 'high',
        safer: dump ? `${dump} && ${call.line}` : `${call.line}  # only after a backup of that database`,
      };
    },
    examples: {
      risky: "psql -c 'DROP TABLE users'",
      safer: "pg_dumpall > backup.sql && psql -c 'DROP TABLE users'",
      fine: `psql -c "SELECT 'drop table users'"`,
    },
  },
  {
    id: 'wipe-store',
    programs: /^(?:dropdb|mysqladmin|redis-cli|valkey-cli|aws|gsutil|zfs)$/,
    hint: /drop|zfs destroy|flush|FLUSH|s3 r[mb]|gsutil/,
    risk: 'Empties a whole database, bucket or dataset.',
    judge(call) {
      const { program, name } = call.invocation;
      if (program === 'dropdb')
        return call.flag('i', '--interactive', '--help')
          ? undefined
          : { severity: 'high', safer: call.insert('-i', name) };
      if (program === 'mysqladmin') {
        const force = call.flag('f', '--force');
        return force && call.find(/^drop$/) && { severity: 'high', safer: call.rewrite([[force, '']]) };
      }
      if (program === 'zfs') {
        const destroy = call.find(/^destroy$/);
        return destroy && call.flag('rR') && !call.flag('n')
          ? { severity: 'high', safer: call.insert('-nv', destroy) }
          : undefined;
      }
      if (program.endsWith('-cli')) {
        const flush = call.find(/^--cluster$/) ? call.args.at(-1) : call.args[skipOptions(call.args, REDIS_VALUED)];
        if (!flush || !/^flush(?:all|db)$/i.test(flush.value)) return undefined;
        return { severity: 'high', safer: `${call.rewrite([[flush, '--rdb backup.rdb']])} && ${call.line}` };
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
