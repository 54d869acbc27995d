#include <ctype.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <curses.h>

/* A message's number cast to a pointer, or any ordinary string. */
typedef const char *msg;

const char *msg_string(msg);
int msg_file(const char *path);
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

/* With arguments a message is a format. With none it is text, in which only %% means something. */
msg mc_msg_as_format(msg, int has_arguments);
#define MC_MSG(text, arguments) mc_msg_as_format(text, sizeof arguments > 1)
#define msg_display(t, ...) (msg_display)(MC_MSG(t, #__VA_ARGS__), ##__VA_ARGS__)
#define msg_display_add(t, ...) (msg_display_add)(MC_MSG(t, #__VA_ARGS__), ##__VA_ARGS__)
#define msg_table_add(t, ...) (msg_table_add)(MC_MSG(t, #__VA_ARGS__), ##__VA_ARGS__)
#define msg_prompt(t, p, a, s, ...) (msg_prompt)(MC_MSG(t, #__VA_ARGS__), p, a, s, ##__VA_ARGS__)
#define msg_prompt_add(t, p, a, s, ...) (msg_prompt_add)(MC_MSG(t, #__VA_ARGS__), p, a, s, ##__VA_ARGS__)
#define msg_prompt_noecho(t, p, a, s, ...) (msg_prompt_noecho)(MC_MSG(t, #__VA_ARGS__), p, a, s, ##__VA_ARGS__)
#define msg_prompt_win(t, x, y, w, h, p, a, s, ...) \
	(msg_prompt_win)(MC_MSG(t, #__VA_ARGS__), x, y, w, h, p, a, s, ##__VA_ARGS__)

/* These take a sample format, which stands in for a message that asks for other arguments. */
msg mc_msg_like(msg, const char *sample);
#define msg_fmt_display(t, f, ...) (msg_display)(mc_msg_like(t, f), ##__VA_ARGS__)
#define msg_fmt_display_add(t, f, ...) (msg_display_add)(mc_msg_like(t, f), ##__VA_ARGS__)
#define msg_fmt_table_add(t, f, ...) (msg_table_add)(mc_msg_like(t, f), ##__VA_ARGS__)
#define msg_fmt_prompt(t, p, a, s, f, ...) (msg_prompt)(mc_msg_like(t, f), p, a, s, ##__VA_ARGS__)
#define msg_fmt_prompt_add(t, p, a, s, f, ...) (msg_prompt_add)(mc_msg_like(t, f), p, a, s, ##__VA_ARGS__)
#define msg_fmt_prompt_noecho(t, p, a, s, f, ...) (msg_prompt_noecho)(mc_msg_like(t, f), p, a, s, ##__VA_ARGS__)
#define msg_fmt_prompt_win(t, x, y, w, h, p, a, s, f, ...) \
	(msg_prompt_win)(mc_msg_like(t, f), x, y, w, h, p, a, s, ##__VA_ARGS__)

#define MSG_NONE NULL
