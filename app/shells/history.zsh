menuapp-insert-history() {
    local picked
    zmodload -F zsh/parameter p:history
    if picked=$(print -rN -- "${history[@]}" | _menuapp_run shell zsh --widget history --line="$BUFFER"); then
        BUFFER=$picked
        CURSOR=$#BUFFER
    fi
    menuapp-restore-paste
}
zle -N menuapp-insert-history
bindkey -M emacs '^R' menuapp-insert-history
bindkey -M viins '^R' menuapp-insert-history
