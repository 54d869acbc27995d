# menuapp for bash. In ~/.bashrc:  eval "$(menuapp shell bash)"

_menuapp() {
    local current=${COMP_WORDS[COMP_CWORD]} command= words at
    for ((at = 1; at < COMP_CWORD; at++)); do
        case ${COMP_WORDS[at]} in
            --theme) ((at++)) ;;
            -*) ;;
            *) command=${COMP_WORDS[at]}; break ;;
        esac
    done
    case $command in
@CASES@
    esac
    [[ ${COMP_WORDS[COMP_CWORD - 1]} == --theme ]] && words='@THEMES@'
    COMPREPLY=()
    local -a known
    read -ra known <<< "$words"
    for words in "${known[@]}"; do
        [[ $words == "$current"* && ($current == -* || $words != -*) ]] && COMPREPLY+=("$words")
    done
    return 0
}
complete -o default -F _menuapp menuapp

# menuapp asks the terminal which modes were on, but not every terminal answers.
menuapp-restore-paste() {
    [[ $(bind -v 2>/dev/null) == *'enable-bracketed-paste on'* ]] && printf '\e[?2004h' >/dev/tty
}

menuapp-insert-files() {
    local before=${READLINE_LINE:0:READLINE_POINT} after=${READLINE_LINE:READLINE_POINT} picked
    if picked=$(command menuapp shell bash --widget files --line="$before"); then
        READLINE_LINE=$picked$after
        READLINE_POINT=${#picked}
    fi
    menuapp-restore-paste
}
# Before bash 4, a function cannot change the line.
if [[ $- == *i* ]] && ((BASH_VERSINFO[0] >= 4)); then
    bind -m emacs-standard -x '"\C-t": menuapp-insert-files'
    bind -m vi-insert -x '"\C-t": menuapp-insert-files'
fi
