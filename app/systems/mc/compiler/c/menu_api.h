#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <curses.h>

struct menudesc;

typedef struct menu_ent {
	const char *opt_name;
#ifdef MENU_EXPANDS
	const char *opt_exp_name;
#endif
	short opt_menu;	/* a menu's number, or OPT_NOMENU */
	short opt_flags;
	int (*opt_action)(struct menudesc *, void *);
} menu_ent;

typedef struct menudesc {
	const char *title;
#ifdef MENU_EXPANDS
	const char *exp_title;
#endif
	short y, x;
	short h, w;
	int mopt;
	short numopts;
	short cursel;
	short topline;
	menu_ent *opts;
	WINDOW *mw;
	WINDOW *sv_mw;
	const char *helpstr;
	const char *exitstr;
#ifdef MENU_EXPANDS
	void (*expand_act)(struct menudesc *, void *);
#endif
	void (*post_act)(struct menudesc *, void *);
	void (*exit_act)(struct menudesc *, void *);
	void (*draw_line)(struct menudesc *, int, void *);
} menudesc;

#ifdef MENU_MESSAGES
const char *msg_string(const char *);
int msg_row(void);
#define MSG_XLAT(text) msg_string(text)
#else
#define MSG_XLAT(text) (text)
#endif

int menu_init(void);
void process_menu(int number, void *arg);
menudesc *get_menudesc(int number);
void set_menu_numopts(int number, int numopts);
void __menu_initerror(void);

/* Between the parts of the runtime. */
int mc_start_screen(void);
int mc_message_row(void);
const char *mc_title(const menudesc *);
const menu_ent *mc_item(const menudesc *, int);
const char *mc_label(const menudesc *, int);
void mc_free_expanded(menudesc *);

#ifdef DYNAMIC_MENUS
int new_menu(const char *title, menu_ent *opts, int numopts, int x, int y, int h, int w, int mopt,
    void (*post_act)(menudesc *, void *), void (*draw_line)(menudesc *, int, void *),
    void (*exit_act)(menudesc *, void *), const char *help, const char *exitstr);
void free_menu(int number);
#ifdef MENU_HOSTED
/* A crash report names the line that made a dynamic menu. */
int mc_made_at(int number, const char *file, int line);
#define new_menu(...) mc_made_at(new_menu(__VA_ARGS__), __FILE__, __LINE__)
#endif
#endif
