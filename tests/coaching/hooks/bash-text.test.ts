import fc from 'fast-check';
import { expect } from 'vitest';
import { scratchHome } from '../../support/home.ts';
import { needing } from '../../support/programs.ts';

/** Texts that fail, or create a file, if they are evaluated as arithmetic, a subscript, a pattern or code. */
const FRAGMENTS = [
  ...['$(>evaluated)', '`>evaluated`', 'a[$(>evaluated)]', '${x:=evaluated}', '1/0', '08', 'x++', '-1', '$x', '%s%n'],
  ...'[ ] [[ ]] ( ) (( )) * @ ? & ; | # ~ = \\ " { } +( [a- é ! -p mkdir mkd'.split(' '),
  ' ',
  ' ',
];
const text = fc.array(fc.constantFrom(...FRAGMENTS), { minLength: 1, maxLength: 5 }).map((parts) => parts.join(''));
const word = fc.oneof(
  text.map((value) => `'${value}'`),
  text.map((value) => `' ${value} '`),
  text.map((value) => value.replace(/[^\wé]/g, '\\$&')),
  fc.constantFrom('*', '@', '[', ']', '"$x"', '$?', '"$_"', '"${BASH_REMATCH[*]}"', '"${PIPESTATUS[*]}"', '$-'),
);
const command = fc.oneof(
  fc
    .tuple(fc.constantFrom('say', 'printf "<%s>"', 'false', '@'), fc.array(word, { maxLength: 4 }))
    .map((parts) => parts.flat().join(' ')),
  fc.constantFrom('[[ -d . ]]', '[ -d none ]', '(( 1 + 1 ))', '[[ abc =~ a(b) ]]', '(exit 3)', 'list[1]=one'),
  fc.constantFrom('{ cat <<END\nhere\nEND\n}', 'case a in\nb) ;;\na) say a;;\nesac', '[[ a &&\nb ]]', 'list=(1\n2)'),
  fc.constantFrom('for n\nin 1; do say $n; done', 'say $(say\nsay)', 'say a\\\nb', 'f()\n{ :; }', 'say $((1 +\n1))'),
);
const line = fc
  .tuple(command, fc.constantFrom(' && ', ' || ', '; ', ' &&\n'), command, fc.option(text, { nil: '' }))
  .map(
    ([first, operator, second, comment]) => `${first}${operator}${second}; echo " $?" # ${comment.replaceAll('!', '')}`,
  );

for (const options of ['', 'set -u; shopt -s extglob nullglob nocasematch; IFS=:; __bp_inside_preexec=0'])
  needing('bash')(`generated lines behave the same with and without the hooks ${options}`, async () => {
    const input = `${fc.sample(line).join('\n')}\necho "finished $x"\n`;
    async function run(load) {
      const home = scratchHome({ 'work/file': '' }, { NO_COLOR: '1' });
      home.write('hooks', await home.ok('init', 'bash'));
      // The answer of coach is not under test, and starting it for each line would be slow.
      const answer = `_coach_ask='echo coach-check 2'`;
      const aliases = `alias mkd='mkdir -p' say='printf "<%s>"' @='say at'`;
      home.write('rc', `PS1= PS2= x=1; cd ~/work; ${aliases}; ${options}\n${load}\n${answer}\n`);
      const { stdout, stderr } = await home.run('bash', ['--rcfile', home.at('rc'), '-i'], { input });
      expect(home.exists('work/evaluated')).toBe(false);
      const errors = stderr.match(/bash: (?!cannot set terminal).*/g);
      return { stdout, errors, hasHint: stderr.includes('say is short for') };
    }
    const [bare, hooked] = await Promise.all([run(''), run('source ~/hooks')]);
    expect(bare.stdout).toMatch(/finished 1\n$/);
    expect(hooked).toEqual({ ...bare, hasHint: true });
  });
