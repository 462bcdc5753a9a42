/*
 * Preloaded into the program by the Steps class. Before each C library call on a file below
 * STEPS_ROOT, it asks the test at STEPS_SOCKET what is to happen. Such calls go one at a time.
 */
#undef _FORTIFY_SOURCE
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sendfile.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/uio.h>
#include <sys/un.h>
#include <unistd.h>

static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;

/* Whether NAME in the folder FD, or FD itself if there is no name, is below the root. */
static int locate(int fd, const char* name, char path[PATH_MAX]) {
  const char* root = getenv("STEPS_ROOT");
  if (!root || strcmp(program_invocation_short_name, "java")) return 0;
  ssize_t length = 0;
  if (!name || name[0] != '/') {
    char link[32] = "/proc/self/cwd";
    if (fd != AT_FDCWD) snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
    if ((length = readlink(link, path, PATH_MAX - 1)) < 0) return 0;
  }
  snprintf(path + length, PATH_MAX - length, "%s%s", length && name ? "/" : "", name ? name : "");
  return !strncmp(path, root, strlen(root));
}

/* The answer is a signal to send and an error to give; either may be 0. */
static int ask(const char* kind, const char* path, const char* source) {
  struct sockaddr_un test = {.sun_family = AF_UNIX};
  snprintf(test.sun_path, sizeof test.sun_path, "%s", getenv("STEPS_SOCKET"));
  unsigned char answer[2];
  int line = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  if (TEMP_FAILURE_RETRY(connect(line, (struct sockaddr*)&test, sizeof test))) abort();
  dprintf(line, "%s\t%s\t%s\n", kind, path, source);
  if (TEMP_FAILURE_RETRY(recv(line, answer, 2, MSG_WAITALL)) != 2) abort();
  close(line);
  if (answer[0]) kill(getpid(), answer[0]);
  return answer[1];
}

#define BODY(function, kind, fd, name, source, arguments)     \
  __typeof__(&function) real = dlsym(RTLD_NEXT, #function);   \
  char path[PATH_MAX];                                        \
  if (!locate(fd, name, path)) return real arguments;         \
  pthread_mutex_lock(&turn);                                  \
  int error = ask(kind, path, source);                        \
  long result = error ? (errno = error, -1) : real arguments; \
  pthread_mutex_unlock(&turn);                                \
  return result;

#define BY_NAME(kind, function, parameters, arguments) \
  int function parameters { BODY(function, kind, AT_FDCWD, name, "", arguments) }
#define BY_FD(kind, type, function, parameters, arguments) \
  type function parameters { BODY(function, kind, fd, NULL, "", arguments) }
#define OPEN(function, fd, parameters, arguments)                                 \
  int function parameters {                                                       \
    va_list rest;                                                                 \
    va_start(rest, flags);                                                        \
    int mode = flags & O_CREAT ? va_arg(rest, int) : 0;                           \
    va_end(rest);                                                                 \
    const char* kind = flags & O_CREAT && faccessat(fd, name, F_OK, 0) ? "CREATE" \
                       : flags & O_TRUNC                               ? "WRITE"  \
                                                                       : "READ";  \
    BODY(function, kind, fd, name, "", arguments)                                 \
  }

OPEN(open, AT_FDCWD, (const char* name, int flags, ...), (name, flags, mode))
OPEN(open64, AT_FDCWD, (const char* name, int flags, ...), (name, flags, mode))
OPEN(openat, fd, (int fd, const char* name, int flags, ...), (fd, name, flags, mode))
OPEN(openat64, fd, (int fd, const char* name, int flags, ...), (fd, name, flags, mode))

BY_NAME("CREATE", mkdir, (const char* name, mode_t mode), (name, mode))
BY_NAME("CREATE", link, (const char* from, const char* name), (from, name))
BY_NAME("DELETE", unlink, (const char* name), (name))
BY_NAME("DELETE", rmdir, (const char* name), (name))
BY_NAME("DELETE", remove, (const char* name), (name))
BY_NAME("ADJUST", chmod, (const char* name, mode_t mode), (name, mode))

BY_FD("READ", ssize_t, read, (int fd, void* to, size_t n), (fd, to, n))
BY_FD("READ", ssize_t, pread64, (int fd, void* to, size_t n, off64_t at), (fd, to, n, at))
BY_FD("WRITE", ssize_t, write, (int fd, const void* from, size_t n), (fd, from, n))
BY_FD("WRITE", ssize_t, writev, (int fd, const struct iovec* from, int n), (fd, from, n))
BY_FD("WRITE", ssize_t, pwrite64, (int fd, const void* from, size_t n, off64_t at),
      (fd, from, n, at))
BY_FD("WRITE", ssize_t, sendfile64, (int fd, int from, off64_t* at, size_t n), (fd, from, at, n))
BY_FD("WRITE", ssize_t, copy_file_range,
      (int from, off64_t* at, int fd, off64_t* to, size_t n, unsigned flags),
      (from, at, fd, to, n, flags))
BY_FD("WRITE", int, ftruncate64, (int fd, off64_t size), (fd, size))
BY_FD("ADJUST", int, fchmod, (int fd, mode_t mode), (fd, mode))
BY_FD("ADJUST", int, futimes, (int fd, const struct timeval times[2]), (fd, times))
BY_FD("ADJUST", int, futimens, (int fd, const struct timespec times[2]), (fd, times))
BY_FD("SYNC", int, fsync, (int fd), (fd))
BY_FD("SYNC", int, fdatasync, (int fd), (fd))

int unlinkat(int fd, const char* name, int flags) {
  BODY(unlinkat, "DELETE", fd, name, "", (fd, name, flags))
}

int rename(const char* from, const char* name) {
  BODY(rename, "RENAME", AT_FDCWD, name, from, (from, name))
}

int renameat(int folder, const char* from, int fd, const char* name) {
  BODY(renameat, "RENAME", fd, name, from, (folder, from, fd, name))
}
