#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "curses.h"
#include "wire.h"

int LINES, COLS;
int mc_reply[MC_REPLY_FIELDS];

static FILE *requests, *replies;
static int held_output = -1, real_output[3] = { -1, -1, -1 };
static bool on_screen, was_on_screen;
static pid_t owner;

/* A message printed just before exit() belongs on the ordinary screen. */
static void
at_exit(void)
{
	if (getpid() == owner)
		endwin();
}

static void
connect_once(void)
{
	const char *fds = getenv("MENUAPP_WIRE");
	int in, out;

	if (requests != NULL)
		return;
	if (fds == NULL || sscanf(fds, "%d %d %d", &in, &out, &held_output) != 3) {
		fputs("This program runs only under menuapp mc.\n", stderr);
		_exit(1);
	}
	fcntl(in, F_SETFD, FD_CLOEXEC);
	fcntl(out, F_SETFD, FD_CLOEXEC);
	fcntl(held_output, F_SETFD, FD_CLOEXEC);
	replies = fdopen(in, "r");
	requests = fdopen(out, "w");
	owner = getpid();
	atexit(at_exit);
	if (isatty(1))	/* stdio would decide on full buffering if it first saw the held output */
		setvbuf(stdout, NULL, _IOLBF, BUFSIZ);
}

static void
send_line(const char *name, const char *fields, va_list arguments)
{
	const unsigned char *text;

	fputs(name, requests);
	for (; *fields != '\0'; fields++) {
		if (*fields == 'd') {
			fprintf(requests, " %d", va_arg(arguments, int));
		} else if (*fields == 'w') {
			fprintf(requests, " %d", (int)(intptr_t)va_arg(arguments, WINDOW *));
		} else if ((text = (const unsigned char *)va_arg(arguments, const char *)) == NULL) {
			fputs(" n", requests);
		} else {
			for (fputs(" s", requests); *text != '\0'; text++)
				fprintf(requests, "%02x", *text);
		}
	}
	fputc('\n', requests);
	if (strcmp(name, "item") != 0)	/* items come in runs */
		fflush(requests);
}

static void
read_line(int *reply)
{
	char line[256], *at = line;
	int i;

	while (fgets(line, sizeof line, replies) == NULL) {
		if (feof(replies) || errno != EINTR)
			_exit(1);	/* the application has gone */
		clearerr(replies);
	}
	for (i = 0; i < MC_REPLY_FIELDS; i++)
		reply[i] = (int)strtoll(at, &at, 10);
	LINES = reply[MC_REPLY_FIELDS - 2];
	COLS = reply[MC_REPLY_FIELDS - 1];
}

/*
 * The handlers that may call curses wait until the exchange is over, or they would get its answer.
 * A forked child has no part in the conversation, and its calls do nothing.
 */
static void
exchange(const char *name, const char *fields, va_list arguments, int *reply)
{
	sigset_t held, before;
	int was_errno = errno;

	connect_once();
	if (getpid() != owner)
		return;
	sigemptyset(&held);
	sigaddset(&held, SIGINT);
	sigaddset(&held, SIGALRM);
	sigaddset(&held, SIGCHLD);
	sigprocmask(SIG_BLOCK, &held, &before);
	send_line(name, fields, arguments);
	if (reply != NULL)
		read_line(reply);
	errno = was_errno;
	sigprocmask(SIG_SETMASK, &before, NULL);
}

void
mc_tell(const char *name, const char *fields, ...)
{
	va_list arguments;

	va_start(arguments, fields);
	exchange(name, fields, arguments, NULL);
	va_end(arguments);
}

int
mc_ask(const char *name, const char *fields, ...)
{
	int reply[MC_REPLY_FIELDS] = { 0 };
	va_list arguments;

	va_start(arguments, fields);
	exchange(name, fields, arguments, reply);
	va_end(arguments);
	memcpy(mc_reply, reply, sizeof reply);
	return reply[0];
}

/* While the menus have the terminal, what is printed to it is held back, and shown at the next endwin(). */
void
mc_resume(void)
{
	int fd;

	if (on_screen)
		return;
	connect_once();
	fflush(stdout);
	for (fd = 1; fd <= 2; fd++) {
		real_output[fd] = isatty(fd) ? fcntl(fd, F_DUPFD_CLOEXEC, 3) : -1;
		if (real_output[fd] >= 0)
			dup2(held_output, fd);
	}
	on_screen = was_on_screen = true;
	mc_ask("resume", "");
}

int
endwin(void)
{
	int fd;

	if (!on_screen)
		return OK;
	if (real_output[1] >= 0)
		fflush(stdout);
	if (mc_ask("endwin", "")) /* the application keeps the screen, and goes on holding the output */
		return OK;
	on_screen = false;
	for (fd = 1; fd <= 2; fd++) {
		if (real_output[fd] >= 0) {
			dup2(real_output[fd], fd);
			close(real_output[fd]);
		}
	}
	return OK;
}

bool
isendwin(void)
{
	return was_on_screen && !on_screen;
}
