import os from 'node:os';
import path from 'node:path';
import * as z from 'zod/mini';
import { configFile, readConfig } from '../../system/config.ts';
import { CoachError } from '../../system/errors.ts';
import { homePath, IS_WINDOWS, resolvePath, tildePath, within, xdgPath } from '../../system/paths.ts';
import { fromHomeName, placeInHome } from './home.ts';

const KINDS = ['file', 'folder', 'metadata', 'fields'] as const;
const PATH_FORMS = 'give a path, or paths for linux, macos and windows';
/** The category of what is taken because a shell's start-up needs it. */
export const STARTUP_CATEGORY = 'shell';
const NAME = /^[A-Za-z\d][\w.-]*$/;

const userEntrySchema = z
  .strictObject({
    id: z.string().check(z.regex(NAME, 'use letters, digits, dots and dashes')),
    category: z.string().check(z.regex(/^[a-z][a-z\d-]*$/, 'use small letters, digits and dashes')),
    path: z.union(
      [
        z.string(),
        z.strictObject(
          {
            linux: z.optional(z.string()),
            macos: z.optional(z.string()),
            windows: z.optional(z.string()),
          },
          PATH_FORMS,
        ),
      ],
      PATH_FORMS,
    ),
    kind: z.optional(z.enum(KINDS, `use ${KINDS.join(', ')}`)),
    fields: z.optional(z.array(z.string())),
  })
  .check(
    z.refine(
      ({ kind, fields }) => (kind === 'fields') === Boolean(fields?.length),
      '"fields" goes with the kind "fields"',
    ),
  );

type Row = z.infer<typeof userEntrySchema>;

export interface RegistryEntry {
  /** `category.name`, which is also its section in a snapshot. */
  id: string;
  category: string;
  kind: (typeof KINDS)[number];
  /** For the kind `fields`: the top-level JSON fields to keep. */
  fields: string[];
  /** Where it is on this machine. */
  target: string;
  /** Where it is in a backup, which is the same on every system. */
  stored: string;
}

/** Files by their path, folders by a path that ends in `/`. */
function rows(category: string, paths: Record<string, Row['path']>): Row[] {
  return Object.entries(paths).map(([id, given]) => ({
    id,
    category,
    path: given,
    kind: storedPath(given).endsWith('/') ? 'folder' : 'file',
  }));
}

function inAppSettings(name: string): Row['path'] {
  return {
    linux: `~/.config/${name}`,
    macos: `~/Library/Application Support/${name}`,
    windows: `~/AppData/Roaming/${name}`,
  };
}

function editorPaths(id: string, folder: string): Record<string, Row['path']> {
  const at = (name: string): Row['path'] => inAppSettings(`${folder}/User/${name}`);
  return {
    [`${id}.settings`]: at('settings.json'),
    [`${id}.keybindings`]: at('keybindings.json'),
    [`${id}.snippets`]: at('snippets/'),
  };
}

function dotted(names: string): Record<string, string> {
  return Object.fromEntries(names.split(' ').map((name) => [name.replace(/\/$/, ''), `~/.${name}`]));
}

