# Command substitutions are dear, so results come back in the named groups of `string match`. Those are declared first,
# or they would overwrite the user's variables.

function _coach_wants
    test "$COACH_HOOKS" != 0; and contains -- $argv[1] $_coach_parts
end

function _coach_notify
    if test -n "$NO_COLOR"
        printf '%s\n' $argv[1] >&2
    else
        printf '\e[2m%s\e[0m\n' $argv[1] >&2
    end
end

# Says why the guard and the secret filter did not check a line.
function _coach_warn
    set -l parts
    _coach_wants guard; and set -a parts 'the guard'
    _coach_wants secrets; and set -a parts 'the secret filter'
    string replace -ra -- '[[:cntrl:]]' '?' "coach: $(string join ' and ' $parts) did not check this line: $argv[1]" >&2
end

# Turns `NAME<tab>QUOTED TEXT` into one plain row, whatever line breaks and tabs the text holds.
function _coach_unquote
    set -q argv[1]; or return
    string replace -ra -- '\\\\\\\\(*SKIP)(*F)|\\\\n' ';' $argv | string replace -ra '\\\\\\\\(*SKIP)(*F)|\\\\t' ' ' | string unescape
end

# Prints a row for each alias. Asking about a function loads its file, so only the files of `alias --save` are loaded.
function _coach_list_aliases
    set -l header '^function (\S+) .*--description[ =](\'?alias\b.*)'
    set -l files $fish_function_path/*.fish
    set -l unloaded (string replace -r '.*/(.*)\.fish$' '$1' $files '' | string escape --style=regex | string join '|')
    set -l names (functions --names | string match -rv -- "^(?:$unloaded)\$")
    # The stock functions that people replace with aliases of their own.
    set -a names la ll ls grep
    for file in $__fish_config_dir/functions/*.fish
        test -f $file -a -r $file; and string match -qr -- $header <$file; and set -a names (string replace -r '.*/(.*)\.fish$' '$1' $file)
    end
    _coach_unquote (functions -- $names | string replace -rf -- $header '$1\t$2') |
        string replace -rf '^([^\t]+)\talias \1[ =] *(.*?) *$' '$1\t$2'
end

# fish 4 can tie an abbreviation to commands. Each command gets a row such as `git co<tab>git checkout`.
function _coach_list_subcommands
    set -l commands
    set -l row
    for listed in (string match -e -- ' --command ' $argv)
        set row (_coach_unquote (string replace -rf -- '^abbr -a (?:-U |--(?:position|command) \S+ |--set-cursor\S* )*-- (\S+) (.+)' '$1\t$2' $listed))
        string match -qra -- ' -- (*COMMIT)(*F)|--command (?<commands>\S+)' $listed; or continue
        for command in (string unescape -- $commands)
            string replace -- \t \t"$command " "$command "$row
        end
    end
end

# Each table is one string of `<newline>KEY<tab>VALUE` rows, which a pattern searches faster than fish can walk a list.
function _coach_load_aliases
    set -l aliases (_coach_list_aliases)
    set -l listed (abbr --show | string replace -r ' # imported from .*' '')
    set -l plain '^abbr -a (?:-U |--position \w+ |--set-cursor\S* )*-- (\S+) (.+)'
    set -l abbreviations (_coach_unquote (string replace -rf -- $plain '$1\t$2' $listed))
    set -a abbreviations (_coach_list_subcommands $listed)
    set -g _coach_anywhere (_coach_unquote (string match -e -- ' --position anywhere ' $listed | string replace -rf -- $plain '$1\t$2'))
    set -g _coach_templates
    if test -r $_coach_data
        set -l kind
        set -l name
        set -l length
        set -l glob
        set -l shown
        while read -d \t kind name length glob shown
            test "$kind" = shortcut; and functions -q -- $name; or continue
            if string match -qr -- '\*.' $glob
                set -a _coach_templates $name\t$length\t$glob\t$shown
            else
                set -a aliases $name\t$shown
            end
        end <$_coach_data
    end
    printf '\n%s' $aliases | read -gz _coach_aliases
    printf '\n%s' $abbreviations | read -gz _coach_abbreviations
    set -g _coach_short \n(string replace -r -- '^([^\t]*)\t(.*)' '$2\t$1' '' $aliases $abbreviations | string collect)
    # Most words are in no table. These lists are far shorter, so they are searched first.
    set -l names (string replace -r -- '^(?:\S+ )?([^\t]*)\t.*' '$1' '' $aliases $abbreviations)
    set -l programs (string replace -rf -- '^[^\t]*\t(?:\d+\t)?(\S+).*' '$1' '' $aliases $abbreviations $_coach_templates)
    set -g _coach_names \n"$(string join -- \n $names)"\n
    set -g _coach_starts $_coach_names"$(path sort --unique -- and or not $programs)"\n
    set -g _coach_aliases_loaded 1
