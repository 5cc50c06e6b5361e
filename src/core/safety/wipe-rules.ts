// Sweeping deletions by any program. They are recognised by kind: a destructive verb, together with a noun for a large
// store of data or with an option that reaches everything.

import { nameSet } from '../../shells/syntax/name-set.ts';
import { groupBy } from '../../system/collections.ts';
import { partsOf } from '../programs/compound-words.ts';
import {
  BUILD_TOOLS,
  CONTAINER_ENGINES,
  KUBERNETES_CLIENTS,
  PACKAGE_MANAGERS,
  VERSION_CONTROL,
} from '../programs/programs.ts';
import { namesProduction } from '../programs/stages.ts';
import type { RiskRating, SafetyRule } from './rule.ts';
import { ANSWER_IT_YOURSELF, backUpFirst } from './rule.ts';
import type { RuleContext } from './rule-context.ts';
import { isCommandWord, NAMING_VERBS, TAKES_TEXT } from './words.ts';

/** A kind of large resource, such as a database or a bucket, whichever program deletes it. */
interface Store {
  name: string;
  nouns: string;
  /** More verbs that destroy this kind of thing. */
  verbs?: string;
  /** Verbs that may only unregister the resource, as in `helm repo remove`. They rate high only if forced or aimed at production. */
  mildVerbs?: string;
  /** Deleting the resource rates high even if the program asks for confirmation. */
  alwaysHigh?: boolean;
  risk: string;
  risky: string;
  /** The safer form of `risky`, where that is more than advice. */
  safer?: string;
  fine: string;
}

const FINAL_VERBS = 'delete destroy wipe erase purge';
const UNASKED =
  /^(?:-[yfq]|--(?:yes|force(?:-reset)?|quiet|confirm(?:=.*)?|no-?confirm|no-prompt|no-?input|non?-interacti(?:ve|on)|auto-approve|skip-confirmation|yes-i-really\S*))$/i;
const REHEARSAL = /^(?:--help|help|--dry-?run(?!=none).*|--test|--preview(?:-only)?|-whatif|--generate-cli-skeleton)$/i;
/** How many words may stand before the verb and its noun, as in `exo compute sks nodepool delete`. */
const DEEPEST_SUBCOMMAND = 6;
const MOST_LEADING_WORDS = 12;
/** Clients of hosted services that ask before they delete, unless an option says not to. */
const ASKS_BY_ITSELF =
  nameSet(`gcloud az bq doctl gh glab fly flyctl heroku vercel netlify firebase pulumi cf ibmcloud oci railway
  supabase turso pscale wrangler argocd velero dokku exo civo kops atlas amplify eb azd prisma confluent flux vagrant
  kubeadm borg`);
/** The subcommands of those clients that delete without asking. */
const NEVER_ASKS =
  /^(?:az (?:storage (?!account)|keyvault|servicebus|eventhubs|functionapp|snapshot|network vnet)|gcloud (?:pubsub|storage)|wrangler r2)/;
/** Version control, package managers, build and test tools, and throwaway clusters. What they delete can be fetched or made again. */
const LOCAL_TOOLS = nameSet(
  VERSION_CONTROL,
  PACKAGE_MANAGERS,
  BUILD_TOOLS,
  CONTAINER_ENGINES,
  KUBERNETES_CLIENTS,
  `rm find rsync sdk asdf mise nvm pyenv rustup dvc jest vitest mocha pytest rspec phpunit playwright cypress
  minikube kind k3d colima pm2 tmux xcrun adb ip iptables nft ufw route zfs g dkms tmutil`,
);
const REACHES_ALL =
  /^(?:-[rRA]|-rf|--?(?:recursive|recurse|prefix|from-key|all(?:-[a-z-]+)?|remove-all-\w+)(?:=true)?)$/;
const SHORT_VERBS = 'rm del remove';
/** After one of these, a word such as `delete_account` is the name of what is being made. */
const MAKING_VERB = /^(?:create|generate|g|new|make|startapp)(?:$|[:-])/;
const STORED_WILDCARD = /^[a-z\d]+:\/\/.*\/\*+$/;

