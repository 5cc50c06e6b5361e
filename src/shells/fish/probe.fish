# Runs after the user's files.

function __coach_say
    builtin printf '%s\0' "$argv[1]" "$argv[2]" "$argv[3]" "$argv[4]" "$argv[5]"
end

function __coach_settings
    __coach_say version '' $version
    builtin printf 'exported\0%s\0\0\0\0' (set --names --export)
    # Private mode hides the user's history session behind an empty global.
    if builtin test -z "$fish_history"
        set -eg fish_history
        set -q COACH_FISH_HISTORY; and set -g fish_history $COACH_FISH_HISTORY
    end
    for name in PATH CDPATH EDITOR fish_history
        set -q $name; and __coach_say variable $name "$$name"
    end
end

function __coach_abbreviations
    abbr --show | while read --local --list --tokenize words
        set -l dashes (builtin contains --index -- -- $words); or continue
        set -l flags " $words[1..$dashes] "
        # One that is tied to a command takes no name.
        string match -q -- '* --command *' $flags; and continue
        set -l kind abbreviation
        string match -q -- '* --position anywhere *' $flags; and set kind 'global abbreviation'
        set -e words[1..$dashes]
        __coach_say $kind $words[1] "$words[2]"
    end
end

function __coach_function -a name
    set -l longest 2000
    set -l details (builtin functions --details --verbose -- $name)
    if string match -q -- "$__fish_data_dir/*" $details[1]; or string match -q -- 'embedded:*' $details[1]
        __coach_say function $name
        return
    end
    # `alias` leaves its arguments in the description, which is shown with backslashes and line ends escaped.
    if set -l text (string replace -rf -- '^alias \Q'$name'\E[ =]' '' "$details[5]")
        builtin printf '%s\0%s\0%b\0%s\0%s\0' alias $name $text $details[1] $details[3]
        return
    end
    set -l code (builtin functions --no-details -- $name | string collect)
    builtin test (string length -- "$code") -gt $longest; and set code
    __coach_say function $name "$code" $details[1] $details[3]
end

function __coach_functions
    # Asking about a function loads its file. Without the stock folder, fish lists only those worth loading.
    set -l all (builtin functions --all --names | string match -v '__coach_*')
    set -l folders $fish_function_path
    set -g fish_function_path (string match -v -- "$__fish_data_dir/functions" $folders)
    set -l own (builtin functions --names)
    set -g fish_function_path $folders
    for name in $all
        if builtin contains -- $name $own
            __coach_function $name
        else
            builtin printf 'function\0%s\0\0\0\0' $name
        end
    end
end

builtin echo "$SSH_AGENT_PID" >$COACH_SCRATCH/agent
begin
    __coach_settings
    __coach_abbreviations
    __coach_functions
    __coach_say end
end >>$COACH_SCRATCH/answer

# Any other way out runs the fish_exit handlers. Fish has no kill of its own.
/bin/sh -c 'kill -KILL $PPID'
