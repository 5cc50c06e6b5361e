/** A function that writes out the alias a command starts with, as the shell would, following aliases of aliases. */
export function aliasExpander(aliases: ReadonlyMap<string, string>): (command: string) => string {
  if (aliases.size === 0) return (command) => command;
  return (command) => {
    const used: string[] = [];
    for (let text = command; ; ) {
      const space = text.indexOf(' ');
      const name = space < 0 ? text : text.slice(0, space);
      const value = aliases.get(name)?.trim();
      // `alias ls='ls --color'` only adds options: the user still thinks of it, and types it, as `ls`.
      if (!value || used.includes(name) || `${value} `.startsWith(`${name} `)) return text;
      used.push(name);
      text = value + text.slice(name.length);
    }
  };
}
