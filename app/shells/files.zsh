menuapp-insert-files() {
    local picked
    picked=$(_menuapp_run shell zsh --widget files --line="$LBUFFER") && LBUFFER=$picked
    menuapp-restore-paste
}
zle -N menuapp-insert-files
bindkey -M emacs '^T' menuapp-insert-files
bindkey -M viins '^T' menuapp-insert-files
