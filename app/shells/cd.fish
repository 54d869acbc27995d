function menuapp-change-folder
    set -l picked (__menuapp_run shell fish --widget cd | string collect)
    and cd $picked
    menuapp-restore-paste
end
bind \ec menuapp-change-folder
