#include "workspace/ond-preview.h"

#include "audio/ond-sample-player.h"
#include "game/ond-measurement.h"
#include "match/ond-signal.h"

#include <glib/gi18n.h>

struct _OndPreview {
  GObject parent_instance;

  OndPlayer *replaced;
  OndPlayer *player;
  OndLiveInput *input;
  OndSamplePlayer *samples;
};

G_DEFINE_FINAL_TYPE (OndPreview, ond_preview, G_TYPE_OBJECT)

static void
ond_preview_finalize (GObject *object)
{
  OndPreview *self = OND_PREVIEW (object);

  ond_player_set_active (self->player, FALSE);
  ond_sample_player_free (self->samples);
  g_object_unref (self->input);
  g_object_unref (self->player);
  g_clear_object (&self->replaced);

  G_OBJECT_CLASS (ond_preview_parent_class)->finalize (object);
}

static void
ond_preview_class_init (OndPreviewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_preview_finalize;
}

static void
ond_preview_init (OndPreview *self)
{
  self->player = ond_player_new ();
  self->input = ond_live_input_new (self->player);
  self->samples = ond_sample_player_new ();
}

OndPreview *
ond_preview_new (OndPlayer *replaced)
{
  OndPreview *self = g_object_new (OND_TYPE_PREVIEW, NULL);

  g_set_object (&self->replaced, replaced);

  return self;
}

OndPlayer *
ond_preview_get_player (OndPreview *self)
{
  return self->player;
}

OndLiveInput *
ond_preview_get_input (OndPreview *self)
{
  return self->input;
}

void
ond_preview_set_content (OndPreview *self, const OndContent *content)
{
  /* An active player compiles at once, so the first key does not have to wait for that. */
  ond_player_set_content (self->player, content);
  ond_player_set_active (self->player, TRUE);
}

void
ond_preview_set_song (OndPreview *self, const OndSong *song)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (song);

  ond_preview_set_content (self, content);
}

void
ond_preview_play (OndPreview *self)
{
  if (self->replaced) {
    ond_player_pause (self->replaced);
    ond_player_set_looping (self->player, ond_player_get_looping (self->replaced));
  }

  ond_sample_player_stop (self->samples);
  ond_player_play (self->player);
}

void
ond_preview_play_samples (OndPreview *self, const OndSound *sound)
{
  ond_preview_stop (self);

  if (self->replaced)
    ond_player_pause (self->replaced);

  ond_sample_player_play (
    self->samples, ond_signal_resample (sound, ond_sample_player_get_rate (self->samples)), 1, 0);
}

gboolean
ond_preview_add_sound (OndPreview *self,
                       const OndContent *content,
                       float trim,
                       float pan,
                       GError **error)
{
  const OndTime length = ond_content_get_sound_length (content);
  g_autoptr (OndProgram) program = NULL;

  if (length > OND_PREVIEW_MAX_SOUND_SECONDS * OND_SECOND) {
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                 _ ("The sound is longer than the limit of %d s"), OND_PREVIEW_MAX_SOUND_SECONDS);
    return FALSE;
  }

  program =
    ond_program_new (content, ond_sample_player_get_rate (self->samples), OND_MONO, NULL, error);

  if (program)
    ond_sample_player_play (self->samples, ond_sound_new_for_program (program, length), trim, pan);

  return program != NULL;
}

void
ond_preview_stop (OndPreview *self)
{
  ond_live_input_silence (self->input);
  ond_sample_player_stop (self->samples);
}

OndTime
ond_preview_get_position (OndPreview *self)
{
  return ond_player_get_playing (self->player) ? ond_player_get_position (self->player)
                                               : ond_sample_player_get_position (self->samples);
}
