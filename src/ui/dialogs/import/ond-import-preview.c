#include "ui/dialogs/import/ond-import-preview.h"

#include "ui/common/ond-editor-shim.h"

static OndTime
find_first_note (const OndSong *song)
{
  OndTime first = song->end;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndEventList *notes = song->events[id][OND_LANE_NOTES];

    if (ond_event_list_get_length (notes) > 0)
      first = MIN (first, ond_event_list_get (notes, 0)->time);
  }

  return first;
}

void
ond_import_preview_play (OndImportPreview *self, const OndSong *song)
{
  OndPlayer *player = ond_editor_get_player (self->editor);
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  const gboolean was_on = self->is_on;

  if (!was_on) {
    ond_player_pause (player);
    ond_player_set_cycle (player, 0, 0);
    self->position = ond_player_get_position (player);
  }

  ond_editor_set_audition (self->editor, content);

  /* From the millisecond before, as playing rounds the note's time. */
  if (!was_on) {
    ond_player_seek (player, MAX (find_first_note (song) - OND_MILLISECOND, 0));
    ond_player_play (player);
  }

  self->is_on = TRUE;
}

void
ond_import_preview_stop (OndImportPreview *self)
{
  OndTime start;
  OndTime end;

  if (!self->is_on)
    return;

  self->is_on = FALSE;
  ond_player_pause (ond_editor_get_player (self->editor));
  ond_editor_set_audition (self->editor, NULL);
  ond_editor_seek (self->editor, self->position);

  if (ond_editor_get_cycle (self->editor, &start, &end))
    ond_player_set_cycle (ond_editor_get_player (self->editor), start, end);
}
