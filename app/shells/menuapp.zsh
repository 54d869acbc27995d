# menuapp for zsh. In ~/.zshrc, after compinit:  eval "$(menuapp shell zsh)"

_menuapp() {
    local command= known at
    for ((at = 2; at < CURRENT; at++)); do
        case $words[at] in
            --theme) ((at++)) ;;
            -*) ;;
            *) command=$words[at]; break ;;
        esac
    done
    case $command in
@CASES@
    esac
    [[ $words[CURRENT-1] == --theme ]] && known='@THEMES@'
    if [[ $PREFIX == -* ]]; then
        compadd -- ${=known}
    else
        compadd -- ${${=known}:#-*} || _files
    fi
}
(( $+functions[compdef] )) && compdef _menuapp menuapp

# The full path keeps the keys working when menuapp leaves the PATH, as after `deactivate`.
_menuapp_run() {
    emulate -L zsh
    local program=(@PROGRAM@)
    [[ -x $program[1] ]] || program=(menuapp)
    command $program "$@"
}

# menuapp asks the terminal which modes were on, but not every terminal answers.
menuapp-restore-paste() {
    print -rn -- ${zle_bracketed_paste[1]-} >/dev/tty
    zle reset-prompt
}
