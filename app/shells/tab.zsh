# zsh has the original of this menu, and these lines turn it on.
zmodload zsh/complist
zstyle ':completion:*' menu select
zstyle ':completion:*:default' list-colors "${(s.:.)LS_COLORS}"
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
