/** Where a program takes a password that no flag's name reveals. Lists are separated by spaces. */
export interface ProgramRule {
  /** A `*` at the end of a name stands for a family of programs. */
  programs: string;
  /** The rule applies only if this matches the arguments, joined by spaces. */
  when?: RegExp;
  /** Flags whose value, in the same word or the next, is the secret. */
  flags?: string;
  /** Flags whose value counts only in the same word: `mysql -p shop` asks for the password. */
  glued?: string;
  /** Only what follows this mark in the value is secret, as in `user:password`. */
  after?: string;
  /** Matches the arguments that come just before the secret, joined by spaces. */
  follows?: RegExp;
  /** The last argument is the secret, given at least this many operands. */
  lastOf?: number;
  /** Matches one argument; the group is the secret. */
  word?: RegExp;
  /** Standard input, from a pipe or a here-string, is the secret. */
  stdin?: true;
  /** A pattern that `prefilter.ts` uses instead of the names, for programs that are run too often to rule lines out. */
  prefilter?: string;
  example: string;
}

const DATABASES: ProgramRule[] = [
  {
    programs: 'mysql* mysqladmin mariadb* mariadb-admin mariabackup xtrabackup',
    glued: '-p',
    example: 'mysql -u root -p{PW} shop',
  },
  { programs: 'mysqladmin mariadb-admin', follows: /(?:^| )password$/, example: 'mysqladmin -u root password {PW}' },
  {
    programs:
      'mycli mydumper myloader mongo mongosh mongodump mongorestore mongoexport mongoimport mongostat mongotop mongofiles cqlsh cypher-shell couchbase-cli cbq cbimport cbexport cbbackupmgr beeline hdbsql pt-online-schema-change pt-query-digest',
    flags: '-p',
    example: 'mongosh -u root -p {PW}',
  },
  {
    programs: 'sqlcmd bcp osql isql tsql sqsh mssql-cli freebcp aql asadm',
    flags: '-P',
    example: 'sqlcmd -S db -U sa -P {PW}',
  },
  { programs: 'isql iusql', follows: /^(?:-[vb3k] )*[^-]\S* [^-]\S*$/, example: 'isql -v shop sam {PW}' },
  { programs: 'vsql', flags: '-w', example: 'vsql -U dbadmin -w {PW}' },
  {
    programs: 'redis-cli valkey-cli keydb-cli redis-benchmark iredis memtier_benchmark',
    flags: '-a',
    follows: /(?:^| )auth(?: default)?$/i,
    word: /^>(.+)/ds,
    example: 'redis-cli -a {PW} ping',
  },
  { programs: 'redis-cli valkey-cli', when: /(?:^| )auth \S+ \S+$/i, lastOf: 3, example: 'redis-cli AUTH sam {PW}' },
  {
    programs: 'sqlplus sql sqlldr expdp impdp exp imp rman dgmgrl',
    word: /^(?:userid=)?[\w$#]+\/(.+?)(?:@[^@]*| as \w+)?$/dis,
    example: 'sqlplus scott/{PW}@orcl',
  },
  { programs: 'db2', follows: / using$/i, word: / using (\S+)/di, example: 'db2 connect to shop user sam using {PW}' },
  {
    programs: 'influx',
    flags: '-t -p',
    when: /(?:^| )(?:-t|setup|user|config)(?: |$)/,
    example: 'influx query -t {PW}',
  },
  { programs: 'neo4j-admin', follows: /set-initial-password$/, example: 'neo4j-admin dbms set-initial-password {PW}' },
];

const BROKERS: ProgramRule[] = [
  {
    programs: 'rabbitmqctl',
    follows: /(?:add_user|change_password|authenticate_user) \S+$/,
    example: 'rabbitmqctl add_user sam {PW}',
  },
  { programs: 'htpasswd mosquitto_passwd', when: /(?:^| )-\w*b/, lastOf: 2, example: 'htpasswd -b .htpasswd sam {PW}' },
];

const CLOUDS: ProgramRule[] = [
  {
    programs:
      'docker podman nerdctl buildah skopeo helm oras crane regctl cosign oc az cf ibmcloud argocd fly jfrog jf conan tkn doctl',
    when: /(?:^| )(?:login|user|auth)(?: |$)/,
    flags: '-p',
    stdin: true,
    prefilter: 'login| user .{0,255}-p',
    example: 'docker login -u sam -p {PW}',
  },
  {
    programs: 'docker podman',
    when: /^secret create/,
    stdin: true,
    prefilter: 'secret',
    example: 'echo {PW} | docker secret create db -',
  },
  {
    programs: 'az',
    when: /^(?:sql|mysql|postgres|vm user|ad) /,
    flags: '-p',
    example: 'az sql server create -n db -p {PW}',
  },
  {
    programs: 'az',
    when: /keyvault secret set/,
    flags: '--value',
    prefilter: 'secret',
    example: 'az keyvault secret set --name db --value {PW}',
  },
  {
    programs: 'aws',
    when: /^(?!.*--type[ =]String).*put-parameter|put-parameter.*(?:pass|secret|token|key)/i,
    flags: '--value',
    prefilter: 'put-parameter',
    example: 'aws ssm put-parameter --name db --value {PW}',
  },
  {
    programs: 'gcloud wrangler vercel firebase',
    when: /secrets?[ :]|env add/,
    stdin: true,
    prefilter: 'secret|env add',
    example: 'echo -n {PW} | gcloud secrets create db --data-file=-',
  },
  { programs: 'doctl', flags: '-t', example: 'doctl auth init -t {PW}' },
  { programs: 'cf', follows: /^(?:auth|create-user) \S+$/, example: 'cf auth sam {PW}' },
  {
    programs: 'kubectl oc k microk8s',
    when: /create secret/,
    word: /^--from-literal=[^=]*=(.+)/ds,
    flags: '--from-literal',
    after: '=',
    prefilter: 'secret',
    example: 'kubectl create secret generic db --from-literal=conn={PW}',
  },
  {
    programs: 'kubectl oc k',
    when: /patch secret/,
    word: /"(?:stringD|d)ata": ?\{ ?"[^"]+": ?"(.+)"/ds,
    prefilter: 'secret',
    example: `kubectl patch secret db -p '{"stringData":{"conn":"{PW}"}}'`,
  },
  {
    programs: 'bundle',
    when: /^config/,
    word: /^[\w.@%-]+:(?!\/)(.+)/ds,
    prefilter: 'bundle config',
    example: 'bundle config gems.example.com sam:{PW}',
  },
  { programs: 'drush', follows: /^(?:upwd|user[:-]password) \S+$/, example: 'drush upwd admin {PW}' },
  { programs: 'kubeadm', flags: '--certificate-key', example: 'kubeadm join cp --certificate-key {H64}' },
  {
    programs: 'gh glab',
    when: /^(?:secret|variable) set|^auth login/,
    flags: '-b --body -t -v --value',
    stdin: true,
    prefilter: 'secret|variable set|login',
    example: 'gh secret set DEPLOY --body {PW}',
  },
  {
    programs: 'vault bao',
    follows: /^(?:login(?: -\S+)*|(?:operator )?unseal|token (?:lookup|revoke|renew))$(?<!-method=\S+)/,
    example: 'vault login {PW}',
  },
  {
    programs: 'vault bao',
    when: /^(?:kv (?:put|patch)|write secret)/,
    word: /^[\w.-]+(?<!^-.*)=(.+)/ds,
    example: 'vault kv put secret/db conn={PW}',
  },
  {
    programs: 'fly flyctl doppler supabase infisical',
    when: /^secrets set/,
    word: /^\w+=(.+)/ds,
    follows: /^secrets set \w+$/,
    prefilter: 'secret',
    example: 'fly secrets set CONN={PW}',
  },
  {
    programs: 'pulumi',
    when: /^config set.* --secret/,
    follows: /^config set(?: --secret)? [^-]\S*(?: --secret)?$/,
    prefilter: 'secret',
    example: 'pulumi config set --secret conn {PW}',
  },
  {
    programs: 'dotnet',
    follows: /^user-secrets set \S+$/,
    prefilter: 'secret',
    example: 'dotnet user-secrets set Conn {PW}',
  },
  {
    programs: 'dotnet nuget choco gem',
    when: /push|apikey|add source/,
    flags: '-k -p',
    example: 'dotnet nuget push a.nupkg -k {PW}',
  },
  {
    programs: 'nuget cargo ngrok bw wandb',
    follows: /^(?:setapikey|authtoken|config add-authtoken|unlock|login(?: \S+@\S+)?)$/i,
    prefilter: 'login|unlock|token|key',
    example: 'cargo login {PW}',
  },
  {
    programs: 'poetry composer',
    follows: /(?:http-basic\.\S+ \S+|(?:pypi-token|github-oauth|gitlab-token)\.\S+)$/,
    prefilter: 'http-basic|token|oauth',
    example: 'poetry config http-basic.corp sam {PW}',
  },
  {
    programs: 'mc mcli',
    follows: /^(?:alias set|config host add) \S+ \S+ \S+$|^admin user add \S+ \S+$/,
    example: 'mc alias set s3 https://s3.example.com sam {PW}',
  },
  { programs: 'rclone', follows: /^obscure$/, prefilter: 'obscure', example: 'rclone obscure {PW}' },
  {
    programs: 'ansible-vault',
    follows: /^encrypt_string(?: --\S+ \S+)*$/,
    stdin: true,
    example: 'ansible-vault encrypt_string {PW} --name db',
  },
  { programs: 'grafana-cli', follows: /reset-admin-password$/, example: 'grafana-cli admin reset-admin-password {PW}' },
  { programs: 'pihole', flags: '-p', follows: /^setpassword$/, example: 'pihole -a -p {PW}' },
];

const ARCHIVES_AND_KEYS: ProgramRule[] = [
  { programs: 'zip unzip zipcloak', flags: '-P', example: 'unzip -P {PW} payroll.zip' },
  { programs: '7z 7za 7zz 7zr rar unrar', glued: '-p -hp', example: '7z x -p{PW} a.7z' },
  { programs: 'unar lsar', flags: '-p', example: 'unar -p {PW} a.rar' },
  { programs: 'pdftk', follows: /(?:input|user|owner)_pw$/, example: 'pdftk a.pdf input_pw {PW} output b.pdf' },
  { programs: 'qpdf', follows: /--encrypt(?: \S+)?$/, example: 'qpdf --encrypt {PW} {PW} 256 -- a.pdf b.pdf' },
  { programs: 'openssl apksigner', word: /^pass:(.+)/ds, example: 'openssl rsa -in a.pem -passin pass:{PW}' },
  {
    programs: 'openssl',
    when: /^(?:enc|aes|des|dgst|sha)/,
    flags: '-k -K -hmac',
    example: 'openssl enc -aes-256-cbc -k {PW}',
  },
  {
    programs: 'openssl',
    when: /^passwd(?!.* -(?:salt|in) \S+$)/,
    lastOf: 2,
    stdin: true,
    example: 'openssl passwd -6 {PW}',
  },
  { programs: 'mkpasswd', when: /(?<!-[mSR] \S+)$/, lastOf: 1, stdin: true, example: 'mkpasswd -m sha-512 {PW}' },
  { programs: 'ssh-keygen', flags: '-N -P', example: 'ssh-keygen -t ed25519 -N {PW}' },
  {
    programs: 'security',
    when: /-password|keychain|^import|partition-list/,
    flags: '-w -p -P',
    example: 'security add-generic-password -a sam -w {PW}',
  },
  { programs: 'veracrypt truecrypt steghide', flags: '-p', example: 'veracrypt -p {PW} vault.hc' },
  { programs: 'ccrypt ccencrypt ccdecrypt pk12util', flags: '-K -W', example: 'ccrypt -e -K {PW} a.txt' },
  { programs: 'oathtool', lastOf: 1, example: 'oathtool --totp -b {U16}' },
];

const NETWORK: ProgramRule[] = [
  {
    programs: 'curl curlie',
    flags: '-u -U --user --proxy-user -E --cert',
    after: ':',
    example: 'curl -sSu admin:{PW} https://example.com',
  },
  { programs: 'curl curlie', flags: '-b --cookie', after: '=', example: "curl -b 'id={PW}' https://example.com" },
  { programs: 'http https xh httpie', flags: '-a --auth', after: ':', example: 'http -a sam:{PW} example.com' },
  {
    programs: 'http https xh',
    when: /(?:-A|--auth-type)[ =]bearer/,
    flags: '-a --auth',
    example: 'http -A bearer -a {PW} example.com',
  },
  { programs: 'ab hey', flags: '-A -P -a', after: ':', example: 'ab -A sam:{PW} http://example.com/' },
  { programs: 'sshpass', flags: '-p', example: 'sshpass -p {PW} ssh web1' },
  { programs: 'lftp', flags: '-u', after: ',', example: 'lftp -u sam,{PW} ftp.example.com' },
  {
    programs:
      'ncftp ncftpget ncftpput rdesktop crackmapexec nxc netexec evil-winrm hydra yt-dlp youtube-dl racadm esxcli',
    flags: '-p',
    example: 'rdesktop -u sam -p {PW} desk',
  },
  { programs: 'plink pscp psftp putty', flags: '-pw', example: 'plink -pw {PW} sam@web1' },
  {
    programs: 'xfreerdp xfreerdp3 wlfreerdp',
    word: /^\/(?:p|gp|pth):(.+)/ds,
    example: 'xfreerdp /u:sam /p:{PW} /v:desk',
  },
  {
    programs: 'smbclient rpcclient smbget smbcacls smbtree samba-tool net winexe',
    flags: '-U --user',
    after: '%',
    example: 'smbclient //nas/share -U sam%{PW}',
  },
  { programs: 'smbclient', follows: /^[/\\]\S+$/, example: 'smbclient //nas/share {PW}' },
  { programs: 'samba-tool', follows: /^user (?:create|add) \S+$/, example: 'samba-tool user create sam {PW}' },
  {
    programs:
      'ldapsearch ldapadd ldapmodify ldapdelete ldapwhoami ldappasswd ldapcompare ldapmodrdn dsconf ipa-client-install',
    flags: '-w',
    example: 'ldapsearch -D cn=admin -w {PW}',
  },
  { programs: 'ldappasswd slappasswd', flags: '-s -a', example: 'slappasswd -s {PW}' },
  {
    programs: 'ipmitool',
    flags: '-P',
    follows: /set password \S+$/,
    example: 'ipmitool -H bmc -U admin -P {PW} power on',
  },
  {
    programs: 'snmp*',
    flags: '-c -A -X',
    example: 'snmpwalk -v2c -c {PW} switch',
  },
  {
    programs: 'nmcli iwconfig',
    follows: /(?:^| |\.)(?:password|psk|key|wep-key\d)$/,
    example: 'nmcli dev wifi connect Home password {PW}',
  },
  { programs: 'wpa_passphrase', follows: /^.+$/, example: 'wpa_passphrase Home {PW}' },
  {
    programs: 'networksetup',
    when: /^-setairportnetwork/,
    lastOf: 3,
    example: 'networksetup -setairportnetwork en0 Home {PW}',
  },
  { programs: 'radtest', follows: /^\S+(?: \S+ \S+ \d+)?$/, example: 'radtest sam {PW} radius 0 {PW}' },
  { programs: 'swaks sendemail', flags: '-ap -xp', example: 'swaks --to a@example.com -ap {PW}' },
  { programs: 'x11vnc', follows: /-storepasswd$/, example: 'x11vnc -storepasswd {PW} vnc.pass' },
  { programs: 'transmission-remote', flags: '-n --auth', after: ':', example: 'transmission-remote -n sam:{PW} -l' },
];

const ACCOUNTS: ProgramRule[] = [
  {
    programs: 'sudo',
    when: /(?:^| )(?:-\w{0,3}S|--stdin)/,
    stdin: true,
    prefilter: 'sudo (-[^ ]{1,40} ([^ -]{1,40} )?){0,4}-[a-z-]{0,3}s',
    example: 'echo {PW} | sudo -S apt update',
  },
  {
    programs:
      'passwd smbpasswd su kinit cryptsetup vncpasswd openconnect htpasswd realm secret-tool keyring keepassxc-cli sshpass',
    stdin: true,
    example: 'echo {PW} | passwd --stdin sam',
  },
  { programs: 'chpasswd', stdin: true, after: ':', example: 'echo "sam:{PW}" | sudo chpasswd' },
  { programs: 'pass gopass op', when: /^(?:insert|signin)/, stdin: true, example: 'echo {PW} | pass insert -e mail' },
  { programs: 'useradd usermod groupadd', flags: '-p', example: 'useradd -p {PW} sam' },
  { programs: 'dscl', follows: /-passwd \S+(?: \S+)?$/, example: 'dscl . -passwd /Users/sam {PW}' },
];

const WINDOWS: ProgramRule[] = [
  {
    programs: 'convertto-securestring',
    flags: '-String',
    follows: /^(?:-(?:AsPlainText|Force) ?)*$/i,
    stdin: true,
    example: 'ConvertTo-SecureString "{PW}" -AsPlainText -Force',
  },
  {
    programs: 'net',
    follows: /^(?:user \S+|use (?:\S{1,2} )?\\\S+(?: \/u(?:ser)?:\S+)?)$/i,
    example: 'net user sam {PW} /add',
  },
  {
    programs: 'cmdkey wmic netdom sqlpackage',
    word: /^\/(?:pass|password[do]?|p[do]|[ts]p):(.+)/dis,
    example: 'cmdkey /add:nas /user:sam /pass:{PW}',
  },
  { programs: 'schtasks signtool', follows: /\/r?p$/i, example: 'schtasks /create /ru sam /rp {PW}' },
  {
    programs: 'reg',
    follows: /\/v \w*(?:password|token|secret)(?: \/t \w+)? \/d$/i,
    example: 'reg add HKCU /v DefaultPassword /d {PW}',
  },
  { programs: 'psexec psexec64 certutil', flags: '-p', example: 'psexec -u sam -p {PW} cmd' },
  { programs: 'sc', follows: /password=$/i, example: 'sc config svc obj= sam password= {PW}' },
];

export const PROGRAM_RULES: ProgramRule[] = [
  ...DATABASES,
  ...BROKERS,
  ...CLOUDS,
  ...ARCHIVES_AND_KEYS,
  ...NETWORK,
  ...ACCOUNTS,
  ...WINDOWS,
];
