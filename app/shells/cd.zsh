menuapp-change-folder() {
    local picked hook
    if picked=$(_menuapp_run shell zsh --widget cd) && builtin cd -- "$picked"; then
        for hook in precmd $precmd_functions; do
            (( $+functions[$hook] )) && $hook
        done
    fi
    menuapp-restore-paste
}
zle -N menuapp-change-folder
bindkey -M emacs '\ec' menuapp-change-folder