end

# Adds the aliases that any word names to $used, and sets $expanded to the line with them written out.
# That is more than fish would expand, which suits a filter.
function _coach_expand --no-scope-shadowing
    set -l words
    set -l names
    set -l texts
    set -l seen
    set -l pending $expanded
    for round in 1 2 3 4 5 6
        string match -qra -- '(?<words>[^\s;&|()\\\\]+)' "$pending"; or break
        set words '\Q'$words'\E|'
        string match -qra -- "(?x)\n(?<names>$words(*F))\t(?<texts>.*)" "$_coach_aliases"; or break
        set pending
        for name in $names
            if not contains -- $name $seen
                set -a seen $name
                set -a used alias $name $texts[1]
                set -a pending $texts[1]
                set expanded (string replace -ra -- "(?<![^\s;&|(])\Q$name\E(?![^\s;&|)])" (string replace -ra -- '[$\\\\]' '\\\\$0' $texts[1]) "$expanded")
            end
            set -e texts[1]
        end
    end
end

# Enter will expand the word at the cursor, but only after the binding has run.
function _coach_expand_abbreviation --no-scope-shadowing
    commandline --current-token | read --local name
    abbr --query -- "$name"; or return
    set -l text
    set -l tied
    set -l command (commandline --current-process --tokenize | string match -rv '^(?:and|or|not|!|if|else|while|begin|time|command|builtin|exec)$|^\w+=|\\\\E')
    string match -qr -- "\n(?<tied>\Q$command[1] \E)?\Q$name\E\t(?(tied)\k<tied>)(?<text>.*)" "$_coach_abbreviations"; or return
    set -l kind alias
    test -n "$tied"; or contains -- $name\t$text $_coach_anywhere; and set kind global
    set -a used $kind $name $text
    set expanded (string replace -a -- $name $text $expanded)
end

function _coach_is_risky
    string match -qr -- $_coach_risky_words $argv; and string match -qr -- $_coach_risky $argv
end

# fish compiles a pattern at each use, and several short ones take less time than one that joins them.
function _coach_is_suspect
    contains guard $_coach_parts; and _coach_is_risky $argv; and return 0
    contains secrets $_coach_parts; or return 1
    string match -qr -- $_coach_cased $argv; or string match -qr -- $_coach_keywords $argv
    or string match -qr -- $_coach_programs $argv; or string match -qr -- $_coach_secret $argv
end

