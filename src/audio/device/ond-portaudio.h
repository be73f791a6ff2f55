/* ond-portaudio.h: loads PortAudio for the one command that plays.
 *
 * With ALSA, JACK and what those need, linking it would double the time that every command takes to
 * start. So the program defines the functions that it calls, and each passes the call on.
 */

#pragma once

#include <glib.h>

/* Before anything uses the audio device. */
gboolean ond_cli_load_portaudio (GError **error);
