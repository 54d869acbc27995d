_menuapp_insert_files() {
    local before=${READLINE_LINE:0:READLINE_POINT} after=${READLINE_LINE:READLINE_POINT} picked
    if picked=$(_menuapp_run shell bash --widget files --line="$before"); then
        READLINE_LINE=$picked$after
        READLINE_POINT=${#picked}
    fi
    _menuapp_restore_paste
}
_menuapp_bind '\C-t' menuapp-insert-files