const STORES: Store[] = [
  {
    name: 'pool',
    nouns: 'pool zpool nodepool',
    mildVerbs: 'rm',
    alwaysHigh: true,
    risk: 'Destroys a pool with everything in it.',
    risky: 'zpool destroy tank',
    fine: 'zpool status',
  },
  {
    name: 'volume',
    nouns: 'volume subvolume vol filesystem',
    mildVerbs: 'rm remove',
    alwaysHigh: true,
    risk: 'Deletes a volume with the data on it.',
    risky: 'fly volumes destroy data -y',
    fine: 'docker rm volume',
  },
  {
    name: 'stack',
    nouns: 'stack',
    mildVerbs: 'rm remove',
    alwaysHigh: true,
    risk: 'Deletes a stack, and with it what it deployed or the record of that.',
    risky: 'pulumi stack rm dev --yes',
    safer: 'pulumi stack rm dev',
    fine: 'echo stack delete',
  },
  {
    name: 'app',
    nouns: 'app application webapp',
    alwaysHigh: true,
    risk: 'Deletes a deployed app with its settings and data.',
    risky: 'fly apps destroy shop -y',
    fine: 'pm2 delete app',
  },
  {
    name: 'repository',
    nouns: 'repo repository repositories',
    alwaysHigh: true,
    risk: 'Deletes a repository with all its history.',
    risky: 'gh repo delete sam/shop --yes',
    fine: 'helm repo remove bitnami',
  },
  {
    name: 'database',
    nouns:
      'database db table keyspace schema collection dataset index indices pg postgres cosmosdb migrate replication-group log-group',
    verbs: 'drop truncate',
    mildVerbs: 'rm reset fresh flush',
    risk: 'Deletes a database or a table with all its data.',
    risky: 'aws dynamodb delete-table --table-name Orders',
    fine: 'aws dynamodb delete-item --table-name Orders',
  },
  {
    name: 'bucket',
    nouns: 'bucket disk file-system share vault keyvault backup snapshot',
    mildVerbs: 'rm remove',
    risk: 'Deletes a store of files or backups with all that is in it.',
    risky: 'aws s3api delete-bucket --bucket shop',
    fine: 'aws s3api delete-bucket-tagging --bucket shop',
  },
  {
    name: 'server',
    nouns: 'instance vm server droplet machine linode cluster aks nodegroup auto-scaling-group',
    verbs: 'terminate',
    mildVerbs: 'rm remove',
    risk: 'Deletes a server or a cluster, with its disks.',
    risky: 'aws ec2 terminate-instances --instance-ids i-0a1b',
    fine: 'gcloud compute instances delete web',
  },
  {
    name: 'project',
    nouns: 'project namespace tenant environment organization account site zone domain vpc secret-key',
    mildVerbs: 'rm remove',
    risk: 'Deletes a project, an account or a zone with everything in it.',
    risky: 'aws route53 delete-hosted-zone --id Z1',
    fine: 'aws route53 list-hosted-zones',
  },
  {
    name: 'queue',
    nouns: 'topic queue stream vhost exchange',
    mildVerbs: 'rm',
    risk: 'Deletes a topic or a queue with the messages in it.',
    risky: 'kafka-topics.sh --delete --topic payments',
    fine: 'kafka-topics.sh --describe --topic payments',
  },
];

