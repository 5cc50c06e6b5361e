import { type Node, type ParseError, parseTree, visit } from 'jsonc-parser';
import { mustMask } from './classifier.ts';
import { findInCommand } from './in-commands.ts';
import { findInSettings, findNoted } from './in-settings-files.ts';
import { findByText, findFields } from './named-values.ts';
import { holdsSecrets, type Strength, strengthOf } from './names.ts';
import { blanks, type Secret, shifted } from './secret.ts';

const SHORTEST_PIN = 4;
/** A permission rule such as `Bash(mysql -pX:*)`, around the command that it allows. */
const RULE_FRAME = /^\w{1,20}\(|(?::\*)?\)$/g;

/**
 * The secrets in a JSON document, each inside one value or comment, so that the masked text still parses.
 * Undefined where the text is not JSON.
 */
export function findInJson(text: string): Secret[] | undefined {
  if (!/^[^{[]{0,2000}[{[]/.test(text)) return undefined;
  const errors: ParseError[] = [];
  const found: Secret[][] = [];
  const source = text.replace(/^(?:\ufeff|\uf7ef\uf7bb\uf7bf)/, blanks);
  try {
    const root = parseTree(source, errors, { allowTrailingComma: true });
    if (!root || errors.length > 0) return undefined;
    found.push(inNode(root, undefined, text));
  } catch {
    // Nested too deep for the parser's stack.
    return undefined;
  }
  // The tree holds no comments, so they take a pass of their own.
  visit(source, {
    onComment(offset, length) {
      const comment = text.slice(offset, offset + length).replace(/\*\/$/, '');
      found.push(shifted([...findInSettings(comment, false), ...findNoted(comment, true)], offset));
    },
  });
  return found.flat();
}

/** `strength` comes from the name that the value stands under. */
function inNode(node: Node, strength: Strength | undefined, text: string): Secret[] {
  const { type, offset, length, children = [] } = node;
  if (type === 'string') return inSource(inString(node.value, strength), node, text);
  if (type === 'number' && strength === 'strong' && length >= SHORTEST_PIN)
    return [{ start: offset, end: offset + length, rule: 'secret-field', severity: 'high', needsQuotes: true }];
  if (type === 'array')
    return [...children.flatMap((item) => inNode(item, strength, text)), ...inArguments(node, text)];
  if (type !== 'object') return [];
  const label = String(member(node, /^(?:name|key)$/i)?.value ?? '');
  const isStore = holdsSecrets(nameOf(node));
  return children.flatMap(({ children: [key, value] = [] }) => {
    const name = /^value$/i.test(key!.value) && label ? label : (key!.value as string);
    const isSecret = holdsSecrets(name) || (isStore && value!.type === 'string') || /^cookie$/i.test(name);
    return [...inNode(key!, undefined, text), ...inNode(value!, isSecret ? 'strong' : strengthOf(name), text)];
  });
}

function inString(value: string, strength: Strength | undefined): Secret[] {
  const start = /^(?:bearer|basic|token) /i.exec(value)?.[0].length ?? 0;
  if (mustMask(value.slice(start), strength))
    return [{ start, end: value.length, rule: 'secret-field', severity: strength === 'strong' ? 'high' : 'medium' }];
  const command = /^\w{1,20}\(.*\)$/s.test(value) ? value.replace(RULE_FRAME, blanks) : value;
  return [...findFields(command, 'word'), ...findByText(command), ...findInCommand(command)];
}

/** Moves secrets from a string's value to its source, in which an escape such as `\"` or `\u00e9` is longer. */
function inSource(secrets: Secret[], { offset, length }: Node, text: string): Secret[] {
  if (secrets.length === 0) return secrets;
  const offsets: number[] = [];
  for (let at = offset + 1; at < offset + length; at += sourceLength(text, at)) offsets.push(at);
  // `value` is dropped, so that the escaped source is remembered. An unescaped quote could match the end of another string.
  return secrets.map((secret) => ({
    ...secret,
    value: undefined,
    start: offsets[secret.start]!,
    end: offsets[secret.end]!,
  }));
}

function sourceLength(text: string, at: number): number {
  if (text[at] !== '\\') return 1;
  return text[at + 1] === 'u' ? '\\u0000'.length : '\\n'.length;
}

/** A list of strings, read as the arguments of the `command` beside it, or as a command of its own. */
function inArguments(list: Node, text: string): Secret[] {
  const command = nameOf(list) === 'args' ? member(list.parent!.parent!, /^command$/) : undefined;
  const items = [command ?? [], list.children ?? []].flat().filter(({ type }) => type === 'string');
  const words = items.map(({ value }) => `'${value.replaceAll("'", '"')}' `);
  const found = findInCommand(words.join('')).sort((a, b) => b.start - a.start);
  let end = 0;
  return items.flatMap((item, index) => {
    const start = end + 1;
    end += words[index]!.length;
    const own: Secret[] = [];
    while (found.length > 0 && found.at(-1)!.start < end) own.push(found.pop()!);
    return inSource(
      shifted(own, -start).filter((secret) => secret.start >= 0 && secret.end <= item.value.length),
      item,
      text,
    );
  });
}

function nameOf({ parent }: Node): string {
  return parent?.type === 'property' ? parent.children![0]!.value : '';
}

function member(object: Node, name: RegExp): Node | undefined {
  return object.children?.find(({ children }) => name.test(children![0]!.value))?.children?.[1];
}
