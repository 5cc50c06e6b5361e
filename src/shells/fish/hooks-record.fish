# The record of how commands end, and corrections after a failure. docs/corrections.md describes both files.

function _coach_postexec --on-event fish_postexec
    set -g _coach_ended $status $status_generation $CMD_DURATION
end

# This waits for the prompt, since fish lists a line in its history only after the fish_postexec handlers.
function _coach_finish_line
    set -l line $_coach_line[1]
    set -l code $_coach_ended[1]
    # A line such as `set a b` leaves the status of the one before it.
    test $_coach_ended[2] = $_coach_line[3]; and set code 0
    set -l recorded
    test "$COACH_HOOKS" != 0; and _coach_append_record; and set recorded $line
    set -e _coach_line
    if test $code = 0 -a -n "$line" -a "$COACH_HOOKS" != 0
        contains -- $line $_coach_correction; and _coach_log corrected (_coach_now)
        _coach_wants hints; and _coach_hint $line
    end
    set -g _coach_correction
    test $code != 0 -o -n "$_coach_failed"; and _coach_correct "$line" $code "$recorded"
end

function _coach_append_record --no-scope-shadowing
    test -z "$_coach_is_private$fish_private_mode" -a -f "$_coach_record" -a -w "$_coach_record"; or return
    set -q fish_history; and test -z "$fish_history"; and return 1
    set -q ATUIN_SESSION; and functions -q _atuin_preexec; and return 1
    string match -qr -- '(?s)^(?=\S)(?!.{2001})(?<line>.*[^ ])' $line; or return
    # fish has no clock, but its history knows when a line started. A line that a handler has deleted is not found.
    builtin history search --exact --case-sensitive --max 1 --show-time='%s ' -- $line | read -l start rest; or return
    set -l texts $_coach_line[2] $line
    if string match -qr -- '[\\\\\t\n]' $texts
        set texts (_coach_escape $texts[1]) (_coach_escape $line)
    end
    # printf writes each part of its format by itself.
    printf %s \n1\t$start\t$_coach_ended[3]\t$code\t$fish_pid\t$hostname\t$texts[1]\t$texts[2]\t.\n 2>/dev/null >>$_coach_record
    and return 0
    # fish reports a full disk whatever is redirected, so this shell does not try again.
    set -g _coach_record
    return 1
end

function _coach_escape
    string replace -a -- \\ \\\\ $argv[1] | string replace -a \t '\t' | string join '\n'
end

function _coach_correct --argument-names line code recorded
    set -l failed $_coach_failed
    set -e _coach_failed
    _coach_wants corrections; and test -f "$_coach_corrections" -a -r "$_coach_corrections"; or return
    contains -- $code 130 141 143 146 148; and return
    string match -qr -- '^$|\n|.{2001}' $line; and return
    if test $code != 0
        set -g _coach_failed $line $recorded
        _coach_ask_for_correction $line $code
    else if not contains -- $line $failed[1]
        set -l ending (string escape --style=regex -- " $failed[1]")
        contains -- (string split ' ' -- $line)[1] (string split ' ' -- $failed[1])[1]
        or string match -qr -- "$ending\$" $line
        and test -n "$recorded"
        or set failed[2] ''
        _coach_note_repair $failed[2]
    end
end

function _coach_note_repair
    test -w $_coach_corrections; and printf %s repaired\t$argv[1]\t\n 2>/dev/null >>$_coach_corrections; or return
    read -lz table <$_coach_corrections
    string match -qr -- '\nend\t\t\n(?:.*\n){30}' $table; or return
    # A job of fish's own would show in `jobs` and `$last_pid`.
    printf '%s\0' correct fish '' 0 | /bin/sh -c 'exec 3<&0; /bin/sh -c "$0" <&3 &' $_coach_ask &>/dev/null
end

function _coach_may_have_correction --argument-names line
    read -lz table <$_coach_corrections
    set -l repaired (string escape --style=regex -- repaired\t$line\t)
    string match -qr -- "(?s)\n$repaired.*\n$repaired" "$table"; and return 0
    string match -qr -- $_coach_mistakes $line; and return 0
    set -l lead ''
    for word in (string split ' ' -- $line)[1..4]
        if string replace -q -- \nknown\t$lead$word\t '' "$table"
            set lead "$lead$word "
            continue
        end
        set -l before ''
        set -l after (string split '' -- $word)
        set -l forms $word
        # A long word is a path or a value.
        set -q after[41]; and set after
        for letter in $after
            set -e after[1]
            set -a forms $before"$(string join '' -- $after '')"
            set before $before$letter
        end
        set forms (string escape --style=regex -- $lead$forms | string join '|')
        string match -qr -- "\nnear\t(?:$forms)\t" "$table"
        return
    end
    return 1
end

function _coach_ask_for_correction --argument-names line code
    test $code = 127; or _coach_may_have_correction $line; or return
    set -q _coach_aliases_loaded; or _coach_load_aliases
    set -l used
    set -l expanded $line
    _coach_expand 2>/dev/null
    set -l answer (printf '%s\0' correct fish $line $code $used | /bin/sh -c $_coach_ask 2>/dev/null)
    test "$answer[1]" = 'coach-correct 1'; and test -n "$answer[2]"; or return
    set -l question 'did you mean'
    test -n "$answer[3]"; and set question "$answer[3] Did you mean"
    set -g _coach_correction $answer[2]
    set -l message "coach: $question $answer[2]?" (_coach_offer $answer[2] it)
    _coach_notify (string replace -ra '[[:cntrl:]]' '?' -- "$message")
end

# Lets a key put the line on the prompt until another command runs. It prints the sentence that names the key, if any.
function _coach_offer --argument-names line what
    set -g _coach_offered $line
    set -l key (_coach_bind_offer_key)
    set -q key[1]; and echo "$key puts $what on the prompt."
end

# Prints the name of a key that inserts the offer. It looks each time, since a plugin may have taken the last one.
function _coach_bind_offer_key
    set -l names Alt-K Alt-J Alt-I Alt-M
    set -l sequences \ek \ej \ei \em
    set -l mode $fish_bind_mode
    # The guard may ask in vi's normal mode, which Enter then leaves.
    contains -- "$fish_key_bindings" fish_vi_key_bindings fish_hybrid_key_bindings; and set mode insert
    # In vi mode, Esc and a letter are two commands.
    if test "$mode" != default
        set names Ctrl-O Ctrl-T Ctrl-G Ctrl-B
        set sequences \co \ct \cg \cb
    end
    for at in 1 2 3 4
        bind --silent -M $mode $sequences[$at] | string match -qv '* _coach_insert_offer'; and continue
        # The key may begin a longer sequence, which fish 3 and 4 list differently.
        set -l start (string escape --style=regex -- (string escape -- $sequences[$at]) $names[$at], | string join '|')
        bind -M $mode | string match -qri -- "^bind (?:--preset |-m \S+ )*(?:$start)\S"; and continue
        bind -M $mode $sequences[$at] _coach_insert_offer
        echo $names[$at]
        return
    end
end

function _coach_insert_offer
    set -q _coach_offered; and commandline --replace -- $_coach_offered
end
