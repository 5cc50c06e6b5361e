import escapeStringRegexp from 'escape-string-regexp';
import { capturedSpan, MASK, type Secret } from './secret.ts';

/**
 * A secret known by its form alone. Where the pattern has a group, only that is masked. In examples, `{A32}` stands
 * for 32 letters and digits, `{H32}` for hex, `{U16}` for capitals, `{N8}` for digits and `{PW}` for a password.
 */
export interface Shape {
  id: string;
  /** One of these must be in the text before the pattern runs. */
  keywords: string[];
  pattern: RegExp;
  example: string;
}

/** A token that starts with one of `prefixes`. */
function token(id: string, prefixes: string, body: string, example: string): Shape {
  const keywords = prefixes.split(' ');
  const starts = keywords.map(escapeStringRegexp).join('|');
  return { id, keywords, pattern: new RegExp(`(?<![A-Za-z0-9_-])(?:${starts})${body}`, 'dg'), example };
}

function shape(id: string, keywords: string, pattern: RegExp, example: string): Shape {
  return { id, keywords: keywords.split(' '), pattern: new RegExp(pattern, `dg${pattern.flags}`), example };
}

// A name such as `sk-learn-pipeline-experiments` has neither a capital nor a long stretch with a digit.
const RANDOM_BODY = '(?=[\\w-]{0,60}(?:[A-Z]|\\d[a-z]+\\d))[\\w-]{20,}';

