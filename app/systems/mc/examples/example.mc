/*
 * A small tea house. Run it with
 *
 *	menuapp mc example.mc
 *
 * or make a program of it:
 *
 *	menuapp menuc -o example example.mc && cc -o example example.c -lcurses
 */
{
#include <stdio.h>

static const char *tea = "nothing";
static int sugars, cups;
static char guest[32] = "stranger";

int
main(void)
{
	process_menu(MENU_counter, NULL);
	endwin();
	printf("Goodbye, %s. Cups served: %d.\n", guest, cups);
	return 0;
}
}

menu counter, title "The Tea House", w=30, exitstring "Leave";
	/* A block in place of a text draws its own line, every time. */
	option { wprintw(menu->mw, "Tea: %s", tea); }, sub menu teas;
	option { wprintw(menu->mw, "Sugar: %d", sugars); }, action { sugars = (sugars + 1) % 4; };
	option "Order", action {
		cups++;
		mvprintw(1, 2, "Cup %d for %s: %s, sugar %d.", cups, guest, tea, sugars);
		clrtoeol();
		refresh();
	};
	/* (endwin) hands the terminal to the action. */
	option "Sign the guest book", action (endwin) {
		char name[sizeof guest];

		printf("Your name? ");
		fflush(stdout);
		if (fgets(name, sizeof name, stdin) != NULL && name[0] != '\n')
			snprintf(guest, sizeof guest, "%.*s", (int)strcspn(name, "\n"), name);
	};
	help {
Move with the arrows, or with an item's letter. Enter runs the line.
x goes to the last line, which leaves the menu.

Every item here runs a few lines of C.
};

menu teas, title "Which tea?", no exit;
	option "Assam", action { tea = "Assam"; }, exit;
	option "Darjeeling", action { tea = "Darjeeling"; }, exit;
	option "Sencha", action { tea = "Sencha"; }, exit;
	option "Something herbal", next menu herbal;

menu herbal, title "No caffeine", exitstring "Never mind";
	option "Camomile", action { tea = "camomile"; }, exit;
	option "Peppermint", action { tea = "peppermint"; }, exit;
	option "Rooibos", action { tea = "rooibos"; }, exit;
