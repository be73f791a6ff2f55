#include "convert/midi/gm/ond-gm-events.h"

#include "model/ond-error.h"
#include "model/ond-quantized-event.h"

#include <glib/gi18n.h>

guint
ond_gm_count_note_segments (const OndChannel *channel, OndRevision revision, OndTime length)
{
  const OndTime longest = ond_revision_get_max_duration (revision);

  if (length <= longest || (channel && ond_channel_get_drums (channel)))
    return 1;

  return (guint) MIN ((length + longest - 1) / longest, OND_MAX_EVENTS + 1);
}

void
ond_gm_append_note (GArray *events,
                    const OndChannel *channel,
                    OndRevision revision,
                    OndEvent note,
                    OndTime length,
                    OndMidiLosses *losses)
{
  const guint n_segments = ond_gm_count_note_segments (channel, revision, length);
  /* Segments are whole duration steps long, so that saving leaves no gaps between them. */
  const OndTime step = ond_revision_get_duration_step_ms (revision) * OND_MILLISECOND;
  const OndTime segment = (length + n_segments * step - 1) / (n_segments * step) * step;
  const OndTime longest = MIN (segment, ond_revision_get_max_duration (revision));

  if (n_segments > 1)
    ond_midi_losses_add_at (losses, OND_LOSS_SPLIT, note.time);

  for (guint i = 0; i < n_segments; i++) {
    note.duration = (gint32) CLAMP (length - i * segment, 0, longest);
    g_array_append_val (events, note);
    note.time += note.duration;
  }
}

gboolean
ond_gm_check_event_count (guint64 n_events, GError **error)
{
  if (n_events <= OND_MAX_EVENTS)
    return TRUE;

  g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
               _ ("the song would be past the limit of %d notes and wheel moves"), OND_MAX_EVENTS);

  return FALSE;
}
