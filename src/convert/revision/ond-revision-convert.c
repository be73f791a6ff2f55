#include "convert/revision/ond-revision-convert-private.h"

#include <glib/gi18n.h>
#include <math.h>

/* Half a decibel. */
#define GAIN_TOLERANCE 1.06

enum {
  TYPICAL_KEY = 60,
  TYPICAL_VELOCITY = 96,
};

static OndSong *convert_song (const OndSong *song,
                              OndRevision revision,
                              gboolean is_drum,
                              OndReport *report);

gboolean
ond_convert_set_number (OndModule *module, OndParam param, double value)
{
  const double maximum = ond_module_type_get_field (module->type, param)->maximum;
  const double rounded = round (value);

  ond_module_set_number (module, param, (guint16) CLAMP (rounded, 0, maximum));

  return rounded >= 0 && rounded <= maximum;
}

static void
report_unknown_bytes (OndReport *report, GBytes *bytes)
{
  if (ond_bytes_get_size0 (bytes) > 0)
    ond_report_add (report, OND_REPORT_DROPPED, 1,
                    _ ("Data that has no meaning in the other revision was dropped"));
}

/* Ends @song where EAU 1 would have cut it off. */
static void
cut_drum (OndSong *song)
{
  song->end = OND_MAX_SOUND_LENGTH;
  song->loop = MIN (song->loop, song->end);
  song->end_follows_tail = FALSE;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
      g_autoptr (GArray) events = ond_event_list_dup_array (song->events[id][lane]);

      g_array_set_size (events, ond_event_list_search (song->events[id][lane], song->end));
      ond_song_set_events (song, id, lane, events);
    }
  }
}

static OndDrum *
convert_drum (const OndChannelConversion *self, const OndDrum *drum)
{
  g_autoptr (OndSong) song = convert_song (drum->song, self->revision, TRUE, self->report);
  OndDrum *converted = ond_drum_copy (drum);

  if (ond_song_get_length (song) > OND_MAX_SOUND_LENGTH) {
    if (self->revision == OND_REVISION_2)
      cut_drum (song);
    else
      ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                      _ ("A drum is cut off after 5 seconds in EAU 1"));
  }

  ond_drum_set_song (converted, song);

  return converted;
}

static OndModule *
convert_kit (const OndChannelConversion *self, const GPtrArray *drums)
{
  g_autoptr (GPtrArray) converted = ond_drum_list_new ();
  OndModule *kit = ond_module_new (self->revision, OND_ROLE_MODE, OND_KIND_DRUM);

  for (guint i = 0; i < drums->len; i++)
    g_ptr_array_add (converted, convert_drum (self, drums->pdata[i]));

  ond_module_set_list (kit, OND_PARAM_DRUMS, converted);

  return kit;
}

static OndModule *
convert_mode (OndChannelConversion *self, const OndModule *mode)
{
  if (mode->type->kind == OND_KIND_UNKNOWN) {
    ond_report_add (self->report, OND_REPORT_DROPPED, 1,
                    _ ("An unknown mode was dropped, and its channel stays silent"));
    return ond_module_new (self->revision, OND_ROLE_MODE, OND_KIND_NOOP);
  }

  report_unknown_bytes (self->report, mode->extra);

  switch (mode->type->kind) {
  case OND_KIND_NOOP:
    return ond_module_new (self->revision, OND_ROLE_MODE, OND_KIND_NOOP);
  case OND_KIND_DRUM:
    return convert_kit (self, ond_module_get_list (mode, OND_PARAM_DRUMS));
  case OND_KIND_SUB:
    return ond_convert_sub (self, mode);
  default:
    return self->revision == OND_REVISION_2 ? ond_convert_mode_to_2 (self, mode)
                                            : ond_convert_mode_to_1 (self, mode);
  }
}

static OndChannel *
convert_channel (OndChannelConversion *self, const OndChannel *channel)
{
  g_autoptr (OndModule) mode = convert_mode (self, channel->mode);
  g_autoptr (GPtrArray) post = ond_module_list_new ();
  OndChannel *converted = ond_channel_copy (channel);
  double trim;

  for (guint i = 0; i < channel->post->len; i++) {
    const OndModule *stage = channel->post->pdata[i];
    OndModule *counterpart = ond_convert_stage (self, stage);

    if (counterpart) {
      report_unknown_bytes (self->report, stage->extra);
      g_ptr_array_add (post, counterpart);
    }
  }

  trim = round (channel->trim * self->gain);

  if (trim > G_MAXUINT8 * GAIN_TOLERANCE)
    ond_report_add (self->report, OND_REPORT_APPROXIMATED, 1,
                    _ ("A channel is quieter, as its trim is at the top"));

  converted->trim = (guint8) MIN (trim, G_MAXUINT8);
  report_unknown_bytes (self->report, channel->extra);
  ond_bytes_set (&converted->extra, NULL);
  ond_channel_set_mode (converted, mode);
  ond_channel_set_post (converted, post);

  return converted;
}

static OndChannelConversion
begin_conversion (OndRevision revision, guint tempo_ms, gboolean is_in_drum, OndReport *report)
{
  return (OndChannelConversion){ revision,         report,     tempo_ms, TYPICAL_KEY,
                                 TYPICAL_VELOCITY, is_in_drum, 1 };
}

static OndSong *
convert_song (const OndSong *song, OndRevision revision, gboolean is_drum, OndReport *report)
{
  OndSong *converted = ond_song_copy (song);

  converted->revision = revision;

  for (OndUnknownBytes kind = 0; kind < OND_N_UNKNOWN_BYTES; kind++) {
    report_unknown_bytes (report, song->unknown_bytes[kind]);
    ond_bytes_set (&converted->unknown_bytes[kind], NULL);
  }

  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *channel = song->channels->pdata[i];
    OndChannelConversion conversion = begin_conversion (revision, song->tempo_ms, is_drum, report);
    g_autoptr (OndChannel) counterpart = NULL;

    if (channel->id < OND_N_TRACKS) {
      ond_convert_analyze_notes (&conversion, song, channel->id);
      ond_convert_notes (&conversion, song, channel, converted);
    }

    counterpart = convert_channel (&conversion, channel);
    ond_song_set_channel (converted, counterpart);
  }

  return converted;
}

OndSong *
ond_song_convert_revision (const OndSong *song, OndRevision revision, OndReport *report)
{
  if (song->revision == revision)
    return ond_song_ref (song);

  return convert_song (song, revision, FALSE, report);
}

OndChannel *
ond_channel_convert_revision (const OndChannel *channel, OndRevision revision, OndReport *report)
{
  OndChannelConversion conversion =
    begin_conversion (revision, OND_DEFAULT_TEMPO_MS, FALSE, report);

  if (channel->mode->type->revision == revision)
    return ond_channel_ref (channel);

  return convert_channel (&conversion, channel);
}