const BUILT_IN: Row[] = [
  ...rows('shell', {
    ...dotted(
      'bashrc bashrc.local bashrc.d/ bash_profile bash_login bash_logout bash_aliases aliases zsh_aliases profile inputrc zshrc zshrc.local zshrc.d/ zshenv zprofile zlogin zlogout',
    ),
    // Plugin managers read these only when they have changed.
    ...dotted('zimrc antigenrc zsh_plugins.txt'),
    omf: '~/.config/omf/',
    zdotdir: '~/.config/zsh/',
    fish: '~/.config/fish/',
    powershell: '~/.config/powershell/Microsoft.PowerShell_profile.ps1',
    'powershell-all-hosts': '~/.config/powershell/profile.ps1',
    'windows-powershell': { windows: '~/Documents/WindowsPowerShell/Microsoft.PowerShell_profile.ps1' },
    'windows-powershell-all-hosts': { windows: '~/Documents/WindowsPowerShell/profile.ps1' },
    // Named one by one, since Nushell's history lies in the same folder.
    'nushell.config': inAppSettings('nushell/config.nu'),
    'nushell.env': inAppSettings('nushell/env.nu'),
    'nushell.login': inAppSettings('nushell/login.nu'),
    'nushell.autoload': inAppSettings('nushell/autoload/'),
    coach: '~/.config/coach/',
  }),
  ...rows('git', {
    config: '~/.gitconfig',
    'config.local': '~/.gitconfig.local',
    'xdg-config': '~/.config/git/config',
    ignore: '~/.config/git/ignore',
    attributes: '~/.config/git/attributes',
    'ignore-global': '~/.gitignore_global',
    'ignore-home': '~/.gitignore',
    gh: '~/.config/gh/config.yml',
    'gh-hosts': '~/.config/gh/hosts.yml',
  }),
  { id: 'credentials', category: 'git', path: '~/.git-credentials', kind: 'metadata' },
  ...rows('editor', {
    ...dotted('vimrc vimrc.local'),
    vim: '~/.vim/vimrc',
    'vim.after': '~/.vim/after/',
    'vim.autoload': '~/.vim/autoload/',
    nvim: { linux: '~/.config/nvim/', macos: '~/.config/nvim/', windows: '~/AppData/Local/nvim/' },
    'zed.settings': '~/.config/zed/settings.json',
    'zed.keymap': '~/.config/zed/keymap.json',
    ...editorPaths('vscode', 'Code'),
    ...editorPaths('cursor', 'Cursor'),
  }),
  ...rows('terminal', {
    tmux: '~/.tmux.conf',
    'tmux.local': '~/.tmux.conf.local',
    'tmux-xdg': '~/.config/tmux/tmux.conf',
    p10k: '~/.p10k.zsh',
  }),
  ...rows('ssh', { config: '~/.ssh/config' }),
  ...rows('npm', { config: '~/.npmrc' }),
  ...rows('bun', { config: '~/.bunfig.toml' }),
  ...rows('ai', {
    'claude.settings': '~/.claude/settings.json',
    'claude.instructions': '~/.claude/CLAUDE.md',
    'claude.skills': '~/.claude/skills/',
    'claude.commands': '~/.claude/commands/',
    'claude.agents': '~/.claude/agents/',
    'cursor.mcp': '~/.cursor/mcp.json',
    'cursor.settings': '~/.cursor/cli-config.json',
    'cursor.rules': '~/.cursor/rules/',
    'cursor.skills': '~/.cursor/skills/',
    'gemini.settings': '~/.gemini/settings.json',
    'gemini.instructions': '~/.gemini/GEMINI.md',
    'gemini.skills': '~/.gemini/skills/',
    'windsurf.mcp': '~/.codeium/windsurf/mcp_config.json',
    'windsurf.instructions': '~/.codeium/windsurf/memories/global_rules.md',
    'windsurf.skills': '~/.codeium/windsurf/skills/',
    'windsurf.settings': editorPaths('windsurf', 'Windsurf')['windsurf.settings']!,
  }),
  // The rest of this file is account data and a record of past work.
  { id: 'claude.mcp', category: 'ai', path: '~/.claude.json', kind: 'fields', fields: ['mcpServers'] },
];

function storedPath(given: Row['path']): string {
  return typeof given === 'string' ? given : (given.linux ?? given.macos ?? given.windows ?? '');
}

/** The built-in entries and the user's, for this system. A user's entry replaces a built-in one of the same id or path. */
export function readRegistry(): RegistryEntry[] {
  const entries = [...BUILT_IN, ...userRows()].flatMap(
    ({ id, category, path: given, kind = 'file', fields = [] }): RegistryEntry[] => {
      const here =
        typeof given === 'string'
          ? given
          : given[({ darwin: 'macos', win32: 'windows' } as const)[process.platform as string] ?? 'linux'];
      if (here === undefined) return [];
      const usual = resolvePath(storedPath(given));
      const name = within(homePath(), usual) ?? path.join('outside-home', usual.replace(':', ''));
      return [
        {
          id: id.startsWith(`${category}.`) ? id : `${category}.${id}`,
          category,
          kind,
          fields,
          target: targetOf(here).replace(/[/\\]$/, ''),
          stored: `${category}/${name.replaceAll(path.sep, '/')}`,
        },
      ];
    },
  );
  return entries.filter(
    (entry, index) =>
      !entries.some((other, later) => later > index && (other.id === entry.id || other.target === entry.target)),
  );
}

