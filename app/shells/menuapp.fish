# menuapp for fish. In ~/.config/fish/config.fish:  menuapp shell fish | source

function __menuapp_words
    set -l typed (commandline -opc)
    set -l command ''
    set -l before ''
    for word in $typed[2..]
        if test -z "$command" -a "$before" != --theme; and not string match -q -- '-*' $word
            set command $word
        end
        set before $word
    end
    set -l known ''
    switch $command
@CASES@
    end
    test "$before" = --theme; and set known '@THEMES@'
    if string match -q -- '-*' (commandline -ct)
        string split -- ' ' $known
    else
        string split -- ' ' $known | string match -v -- '-*'
    end
end
complete -c menuapp -a '(__menuapp_words)'
complete -c menuapp -n __fish_use_subcommand -f

# The full path keeps the keys working when menuapp leaves the PATH, as after `deactivate`.
function __menuapp_run
    set -l program @PROGRAM@
    test -x $program[1]; or set program (command -s menuapp); or return 127
    $program $argv
end

# menuapp asks the terminal which modes were on, but not every terminal answers.
function menuapp-restore-paste
    printf '\e[?2004h' >/dev/tty
    commandline -f repaint
end
