/* ond-sound-system.h: what it takes to live with ALSA and JACK, whether or not they are there. */

#pragma once

#include <glib.h>

/* [main thread] Stops them and PortAudio from writing their troubles to standard error. */
void ond_sound_system_silence_logs (void);

/* Call it first in a thread that talks to a sound server, whose death would raise SIGPIPE. */
void ond_sound_system_enter_thread (void);

/* Tells whether the JACK server that was running when it was made still is.
 *
 * Once that server has died, no client of it may be used or even closed: the
 * JACK library hangs, aborts, or has already freed it. Such clients are leaked. */
typedef struct _OndJackWatch OndJackWatch;

/* %NULL if no server is running. */
OndJackWatch *ond_jack_watch_new (void);
void ond_jack_watch_free (OndJackWatch *self);
/* [any thread] %FALSE for %NULL. */
gboolean ond_jack_watch_has_died (const OndJackWatch *self);
