import { onTestFinished } from 'vitest';
import { Suggester } from '../../src/coaching/shortcuts/suggester.ts';
import { RunContext } from '../../src/core/user/run-context.ts';
import { loadUser } from '../../src/core/user/user.ts';
import { enterHome, habit } from './home.ts';

const QUIET = { warn() {}, note() {}, async startProgress() {}, progress() {} };

/** The lessons for a made-up person, whose start-up files are read as text. */
export async function lessonsFor({ lines, times = 6, shell = 'bash', files = {} }) {
  const home = enterHome({ history: habit(times, lines) });
  for (const [name, text] of Object.entries(files)) home.write(name, text, name.startsWith('bin/') ? 0o755 : 0o644);
  const previous = process.env.PATH;
  process.env.PATH = home.at('bin');
  onTestFinished(() => {
    process.env.PATH = previous;
  });
  const user = await loadUser({ shell, historyFile: [home.at('history')], askShell: false }, QUIET);
  return { home, offers: (await Suggester.create(new RunContext(user), { minFrequency: 5, top: 10 })).lessons([]) };
}
