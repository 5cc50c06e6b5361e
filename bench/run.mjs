// Prints the figures in docs/benchmarks.md. Usage: npm run bench -- [savings|speed|hooks|limits|mistakes|corrections] [FOLDER of histories, or FILE to time]

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { replayCorrections } from './corrections.mjs';
import { lookingCost, shareAskedByText } from './guard.mjs';
import { generate, PROFILES } from './histories.mjs';
import { hookCosts, shareThatStartsNode } from './hooks.mjs';
import { HOSTILE_UNITS } from './hostile.mjs';
import { mistakeCounts } from './mistakes.mjs';
import { savedShare } from './savings.mjs';

const CLI = path.resolve('dist/cli.cjs');
const HEAP_CAP_MIB = 2048;
const TIME_CAP_MS = 180_000;
const PARTS = { savings, speed, hooks, limits, mistakes, corrections };

const home = fs.mkdtempSync(path.join(os.tmpdir(), 'coach-bench-'));
process.on('exit', () => fs.rmSync(home, { recursive: true, force: true }));
const env = { PATH: process.env.PATH, HOME: home, SHELL: '/bin/bash' };
// On Linux a child's maxRSS starts at its parent's, so the kernel's own figure for the process is read instead.
const peak =
  process.platform === 'linux'
    ? "/VmHWM:\\s*(\\d+)/.exec(require('fs').readFileSync('/proc/self/status', 'utf8'))[1]"
    : 'process.resourceUsage().maxRSS';
const peakProbe = write('peak.cjs', [`process.on('exit', () => console.error(${peak}));`]);
const args = process.argv.slice(2);
const given = args.find((arg) => !(arg in PARTS));
const historyFile = given && fs.statSync(given).isFile() ? path.resolve(given) : undefined;
const folder = historyFile ? undefined : given;
const asked = args.filter((arg) => arg in PARTS);

console.log(`Node ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0].model}`);
for (const part of asked.length > 0 ? asked : Object.keys(PARTS)) await PARTS[part]();

function write(name, lines) {
  fs.writeFileSync(path.join(home, name), `${lines.join('\n')}\n`);
  return path.join(home, name);
}

function run(program, argv, heapCap) {
  const start = performance.now();
  const options = {
    env: { ...env, NODE_OPTIONS: heapCap ? `--max-old-space-size=${heapCap}` : '' },
    encoding: 'utf8',
    maxBuffer: 1 << 30,
    timeout: TIME_CAP_MS,
  };
  const { status, stdout, stderr } = spawnSync(program, argv, options);
  return {
    status,
    stdout,
    ms: performance.now() - start,
    mib: Math.round(Number(stderr.trim().split('\n').at(-1)) / 1024),
  };
}

function coach(command, file, heapCap) {
  return run(
    process.execPath,
    [
      '-r',
      peakProbe,
      CLI,
      command,
      ...(file === historyFile ? [] : ['--shell', 'bash']),
      '--history-file',
      file,
      '--format',
      'json',
    ],
    heapCap,
  );
}

function median(times, measure) {
  return Array.from({ length: times }, measure).sort((a, b) => a.ms - b.ms)[times >> 1];
}

function savings() {
  const linesOf = (name) =>
    fs
      .readFileSync(path.join(folder, name), 'utf8')
      .split('\n')
      .map((line) => line.trim())
      .filter(Boolean);
  const histories = folder
    ? fs
        .readdirSync(folder)
        .filter((name) => name.endsWith('.txt'))
        .map((name) => [name, [linesOf(name)]])
    : Object.keys(PROFILES).map((profile) => [
        `${profile} (5 seeds)`,
        [1, 2, 3, 4, 5].map((seed) => generate(profile, 6000, seed)),
      ]);
  const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const shareAt = (cut) => (lines) => {
    const past = lines.slice(0, Math.floor(lines.length * cut));
    return (
      100 * savedShare(JSON.parse(coach('suggest', write('past', past)).stdout).suggestions, lines.slice(past.length))
    );
  };
  const rows = histories.map(([name, samples]) => [
    name,
    [0.5, 0.7, 0.85].map((cut) => mean(samples.map(shareAt(cut)))),
  ]);
  rows.push(['mean', [0, 1, 2].map((column) => mean(rows.map(([, shares]) => shares[column])))]);
  console.log('\nTyping saved by ten shortcuts chosen from the first 50%, 70% and 85%');
  for (const [name, shares] of rows)
    console.log(`  ${name.padEnd(24)}${shares.map((share) => `${share.toFixed(1)}%`.padStart(8)).join('')}`);
}