/** Sweeping deletions that have no noun to recognise them by, such as `helm uninstall`. Matched against the arguments. */
const SPELLED: [programs: string, sweeping: RegExp, prefilter: string][] = [
  ['az', /delete-batch|^storage (?:container|fs) delete/, 'delete-batch|(container|fs) delete'],
  ['swift', /^delete \S+$/, 'swift.* delete'],
  ['solr', /^delete /, 'solr delete'],
  ['celery', /^purge .*(?:-f|--force)/, 'celery.* purge'],
  ['nats', /^(?:kv|object) (?:del|rm) \S+ (?:-f|--force)$/, '(kv|object) (del|rm)'],
  ['helm', /^(?!plugin )(?:\S+ )*?(?:uninstall|delete|del|un) \S/, 'helm.* (un|del)'],
  [
    'vercel netlify serverless sls amplify eb azd vagrant',
    /^(?:remove|rm|delete|terminate|down|destroy)\b/,
    '(vercel|netlify|serverless|sls|amplify|eb|azd|vagrant).* (rm|remove|de|terminate|down)',
  ],
  ['mc s3cmd gsutil', /^rb .*--force|^rb .*--recursive/, ' rb '],
  ['rclone', /^(?:\S+ )*?(?:purge|delete) (?!.*--m(?:in|ax)-age)/, 'rclone.* (purge|delete)'],
  [
    'qm pct lxc incus multipass vboxmanage',
    /^(?:destroy|delete|unregistervm) /,
    '(qm|pct|lxc|incus|multipass|vboxmanage).* (de|unreg)',
  ],
  ['wsl', /--unregister/, 'wsl.*--unregister'],
  ['userdel deluser', /(?:^| )(?:-\w*r|--remove)/, '(userdel|deluser).* -'],
  ['rabbitmqctl', /^(?:force_)?reset/, 'rabbitmqctl.*reset'],
  [
    'vault',
    /^(?:(?:secrets|auth) disable|kv metadata delete|lease revoke .*-prefix)/,
    '(secrets|auth) disable|metadata delete|lease revoke',
  ],
  [
    'aws',
    /^kms schedule-key-deletion|--force-delete-without-recovery|^organizations close-account/,
    'key-deletion|force-delete|close-account',
  ],
  ['bq', /^rm /, 'bq.* rm'],
  ['flyway liquibase', /(?:^| )(?:clean|drop-?all)\b/i, 'flyway.* clean|drop-?all'],
  ['mongorestore', /(?:^| )--drop\b/, '--drop'],
  ['prisma', /--force-reset/, '--force-reset'],
  ['kubeadm', /^reset/, 'kubeadm.* reset'],
  ['zfs', /^rollback .*-[a-z]*r/i, 'zfs rollback'],
  ['borg', /^delete (?!.*(?:::|--(?:glob|match)-archives|--(?:first|last|cache-only)))/, 'borg.* delete'],
  // Without a version, every release of the package goes.
  ['npm pnpm', /^unpublish (?!.*\w@)(?:.* )?(?:-f|--force)\b/, 'npm unpublish'],
  ['python django-admin', /^(?:\S*manage\.py )?(?:flush|reset_db)\b.*--no-?input/, '(flush|reset_db).*--no'],
];

const SPELLED_BY_PROGRAM = groupBy(
  SPELLED.flatMap(([programs, sweeping]) => programs.split(' ').map((program) => ({ program, sweeping }))),
  ({ program }) => program,
);

const anyOf = (words: string): string => `(${words.trim().replace(/\s+/g, '|')})`;

/** A pattern for a verb with its noun: `pool delete`, `apps:destroy`, or `delete-stack` and `delete-user-pool`, but not `delete-app-icon`. */
function phrase(nouns: string, verbs: string): string {
  return `${anyOf(nouns)}s?[^a-z0-9]*${anyOf(verbs)}|${anyOf(verbs)}[a-z:_-]*[ -]*${anyOf(nouns)}s?`;
}

function hasVerbAndNoun(words: string[], nouns: string, verbs: string): boolean {
  const text = words.join(' ').toLowerCase();
  if (![verbs, nouns].every((list) => list.split(' ').some((word) => text.includes(word)))) return false;
  const joined = new RegExp(`^(?:${phrase(nouns, verbs)})$`, 'i');
  const apart = new RegExp(`^(?:\\w+[:-])?${anyOf(nouns)}s? ${anyOf(verbs)}$`, 'i');
  // `pm2 delete app` deletes something that is called app, and `eksctl delete cluster shop` a cluster.
  const namesOne = (at: number): boolean => at + 2 < words.length || text.includes('--name');
  return words.some(
    (word, at) =>
      joined.test(word) ||
      apart.test(`${word} ${words[at + 1]}`) ||
      (namesOne(at) && joined.test(`${word} ${words[at + 1]}`)),
  );
}

const wordsByCall = new WeakMap<RuleContext, string[]>();

/** Every rule in this file asks for these words, so they are found once for each call. */
function commandWords(call: RuleContext): string[] {
  if (!wordsByCall.has(call)) wordsByCall.set(call, findCommandWords(call));
  return wordsByCall.get(call)!;
}

/** The program and what may be its subcommands. Some programs spell those as options: `--delete --topic`. */
function findCommandWords(call: RuleContext): string[] {
  const { program, args, ownArgs } = call.invocation;
  if (/^(?:git|rm|dropdb)$/.test(program) || TAKES_TEXT.has(program) || NAMING_VERBS.has(args[0]?.value ?? ''))
    return [];
  const own = args.slice(0, ownArgs).map(({ value }) => value);
  const asOptions = own.flatMap((word) => /^--(delete[a-z-]*|topic|name)$/.exec(word)?.[1] ?? []);
  const subcommands = own.filter(isCommandWord).slice(0, DEEPEST_SUBCOMMAND);
  return [
    program,
    ...subcommands,
    ...asOptions.map((word) => (word === 'name' ? '--name' : word)),
    // An empty word stands for a name that is given in another way, such as `name=orders`.
    ...(asOptions.length > 0 || own.some((word) => /^name=|^[\w-]+[./:]/.test(word)) ? [''] : []),
  ];
}

