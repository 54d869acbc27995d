/* The texts of installer.mc. Paragraphs are filled to the window's width. */

message title {Orchard OS setup}
message give_up {Give up}
message welcome {Welcome to the installer of Orchard OS, a system that does not exist.
Nothing here touches your disks.

Start by choosing a disk.}
message disks {The probe found %d disks. Which one is to hold the system?}
message sets {Enter switches a set on or off. The base system is always needed.

Together they take %d MB.}
message names {This menu is a form: it has no box, and each line draws itself.}
message host {Host name}
message user {User}
message password {A password for %s (it will not be shown)}
message warning {This would write %d MB to %s, and lose whatever is there.}
message copying {Pretending to write to %s:

}
message help {Work down the menu. Install can be chosen once there is a disk.

The disk and software menus are made by new_menu() when you open them.}
