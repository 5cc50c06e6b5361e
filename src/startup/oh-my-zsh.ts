import path from 'node:path';
import { filesIn, statOf } from '../files/paths.ts';

/** What `oh-my-zsh.sh` goes on to load. Its own loader is too dynamic to follow as text. */
export function ohMyZshFiles(root: string, custom: string, plugins: string[]): string[] {
  const plugin = (name: string): string[] =>
    [custom, root]
      .map((base) => path.join(base, 'plugins', name, `${name}.plugin.zsh`))
      .filter(statOf)
      .slice(0, 1);
  return [...filesIn(path.join(root, 'lib'), '.zsh'), ...plugins.flatMap(plugin), ...filesIn(custom, '.zsh')];
}
