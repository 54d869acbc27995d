menuapp-insert-history() {
    local picked
    if picked=$(builtin fc -lnr -2147483648 2>/dev/null |
        command menuapp shell bash --widget history --line="$READLINE_LINE"); then
        READLINE_LINE=$picked
        READLINE_POINT=${#picked}
    fi
    menuapp-restore-paste
}
if [[ $- == *i* ]] && ((BASH_VERSINFO[0] >= 4)); then
    bind -m emacs-standard -x '"\C-r": menuapp-insert-history'
    bind -m vi-insert -x '"\C-r": menuapp-insert-history'
fi
