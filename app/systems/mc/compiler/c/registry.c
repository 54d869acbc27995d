
/* The menus by number, and what else both runtimes share. It follows the generated tables. */

static menudesc **mc_dynamic;
static int mc_dynamic_count;
static int mc_initialised;

int
menu_init(void)
{
	if (mc_initialised)
		return 0;
#ifdef USER_MENU_INIT
	if (USER_MENU_INIT)
		return 1;
#endif
	mc_bind_help();
	mc_initialised = mc_start_screen();
	return !mc_initialised;
}

#ifdef MENU_DEFAULT_ERROR
void
__menu_initerror(void)
{
#if defined(MENU_HOSTED)
	const char *mc_name = getenv("MENUAPP_PROGRAM");
#elif defined(__linux__)
	extern char *program_invocation_short_name;
	const char *mc_name = program_invocation_short_name;
#else
	const char *mc_name = getprogname();
#endif
	fprintf(stderr, "%s: Could not initialize curses\n", mc_name);
	exit(1);
}
#endif

menudesc *
get_menudesc(int mc_number)
{
	if (mc_number < 1 || mc_number >= DYN_MENU_START + mc_dynamic_count)
		return NULL;
	return mc_number < DYN_MENU_START ? &menu_def[mc_number] : mc_dynamic[mc_number - DYN_MENU_START];
}

void
set_menu_numopts(int mc_number, int mc_count)
{
	if (get_menudesc(mc_number) != NULL)
		get_menudesc(mc_number)->numopts = mc_count;
}

/* A dynamic menu may have a count but no array, until its display action supplies one. Its items are empty till then. */
const menu_ent *
mc_item(const menudesc *mc_menu, int mc_index)
{
	static const menu_ent mc_empty = { .opt_menu = OPT_NOMENU };

	return mc_menu->opts != NULL ? &mc_menu->opts[mc_index] : &mc_empty;
}

/* An expanded text beats the plain one, and is never a message number. */
const char *
mc_title(const menudesc *mc_menu)
{
#ifdef MENU_EXPANDS
	if (mc_menu->exp_title != NULL)
		return mc_menu->exp_title;
#endif
	return MSG_XLAT(mc_menu->title);
}

const char *
mc_label(const menudesc *mc_menu, int mc_index)
{
	const menu_ent *mc_entry = mc_item(mc_menu, mc_index);

#ifdef MENU_EXPANDS
	if (mc_entry->opt_exp_name != NULL)
		return mc_entry->opt_exp_name;
#endif
	return MSG_XLAT(mc_entry->opt_name);
}

void
mc_free_expanded(menudesc *mc_menu)
{
#ifdef MENU_EXPANDS
	int mc_index;

	free((void *)mc_menu->exp_title);
	mc_menu->exp_title = NULL;
	if (mc_menu->opts == NULL)
		return;
	for (mc_index = 0; mc_index < mc_menu->numopts; mc_index++) {
		free((void *)mc_menu->opts[mc_index].opt_exp_name);
		mc_menu->opts[mc_index].opt_exp_name = NULL;
	}
#else
	(void)mc_menu;
#endif
}

int
mc_message_row(void)
{
#if defined(MENU_MESSAGES) || defined(MSG_DEFS_H)
	return msg_row();
#else
	return 0;
#endif
}

#ifdef DYNAMIC_MENUS
int
(new_menu)(const char *title, menu_ent *opts, int numopts, int x, int y, int h, int w, int mopt,
    void (*post_act)(menudesc *, void *), void (*draw_line)(menudesc *, int, void *),
    void (*exit_act)(menudesc *, void *), const char *mc_help, const char *exitstr)
{
	menudesc mc_new = {
		.title = title, .opts = opts, .numopts = numopts, .x = x, .y = y, .h = h, .w = w, .mopt = mopt,
		.post_act = post_act, .draw_line = draw_line, .exit_act = exit_act,
		.helpstr = mc_help, .exitstr = exitstr,
	};
	int mc_slot = 0;

	while (mc_slot < mc_dynamic_count && mc_dynamic[mc_slot] != NULL)
		mc_slot++;
	if (mc_slot == mc_dynamic_count) {
		menudesc **mc_grown = realloc(mc_dynamic, (mc_slot + 1) * sizeof *mc_grown);

		if (mc_grown == NULL)
			return OPT_NOMENU;
		mc_dynamic = mc_grown;
		mc_dynamic_count++;
	}
	if ((mc_dynamic[mc_slot] = malloc(sizeof mc_new)) == NULL)
		return OPT_NOMENU;
	*mc_dynamic[mc_slot] = mc_new;
	return DYN_MENU_START + mc_slot;
}

void
free_menu(int mc_number)
{
	if (mc_number < DYN_MENU_START || get_menudesc(mc_number) == NULL)
		return;
	free(get_menudesc(mc_number));
	mc_dynamic[mc_number - DYN_MENU_START] = NULL;
}
#endif
