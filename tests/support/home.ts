import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { canRunInProcess, runInProcess } from './in-process.ts';

export const CLI = path.resolve('dist/cli.cjs');

/** A home folder for one test, with a cleared environment to run programs in. */
export function scratchHome(files = {}, extraEnv = {}) {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'coach-test-')));
  // A shell that is closing may still write its history here.
  onTestFinished(() => fs.promises.rm(dir, { recursive: true, force: true, maxRetries: 5 }));
  const at = (name) => path.join(dir, name);
  const env = {
    PATH: `${at('bin')}:${process.env.PATH}`,
    HOME: dir,
    SHELL: '/bin/bash',
    LANG: 'C.UTF-8',
    TZ: 'UTC',
    ...extraEnv,
  };

  function start(program, args, options = {}) {
    const child = spawn(program, args, { cwd: dir, env: { ...env, ...options.env }, detached: true });
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr']) {
      child[stream].setEncoding('utf8').on('data', (text) => {
        output[stream] += text;
      });
    }
    child.stdin.on('error', () => {}).end(options.input ?? '');
    const done = new Promise((resolve, reject) =>
      child.on('error', reject).on('close', (status, signal) => resolve({ ...output, status, signal })),
    );
    return { child, done };
  }

  const home = {
    dir,
    env,
    at,
    start,
    run: (program, args, options) => start(program, args, options).done,
    /** Runs a coach command. To run the built program whatever the command, pass `CLI` to `run`. */
    coach: (...args) =>
      canRunInProcess(args, env) ? runInProcess(args, env, dir) : home.run(process.execPath, [CLI, ...args]),
    /** Runs coach and insists that it succeeds. */
    async ok(...args) {
      const result = await home.coach(...args);
      expect(result.status, result.stderr).toBe(0);
      return result.stdout;
    },
    /** Runs coach, insists that it fails with one message, and returns that. */
    async fails(...args) {
      const result = await home.coach(...args);
      expect(result).toMatchObject({ status: 2, stdout: '' });
      expect(result.stderr).not.toMatch(/\n\s+at |bug in coach/);
      return result.stderr;
    },
    async json(...args) {
      const result = await home.coach(...args, '--format', 'json');
      expect(result.status, result.stderr).toBeLessThan(2);
      return JSON.parse(result.stdout);
    },
    write(name, content, mode) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), content, { mode });
      return at(name);
    },
    append: (name, content) => fs.appendFileSync(at(name), content),
    link(name, target) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      fs.symlinkSync(target, at(name));
    },
    read: (name) => fs.readFileSync(at(name), 'utf8'),
    bytes: (name) => fs.readFileSync(at(name)),
    exists: (name) => fs.existsSync(at(name)),
    mode: (name) => fs.statSync(at(name)).mode & 0o777,
    files: (folder = '.') =>
      fs
        .readdirSync(at(folder), { recursive: true })
        .filter((name) => fs.lstatSync(path.join(at(folder), name)).isFile())
        .sort(),
    /** Puts a stand-in on PATH that prints its name and arguments as `<a><b>`. */
    recorder: (...names) =>
      names.map((name) => home.write(`bin/${name}`, `#!/bin/sh\nprintf '<%s>' ${name} "$@"\necho\n`, 0o755)),
  };
  for (const [name, content] of Object.entries(files)) home.write(name, content);
  return home;
}

/** The same, also made the home of code that runs inside the test process. */
export function enterHome(files) {
  const home = scratchHome(files);
  const previous = process.env.HOME;
  process.env.HOME = home.dir;
  onTestFinished(() => {
    process.env.HOME = previous;
  });
  return home;
}

/** Each group of commands `times` times, with a one-off line between groups. `#` becomes the round's number. */
export function habit(times, ...groups) {
  const rounds = Array.from({ length: times }, (_, round) =>
    groups.flatMap((group, index) => [
      ...[group].flat().map((line) => line.replaceAll('#', round)),
      `once${round}x${index}`,
    ]),
  );
  return `${rounds.flat().join('\n')}\n`;
}