export const SHAPES: Shape[] = [
  token('aws-access-key', 'AKIA ASIA ABIA ACCA', '[A-Z0-9]{16}\\b', 'AKIA{U16}'),
  token('github-token', 'ghp_ gho_ ghu_ ghs_ ghr_ github_pat_', '\\w{20,}', 'ghp_{A36}'),
  token('gitlab-token', 'glpat- gldt- glrt- glptt- glcbt- gloas- glsoat- GR1348941', '[\\w.-]{18,}', 'glpat-{A20}'),
  token('ai-provider-key', 'sk- gsk_ pplx- xai- r8_ hf_ nvapi- tvly- pcsk_ lsv2_', RANDOM_BODY, 'sk-ant-api03-{A60}'),
  token('stripe-key', 'sk_live_ sk_test_ rk_live_ rk_test_ whsec_', '[A-Za-z0-9]{10,}', 'sk_live_{A24}'),
  token(
    'slack-token',
    'xoxa- xoxb- xoxc- xoxd- xoxe- xoxp- xoxr- xoxs- xapp-',
    '[\\w%-]{10,}',
    'xoxb-{N12}-{N12}-{A24}',
  ),
  token('google-key', 'AIza GOCSPX- ya29. 1//0', '[\\w.-]{20,}', 'AIza{A35}'),
  token('registry-token', 'npm_ pypi- rubygems_ dckr_pat_ dckr_oat_ AKCp CLOJARS_', RANDOM_BODY, 'npm_{A36}'),
  token('vault-token', 'hvs. hvb. hvr.', '[\\w-]{20,}', 'hvs.{A24}'),
  token('sendgrid-key', 'SG.', '[\\w-]{16,}\\.[\\w-]{16,}', 'SG.{A22}.{A43}'),
  token(
    'cloud-token',
    'dop_v1_ doo_v1_ dor_v1_ fo1_ fm2_ nfp_ sbp_ sb_secret_ pul- tskey- pscale_tkn_ pscale_pw_ HRKU- LTAI dp.st. dp.pt. dp.ct. ops_',
    RANDOM_BODY,
    'dop_v1_{H64}',
  ),
  token(
    'service-token',
    'shpat_ shpss_ shpca_ shppa_ sq0atp- sq0csp- lin_api_ ntn_ PMAK- NRAK- glsa_ glc_ sntrys_ sntryu_ sqp_ squ_ figd_ ATATT xkeysib- pat-na1- pat-eu1-',
    RANDOM_BODY,
    'shpat_{H32}',
  ),
  token('hex-key', 'dapi key-', '[a-f0-9]{32}\\b', 'dapi{H32}'),
  token('age-key', 'AGE-SECRET-KEY-', '[A-Z0-9]{30,}', 'AGE-SECRET-KEY-1{U58}'),
  token('jwt', 'eyJ', '[\\w-]{8,}(?:\\.[\\w-]*){2,4}', 'eyJ{A20}.eyJ{A40}.{A43}'),
  shape('terraform-token', '.atlasv1.', /\b[A-Za-z0-9]{14}\.atlasv1\.[\w=-]{30,}/, '{A14}.atlasv1.{A64}'),
  shape('telegram-token', ':AA', /(?<!\d)\d{8,12}:(AA[\w-]{30,})/, 'https://api.telegram.org/bot{N10}:AA{A33}/getMe'),
  shape(
    'password-hash',
    '$1$ $2a$ $2b$ $2y$ $5$ $6$ $y$ $apr1$ $argon2',
    /\$(?:[156y]|2[aby]|apr1|argon2(?:id|i|d))\$[\w$./+=,-]{20,}/,
    "'$6${A16}${A60}'",
  ),
  shape(
    'private-key',
    'PRIVATE',
    /-----BEGIN [A-Z0-9 ]{0,30}PRIVATE KEY(?: BLOCK)?-----(?:\s|\\n){0,8}((?:[^-'"]|-(?!----)){16,}?)(?:\s|\\n){0,8}(?=-----|['"]|$)/,
    "echo '-----BEGIN RSA PRIVATE KEY-----\n{A64}\n{A64}\n-----END RSA PRIVATE KEY-----'",
  ),
  shape(
    'webhook-url',
    'hooks.slack.com',
    /hooks\.slack\.com\/(?:services|workflows|triggers)\/([\w/-]{16,})/,
    'https://hooks.slack.com/services/T{N8}/B{N8}/{A24}',
  ),
  shape(
    'webhook-url',
    '/api/webhooks/',
    /discord(?:app)?\.com\/api\/webhooks\/\d{1,24}\/([\w-]{16,})/,
    'https://discord.com/api/webhooks/{N18}/{A60}',
  ),
  shape(
    'webhook-url',
    'office.com/webhook',
    /office\.com\/webhook(?:b2)?\/([\w@/-]{30,})/,
    'https://x.webhook.office.com/webhookb2/{H32}/IncomingWebhook/{H32}',
  ),
  shape(
    'webhook-url',
    'hooks.zapier.com hc-ping.com ifttt.com',
    /(?:hooks\.zapier\.com\/hooks\/catch|hc-ping\.com|ifttt\.com\/trigger\/[\w/-]{1,80}\/key)\/([\w/-]{8,})/,
    'https://hooks.zapier.com/hooks/catch/{N8}/{A10}',
  ),
  shape(
    'webhook-url',
    'hook',
    /\/(?:web|build_|deploy_?)?hooks?\/(?:[\w-]{1,30}\/){0,3}((?=[\w-]{0,40}\d)[A-Za-z0-9_]{20,})/,
    'https://chat.example.com/hooks/7{A25}',
  ),
  shape(
    'signed-url',
    'ignature= sig= Credential= -Token=',
    /[?&](?:X-(?:Amz|Goog)-(?:Signature|Credential|Security-Token)|[Ss]ignature|sig)=([\w%+/=.~-]{12,})/,
    "'https://b.example.com/f?X-Amz-Signature={H64}'",
  ),
  shape('bearer-token', 'Bearer bearer', /\b[Bb]earer +((?=[\w.~+/-]{0,40}\d)[\w.~+/=-]{12,})/, 'call Bearer 7{A24}'),
];

const SHAPE_PREFILTER = new RegExp(SHAPES.flatMap(({ keywords }) => keywords.map(escapeStringRegexp)).join('|'));

export function findShapes(text: string): Secret[] {
  if (!SHAPE_PREFILTER.test(text)) return [];
  return SHAPES.filter(({ keywords }) => keywords.some((keyword) => text.includes(keyword)))
    .flatMap(({ id, pattern }) =>
      [...text.matchAll(pattern)].map((match): Secret => ({ ...capturedSpan(match), rule: id, severity: 'high' })),
    )
    .filter(({ start, end }) => text.slice(start, end).trim() !== MASK);
}
