/* process_menu() under the interpreter: the application runs the menu, and asks this side for data and actions. */

#include <stdint.h>
#include <stdlib.h>

#include "menu_defs.h"
#include "wire.h"

/* The same order as Order in native.py. */
enum { RETURN, DESCRIBE, STORE, ATTACH, RESUME, ENDWIN, EXPAND, DISPLAY, ACTION, DRAW, FREE, EXIT, MESSAGE_ROW, NOTHING };

int
mc_start_screen(void)
{
	initscr();
	cbreak();
	noecho();
	keypad(stdscr, TRUE);
	mc_ask("menus", "");
	bkgd(COLOR_PAIR(1));
	wnoutrefresh(stdscr);
	return 1;
}

int
mc_made_at(int number, const char *file, int line)
{
	mc_tell("made", "dsd", number, file, line);
	return number;
}

/* Within one call of process_menu: the menu whose display action ran last, unless an item's action has run since. */
static const menudesc *displayed;

static void
describe(int number, const menudesc *m)
{
	/* A dynamic menu's labels may point anywhere until its display action has set them. */
	int has_labels = number < DYN_MENU_START || m->post_act == NULL || m == displayed;
	int i, expands = 0;

#ifdef MENU_EXPANDS
	expands = m->expand_act != NULL;
#endif
	for (i = 0; i < m->numopts; i++) {
		const menu_ent *item = mc_item(m, i);

		mc_tell("item", "sddd", has_labels ? mc_label(m, i) : NULL, item->opt_menu, item->opt_flags,
		    item->opt_action != NULL);
	}
	mc_tell("menu", "sssddddddddddd", mc_title(m), MSG_XLAT(m->helpstr), MSG_XLAT(m->exitstr),
	    m->x, m->y, m->h, m->w, m->mopt, m->cursel, m->topline, expands, m->post_act != NULL, m->exit_act != NULL,
	    m->mw != NULL);
}

/* With `default exit`, the cursor starts on the exit line, however many items the next action leaves. */
static void
hold_exit_line(menudesc *m)
{
	if ((m->mopt & (MC_DFLTEXIT | MC_NOEXITOPT)) == MC_DFLTEXIT && m->cursel == m->numopts)
		m->cursel = -1;
}

static int
obey(int order, int number, int first, int second, int third, void *arg)
{
	menudesc *m = get_menudesc(number);
	int result = 0;

	if (m == NULL)
		return 0;
	switch (order) {
	case DESCRIBE:
		describe(number, m);
		break;
	case STORE:
		m->cursel = first;
		m->topline = second;
		m->h = third;
		break;
	case ATTACH:
		m->mw = (WINDOW *)(intptr_t)first;
		break;
	case RESUME:
		mc_resume();
		break;
	case ENDWIN:
		endwin();
		break;
#ifdef MENU_EXPANDS
	case EXPAND:
		hold_exit_line(m);
		m->expand_act(m, arg);
		break;
#endif
	case DISPLAY:
		hold_exit_line(m);
		if (m->post_act != NULL)
			m->post_act(m, arg);
		displayed = m;
		break;
	case ACTION:
		result = m->opts[first].opt_action(m, arg);
		displayed = NULL;
		break;
	case DRAW:
		if (m->draw_line != NULL)
			m->draw_line(m, first, arg);
		break;
	case FREE:
		mc_free_expanded(m);
		break;
	case EXIT:
		if (m->exit_act != NULL)
			m->exit_act(m, arg);
		break;
	case MESSAGE_ROW:
		return mc_message_row();
	}
	return result;
}

void
process_menu(int number, void *arg)
{
	const menudesc *outer = displayed;
	int result;

	if (menu_init()) {
		__menu_initerror();
		return;
	}
	displayed = NULL;
	for (mc_ask("process", "d", number); mc_reply[0] != RETURN; mc_ask("done", "d", result))
		result = obey(mc_reply[0], mc_reply[1], mc_reply[2], mc_reply[3], mc_reply[4], arg);
	displayed = outer;
}
