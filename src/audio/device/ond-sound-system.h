/* ond-sound-system.h: workarounds for ALSA and JACK, either of which may be absent. */

#pragma once

#include <glib.h>

/* [main thread] Stops ALSA and JACK from logging to standard error. PortAudio has no such switch,
 * and prints a few lines when a device fails. */
void ond_sound_system_silence_logs (void);

/* Blocks SIGPIPE, which a dying sound server raises. Call it first in each thread that uses one. */
void ond_sound_system_enter_thread (void);

/* Detects the death of the running JACK server. After that, its clients must be leaked: using or
 * closing one makes the JACK library hang, abort or touch freed memory. */
typedef struct _OndJackWatch OndJackWatch;

/* %NULL if no server is running. */
OndJackWatch *ond_jack_watch_new (void);
void ond_jack_watch_free (OndJackWatch *self);
/* [any thread] %FALSE for %NULL. */
gboolean ond_jack_watch_has_died (const OndJackWatch *self);
