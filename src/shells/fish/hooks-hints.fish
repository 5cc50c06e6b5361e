# Hints, the weekly notice, and the log that limits both over all windows. docs/hooks.md describes the log.

function _coach_keep_if_best --no-scope-shadowing
    set -l gain (math $argv[3] - (string length -- $argv[1]))
    test $gain -gt $saving; or return
    # An abbreviation leaves its text in the line, and in the history from which the line may have come.
    for name in $_coach_used
        set -l short
        set -l long
        string match -qr -- "\n(?<short>(?:\S+ )?\Q$name\E)\t(?<long>.*)" "$_coach_abbreviations"; or continue
        string replace -q -- \n"$argv[2] " '' \n"$long "; and return
        string replace -q -- \n"$long " '' \n"$argv[2] "; or continue
        set gain (math "min($gain, $argv[3] - $(string length -- $argv[1]) - $(string length -- $long) + $(string length -- $short))")
    end
    test $gain -gt $saving; or return
    set best $argv[1]
    set text $argv[2]
    set saving $gain
end

# Looks for the best shortcut for the command that starts with these words, of which the first $extra letters were not typed.
function _coach_hint_words --no-scope-shadowing
    set -l names
    set -l texts
    set -l rest '(?:(?=\t)|\ \Q'$argv[2..9]'\E)'
    string match -qra -- "(?x)\n(?<texts>\Q$argv[1]\E$rest)\t(?<names>.*)" $_coach_short
    for name in $names
        _coach_keep_if_best $name $texts[1] (string length -- $texts[1])-$extra
        set -e texts[1]
    end
    for template in $_coach_templates
        set -l length
        set -l glob
        set -l name
        set -l shown
        string match -qr -- '(?<name>.*)\t(?<length>.*)\t(?<glob>.*) \*\t(?<shown>.*)' $template
        string match -q -- "$glob *" "$argv "; and _coach_keep_if_best $name $shown $length-$extra
    end
end

function _coach_hint
    set -q _coach_aliases_loaded; or _coach_load_aliases
    # A single command has no shortcut unless one starts with its first word.
    set -l first
    if not set -q _coach_anywhere[1]; and string match -qr -- '^(?<first>[\w./-]+)(?: [^;|&\n]*)?$' $argv[1]
        string match -qr -- "(?<=\n)\Q$first\E\n" $_coach_starts; or return
    end
    # That would end the quoting in the patterns below.
    string match -qr -- '\\\\E|.{2000}' $argv[1]; and return
    set -l best
    set -l text
    set -l words
    set -l meant
    # A hint must save more keys than this.
    set -l saving 3
    set -l word_pattern '(?<words>(?:\\\\.|"(?:\\\\.|[^"])*"|\'(?:\\\\.|[^\'])*\'|[^\s;|])+|\|+|[;\n])'
    string match -qra -- $word_pattern $argv[1]
    set -l typed \x1f$words
    set -l starts 1
    for word in $words[1..40]
        if set -q starts[1]
            set -l extra 0
            _coach_hint_words $words
            if string match -qr -- "(?<=\n)\Q$word\E\n" "$_coach_names"
                and string match -qr -- "\n\Q$word\E\t(?!\Q$word\E )(?<meant>(?:(?!\\\\E).)+)(?:\n|\$)" "$_coach_aliases"
                set extra (math (string length -- $meant) - (string length -- $word))
                _coach_hint_words (string split -n ' ' -- $meant) $words[2..]
            end
            string match -qr -- '[;|&\n]|^ *(?:and|or|not) ' $argv[1]; or break
        end
        set starts
        contains -- $word '&&' '||' '|' ';' \n and or not; and set starts 1
        set -e words[1]
    end
    # Only these work behind sudo, which knows nothing of functions.
    for row in $_coach_anywhere
        set -l name
        set -l long
        string match -qr -- '(?<name>.*?)\t(?<long>.*)' $row
        # Whole words are compared, since an abbreviation does not expand inside quotes.
        string match -qra -- $word_pattern $long; or continue
        set words \x1f$words
        string replace -q -- "$words "\x1f '' "$typed "\x1f; and _coach_keep_if_best $name $long (string length -- $long)
    end
    test -n "$best"; or return
    set -l name (string split ' ' -- $best)[-1]
    abbr --query -- $name; or functions -q -- $name; or return
    test -r $_coach_data; and contains -- never\t$text (string match 'never*' <$_coach_data); and return
    set -l used
    set -l line (string replace -a -- \n ' ' $argv[1])
    set -l expanded $line
    _coach_expand 2>/dev/null
    _coach_is_risky $line $expanded; and return
    _coach_may_hint $name; and _coach_log hint (_coach_now) $name; or return
    set -ga _coach_unused $name
    _coach_notify (string replace -ra '[[:cntrl:]]' '?' -- "coach: $best is short for $text")
