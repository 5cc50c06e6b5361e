import { nameSet } from '../../shells/syntax/name-set.ts';

/** Default passwords, and words that name users, images, programs, folders and subcommands. */
const EVERYDAY =
  nameSet(`postgres postgresql neo4j python2 python3 rabbitmq elasticsearch minioadmin cassandra influxdb keycloak wordpress raspberry administrator
  localhost password passwords changeme changeit database redacted frontend workspace namespace manifest terminal download
  kubernetes terraform javascript typescript markdown dashboard playbook pipeline snapshot hostname username filename resource
  settings projects packages services accounts profiles products customer customers internal external standard platform software
  controller container containers provider scheduler compiler debugger developer developers complete describe rollback checkout
  upstream overview register identity keyboard keychain keystore metadata protocol schedule security firewall ethernet wireless
  document documents downloads pictures examples templates template defaults contents analytics benchmark bootstrap callback
  checksum critical endpoint localize makefile dockerfile notebook optimize override readonly reporter shutdown
  synchronize timestamp transfer uninstall whatever yourself middleware framework interface subscribe credentials`);
/** Nearly every shorter run of letters that people type is a word or a name. */
const LONG_WORD = 8;
const ENGLISH_ENDING = /(?:ing|[st]ion|ment|ness|[ae]nce|[ai]ble|ity|[ao]ry|ie[sd]|[^e]ed|ive|ous|ure|ical|age|ate)s?$/;
const WORD = /^(?:[A-Z]?[a-z]+|[A-Z]+)$/;
const SMALL_NUMBER = /^\d{1,5}$/;

function isOrdinaryWord(word: string): boolean {
  const lower = word.toLowerCase();
  if (SMALL_NUMBER.test(word) || EVERYDAY.has(lower)) return true;
  return WORD.test(word) && (word.length < LONG_WORD || ENGLISH_ENDING.test(lower));
}

/** True for `release`, `web-app` and `8080`, which are too common to mask everywhere, even if one was used as a password. */
export function isOrdinary(value: string): boolean {
  const words = value.split(/[-_ ]/, 3);
  return words.length <= 2 && words.every(isOrdinaryWord);
}
