# Two listings, with and without numbers, show where each entry starts. POSIX mode would change their form.
_menuapp_list_history() {
    set +o posix +e
    builtin fc -lnr -2147483648
    printf '\0'
    builtin fc -lr -2147483648
} 2>/dev/null

_menuapp_insert_history() {
    local picked
    if picked=$(_menuapp_list_history | _menuapp_run shell bash --widget history --line="$READLINE_LINE"); then
        READLINE_LINE=$picked
        READLINE_POINT=${#picked}
    fi
    _menuapp_restore_paste
}
_menuapp_bind '\C-r' menuapp-insert-history
