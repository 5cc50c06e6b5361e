import type { Withheld } from '../secrets/gate.ts';
import type { IdentityKind } from '../secrets/identities.ts';
import { plural } from './inert.ts';

const NOUNS: Record<IdentityKind, [one: string, many?: string]> = {
  HOME: ['home path'],
  USER: ['user name'],
  HOST: ['host name'],
  EMAIL: ['e-mail address', 'e-mail addresses'],
  IP: ['IP address', 'IP addresses'],
  KEY: ['SSH key path'],
};

export function withheldText({ secrets, doubtful, identities }: Withheld): string {
  const parts = [
    secrets > 0 && plural(secrets, 'secret'),
    doubtful > 0 && plural(doubtful, 'possible password'),
    ...Object.entries(identities).map(([kind, count]) => plural(count, ...NOUNS[kind as IdentityKind])),
  ].filter(Boolean);
  return parts.length > 0
    ? `Withheld: ${parts.join(', ')}.`
    : 'Withheld: nothing, since no secret or private name was found in them.';
}
