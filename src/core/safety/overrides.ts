const SYSTEM_WIDE_INSTALL =
  /\bsudo (?:-\S+ )*(?:python[\d.]* -m )?(?:pip[\d.]*|easy_install|npm|yarn|pnpm|gem)(?: |$)|--break-system-packages/;
const SKIPS_A_CHECK =
  /--(?:no-verify|no-check-certificate|no-gpg-?checks?|nogpgcheck|allow-unauthenticated|insecure|trusted-host)\b|StrictHostKeyChecking[= ]no|ssl[Vv]erify[= ]false|strict-ssl[= ]false|\bcurl(?: \S+)*? -[a-zA-Z]*k|\bgh pr merge\b.* --admin\b/;

/** Whether a line turns off a check of certificates, signatures or git hooks, or installs over the system's own packages. */
export function overridesSafeguard(line: string): boolean {
  const text = line.replace(/[ \t]+/g, ' ');
  return SYSTEM_WIDE_INSTALL.test(text) || SKIPS_A_CHECK.test(text);
}