function speedOn(file) {
  const baseline = median(11, () => run(process.execPath, ['-e', '0'])).ms;
  for (const command of ['analyze', 'suggest', 'report']) {
    const { ms, mib, status } = median(11, () => coach(command, file));
    if (status !== 0)
      throw new Error(`coach ${command} could not read ${file}. Run it with --history-file to see why.`);
    console.log(
      `  ${command.padEnd(8)}${ms.toFixed(0).padStart(5)} ms, ${mib} MiB, ${(ms / baseline).toFixed(1)}x node -e 0`,
    );
  }
}

function speed() {
  console.log('\nMedian wall time');
  if (historyFile) return speedOn(historyFile);
  for (const size of [5000, 100_000, 1_000_000]) {
    const file = write('sized', generate('everyday', size));
    const [name, program, argv] =
      size === 5000
        ? ['node -e 0', process.execPath, ['-e', '0']]
        : [
            'sort | uniq -c | sort -rn',
            'sh',
            ['-c', 'export LC_ALL=C; sort --parallel=1 "$1" | uniq -c | sort --parallel=1 -rn >/dev/null', '_', file],
          ];
    const times = size === 5000 ? 11 : 3;
    const baseline = median(times, () => run(program, argv)).ms;
    for (const command of ['analyze', 'suggest']) {
      const { ms, mib } = median(times, () => coach(command, file));
      console.log(
        `  ${command} ${String(size).padStart(8)} lines: ${ms.toFixed(0).padStart(5)} ms, ${mib} MiB, ${(ms / baseline).toFixed(1)}x ${name}`,
      );
    }
  }
}

async function hooks() {
  await hookCosts(CLI, home);
  const histories = folder
    ? fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8').trim().split('\n')])
    : [['made-up, everyday', generate('everyday', 5000)]];
  for (const [name, lines] of histories) {
    const starts = (100 * shareThatStartsNode(CLI, lines, env)).toFixed(1);
    const asks = (1000 * shareAskedByText(CLI, lines, env)).toFixed(1);
    console.log(
      `  ${name}: ${starts}% of ${lines.length} lines start Node, and the text alone asks about ${asks} in 1,000`,
    );
  }
  lookingCost(CLI, home);
}

async function mistakes() {
  if (folder) await mistakeCounts(folder);
}

async function corrections() {
  if (folder) await replayCorrections(folder);
}

function limits() {
  const report = (name, { status, ms, mib }) =>
    console.log(`  ${name.padEnd(52)}exit ${status}, ${(ms / 1000).toFixed(1)} s, ${mib} MiB`);
  console.log(`\nLimits, with the heap capped at ${HEAP_CAP_MIB} MiB and the time at ${TIME_CAP_MS / 1000} s`);
  const distinct = write(
    'distinct',
    generate('everyday', 1_000_000).map((line, index) => `${line} n${index}`),
  );
  const chunk = fs.readFileSync(write('chunk', generate('everyday', 1_000_000)));
  const largest = path.join(home, 'largest');
  fs.writeFileSync(largest, Buffer.alloc(256 << 20, chunk));
  for (const command of ['analyze', 'suggest']) {
    report(`${command}, a million distinct lines`, coach(command, distinct, HEAP_CAP_MIB));
    report(`${command}, 256 MiB`, coach(command, largest, HEAP_CAP_MIB));
  }
  fs.appendFileSync(largest, 'x');
  report('analyze, one byte more (refused)', coach('analyze', largest, HEAP_CAP_MIB));
  report(
    'analyze, a million unclosed here-documents',
    coach('analyze', write('open', Array(1_000_000).fill('cat <<EOF')), HEAP_CAP_MIB),
  );
  for (const size of [1 << 18, 1 << 20]) {
    const results = HOSTILE_UNITS.map((unit) => ({
      unit,
      ...coach(
        'analyze',
        write('hostile', [`mysql -pa; rm -rf a; ${unit.repeat((size - 64) / unit.length)}`]),
        HEAP_CAP_MIB,
      ),
    }));
    const worst = results.sort((a, b) => Number(b.status !== 0) - Number(a.status !== 0) || b.ms - a.ms)[0];
    report(`analyze, worst of ${results.length} hostile ${size >> 10} KiB lines (${worst.unit})`, worst);
    const largest = results.sort((a, b) => b.mib - a.mib)[0];
    report(`analyze, the one that needs most memory (${largest.unit})`, largest);
  }
}
