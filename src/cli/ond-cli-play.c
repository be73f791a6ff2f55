/* ondine-cli play: plays a song on the default audio device. */

#include "audio/device/ond-portaudio.h"
#include "audio/ond-player.h"
#include "cli/ond-cli.h"
#include "synth/ond-renderer.h"

#include <glib-unix.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <unistd.h>

enum {
  /* There is no live input, so avoiding dropouts matters more than latency. */
  BUFFER_FRAMES = 2048,
  TICK_MS = 100,
};

typedef struct {
  OndOutput *output;
  OndPlayer *player;
  OndTime length;
  OndTime tail_deadline; /* When to silence echoes that never end, or 0. */
  gboolean shows_position;
  gboolean was_interrupted;
} Playback;

static gboolean loop;

static const GOptionEntry options[] = {
  { "loop", 0, 0, G_OPTION_ARG_NONE, &loop, N_ ("Repeat from the loop point until interrupted") },
  { NULL },
};

static gboolean
interrupt_cb (gpointer data)
{
  ((Playback *) data)->was_interrupted = TRUE;

  return G_SOURCE_CONTINUE;
}

static gboolean
tick_cb (gpointer data)
{
  Playback *self = data;
  const gboolean playing = ond_player_get_playing (self->player);
  OndPlayerVoice voice;

  if (playing || ond_player_get_voices (self->player, &voice, 1) > 0)
    self->tail_deadline = g_get_monotonic_time () + OND_MAX_TAIL_SECONDS * OND_SECOND;
  else if (g_get_monotonic_time () > self->tail_deadline)
    ond_player_panic (self->player);

  if (self->shows_position) {
    g_autofree char *length = ond_time_format (self->length);
    g_autofree char *position =
      ond_time_format (playing ? ond_player_get_position (self->player) : self->length);

    g_printerr ("\r%s / %s\033[K", position, length);
  }

  return G_SOURCE_CONTINUE;
}

static gboolean
check (OndOutput *output, OndPlayer *player, const char *name, GError **error)
{
  const OndDeviceState state = ond_output_get_state (output);

  if (ond_player_get_compile_error (player))
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT, "%s: %s", name,
                 ond_player_get_compile_error (player));
  else if (state == OND_DEVICE_MISSING)
    g_set_error (error, OND_ERROR, OND_ERROR_AUDIO,
                 _ ("no audio device was found; “ondine-cli render” writes the sound to a file"));
  else if (state == OND_DEVICE_LOST)
    g_set_error (error, OND_ERROR, OND_ERROR_AUDIO, _ ("the audio device stopped working"));
  else if (state == OND_DEVICE_FROZEN)
    g_set_error (error, OND_ERROR, OND_ERROR_AUDIO,
                 _ ("the audio device or its sound server is not responding"));
  else
    return TRUE;

  return FALSE;
}

static gboolean
play (Playback *self, const char *name, GError **error)
{
  const guint interrupt_id = g_unix_signal_add (SIGINT, interrupt_cb, self);
  const guint tick_id = g_timeout_add (TICK_MS, tick_cb, self);
  gboolean ok = TRUE;

  while (ok && ond_player_get_sounding (self->player) && !self->was_interrupted) {
    g_main_context_iteration (NULL, TRUE);
    ok = check (self->output, self->player, name, error);
  }

  g_source_remove (tick_id);
  g_source_remove (interrupt_id);

  if (self->shows_position)
    g_printerr ("\r\033[K");

  return ok;
}

static gboolean
run (const char *const *inputs, GError **error)
{
  g_autoptr (OndContent) content = ond_cli_load_and_warn (inputs[0], NULL, error);
  g_autofree char *name = ond_cli_dup_input_name (inputs[0]);
  g_autoptr (OndOutput) output = NULL;
  g_autoptr (OndPlayer) player = NULL;

  if (!content || !ond_portaudio_load (error))
    return FALSE;

  output = ond_output_dup_default ();
  ond_output_configure (output, "", BUFFER_FRAMES);
  player = ond_player_new ();
  ond_player_set_content (player, content);
  ond_player_set_looping (player, loop);
  ond_player_set_active (player, TRUE);

  while (ond_output_get_state (output) == OND_DEVICE_CONNECTING)
    g_main_context_iteration (NULL, TRUE);

  if (!check (output, player, name, error))
    return FALSE;

  ond_player_play (player);

  return play (&(Playback){ output, player, ond_content_get_length (content),
                            .shows_position = isatty (STDERR_FILENO) },
               name, error);
}

const OndCommand ond_command_play = {
  .name = "play",
  .synopsis = N_ ("IN"),
  .summary = N_ ("Play a song on the audio device"),
  .options = options,
  .run = run,
};
