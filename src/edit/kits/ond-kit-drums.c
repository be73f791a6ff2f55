#include "edit/kits/ond-kit-drums.h"

#include "convert/bank/ond-bank.h"
#include "convert/ond-original.h"
#include "convert/revision/ond-revision-convert.h"
#include "edit/envelopes/ond-envelope-shapes.h"
#include "edit/ond-song-end.h"
#include "model/ond-key.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  PLAIN_TRIM = 0xc0,
  PLAIN_MS = 240,
  LOWEST_PLAIN_KEY = 36, /* Drums outside this range would be hard to hear. */
  HIGHEST_PLAIN_KEY = 96,
};

OndDrum *
ond_kit_drum_new_plain (OndRevision revision, guint8 key)
{
  static const OndEnvelopeStep level[] = { { 0, 0 }, { 2, 100 }, { 58, 35 }, { PLAIN_MS - 62, 0 } };
  static const OndEnvelopeStep pitch[] = { { 0, 12 }, { 30, 2 }, { 90, 0 } };
  const OndEvent note = {
    .key = CLAMP (key, LOWEST_PLAIN_KEY, HIGHEST_PLAIN_KEY),
    .velocity = OND_MAX_VELOCITY,
    .duration = PLAIN_MS * OND_MILLISECOND,
  };
  g_autoptr (OndModule) mode = ond_module_new (revision, OND_ROLE_MODE, OND_KIND_FM);
  g_autoptr (OndChannel) channel = ond_channel_new (revision, 0);
  g_autoptr (OndSong) song = ond_song_new (revision);

  ond_envelope_set_steps (mode, OND_PARAM_LEVEL_ENVELOPE, level, G_N_ELEMENTS (level));
  ond_envelope_set_steps (mode, OND_PARAM_PITCH_ENVELOPE, pitch, G_N_ELEMENTS (pitch));
  channel->trim = PLAIN_TRIM;
  ond_channel_set_mode (channel, mode);

  ond_song_set_channel_with_note (song, channel, note);
  song->end = note.duration;
  song->end_follows_tail = TRUE;

  return ond_drum_new (key, song);
}

OndDrum *
ond_kit_drum_new_builtin (OndRevision revision, guint8 key)
{
  const OndChannel *kit = ond_bank_get_channel (revision, OND_BANK_KIT);
  const OndDrum *builtin = ond_channel_get_drum (kit, key);
  g_autoptr (OndSong) song = NULL;
  OndDrum *drum;

  if (!builtin)
    return ond_kit_drum_new_plain (revision, key);

  song = ond_song_copy (builtin->song);
  song->end_follows_tail = TRUE;
  drum = ond_drum_copy (builtin);
  ond_drum_set_song (drum, song);

  return drum;
}

char *
ond_kit_drum_dup_title (const OndDrum *drum, guint8 key)
{
  const char *name = drum && drum->name ? drum->name : ond_key_get_drum_name (key);

  return name ? g_strdup (name) : ond_key_dup_name (key);
}

void
ond_kit_drum_set_name (OndDrum *drum, const char *name)
{
  g_autofree char *stripped = g_strstrip (g_strdup (name));
  const char *end;

  g_utf8_validate (stripped, (gssize) MIN (strlen (stripped), OND_MAX_NAME_SIZE), &end);
  stripped[end - stripped] = '\0';
  ond_name_set (&drum->name, stripped);
}

static gboolean
fail_for_aaf_song (GFile *file, GError **error)
{
  g_autofree char *name = ond_file_dup_name (file);

  g_set_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
               _ ("%s: a drum is an Egg sound (EAU, EAU-Text or MIDI), and AAF is none"), name);

  return FALSE;
}

static char *
dup_stem (GFile *file)
{
  g_autofree char *base = g_file_get_basename (file);
  char *stem = g_filename_display_name (base);

  if (ond_format_for_file_name (stem) && strrchr (stem, '.'))
    *strrchr (stem, '.') = '\0';

  return stem;
}

static void
report_length (const OndSong *song, OndReport *report)
{
  if (ond_song_count_events (song, OND_LANE_NOTES) == 0)
    ond_report_add (report, OND_REPORT_NOTICE, 1,
                    _ ("The sound has no notes, so the drum is silent"));
  else if (ond_song_get_length (song) == 0)
    ond_report_add (
      report, OND_REPORT_NOTICE, 1,
      _ ("The sound ends where it starts, so the drum is silent until its end is moved"));
  else if (ond_song_get_length (song) > OND_MAX_SOUND_LENGTH)
    ond_report_add (report, OND_REPORT_NOTICE, 1,
                    _ ("The sound is longer than the 5 seconds that Egg allows a drum"));
}

OndDrum *
ond_kit_drum_load (GFile *file, OndRevision revision, guint8 key, OndReport *report, GError **error)
{
  const OndReadOptions options = { .revision = revision };
  g_autoptr (OndContent) content = ond_file_load (file, &options, NULL, report, error);
  g_autoptr (OndSong) converted = NULL;
  g_autoptr (OndSong) song = NULL;
  g_autofree char *stem = NULL;
  OndDrum *drum;

  if (!content)
    return NULL;

  if (!content->song) {
    fail_for_aaf_song (file, error);
    return NULL;
  }

  converted = ond_song_convert_revision (content->song, revision, report);
  song = ond_song_detect_tail_ends (converted);
  report_length (song, report);

  stem = dup_stem (file);
  drum = ond_drum_new (key, song);
  ond_kit_drum_set_name (drum, stem);

  return drum;
}

gboolean
ond_kit_drum_save (const OndDrum *drum, GFile *file, OndReport *report, GError **error)
{
  g_autofree char *base = g_file_get_basename (file);
  g_autoptr (OndContent) content = ond_content_new_for_song (drum->song);
  const OndFormat *format = ond_format_for_file_name (base);

  if (format && format->holds_aaf)
    return fail_for_aaf_song (file, error);

  return ond_file_save (file, content, format ? format : &ond_format_eau, NULL, report, error);
}

char *
ond_kit_drum_dup_file_name (const OndDrum *drum)
{
  g_autofree char *title = ond_kit_drum_dup_title (drum, drum->key);

  return g_strconcat (g_strdelimit (title, "/\n\r\t", '-'), ".", ond_format_eau.extensions[0],
                      NULL);
}
