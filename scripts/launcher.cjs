#!/usr/bin/env node
// Starts the bundle from the bytecode that the build saved. Another version of Node rejects that and compiles as usual.
const fs = require('node:fs');
const { Script } = require('node:vm');

const filename = `${__dirname}/coach.cjs`;
const cachedData = fs.readFileSync(`${__dirname}/coach.bytecode`);
new Script(fs.readFileSync(filename, 'utf8'), { filename, cachedData }).runInThisContext()(require, __dirname);
