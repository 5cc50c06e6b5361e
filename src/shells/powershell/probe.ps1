# Runs after the user's profiles, and writes the records of run/ask.ts. Cmdlets are called by their module's name,
# since the user may have an alias or a function of the same name.
Microsoft.PowerShell.Core\Set-StrictMode -Off
$ErrorActionPreference = 'SilentlyContinue'

# Listing the commands of modules that load on first use can take long, so it runs beside the rest, for a limited time.
$lister = [powershell]::Create().AddScript('(Get-Command -CommandType Alias, Function, Filter, Cmdlet).Name')
$listing = $lister.BeginInvoke()

$answer = [Text.StringBuilder]::new()
$record = { $null = $answer.Append((($args + '', '', '', '')[0..4] -join "`0") + "`0") }
$stock = @{}
foreach ($entry in [initialsessionstate]::CreateDefault2().Commands) { $stock[$entry.Name] = $entry.Definition }

foreach ($command in Microsoft.PowerShell.Core\Get-Command -ListImported -All -CommandType Alias, Function, Filter, Cmdlet) {
    $name = $command.Name
    $code = $command.Definition
    # A shortcut's alias only leads to its function.
    if ($code -in $global:_coachtab.Scripts) { continue }
    $isStock = $stock[$name] -eq $code -or $code -like '_coach*' -or $command.ModuleName -match '^(Microsoft\.PowerShell\.|PSReadLine$)'
    if ($isStock -or $command.CommandType -eq 'Cmdlet') { & $record builtin $name.ToLower() }
    elseif ($command.CommandType -eq 'Alias') { & $record alias $name $code }
    else {
        $place = $command.ScriptBlock.StartPosition
        $text = if ($code.Length -le 2000 -and $name -notmatch '^_') { "function $name {$code}" } else { '' }
        & $record function $name $text $command.ScriptBlock.File $place.StartLine
    }
}

& $record version '' "$($PSVersionTable.PSVersion)"
& $record variable PATH $env:PATH
& $record variable PROFILE "$PROFILE"
$options = PSReadLine\Get-PSReadLineOption
if ($options) { & $record variable HistorySavePath $options.HistorySavePath }
foreach ($name in [Environment]::GetEnvironmentVariables().Keys) { & $record exported $name }

if ($listing.AsyncWaitHandle.WaitOne(2000)) {
    foreach ($name in $lister.EndInvoke($listing)) {
        & $record builtin $name.ToLower()
        # PowerShell runs Get-Date for `date` where nothing else has that name.
        if ($name -match '^Get-(.+)') { & $record builtin $Matches[1].ToLower() }
    }
}
& $record end
[IO.File]::AppendAllText([IO.Path]::Combine($env:COACH_SCRATCH, 'answer'), $answer.ToString())
# A profile's exit handlers must not run, and the listing may still be under way.
[Diagnostics.Process]::GetCurrentProcess().Kill()
