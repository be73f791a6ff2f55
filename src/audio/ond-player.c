/* A silent player, until the device and the synth are joined to it. */

#include "ond-player.h"

#include <string.h>

struct _OndPlayer {
  GObject parent_instance;
  OndTime position;
};

G_DEFINE_FINAL_TYPE (OndPlayer, ond_player, G_TYPE_OBJECT)

static void
ond_player_class_init (OndPlayerClass *klass)
{
}
static void
ond_player_init (OndPlayer *self)
{
}

OndPlayer *
ond_player_new (void)
{
  return g_object_new (OND_TYPE_PLAYER, NULL);
}

void
ond_player_set_piece (OndPlayer *self, const OndPiece *piece)
{
}

void
ond_player_play (OndPlayer *self)
{
}

void
ond_player_play_with_count_in (OndPlayer *self, guint n_bars)
{
}

void
ond_player_pause (OndPlayer *self)
{
}

void
ond_player_stop (OndPlayer *self)
{
}

void
ond_player_seek (OndPlayer *self, OndTime time)
{
  self->position = time;
}

gboolean
ond_player_get_playing (OndPlayer *self)
{
  return 0;
}

OndTime
ond_player_get_position (OndPlayer *self)
{
  return self->position;
}

void
ond_player_set_looping (OndPlayer *self, gboolean looping)
{
}

gboolean
ond_player_get_looping (OndPlayer *self)
{
  return 0;
}

void
ond_player_set_cycle (OndPlayer *self, OndTime start, OndTime end)
{
}

void
ond_player_set_metronome (OndPlayer *self, gboolean metronome)
{
}

void
ond_player_set_audible (OndPlayer *self, guint channel, gboolean audible)
{
}

void
ond_player_note_on (OndPlayer *self, guint channel, guint8 key, guint8 velocity)
{
}

void
ond_player_note_off (OndPlayer *self, guint channel, guint8 key)
{
}

void
ond_player_play_note (OndPlayer *self, guint channel, guint8 key, guint8 velocity, OndTime duration)
{
}

void
ond_player_bend (OndPlayer *self, guint channel, gint16 bend)
{
}

void
ond_player_play_cell (OndPlayer *self, guint column, guint index)
{
}

void
ond_player_panic (OndPlayer *self)
{
}

gboolean
ond_player_get_sounding (OndPlayer *self)
{
  return 0;
}

float
ond_player_get_peak (OndPlayer *self, guint channel)
{
  return 0;
}

guint
ond_player_get_voices (OndPlayer *self, OndPlayerVoice *voices, guint max_voices)
{
  return 0;
}

guint
ond_player_get_scope (OndPlayer *self, float *samples, guint n_samples)
{
  memset (samples, 0, n_samples * sizeof *samples);
  return 48000;
}

OndDeviceState
ond_player_get_device_state (OndPlayer *self)
{
  return OND_DEVICE_MISSING;
}

const char *
ond_player_get_device_name (OndPlayer *self)
{
  return NULL;
}

OndTime
ond_player_get_latency (OndPlayer *self)
{
  return 0;
}

void
ond_player_reconnect (OndPlayer *self)
{
}
