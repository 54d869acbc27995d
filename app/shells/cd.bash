_menuapp_change_folder() {
    local picked
    # Readline cannot be made to expand the prompt again, so the new folder is named above it.
    picked=$(_menuapp_run shell bash --widget cd) && builtin cd -- "$picked" && printf 'cd %q\n' "$picked" >&2
    _menuapp_restore_paste
}
# Not in vi mode, where Esc and c start a change.
if [[ $- == *i* ]] && ((BASH_VERSINFO[0] >= 4)); then
    bind -m emacs-standard -x '"\ec": _menuapp_change_folder "$_" && : "$_"'
fi