/** The call's own arguments as text, from each word that could be the subcommand. Any option before it may take a value. */
function argumentTexts({ args, invocation }: RuleContext): string[] {
  const words = args.slice(0, invocation.ownArgs).map(({ value }) => value);
  const last = words.findIndex((word, at) => !word.startsWith('-') && !/^-[^=]*$/.test(words[at - 1] ?? ''));
  return words
    .slice(0, Math.min(last < 0 ? words.length : last + 1, MOST_LEADING_WORDS))
    .map((_, at) => words.slice(at).join(' '));
}

/** Before another word, `-h` often names a host. */
function isRehearsal(call: RuleContext): boolean {
  return call.find(REHEARSAL) !== undefined || call.args.at(-1)?.value === '-h';
}

/** Rates a deletion high if the program will not ask for confirmation. The safer form lets the program ask, if it can. */
function ratingFor(call: RuleContext, what: string, isFinal: boolean, alwaysHigh = false): RiskRating | undefined {
  if (isRehearsal(call) || (call.family === 'dropdb' && call.flag('i', '--interactive'))) return undefined;
  const unasked = call.find(UNASKED);
  const asks =
    ASKS_BY_ITSELF.has(call.family) && !argumentTexts(call).some((text) => NEVER_ASKS.test(`${call.family} ${text}`));
  if (asks && call.isAnswered) return { severity: 'high', safer: ANSWER_IT_YOURSELF };
  if (asks && !unasked && !alwaysHigh) return undefined;
  const isHigh = isFinal || unasked !== undefined || namesProduction(call.line);
  if (!isHigh && !alwaysHigh) return undefined;
  const canAsk = unasked && asks && !(alwaysHigh && isFinal) && unasked.value !== '--confirm';
  return {
    severity: isHigh ? 'high' : 'medium',
    safer: canAsk ? call.rewrite([[unasked, '']]) : backUpFirst(what),
  };
}

function ruleFor({ name, nouns, verbs = '', mildVerbs = '', alwaysHigh, risk, risky, safer, fine }: Store): SafetyRule {
  const final = `${FINAL_VERBS} ${verbs}`.trim();
  const all = `${final} ${mildVerbs}`.trim();
  // `rm`, `remove` and `purge` are everywhere, so those count only beside the noun.
  const common = anyOf(`purge ${mildVerbs}`);
  const rare = final.replace(' purge', '').replaceAll(' ', '|').replace('drop', 'drop([^b]|$)');
  const prefilter = `${rare}|${anyOf(nouns)}s?[ :_-]*${common}|${common}[a-z:_-]*[ -]*${anyOf(nouns)}`;
  return {
    id: `wipe-${name}`,
    prefilter,
    risk,
    judge(call) {
      const words = commandWords(call);
      if (!hasVerbAndNoun(words, nouns, all)) return undefined;
      const making = words.findIndex((word, at) => at > 0 && MAKING_VERB.test(word));
      const isName = making > 0 && !hasVerbAndNoun(words.slice(0, making + 1), nouns, all);
      if (!alwaysHigh && (isName || LOCAL_TOOLS.has(call.family))) return undefined;
      // Docker asks nothing, and its volumes hold data.
      const isFinal = hasVerbAndNoun(words, nouns, final) || (name === 'volume' && !ASKS_BY_ITSELF.has(call.family));
      // Disks, vaults and snapshots share the rule for buckets.
      const what = name === 'bucket' && !/bucket/i.test(call.line) ? 'data' : name;
      return ratingFor(call, what, isFinal, alwaysHigh);
    },
    examples: { risky, safer: safer ?? `# Take a backup of that ${name} first.`, fine },
  };
}

const WILDCARD_PREFILTER = ' (rm|del|remove) .*://.*[*]';

