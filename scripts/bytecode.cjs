// Runs the bundle on a small history and saves the bytecode of the functions that this compiled, for the launcher.
const fs = require('node:fs');
const path = require('node:path');
const { Script } = require('node:vm');

const folder = path.resolve('dist');
const script = new Script(fs.readFileSync(path.join(folder, 'coach.cjs'), 'utf8'));
const start = script.runInThisContext();
// V8 accepts saved bytecode only under the flags that it was saved with, so this run must change none.
const load = (name) => (name === 'node:v8' ? { setFlagsFromString() {} } : require(name.replace(/^\./, folder)));
const commands = ['suggest', 'analyze'];

process.on('beforeExit', () => {
  if (commands.length === 0) return fs.writeFileSync(path.join(folder, 'coach.bytecode'), script.createCachedData());
  process.argv = [process.execPath, 'coach', commands.pop(), '--format', 'json'];
  setImmediate(start, load, folder);
});
