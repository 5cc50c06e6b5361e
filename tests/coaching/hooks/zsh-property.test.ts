import fc from 'fast-check';
import { expect } from 'vitest';
import { scratchHome } from '../../support/home.ts';
import { needing } from '../../support/programs.ts';

/** Each of these means something in arithmetic, a subscript, a pattern or an expansion. `mark` shows that code ran. */
const FRAGMENTS =
  String.raw`[ ] [[ ]] ( ) (( )) { } * ? # ## ~ ^ @ - -- + = , . : % \ ' " ${'`'} $ ! !! !$ < | && ; é 1/0 08 n++ n=7
  a[n++] x] [x (r)* (e) (#b) <1-2> $n $(mark) ${'`mark`'} a[$(mark)] ]+a[$(mark) $[n++] *(e:mark:) say G ]x`.split(
    /\s+/,
  );
const word = fc.array(fc.constantFrom(...FRAGMENTS), { minLength: 1, maxLength: 3 }).map((parts) => parts.join(''));
const words = fc.array(word, { minLength: 1, maxLength: 4 }).map((all) => all.join(' '));
const quoted = (text) => `'${text.replaceAll("'", `'\\''`)}'`;
const line = fc.oneof(
  words,
  words.map((text) => `print -r -- ${text}`),
  words.map((text) => `say ${quoted(text)}`),
  words.map((text) => `true # ${text}`),
  word.map((text) => `[[ -n ${quoted(text)} ]] && say yes`),
  word.map((text) => `alias -- tried=${quoted(text)}`),
);

// The line editor enters each line by itself, and cancels one that is left open. Each prompt logs what the last line left behind.
const RC = `PS1= PS2= HISTSIZE=2000 n=0; setopt interactive_comments; unsetopt prompt_sp; bindkey -e
alias say='print -r --' ']x'='say ]' 'a[n++]'='say a[$(mark)]'; alias -g G='| cat'
mark() { print ran >>~/log }
lines=("\${(@f)$(<~/lines)}")
enter() { if [[ $CONTEXT == start ]]; then BUFFER=$lines[1]; shift lines; zle .accept-line; else zle .send-break; fi }
zle -N zle-line-init enter
precmd() { print -r -- "status $? n $n match $MATCH $match" >>~/log }
preexec() { print -r -- "line $1" >>~/log }
mkdir ~/work; cd ~/work; exec >>~/log 2>&1`;

async function transcript(lines, isHooked) {
  const home = scratchHome({ '.zshenv': 'unsetopt global_rcs', lines: [...lines, 'fc -ln 1', 'exit'].join('\n') });
  home.write('hooks', isHooked ? await home.ok('init', 'zsh') : '');
  // Every line goes through the filter. The few that pass it get the answer for a harmless line, without starting Node.
  home.write('.zshrc', `${RC}\nsource ~/hooks\nNO_COLOR=1 _coach_ask='cat >/dev/null; echo coach-check 2'`);
  await home.run('zsh', ['-fc', "zmodload zsh/zpty; zpty shell 'TERM=xterm zsh -i'; zpty -r shell >/dev/null"]);
  return home.read('log').replaceAll(home.at('.'), '~');
}

/** The commands of a pipeline print their errors in any order. */
const outcomes = (log) => log.split(/^(?=line )/m).map((outcome) => outcome.split('\n').sort());

needing('zsh')('a generated line does the same with and without the hooks', async () => {
  const lines = ['[[ -d . ]] && echo ok', ...fc.sample(line, 400)].filter((text) => !/\$\$|\$\{?!|\$-/.test(text));
  const [bare, hooked] = await Promise.all([transcript(lines, false), transcript(lines, true)]);
  expect(bare).toContain('line fc -ln 1\n');
  expect(hooked).toContain('coach: say is short for');
  expect(outcomes(hooked.replace(/^coach: .* is short for .*\n/gm, ''))).toEqual(outcomes(bare));
});
