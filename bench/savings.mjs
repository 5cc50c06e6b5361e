// Scores shortcuts on lines that they were not chosen from. It shares no code with coach and matches text literally,
// so a spelling variant that coach would count earns nothing here.

const WORD = /(?:"[^"]*"|'[^']*'|\\.|[^\s"'\\;&|<>()])+/y;

/** The characters typed after the name to reproduce the lines from `at`, or undefined where the shortcut does not fit. */
function argumentLength({ steps, takesRest }, lines, at) {
  const slots = new Map();
  let rest = '';
  for (const [index, step] of steps.entries()) {
    rest = lines[at + index] ?? '';
    for (const piece of step.split(/(\{\d\})/)) {
      WORD.lastIndex = 0;
      if (/^\{\d\}$/.test(piece) && !slots.has(piece)) slots.set(piece, WORD.exec(rest)?.[0] ?? '\0');
      const text = slots.get(piece) ?? piece;
      if (!rest.startsWith(text)) return undefined;
      rest = rest.slice(text.length);
    }
    if (rest !== '' && !(takesRest && index === steps.length - 1 && rest.startsWith(' '))) return undefined;
  }
  return [...slots.values()].reduce((length, word) => length + 1 + word.length, rest.length);
}

/** The share of characters saved, Enter included. Immediate repeats are left out, and a name costs at least two keys. */
export function savedShare(shortcuts, typed) {
  const lines = typed.filter((line, index) => line !== typed[index - 1]);
  const fewest = Array(lines.length + 1).fill(0);
  for (let at = lines.length - 1; at >= 0; at--) {
    const costs = shortcuts.map((shortcut) => {
      const length = argumentLength(shortcut, lines, at);
      return length === undefined
        ? Infinity
        : Math.max(2, shortcut.name.length) + length + 1 + fewest[at + shortcut.steps.length];
    });
    fewest[at] = Math.min(lines[at].length + 1 + fewest[at + 1], ...costs);
  }
  return 1 - fewest[0] / (lines.join('\n').length + 1);
}
