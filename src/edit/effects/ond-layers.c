#include "edit/effects/ond-layers.h"

#include "edit/envelopes/ond-envelope-edit.h"
#include "model/ond-quantized-event.h"

#include <math.h>

typedef OndSong *(*EditFunc) (const OndSong *sound, double amount);

/* Applies @edit to each drum of @layer, if it is a kit. */
static void
edit_drums (OndChannel *layer, EditFunc edit, double amount)
{
  const GPtrArray *old = ond_channel_get_drums (layer);
  g_autoptr (GPtrArray) drums = ond_drum_list_new ();

  for (guint i = 0; old && i < old->len; i++) {
    OndDrum *drum = ond_drum_copy (old->pdata[i]);
    g_autoptr (OndSong) song = edit (drum->song, amount);

    ond_drum_set_song (drum, song);
    g_ptr_array_add (drums, drum);
  }

  if (old)
    ond_channel_set_drums (layer, drums);
}

guint8
ond_layers_get_volume (const OndSong *sound)
{
  guint8 volume = 0;

  for (guint i = 0; i < sound->channels->len; i++)
    volume = MAX (volume, ((const OndChannel *) sound->channels->pdata[i])->trim);

  return volume;
}

OndSong *
ond_layers_with_volume (const OndSong *sound, guint8 volume)
{
  const guint8 before = ond_layers_get_volume (sound);
  OndSong *edited = ond_song_copy (sound);

  for (guint i = 0; i < sound->channels->len; i++) {
    g_autoptr (OndChannel) layer = ond_channel_copy (sound->channels->pdata[i]);

    /* A layer that is heard is not rounded down to silence. */
    if (layer->trim == before || volume == 0)
      layer->trim = volume;
    else if (layer->trim > 0)
      layer->trim = (guint8) MAX (1, lround ((double) layer->trim * volume / before));

    ond_song_set_channel (edited, layer);
  }

  return edited;
}

gint
ond_layers_get_key (const OndSong *sound)
{
  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndChannel *layer = ond_song_get_channel (sound, id);
    const OndEventList *notes = sound->events[id][OND_LANE_NOTES];
    const OndDrum *drum;
    gint key;

    if (!layer || ond_event_list_get_length (notes) == 0)
      continue;

    key = ond_event_list_get (notes, 0)->key;
    drum = ond_channel_get_drum (layer, (guint8) key);

    if (ond_channel_get_drums (layer))
      key = drum ? ond_layers_get_key (drum->song) : -1;

    if (key >= 0)
      return key;
  }

  return -1;
}

static gboolean
is_pitched (const OndSong *sound, guint id)
{
  const OndChannel *layer = ond_song_get_channel (sound, id);

  return layer && !ond_channel_get_drums (layer);
}

static gint
limit_interval (const OndSong *sound, gint semitones)
{
  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndEvent *note;
    OndEventIter iter;

    ond_event_iter_init (&iter, sound->events[id][OND_LANE_NOTES], 0);

    while (is_pitched (sound, id) && (note = ond_event_iter_next (&iter)))
      semitones = CLAMP (semitones, -note->key, OND_N_KEYS - 1 - note->key);
  }

  return semitones;
}

static OndSong *
transpose (const OndSong *sound, double wanted)
{
  const gint semitones = limit_interval (sound, (gint) wanted);
  OndSong *edited = ond_song_copy (sound);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    if (is_pitched (sound, id)) {
      g_autoptr (GArray) notes = ond_event_list_dup_array (sound->events[id][OND_LANE_NOTES]);

      for (guint i = 0; i < notes->len; i++)
        g_array_index (notes, OndEvent, i).key += semitones;

      ond_song_set_events (edited, id, OND_LANE_NOTES, notes);
    } else if (ond_song_get_channel (sound, id)) {
      g_autoptr (OndChannel) kit = ond_channel_copy (ond_song_get_channel (sound, id));

      edit_drums (kit, transpose, semitones);
      ond_song_set_channel (edited, kit);
    }
  }

  return edited;
}

OndSong *
ond_layers_transpose (const OndSong *sound, gint semitones)
{
  return transpose (sound, semitones);
}

static OndModule *
stretch_mode (const OndModule *mode, double factor)
{
  OndModule *stretched = ond_module_copy (mode);

  for (guint i = 0; i < mode->type->n_fields; i++) {
    const OndField *field = &mode->type->fields[i];

    if (field->type == OND_FIELD_ENVELOPE) {
      OndEnvelope envelope = *ond_module_get_envelope (mode, field->param);

      ond_envelope_stretch (&envelope, factor);
      ond_module_set_envelope (stretched, field->param, &envelope);
    } else if (field->unit == OND_UNIT_MS) {
      ond_module_set_number (
        stretched, field->param,
        ond_round_to_u16 (ond_module_get_number (mode, field->param) * factor));
    }
  }

  return stretched;
}

static OndTime
scale_time (OndTime time, double factor, OndTime limit)
{
  return (OndTime) fmin (round ((double) time * factor), (double) limit);
}

static void
stretch_events (OndSong *sound, guint id, OndLane lane, double factor)
{
  g_autoptr (GArray) events = ond_event_list_dup_array (sound->events[id][lane]);

  for (guint i = 0; i < events->len; i++) {
    OndEvent *event = &g_array_index (events, OndEvent, i);

    event->time = scale_time (event->time, factor, OND_MAX_SONG_LENGTH);
    event->duration = (gint32) scale_time (event->duration, factor,
                                           ond_revision_get_max_duration (sound->revision));
  }

  ond_song_set_events (sound, id, lane, events);
}

OndSong *
ond_layers_stretch (const OndSong *sound, double factor)
{
  OndSong *edited = ond_song_copy (sound);

  if (factor == 1)
    return edited;

  for (guint i = 0; i < sound->channels->len; i++) {
    g_autoptr (OndChannel) layer = ond_channel_copy (sound->channels->pdata[i]);
    g_autoptr (OndModule) mode = stretch_mode (layer->mode, factor);

    ond_channel_set_mode (layer, mode);
    edit_drums (layer, ond_layers_stretch, factor);
    ond_song_set_channel (edited, layer);
  }

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      stretch_events (edited, id, lane, factor);
  }

  ond_song_set_tempo_ms (edited, ond_round_to_u16 (fmax (1, sound->tempo_ms * factor)));
  edited->loop = scale_time (sound->loop, factor, OND_MAX_SONG_LENGTH);
  edited->end = scale_time (sound->end, factor, OND_MAX_SONG_LENGTH);

  return edited;
}

/* Counts the layers called @name among the first @n_layers. */
static guint
count_named (const OndSong *sound, const char *name, guint n_layers)
{
  guint count = 0;

  for (guint i = 0; i < n_layers; i++)
    count += g_strcmp0 (((const OndChannel *) sound->channels->pdata[i])->name, name) == 0;

  return count;
}

OndSong *
ond_layers_number_names (const OndSong *sound)
{
  OndSong *edited = ond_song_copy (sound);

  for (guint i = 0; i < sound->channels->len; i++) {
    g_autoptr (OndChannel) layer = ond_channel_copy (sound->channels->pdata[i]);

    if (layer->name && count_named (sound, layer->name, sound->channels->len) > 1) {
      g_autofree char *name =
        g_strdup_printf ("%s %u", layer->name, count_named (sound, layer->name, i + 1));

      ond_name_set (&layer->name, name);
      ond_song_set_channel (edited, layer);
    }
  }

  return edited;
}
