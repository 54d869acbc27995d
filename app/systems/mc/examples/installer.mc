/*
 * A make-believe installer, with dynamic menus, a form and prompts. It touches no disk.
 *
 *	menuapp mc installer.mc --messages installer.msg
 *
 * Add -D EXPERT for one more item, or --preview to read the actions instead of running them.
 */
{
#include <stdio.h>
#include "msg_defs.h"

#define COUNT(array) ((int)(sizeof (array) / sizeof *(array)))

static struct { const char *name; int megabytes, wanted; } sets[] = {
	{ "Base system", 410, 1 }, { "Compilers", 520, 1 }, { "Manuals", 60, 1 }, { "Games", 15, 0 }, { "X11", 340, 0 },
};
static const char *disks[] = { "wd0   120 GB", "wd1   500 GB", "sd0    16 GB, removable" };
static char host[32] = "orchard", user[32] = "guest", password[32];
static int disk = -1, sure, installed;

static int
megabytes(void)
{
	int i, total = 0;

	for (i = 0; i < COUNT(sets); i++)
		total += sets[i].wanted * sets[i].megabytes;
	return total;
}

/* Dynamic menus are built at run time, from whatever the program has found. */
static int
take_disk(menudesc *menu, void *arg)
{
	disk = menu->cursel;
	return 1;
}

static void
choose_disk(void)
{
	menu_ent items[COUNT(disks)];
	int i, menu;

	for (i = 0; i < COUNT(disks); i++)
		items[i] = (menu_ent){ .opt_name = disks[i], .opt_action = take_disk };
	msg_display(MSG_disks, COUNT(disks));
	menu = new_menu("Disks", items, COUNT(disks), -1, -6, 0, 0, 0, NULL, NULL, NULL, NULL, "Back");
	process_menu(menu, NULL);
	free_menu(menu);
}

static int
toggle_set(menudesc *menu, void *arg)
{
	sets[menu->cursel].wanted ^= 1;
	return 0;
}

static void
draw_set(menudesc *menu, int i, void *arg)
{
	wprintw(menu->mw, "[%c] %-14s %4d MB", sets[i].wanted ? 'x' : ' ', sets[i].name, sets[i].megabytes);
}

static void
show_total(menudesc *menu, void *arg)
{
	msg_display(MSG_sets, megabytes());
}

static void
choose_sets(void)
{
	menu_ent items[COUNT(sets)];
	int i, menu;

	for (i = 0; i < COUNT(sets); i++)
		items[i] = (menu_ent){ .opt_action = toggle_set, .opt_flags = i == 0 ? OPT_IGNORE : 0 };
	menu = new_menu("Sets", items, COUNT(sets), -1, -6, 0, 26, 0, show_total, draw_set, NULL, NULL, "Done");
	process_menu(menu, NULL);
	free_menu(menu);
}

static void
install(void)
{
	int i;

	msg_display(MSG_copying, disks[disk]);
	for (i = 0; i < COUNT(sets); i++) {
		if (sets[i].wanted) {
			msg_table_add("    %-14s", sets[i].name);
			napms(sets[i].megabytes);
			msg_table_add(" done\n");
		}
	}
	installed = 1;
}

int
main(void)
{
	if (menu_init() != 0)
		__menu_initerror();
	msg_window(newwin(LINES - 2, COLS - 4, 1, 2));
	process_menu(MENU_top, NULL);
	endwin();
	if (installed)
		printf("%s is ready for %s: %d MB on %.3s.\n", host, user, megabytes(), disks[disk]);
	return !installed;
}
}

allow dynamic menus;
allow dynamic messages;
default x=-1, y=-6;

menu top, title MSG_title, exitstring MSG_give_up;
	display action {
		msg_display(MSG_welcome);
		/* Installing has to wait for a disk. */
		menu->opts[3].opt_flags = disk < 0 ? OPT_IGNORE : 0;
	};
	option "Choose a disk", action { choose_disk(); };
	option "Choose the software", action { choose_sets(); };
	option "Name the machine and its user", sub menu names;
	option "Install", action {
		msg_display(MSG_warning, megabytes(), disks[disk]);
		process_menu(MENU_yes_no, &sure);
		if (sure)
			install();
		return installed;
	};
.if EXPERT
	option "Open a shell", action (endwin) { system("${SHELL:-sh}"); };
.endif
	help MSG_help;

menu names, no box, no clear, w=40, exitstring "Done";
	display action { msg_display(MSG_names); };
	option { wprintw(menu->mw, "Host name   %s", host); },
		action { msg_prompt_win(MSG_host, -1, 12, 0, 0, host, host, sizeof host); };
	option { wprintw(menu->mw, "User        %s", user); },
		action { msg_prompt_win(MSG_user, -1, 12, 0, 0, user, user, sizeof user); };
	option { wprintw(menu->mw, "Password    %s", password[0] ? "(set)" : "(none)"); },
		action { msg_prompt_noecho(MSG_password, NULL, password, sizeof password, user); };

menu yes_no, title "Go ahead?", no exit;
	option "No", action { *(int *)arg = 0; }, exit;
	option "Yes", action { *(int *)arg = 1; }, exit;
