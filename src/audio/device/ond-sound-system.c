/* PortAudio and RtMidi bring in whichever of these libraries they were built
 * for, so their functions are looked up here rather than linked. */

#define _GNU_SOURCE

#include "audio/device/ond-sound-system.h"

#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>

enum {
  JACK_NO_START_SERVER = 1,
  JACK_SERVER_FAILED = 0x10,
};

struct _OndJackWatch {
  gpointer client;
  guint server;
};

/* Counts the servers that have died. The first watch to learn of a death tells all the others,
 * since opening the next client destroys the old ones, even if they have not been told yet. */
static atomic_uint current_server;

typedef void (*AlsaHandler) (const char *, int, const char *, int, const char *, ...);
typedef void (*JackHandler) (const char *);

static void
ignore_alsa (const char *file, int line, const char *function, int code, const char *format, ...)
{
}

static void
ignore_jack (const char *message)
{
}

void
ond_sound_system_silence_logs (void)
{
  static const char *const jack_setters[] = { "jack_set_error_function", "jack_set_info_function" };
  int (*set_alsa_handler) (AlsaHandler) = dlsym (RTLD_DEFAULT, "snd_lib_error_set_handler");

  if (set_alsa_handler)
    set_alsa_handler (ignore_alsa);

  for (guint i = 0; i < G_N_ELEMENTS (jack_setters); i++) {
    void (*set_jack_handler) (JackHandler) = dlsym (RTLD_DEFAULT, jack_setters[i]);

    if (set_jack_handler)
      set_jack_handler (ignore_jack);
  }
}

void
ond_sound_system_enter_thread (void)
{
  sigset_t signals;

  sigemptyset (&signals);
  sigaddset (&signals, SIGPIPE);
  pthread_sigmask (SIG_BLOCK, &signals, NULL);
}

static void
mark_as_dead (void *server)
{
  guint expected = GPOINTER_TO_UINT (server);

  atomic_compare_exchange_strong (&current_server, &expected, expected + 1);
}

OndJackWatch *
ond_jack_watch_new (void)
{
  gpointer (*open_client) (const char *, int, int *, ...) =
    dlsym (RTLD_DEFAULT, "jack_client_open");
  void (*on_shutdown) (gpointer, void (*) (void *), void *) =
    dlsym (RTLD_DEFAULT, "jack_on_shutdown");
  gpointer client = NULL;
  OndJackWatch *self;
  const guint last_server = current_server;
  int status = 0;

  if (open_client && on_shutdown)
    client = open_client ("Ondine watch", JACK_NO_START_SERVER, &status);

  if (status & JACK_SERVER_FAILED)
    mark_as_dead (GUINT_TO_POINTER (last_server));

  if (!client)
    return NULL;

  self = g_new0 (OndJackWatch, 1);
  self->client = client;
  self->server = current_server;
  on_shutdown (client, mark_as_dead, GUINT_TO_POINTER (self->server));

  return self;
}

void
ond_jack_watch_free (OndJackWatch *self)
{
  int (*close_client) (gpointer) = dlsym (RTLD_DEFAULT, "jack_client_close");

  if (!ond_jack_watch_has_died (self))
    close_client (self->client);

  g_free (self);
}

gboolean
ond_jack_watch_has_died (const OndJackWatch *self)
{
  return self && self->server != current_server;
}
