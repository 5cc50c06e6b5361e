import type { Example, Lesson } from '../lesson.ts';

const INSTALLERS = ['sudo pacman', 'pacman', 'yay', 'paru'];

export const partialUpgrade: Lesson = {
  id: 'partial-upgrade',
  title: 'Upgrade the system when you refresh and install',
  spares: 'risk',
  replaces: /\b(?:pacman|yay|paru) -Syy?(?: |$)(?!\S*-keyring)/,
  find(habits) {
    // Arch Linux itself advises this for the keyring, before an upgrade.
    const occurrences = habits
      .runs(...INSTALLERS.flatMap((installer) => [`${installer} -Sy`, `${installer} -Syy`]))
      .filter(({ line }) => / -Syy? (?:-\S+ )*\w/.test(line) && !/-keyring\b| -\w*u/.test(line));
    const last = occurrences.at(-1);
    if (!last) return undefined;
    return {
      occurrences,
      keystrokesSaved: 0,
      why: 'With -Sy, a new package can bring libraries that your other programs do not work with. Arch Linux does not support such partial upgrades.',
      fix: `${last.line.split(' -Sy', 1)[0]} -Syu PACKAGE`,
    };
  },
};

export const examples: Example[] = [
  { lines: ['sudo pacman -Sy tool#'], fix: 'sudo pacman -Syu PACKAGE' },
  { lines: ['sudo pacman -Syu tool#'] },
  { lines: ['sudo pacman -Sy archlinux-keyring'] },
];
