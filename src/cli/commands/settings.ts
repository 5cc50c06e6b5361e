import { type Command, InvalidArgumentError, type Option } from 'commander';
import { configFile, readConfig } from '../../system/config.ts';
import { CoachError } from '../../system/errors.ts';
import { tildePath } from '../../system/paths.ts';
import { warn } from './output.ts';

/** The options that a `COACH_*` variable or the config file may set. */
const SETTINGS = ['shell', 'historyFile', 'maxLines', 'minFrequency', 'top', 'format', 'backend', 'model', 'timeout'];
/** Options that ignore settings: `history` lists every entry, `analyze` stays offline, and the `timeout` setting is for models. */
const FLAG_ONLY: Record<string, string[]> = {
  history: ['top'],
  analyze: ['backend'],
  doctor: ['timeout'],
  collect: ['timeout'],
};
const OTHER_KEYS = ['version', 'dotfiles', '$schema'];

/** Fills the options that no flag gave: first from the environment, then from the config file. */
export async function applySettings(command: Command): Promise<void> {
  const config = readConfig();
  for (const key of Object.keys(config).filter((name) => !SETTINGS.includes(name) && !OTHER_KEYS.includes(name))) {
    warn(`${tildePath(configFile())} has an unknown setting "${key}". The settings are: ${SETTINGS.join(', ')}.`);
  }
  for (const option of command.options) {
    const key = option.attributeName();
    const isExempt = FLAG_ONLY[command.name()]?.includes(key) || (key === 'historyFile' && command.opts().demo);
    if (!SETTINGS.includes(key) || isExempt || command.getOptionValueSource(key) === 'cli') continue;
    const variable = `COACH_${option.name().toUpperCase().replaceAll('-', '_')}`;
    // The config file's model is used only with the config file's backend.
    const otherBackend = key === 'model' && config.backend !== undefined && config.backend !== command.opts().backend;
    if (process.env[variable]) set(command, option, process.env[variable], variable);
    else if (config[key] !== undefined && config[key] !== null && !otherBackend)
      set(command, option, config[key], `"${key}" in ${tildePath(configFile())}`);
  }
}

function set(command: Command, option: Option, given: unknown, origin: string): void {
  const key = option.attributeName();
  // One format setting serves commands that offer different formats.
  if (
    key === 'format' &&
    ['table', 'json', 'markdown'].includes(String(given)) &&
    !option.argChoices?.includes(String(given))
  )
    return;
  let value: unknown;
  try {
    for (const item of key === 'historyFile' && Array.isArray(given) ? given : [given]) {
      if (typeof item !== 'string' && typeof item !== 'number')
        throw new InvalidArgumentError('Expected a single string or number.');
      value = option.parseArg ? option.parseArg(String(item).trim(), value) : String(item).trim();
    }
  } catch (error) {
    throw new CoachError(`${origin} is not valid: ${JSON.stringify(given)}.`, (error as Error).message);
  }
  command.setOptionValueWithSource(key, value, 'config');
}
