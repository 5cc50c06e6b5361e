import { nameSet, type Shell } from './shells.ts';

const BASH = `. : [ [[ alias bg bind break builtin caller case cd command compgen complete compopt continue coproc declare dirs
  disown do done echo elif else enable esac eval exec exit export false fc fg fi for function getopts hash help history if
  in jobs kill let local logout mapfile popd printf pushd pwd read readarray readonly return select set shift shopt source
  suspend test then time times trap true type typeset ulimit umask unalias unset until wait while`;

const ZSH = `autoload bindkey bye cap chdir clone compadd compctl compdef compinit disable echotc echoti emulate end float
  foreach functions getcap getln integer limit log nocorrect noglob print private pushln r rehash repeat sched setcap setopt
  ttyctl unfunction unhash unlimit unsetopt vared whence where which zcompile zformat zftp zle zmodload zparseopts zprof
  zpty zregexparse zstat zstyle ztcp`;

const FISH = `_ abbr and argparse begin block breakpoint cdh commandline contains count dirh emit end fish_add_path funced
  funcsave functions isatty la ll math nextd not open or path prevd psub random realpath status string switch vared`;

const POWERSHELL = `ac begin catch cfs chdir class clc clhy cli clp cls clv cnsn compare copy cp cpi cpp cvpa data dbp define del
  diff dir dnsn dynamicparam ebp elseif end enum epal epcsv epsn erase etsn exsn fhx filter finally fl foreach from ft fw gal
  gbp gc gcb gci gcm gcs gdr gerr ghy gi gin gjb gl gm gmo gp gps gpv group gsn gsnp gsv gtz gu gv gwmi h icm iex ihy ii ipal
  ipcsv ipmo ipsn irm ise iwmi iwr lp md measure mi move mp nal ndr ni nmo npssc nsn nv ogv oh oss param process r rbp rcjb
  rcsn rd rdr ren ri rjb rmo rni rnp rp rsn rsnp rujb rv rvpa rwmi sajb sal saps sasv sbp sc scb shcm si sl sls sp spjb spps
  spsv start stz sujb sv switch swmi throw trcm try using var where wjb workflow write`;

/** Builtins and keywords, with fish's stock functions and PowerShell's stock aliases. */
export const RESERVED: Record<Shell, ReadonlySet<string>> = {
  bash: nameSet(BASH),
  zsh: nameSet(`${BASH} ${ZSH}`),
  fish: nameSet(`${BASH} ${FISH}`),
  powershell: nameSet(`${BASH} ${POWERSHELL}`),
};

/** Left from the days of line printers. Scripts never see an alias, so hiding one of these harms nobody. */
export const RELICS = nameSet('pr ul col colcrt colrm ptx tsort');

/** Programs that people install sooner or later. A shortcut must not hide one on the next machine. */
export const WELL_KNOWN_PROGRAMS =
  nameSet(`7z ab ack act ag age ansible apk apt ar arp as asdf at awk aws az bat bc brew btm
  bun bundle bzr cal cargo cat cc cdk cf chmod chown clang clear cmake cmp code col comm conda cp cpp csh curl cut cvs date dc dd
  deno df dig diff dlv dnf docker dot dpkg du dust duf dvc eb ed emacs env erl ex exa eza fd fdisk feh file find fly fmt fnm
  fold free ftp fx fzf gap gawk gcc gcloud gcp gdb gdu gem gh ghc git gitk glab gm gn go gpg gpm gpt grep grv gs gsl gv gvim gzip
  hd head helm hg host htop http hub hx id iex ip irb java jar jj jo join jq js just k3d k3s k6 k9s kak kind ko kops ksh kubectl last
  lazygit ld ldd less lf ln lp lpq lpr ls lsd lsof lua lxc lz lz4 m4 make man mc micro mise mix mkdir more mosh mount mpc mpv mt mtr mv
  mvn mysql nano nc ncdu ne ng nice nix nl nm nmap nnn node npm npx nu nvim nvm nx oc od op open pass patch pax pdb pdm perl php
  pico ping pip pipx pm2 pnpm pod podman pr ps psql pv py python rails rake rar rbenv rev rg rm rmdir rpm rs rsync ruby ruff rustc rvm
  sam sar sbt scp screen sd sdk sed seq sg sh sl sls sort sox split ss ssh st stat stow su sudo sum svn sw tac tail tar tbl tc tee tex
  tig tldr tmux top touch tox tr tree ts tsc tsx tty ufw ul uname uniq unzip uv uvx vi view vim vite vlc w watch wc wg wget which who
  whoami xargs xh xxd xz yarn yay yes yq yum z zed zi zig zip zsh bash fish pwsh vault terraform tofu gradle python3 pip3 jupyter`);
