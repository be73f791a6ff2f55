#include "edit/kits/ond-kit-files.h"

#include "codecs/eau/ond-eau.h"
#include "convert/revision/ond-revision-convert.h"
#include "edit/kits/ond-kit-drums.h"
#include "edit/ond-song-end.h"

#include <glib/gi18n.h>
#include <string.h>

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
  song = ond_song_guess_ends (converted);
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