const sweepingDelete: SafetyRule = {
  id: 'sweeping-delete',
  prefilter: [
    `${anyOf(`${FINAL_VERBS} ${SHORT_VERBS}`)} .*-(r|a|prefix|from-key)`,
    'undefine',
    WILDCARD_PREFILTER,
    ...SPELLED.map(([, , prefilter]) => prefilter),
  ].join('|'),
  guardPrefilter: [
    `[ :-]${anyOf(`${FINAL_VERBS} ${SHORT_VERBS} undefine`)} (.* )?--?(r|a|prefix|from-key)`,
    WILDCARD_PREFILTER,
    ...SPELLED.map(([, , prefilter]) => prefilter),
  ].join('|'),
  risk: 'Deletes everything under that name, and the program will not ask first.',
  judge(call) {
    const text = call.args.slice(0, call.invocation.ownArgs).map(({ value }) => value);
    if (
      SPELLED_BY_PROGRAM.get(call.family)?.some(({ sweeping }) => argumentTexts(call).some((one) => sweeping.test(one)))
    )
      return ratingFor(call, 'data', true) ?? storageRating(call);
    const words = commandWords(call);
    if (words.length === 0 || LOCAL_TOOLS.has(call.family) || words.some((word) => /cache|plugin|package/.test(word)))
      return undefined;
    // Under any name, such as an alias for git, `rm --cached` leaves the files alone.
    if (call.flag('', '--cached')) return undefined;
    const verbs = nameSet(`${FINAL_VERBS} ${SHORT_VERBS} undefine`);
    const verb = call.args.find(
      ({ value }) => /^-rm$/.test(value) || (words.includes(value) && verbs.has(partsOf(value).at(-1) ?? '')),
    );
    const after = verb ? text.slice(call.args.indexOf(verb)) : [];
    return after.some((word) => REACHES_ALL.test(word) || STORED_WILDCARD.test(word))
      ? (ratingFor(call, 'data', true) ?? storageRating(call))
      : undefined;
  },
  examples: {
    risky: 'consul kv delete -recurse shop/',
    safer: '# Take a backup of that data first.',
    fine: 'consul kv delete shop/a',
  },
};

/** Even a client that asks about other things deletes stored objects without a question. */
function storageRating(call: RuleContext): RiskRating | undefined {
  return call.find(/^[a-z\d]+:\/\/|^delete-batch$/) && !isRehearsal(call)
    ? { severity: 'high', safer: backUpFirst('bucket') }
    : undefined;
}

/** URL paths that name a single item, such as the caller's session, and not a collection. */
const SINGLE_RESOURCE = /^(?:\d+|session|log-?out|sign-?out|token|cache|cart|lock)$/;

const STORE_PATH = new RegExp(
  `/_?(?:${anyOf(STORES.map(({ nouns }) => nouns).join(' '))}(?:e?s)?|repos/[^/]+)/[^/]+$`,
  'i',
);

const httpDelete: SafetyRule = {
  id: 'http-delete-collection',
  programs: 'curl http https xh wget',
  prefilter: 'delete',
  guardPrefilter: '(curl|http|xh|wget).*delete',
  risk: 'Deletes a whole collection or index, and not one item of it.',
  judge(call) {
    const url = call.find(/^(?:https?:\/\/|[\w.-]*:\d+\/|\$\w+\/)/)?.value.replace(/^https?:\/\/|\?.*/g, '');
    const [host = '', ...segments] = url?.split('/').filter(Boolean) ?? [];
    const rest = segments.filter((segment) => !/^(?:api|v\d+)$/.test(segment));
    const deletes = call.find(/^(?:-[a-z]*X|--request=|--method=)?DELETE$/) !== undefined;
    const isLocal = /^(?:localhost|127\.|:)/.test(host) && !host.endsWith(':9200');
    const isWhole = (): boolean =>
      /\*|^_all$/.test(rest.at(-1) ?? '') ||
      (rest.length === 1 && !SINGLE_RESOURCE.test(rest[0]!) && !isLocal) ||
      (STORE_PATH.test(`/${rest.join('/')}`) && !isLocal);
    const matchesAll = rest.at(-1) === '_delete_by_query' && call.line.includes('match_all');
    return (deletes && isWhole()) || matchesAll ? { severity: 'high', safer: backUpFirst('collection') } : undefined;
  },
  examples: {
    risky: 'curl -XDELETE https://search.example.com/_all',
    safer: '# Take a backup of that collection first.',
    fine: 'curl -X DELETE https://example.com/todos/4',
  },
};

export const WIPE_RULES: SafetyRule[] = [...STORES.map(ruleFor), sweepingDelete, httpDelete];
