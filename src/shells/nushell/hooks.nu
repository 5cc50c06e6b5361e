def _coach_wants [part: string] {
    $"($env.COACH_HOOKS?)" != '0' and $part in $_coach_parts
}

# A record is not exported, so a shell started from this one adds the hook for itself.
if $env._coach? == null {
    $env._coach = {line: '', unused: [], due: 0, attached: false}
    # The code is a string that the first prompt runs, since each version can only parse its own.
    let code = if $env.NU_VERSION !~ $_coach_without_sigil { $_coach_hints } else {
        let redefined = [...(scope aliases) ...(scope commands | where type == custom)] | where name in $_coach_fallback_calls
        if $redefined == [] { $_coach_fallback } else {
            $"print --stderr 'coach: hints are off in this shell: you redefined ($redefined.0.name). Upgrade to Nushell 0.112 or later.'"
        }
    }
    $env.config.hooks.pre_prompt ++= [{condition: {|| not $env._coach.attached }, code: $"$env._coach.attached = true\n($code)"}]
}
