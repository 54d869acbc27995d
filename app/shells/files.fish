function menuapp-insert-files
    set -l typed (commandline -t | string collect)
    set -l picked (__menuapp_run shell fish --widget files --line="$typed" | string collect)
    and commandline -rt -- $picked
    menuapp-restore-paste
end
bind \ct menuapp-insert-files
bind -M insert \ct menuapp-insert-files