/** Where a path of the registry leads on this machine. */
function targetOf(given: string): string {
  const usual = resolvePath(given);
  if (!given.startsWith('~/')) return usual;
  const target = fromHomeName(given.slice('~/'.length));
  if (target !== usual) return target;
  if (IS_WINDOWS && given.startsWith('~/AppData/')) return path.join(os.homedir(), given.slice(1));
  return given.startsWith('~/.config/') ? xdgPath('CONFIG', given.slice('~/.config/'.length)) : usual;
}

function userRows(): Row[] {
  const { data, error } = z
    .optional(z.strictObject({ entries: z.array(userEntrySchema) }))
    .safeParse(readConfig().dotfiles);
  const fail = (where: string, why: string): CoachError =>
    new CoachError(
      `"dotfiles${where}" in ${tildePath(configFile())} is not valid: ${why}.`,
      'Write it like {"entries": [{"id": "starship", "category": "terminal", "path": "~/.config/starship.toml"}]}.',
    );
  if (error) throw fail(error.issues[0]!.path.map((key) => `.${String(key)}`).join(''), error.issues[0]!.message);
  const wrong =
    data?.entries.findIndex((row) =>
      (typeof row.path === 'string' ? [row.path] : Object.values(row.path)).some(
        (given) => !/^(?:~\/|\/|[A-Z]:[/\\])./.test(given) || resolvePath(given) === homePath(),
      ),
    ) ?? -1;
  if (wrong >= 0) throw fail(`.entries.${wrong}.path`, 'it must be absolute, or start with ~/');
  return data?.entries ?? [];
}

/** The categories left by --only and --skip. */
export function chooseCategories(registry: RegistryEntry[], only: string[] | undefined, skip: string[] = []): string[] {
  const all = [...new Set(registry.map(({ category }) => category))];
  const unknown = [...(only ?? []), ...skip].filter((name) => !all.includes(name));
  if (unknown.length > 0)
    throw new CoachError(
      `There is no category called ${unknown.join(' or ')}.`,
      `The categories are: ${all.join(', ')}.`,
    );
  return all.filter((name) => isChosen(name, { only, skip }));
}

export interface CategoryChoice {
  only?: string[];
  skip?: string[];
}

/** Also answers for a category that only another machine's registry has. */
export function isChosen(category: string, { only, skip }: CategoryChoice): boolean {
  return (only?.includes(category) ?? true) && !skip?.includes(category);
}

/** An entry for one file that the registry does not name. */
export function entryFor(target: string, stored: string, fields: string[] = []): RegistryEntry {
  return {
    id: stored,
    category: stored.split('/')[0]!,
    kind: fields.length > 0 ? 'fields' : 'file',
    fields,
    target,
    stored,
  };
}

/** The entry that a file of a backup belongs to, and its place on this machine. This alone decides where restore writes. */
export function placeOf(
  registry: RegistryEntry[],
  { stored, home, fields }: { stored: string; home?: string; fields?: string[] },
): { entry: RegistryEntry; target: string } | undefined {
  // git runs what a repository's own settings and hooks say.
  if (/(?:^|\/)\.git(?:\/|$)/im.test(`${stored}\n${home}`)) return undefined;
  const exact = registry.find((entry) => entry.stored === stored && (entry.kind === 'file' || entry.kind === 'fields'));
  if (exact) return { entry: exact, target: exact.target };
  const entry = registry.find((other) => other.kind === 'folder' && stored.startsWith(`${other.stored}/`));
  if (entry) {
    const target = path.join(entry.target, stored.slice(entry.stored.length));
    return within(entry.target, target) ? { entry, target } : undefined;
  }
  const target = home && placeInHome(home, stored.split('/')[0]!);
  return target ? { entry: entryFor(target, stored, fields), target } : undefined;
}