end

# Allows five hints in 24 hours, each for another name, and none for a name that was ignored five times.
function _coach_may_hint --argument-names name
    _coach_read_notices; or return
    test (count (string match -r -- "^\Q$name\E\$" $_coach_unused)) -lt 5; or return
    set -l now (_coach_now)
    set -l recent
    for row in (string match -r '^hint\t\d{1,12}\t.+' <$_coach_notices)[-5..-1]
        set -l fields (string split \t -- $row)
        test (math "abs($now - $fields[2])") -lt 86400; and set -a recent $fields[3]
    end
    not set -q recent[5]; and not contains -- $name $recent
end

# Logs the first use of a name after its hint. Another window may have logged it already.
function _coach_log_uses
    for name in $argv
        contains -- $name $_coach_unused; and _coach_read_notices; and contains -- $name $_coach_unused; or continue
        _coach_log used (_coach_now) $name
        _coach_read_notices
    end
end

function _coach_log_uses_in_line
    set -l names
    string match -qra -- '(?:^|[;|&(\n])\s*(?:(?:and|or|not)\s+)*(?<names>[^\s;|&()]+)' $argv[1]; and _coach_log_uses $names
end

function _coach_note_use
    contains -- $argv[1] $_coach_used; or set -ga _coach_used $argv[1]
    _coach_wants hints; and _coach_log_uses $argv[1]
    return 1
end

# The newest abbreviation is tried first. This one takes note and declines, so that the user's own expands as ever.
function _coach_watch_abbreviations
    abbr --erase _coach_watch 2>/dev/null
    set -l names (abbr --list)
    set -q names[1]; or return
    abbr --add _coach_watch --position anywhere --function _coach_note_use --regex (string escape --style=regex -- $names | string join '|')
end

# Announces the report in the first window that logs the next due time.
function _coach_announce_report
    set -q _coach_due; or _coach_read_notices
    set -q _coach_due[1]; or return
    set -l now (_coach_now)
    test "$now" -ge $_coach_due; and _coach_read_notices; and set -q _coach_due[1]; and test $now -ge $_coach_due; or return
    set -l week 604800
    set _coach_due (math "$now + $week - ($now - $_coach_due) % $week")
    _coach_log due $_coach_due $fish_pid; or return
    set -l claims (string replace -rf "^due\t$_coach_due\t" '' <$_coach_notices)
    test "$claims[1]" = $fish_pid; and _coach_notify 'coach: your weekly report is ready. Run: coach report'
end

# Sets $_coach_due, and $_coach_unused to the name of each hint that no use has followed.
function _coach_read_notices
    set -g _coach_due
    set -g _coach_unused
    test -f "$_coach_notices" -a -r "$_coach_notices"; or return
    set _coach_due (string replace -rf '^due\t(\d{1,12})\t.*' '$1' <$_coach_notices)[-1]
    read -lz log <$_coach_notices
    string match -qra -- '(?m)^hint\t\d+\t(?<_coach_unused>.+)$(?![\s\S]*?\nused\t\d+\t\k<_coach_unused>$)' "$log"
    return 0
end

function _coach_log
    test -f "$_coach_notices" -a -w "$_coach_notices"; or return
    printf %s "$(string join -- \t $argv)"\n 2>/dev/null >>$_coach_notices; and return
    # fish reports a full disk whatever is redirected, so this shell does not try again.
    set -g _coach_notices
    return 1
end

# fish has no clock, but it can tell both the time and the age of a file.
function _coach_now
    math (path mtime /bin/sh; or echo 0) + (path mtime --relative /bin/sh; or echo 0)
end
