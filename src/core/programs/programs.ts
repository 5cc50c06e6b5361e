// Well-known programs, by what they do. Add a program here, and every rule and lesson about its kind covers it.

import { nameSet } from '../../shells/syntax/name-set.ts';

/** Editors that hold the terminal until the file is closed. */
export const TERMINAL_EDITORS = nameSet('vi vim nvim view vimdiff nano pico emacs micro hx kak joe ed');
export const EDITORS = nameSet(
  TERMINAL_EDITORS,
  'gvim mvim emacsclient code subl atom mate gedit kate notepad sudoedit visudo $EDITOR $VISUAL',
);
export const PAGERS = nameSet('less more most $PAGER');
/** Programs that show the contents of a file. */
export const FILE_VIEWERS = nameSet(PAGERS, 'cat bat batcat head tail get-content');
/** Programs that print their arguments. */
export const PRINTERS = nameSet('echo printf print write-output write-host');
export const TEXT_SEARCHERS = nameSet('grep egrep fgrep rg ag ack select-string');
export const MANUALS = nameSet('man tldr info help apropos whatis get-help');
/** Programs that say what a command's name stands for. */
export const COMMAND_LOCATORS = nameSet('which whereis type get-command');
export const FOLDER_LISTERS = nameSet('ls ll la l dir get-childitem gci');
/** Commands that go to the folder that their argument names. */
export const FOLDER_CHANGERS = nameSet('cd chdir pushd set-location sl push-location');

export const VERSION_CONTROL = nameSet('git hg svn jj');
export const CONTAINER_ENGINES = nameSet('docker podman nerdctl');
/** `k` is the usual alias for kubectl. */
export const KUBERNETES_CLIENTS = nameSet('kubectl oc k');

export const SYSTEM_PACKAGE_MANAGERS = nameSet(
  'apt apt-get aptitude dnf yum zypper pacman apk brew port snap flatpak nix nix-env choco scoop winget conda mamba',
);
export const NODE_PACKAGE_MANAGERS = nameSet('npm pnpm yarn bun');
/** Package managers that install the libraries of a project. */
export const LANGUAGE_PACKAGE_MANAGERS = nameSet(
  NODE_PACKAGE_MANAGERS,
  'pip pip3 pipx uv poetry pipenv gem bundle composer cargo go',
);
export const PACKAGE_MANAGERS = nameSet(SYSTEM_PACKAGE_MANAGERS, LANGUAGE_PACKAGE_MANAGERS);
export const BUILD_TOOLS = nameSet('make ninja bazel mvn mvnw gradle gradlew sbt lein flutter cargo go');
/** Tools that build a project and also run any task that it defines, such as dropping a database. */
export const PROJECT_TOOLS = nameSet(BUILD_TOOLS, NODE_PACKAGE_MANAGERS, 'dotnet mix just');

/** Nobody sets out to learn these, so their first use in a history is no news. */
export const BASIC_UTILITIES = nameSet(
  EDITORS,
  FILE_VIEWERS,
  PRINTERS,
  MANUALS,
  COMMAND_LOCATORS,
  FOLDER_CHANGERS,
  'cp mv rm mkdir rmdir touch ln chmod chown find grep ps kill du df wc sort tar open sudo sh bash zsh coach',
  'export set unset source alias for if while time',
);

const SESSIONS = nameSet(
  EDITORS,
  PAGERS,
  MANUALS,
  'ssh mosh tmux screen zellij top htop btop watch tig lazygit k9s gdb lldb su sleep',
);
const SESSION_WORDS =
  / (?:-it|-ti|-i|--interactive|commit|log|diff|show|shell|console|repl|attach|ssh|edit|config|cd|serve|server|dev|watch)(?: |$)/;

/** Whether the line may run for as long as the user likes. A program without arguments is often a prompt or a full-screen tool. */
export function isInteractive(line: string): boolean {
  const [program = '', argument] = line.split(' ', 2);
  if (argument === undefined) return !BUILD_TOOLS.has(program) && !/test|\//.test(program);
  return SESSIONS.has(program) || SESSION_WORDS.test(line);
}
