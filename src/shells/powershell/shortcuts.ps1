# A function cannot stand in for a typed command: it always succeeds, and @args loses `--`, commas, `-a:b` and the quotes that
# stop a wildcard. So each shortcut also gets an alias to a one-line script, which runs the function's code with the
# arguments as they were typed. A script, unlike a function, can fail without an error message.
# The block's reader finds this code by the name of its first function. It must also run in Windows PowerShell 5.1.
function _coachtab_complete($names, $folder) {
    # The arguments of a call, each as Code and as a Value. What the shell had to evaluate is not evaluated again: its code reads
    # the value. This returns nothing where the call's text is not known.
    function global:_coachtab_arguments($call, $values) {
        # Before PowerShell 7.4, only the first line of a call is known.
        $text = $call.Statement
        if (-not $text -and $call.Line) { $text = $call.Line.Substring($call.OffsetInLine - 1) }
        $errors = $null
        $ast = [Management.Automation.Language.Parser]::ParseInput($text, [ref]$null, [ref]$errors)
        $command = $ast.Find({ $args[0] -is [Management.Automation.Language.CommandAst] }, $false)
        if (-not $command -or $errors.Where({ $_.Extent.StartOffset -lt $command.Extent.EndOffset })) { return }
        if ($command.InvocationOperator -eq 'Unknown' -and $command.GetCommandName() -ne $call.InvocationName) { return }
        $isComputed = { $args[0].GetType().Name -notmatch '^(StringConstantExpression|ConstantExpression|ArrayLiteral|CommandParameter)Ast$' }
        $words = @()
        $at = 0
        $afterDashes = $false
        for ($index = 1; $index -lt $command.CommandElements.Count; $index++) {
            $element = $command.CommandElements[$index]
            $code = $element.Extent.Text
            $isParameter = $element -is [Management.Automation.Language.CommandParameterAst]
            if ($element.Splatted -or $code -eq '--%') { return }
            if ($isParameter -and $code -eq '--' -and -not $afterDashes) {
                $afterDashes = $true
                $words += @{ Code = $code; Value = $code }
                continue
            }
            # `-name:value` arrives as two values.
            $lead = ''
            if ($isParameter -and $element.Argument) { $lead = "-$($element.ParameterName):"; $element = $element.Argument; $at++ }
            $value = $values[$at]
            if ($element.Find($isComputed, $true)) {
                $code = '$_coachtab_values[' + $at + ']'
                if ($element.StringConstantType -eq 'DoubleQuoted') { $code = '"$(' + $code + ')"' }
                $code = $lead + $code
            } elseif (-not $lead -and "$value" -ne $code -and $code -match '^[\w.,+-]+$') {
                # Inside a longer word, `007` and `a,b` are text.
                $value = $code
            }
            $words += @{ Code = $code; Value = $value }
            $at++
        }
        if ($at -eq $values.Count) { @{ Words = $words } }
    }

    # The code of a function's body, with the piped input before its first command and the typed words in place of `$args[N]`,
    # `@args` and `@rest`. Only whole arguments of a command are replaced, since a word would run as a command anywhere else.
    function global:_coachtab_fill($body, $typed, $hasInput) {
        $code = $body.Extent.Text
        $skipped = if ($code -match '\$rest = @\(\$args \| Select-Object -Skip (\d)\)') { [int]$Matches[1] }
        $isSlot = { $args[0].Parent -is [Management.Automation.Language.CommandAst] -and $args[0].Extent.Text -match '^(\$args\[\d\]|@args|@rest)$' }
        $slots = @(if ($typed -and $code -notmatch '\$args *\+?=') { $body.EndBlock.FindAll($isSlot, $false) })
        [array]::Reverse($slots)
        foreach ($slot in $slots) {
            $text = $slot.Extent.Text
            $first = if ($text -eq '@args') { 0 } elseif ($text -eq '@rest') { $skipped } else { [int]$slot.Index.Value }
            if ($null -eq $first) { continue }
            $last = if ($slot.Splatted) { $typed.Words.Count } else { $first }
            $at = $slot.Extent.StartOffset - $body.Extent.StartOffset
            $code = $code.Remove($at, $text.Length).Insert($at, $typed.Words[$first..$last].Code -join ' ')
        }
        $code = $code.Substring(1, $code.Length - 2)
        if (-not $hasInput -or $body.Extent.Text -match '\$input\b') { return $code }
        $statements = [Management.Automation.Language.Parser]::ParseInput($code, [ref]$null, [ref]$null).EndBlock.Statements
        foreach ($statement in $statements) {
            $pipeline = $statement
            while ($pipeline.LhsPipelineChain) { $pipeline = $pipeline.LhsPipelineChain }
            if (@($pipeline.PipelineElements)[0].CommandElements) { return $code.Insert($statement.Extent.StartOffset, '$input | ') }
        }
        $code
    }

    # What a shortcut's script runs. It leaves the exit code in $_coachtab.Failed.
    function global:_coachtab_code($name, $call, $values) {
        Microsoft.PowerShell.Core\Set-StrictMode -Off
        $function = $ExecutionContext.InvokeCommand.GetCommand($name, 'Function').ScriptBlock
        if (-not $function) { throw "The function $name no longer exists. To remove its alias too: Remove-Item Alias:$name" }
        $body = $function.Ast.Body
        $isPlain = $function.File -in $_coachtab.Files -and $body.EndBlock.Unnamed -and -not $body.ParamBlock -and -not $function.Ast.Parameters
        # Code that only PowerShell 7 can parse is kept in a string.
        if ("$function" -match '(?s)^\s*\. \(\[scriptblock\]::Create\(''(.*)''\)\) @args\s*$') {
            $text = $Matches[1] -replace '([''\u2018-\u201b])\1', '$1'
            $body = [scriptblock]::Create("function _ {`n$text`n}").Ast.EndBlock.Statements[0].Body
        }
        $_coachtab.Values = $_coachtab.Slots = $values
        if ($isPlain -and "$function" -notmatch '\$(PSScriptRoot|PSCommandPath|MyInvocation)') {
            $typed = _coachtab_arguments $call $values
            if ($typed) { $_coachtab.Slots = @(foreach ($word in $typed.Words) { , $word.Value }) }
            $code = _coachtab_fill $body $typed $call.ExpectingInput
        } else {
            # The user has replaced the function, or edited it into one that only works as a function.
            $code = '& ${function:' + $name + '} @args'
            if ($call.ExpectingInput) { $code = '$input | ' + $code }
        }
        $code = $code.Replace('if (-not $?) { return }', 'if (-not $?) { $_coachtab_ok = $false; return }')
        $before = '$_coachtab_values = $_coachtab.Values; $args = $_coachtab.Slots; $_coachtab_ok = $true'
        $after = '$_coachtab.Failed = if (-not $_coachtab_ok) { _coachtab_exit_code }'
        [scriptblock]::Create(($before, 'try {', $code, '$_coachtab_ok = $?', '} finally {', $after, '}') -join "`n")
    }

    # A cmdlet that fails sets no exit code.
    function global:_coachtab_exit_code {
        Microsoft.PowerShell.Core\Set-StrictMode -Off
        if ($global:LASTEXITCODE) { $global:LASTEXITCODE } else { 1 }
    }

    # The line with each shortcut before the cursor replaced by its command.
    function global:_coachtab_expand($line, $cursor) {
        Microsoft.PowerShell.Core\Set-StrictMode -Off
        $ast = [Management.Automation.Language.Parser]::ParseInput($line, [ref]$null, [ref]$null)
        $commands = @($ast.FindAll({ $args[0] -is [Management.Automation.Language.CommandAst] }, $true))
        [array]::Reverse($commands)
        foreach ($command in $commands) {
            $name = $command.CommandElements[0].Extent
            if ($name.EndOffset -ge $cursor -or $name.Text -notin $_coachtab.Names) { continue }
            $function = $ExecutionContext.InvokeCommand.GetCommand($name.Text, 'Function').ScriptBlock
            if ("$function" -notmatch '(?m)^\s*(.*) @args\s*\z') { continue }
            $line = $line.Remove($name.StartOffset, $name.Text.Length).Insert($name.StartOffset, $Matches[1])
        }
        $line
    }

    # The pipeline that a shortcut stands for, where it has one step and no slots, and the user has not replaced it.
    function global:_coachtab_pipeline($name) {
        if ($name -notin $_coachtab.Names) { return }
        if ($ExecutionContext.InvokeCommand.GetCommand($name, 'Alias').Definition -notin $_coachtab.Scripts) { return }
        $function = $ExecutionContext.InvokeCommand.GetCommand($name, 'Function').ScriptBlock
        if ($function.File -notin $_coachtab.Files -or $function.Ast.Parameters -or "$function" -notmatch '^\s*(.*) @args\s*\z') { return }
        $code = $Matches[1]
        $statements = $function.Ast.Body.EndBlock.Statements
        if ($statements.Count -ne 1 -or $statements[0].Extent.Text -cne "$code @args" -or -not @($statements[0].PipelineElements)[0].CommandElements) { return }
        if ($code -notmatch '[$@](args|input|PSScriptRoot|PSCommandPath|MyInvocation)\b') { $code }
    }

    # The typed line with each piped or redirected shortcut replaced by its command. PowerShell passes bytes on, as they
    # come, only where no script or function stands between a program and its pipe or file.
    function global:_coachtab_inline($line, $depth = 0) {
        Microsoft.PowerShell.Core\Set-StrictMode -Off
        if ($line -notmatch '[|>]' -or $depth -gt 10) { return $line }
        $ast = [Management.Automation.Language.Parser]::ParseInput($line, [ref]$null, [ref]$null)
        # The line may give a name a new meaning before it uses it.
        if ($line -match '\b(function|filter) |\b(function|alias):|-alias\b|(^|[;\n])\s*(\.|sal|nal) ') { return $line }
        $commands = @($ast.FindAll({ $args[0] -is [Management.Automation.Language.CommandAst] }, $false))
        [array]::Reverse($commands)
        $expanded = $line
        foreach ($command in $commands) {
            if (-not $command.Redirections.Count -and $command.Parent.PipelineElements.Count -lt 2) { continue }
            $name = $command.CommandElements[0].Extent
            $code = if ($command.InvocationOperator -eq 'Unknown') { _coachtab_pipeline $name.Text }
            if ($code) { $expanded = $expanded.Remove($name.StartOffset, $name.Text.Length).Insert($name.StartOffset, $code) }
        }
        $errors = $null
        $null = [Management.Automation.Language.Parser]::ParseInput($expanded, [ref]$null, [ref]$errors)
        if ($errors -or $expanded -ceq $line) { $line } else { _coachtab_inline $expanded ($depth + 1) }
    }

    # The console reads each line by running PSConsoleHostReadLine. The hooks replace this reader with their own, which calls
    # _coachtab_inline after the guard.
    function global:_coachtab_read_line {
        # PSReadLine reads $? first of all.
        $private:line = & $function:PSConsoleHostReadLine
        _coachtab_inline $line
    }

    # Tab runs the command TabExpansion2 with the line and the cursor. An alias puts this function in front of it, because an
    # argument completer is never asked about a word that starts with one dash.
    function global:_coachtab_tab {
        if ($args.Count -lt 2 -or $args[0] -isnot [string] -or $args[1] -isnot [int]) { return & $function:TabExpansion2 @args }
        $private:line = _coachtab_expand $args[0] $args[1]
        $private:shift = $line.Length - $args[0].Length
        $args[0] = $line
        $args[1] += $shift
        $private:result = & $function:TabExpansion2 @args
        if ($result -and $result.ReplacementIndex -ge [Math]::Max(0, $shift)) { $result.ReplacementIndex -= $shift }
        $result
    }

    Microsoft.PowerShell.Core\Set-StrictMode -Off
    $file = $MyInvocation.ScriptName
    # Constrained language mode forbids the .NET calls here, so the shortcuts stay plain functions.
    if (-not $file -or $ExecutionContext.SessionState.LanguageMode -ne 'FullLanguage') { return }
    if (-not $global:_coachtab.Names) { $global:_coachtab = @{ Files = @(); Names = @(); Scripts = @() } }
    $_coachtab.Files += $file
    $options = @{ Scope = 'Global'; Force = $true; WhatIf = $false; Confirm = $false }
    foreach ($name in $names) {
        # A condition may have left it undefined.
        if ($ExecutionContext.InvokeCommand.GetCommand($name, 'Function').ScriptBlock.File -ne $file) { continue }
        $script = [IO.Path]::Combine($folder, "run-$([Uri]::EscapeDataString($name)).ps1")
        $quoted = "'$([Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($name))'"
        $text = '$input | & (_coachtab_code ' + $quoted + ' $MyInvocation $args); if ($_coachtab.Failed) { exit $_coachtab.Failed }'
        try {
            if (-not [IO.File]::Exists($script) -or [IO.File]::ReadAllText($script) -cne $text) {
                $null = [IO.Directory]::CreateDirectory($folder)
                [IO.File]::WriteAllText($script, $text, [Text.Encoding]::UTF8)
            }
        } catch { continue }
        Microsoft.PowerShell.Utility\Set-Alias $name $script @options
        $_coachtab.Names += $name
        $_coachtab.Scripts += $script
    }
    if ($function:TabExpansion2 -and -not $alias:TabExpansion2) { Microsoft.PowerShell.Utility\Set-Alias TabExpansion2 _coachtab_tab @options }
    if ($function:PSConsoleHostReadLine -and -not $alias:PSConsoleHostReadLine) {
        Microsoft.PowerShell.Utility\Set-Alias PSConsoleHostReadLine _coachtab_read_line @options
    }
}
