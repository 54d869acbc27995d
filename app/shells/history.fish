function menuapp-insert-history
    set -l typed (commandline | string collect)
    set -l picked (history -z | __menuapp_run shell fish --widget history --line="$typed" | string collect)
    and commandline -r -- $picked
    menuapp-restore-paste
end
bind \cr menuapp-insert-history
bind -M insert \cr menuapp-insert-history