# Returns 0 for a `y`. A key that comes with more behind it was pasted or typed ahead, and is no answer.
# The arguments are the safer command, which may be empty, and the lines of the warning.
function _coach_confirm --argument-names safer
    set -l row (commandline --line)
    set -l prompt '' (fish_prompt 2>/dev/null)
    set -l wraps (math --scale 0 \( (string length --visible -- "$prompt[-1]") + (commandline --cursor) \) / "max(1, 0$COLUMNS)")
    string repeat -N -n (math (count (commandline)) - $row + 1) \n >&2
    printf '\e[J' >&2
    printf '%s\n' $argv[2..] >&2
    printf 'Run it? [y/N] ' >&2
    # fish's own `read` would go through the key bindings, and cannot wait for a moment only.
    set -l keys (/bin/sh -c 'exec </dev/tty 2>/dev/null
        PATH=$PATH:/usr/bin:/bin
        saved=$(stty -g) && stty -icanon -echo -isig min 1 time 0 || exit
        dd bs=1 count=1
        stty min 0 time 1
        cat | tr -d "\r\n"
        stty "$saved"')
    set -l refused 0
    echo >&2
    if not contains -- "$keys" y Y
        set -l message Cancelled.
        test -n "$safer"; and set -a message (_coach_offer $safer 'the safer form')
        echo $message >&2
        set refused 1
    end
    # fish redraws from where it believes the prompt to begin, which must not be in the question.
    string repeat -N -n (math "max(0, $(count $prompt) - 2) + $row - 1 + $wraps") \n >&2
    commandline -f repaint
    return $refused
end

# A space in front keeps a line out of the history, unless the user has replaced that rule, as fish 4 lets them.
function _coach_hide
    set -l cursor (commandline --cursor)
    commandline --cursor 0
    commandline --insert ' '
    commandline --cursor (math $cursor + 1)
    _coach_wrap_history_rule
end

function _coach_wrap_history_rule
    functions -q fish_should_add_to_history; or return 0
    functions fish_should_add_to_history | string match -q '*_coach_notice*'; and return 0
    functions --erase _coach_their_history_rule
    functions --copy fish_should_add_to_history _coach_their_history_rule
    function fish_should_add_to_history
        test -z "$_coach_notice"; and _coach_their_history_rule $argv; and return 0
        set -g _coach_is_private 1
        return 1
    end
end

# Returns 0 where Enter should go on to do what it did before.
function _coach_enter
    # The `read` of a running command has the same bindings.
    set -q _coach_is_at_prompt; or return 0
    set -g _coach_notice
    set -g _coach_saw_line 1
    test "$COACH_HOOKS" != 0; or return 0
    commandline | read --local --null --list --delimiter \n lines
    # That was the line break which `commandline` adds.
    test -n "$lines[-1]"; or set -e lines[-1]
    string match -qr -- '\S' $lines; or return 0
    set -q _coach_aliases_loaded; or _coach_load_aliases
    set -l used
    set -l expanded "$lines"
    set -l words
    set -l initials
    # A line too long for the patterns goes straight to coach.
    if string match -qra -- '^.{2000}(*COMMIT)(*F)|(?<words>(?<initials>[^\s;&|()\\\\])[^\s;&|()\\\\]*)' $expanded
        set words '\Q'$words'\E|'
        if string match -qr -- "(?x)\n(?=[\Q$initials\E])(?:$words(*F))\n" $_coach_names
            _coach_expand_abbreviation
            _coach_expand
        end
        set -q used[1]; or set expanded
        _coach_is_suspect "$lines" $expanded; or return 0
    else
        _coach_expand 2>/dev/null
    end
    commandline --is-valid; or return 0
    set -l verdict (printf '%s\0' guard fish "$(commandline)" $used | /bin/sh -c $_coach_ask 2>/dev/null)
    test $status = 130; and return 1
    if not string match -q 'coach-check 2*' -- "$verdict[1]"
        set -g _coach_failure 'coach failed or took too long. Run `coach doctor`.'
        test "$verdict[1]" = coach-failed; and test -n "$verdict[2]"; and set _coach_failure $verdict[2]
        return 0
    end
    _coach_wants guard; or set verdict[2] ''
    _coach_wants secrets; or set verdict[3] ''
    test -n "$verdict[2]$verdict[3]"; or return 0
    # In the pager Enter may pick or run, and fish does not tell which. An edit closes it, and leaves the line for the next Enter.
    if commandline --paging-mode
        commandline --insert ' '
        commandline -f backward-delete-char
        return 1
    end
    # A cancelled line stays on the prompt, since fish 3 cannot add a line to its history without running it.
    test -z "$verdict[2]"; or _coach_confirm $verdict[4..]; or return 1
    set -g _coach_notice $verdict[3]
    test -z "$_coach_notice"; or _coach_hide
    return 0
end

# A key binding can run the line by itself, as Atuin's search does. That matters only if the line needed a check.
function _coach_missed
    _coach_wants guard; or _coach_wants secrets; or return
    set -q _coach_aliases_loaded; or _coach_load_aliases
    set -l used
    set -l line (string replace -a -- \n ' ' $argv[1])
    set -l expanded $line
    _coach_expand 2>/dev/null
    _coach_is_suspect $line $expanded; or return
    set -l verdict (printf '%s\0' guard fish $argv[1] $used | /bin/sh -c $_coach_ask 2>/dev/null)
    string match -q 'coach-check 2*' -- "$verdict[1]"; and test -z "$verdict[2]$verdict[3]"; and return
    set -g _coach_failure 'another key binding ran it.'
end

function _coach_preexec --on-event fish_preexec
    set -e _coach_is_at_prompt
    set -q _coach_saw_line; or _coach_missed $argv[1]
    if set -q _coach_failure
        _coach_warn $_coach_failure
        set -g _coach_is_private 1
    end
    # The line itself may switch the history or the hooks back on.
    if test -n "$fish_private_mode" -o "$COACH_HOOKS" = 0
        set -g _coach_is_private 1
    end
    set -e _coach_saw_line _coach_failure _coach_offered
    set -g _coach_line $argv[1] $PWD $status_generation
    if test -n "$_coach_notice"
        set _coach_line[1] ''
        if functions -q fish_should_add_to_history; or string match -q ' *' -- $argv[1]
            _coach_notify $_coach_notice
        else
            echo 'coach: the secret filter could not keep this line out of the history: a key binding changed it. Run `coach scan`.' >&2
        end
    end
    set -q _coach_unused[1]; and _coach_wants hints; and _coach_log_uses_in_line $argv[1]
    set -g _coach_notice
    string match -qr -- 'alias|abbr|source|coach|eval|bind|func|^ *\. ' $argv[1]; and _coach_forget
end

function _coach_forget --on-variable fish_key_bindings
    set -e _coach_aliases_loaded
    set -e _coach_is_set_up
end

# Matches a line of `bind`'s output for a key that runs the line unchecked.
set -g _coach_unguarded '^bind (?!.*_coach_enter)(?:(?:--preset )?(?:-M insert )?(?:-m \S+ )?(?:\\\\[rn]|enter|ctrl-[jm]) |.*[ _]execute\b)'

# Puts the guard in front of Enter and of every other key that runs the line. A preset stays a preset, so that it goes
# when the user changes to vi mode.
function _coach_bind
    for binding in (bind | string match -er -- $_coach_unguarded)
        set -l key
        set -l rest
        set -l steps
        string match -qr -- '^(?<key>bind (?:--preset |-[Mm] \S+ |-k )*[^\s\']+) (?<rest>.+)' $binding; or continue
        printf %s $rest | read --list --tokenize steps
        set -l code 'if _coach_enter'
        for step in $steps
            contains -- $step (bind --function-names); and set step "commandline -f $step"
            set code $code\n$step
        end
        eval $key '$code\nend'
    end
end

# This waits for a prompt, since conf.d loads before the user's own bindings and abbreviations.
function _coach_attach
    set -g _coach_is_set_up 1
    set -q _coach_checks[1]; and _coach_bind
    contains hints $_coach_parts; and _coach_watch_abbreviations
    _coach_listen
end

# Handlers run in the order of their definition, so defining this one again puts it behind those that bind keys.
function _coach_listen
    function _coach_prompt --on-event fish_prompt
        set -g _coach_is_at_prompt 1
        set -q _coach_is_set_up; or _coach_attach
        set -q _coach_ended; and set -q _coach_line; and _coach_finish_line
        set -e _coach_is_private _coach_ended
        _coach_wants hints; and _coach_announce_report
        set -q _coach_record[1]; and _coach_wrap_history_rule
        set -q _coach_checks[1]; or return
        # Listing every preset is slow. They are replaced all at once, so Enter's stands for the rest.
        bind --user | string match -qr -- $_coach_unguarded
        or bind --silent --preset \r | string match -qr -- $_coach_unguarded
        and _coach_attach
    end
end

_coach_listen
_coach_forget
