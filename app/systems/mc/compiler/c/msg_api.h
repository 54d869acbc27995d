#include <stddef.h>
#include <curses.h>

/* A message's number cast to a pointer, or any ordinary string. */
typedef const char *msg;

const char *msg_string(msg);
WINDOW *msg_window(WINDOW *);
int msg_row(void);
void msg_clear(void);
void msg_standout(void);
void msg_standend(void);
void msg_display(msg, ...);
void msg_display_add(msg, ...);
void msg_table_add(msg, ...);
void msg_printf(const char *, ...);
void msg_prompt(msg, const char *preset, char *answer, size_t size, ...);
void msg_prompt_add(msg, const char *preset, char *answer, size_t size, ...);
void msg_prompt_noecho(msg, const char *preset, char *answer, size_t size, ...);
void msg_prompt_win(msg, int x, int y, int w, int h, const char *preset, char *answer, size_t size, ...);
