#include "convert/ond-format.h"

#include "codecs/eau-text/ond-eau-text.h"
#include "convert/midi/common/ond-midi-prescan.h"
#include "convert/midi/export/ond-midi-drum-channel.h"
#include "convert/midi/export/ond-midi-write.h"
#include "convert/midi/ond-midi-import.h"
#include "convert/midi/ond-midi-normalize.h"
#include "convert/midi/rewrite/ond-midi-rewrite.h"
#include "convert/revision/ond-revision-convert.h"

#include <glib/gi18n.h>
#include <string.h>

/* Takes ownership of @song, which may be %NULL. */
static OndContent *
wrap_song (OndSong *song)
{
  g_autoptr (OndSong) owned = song;

  return owned ? ond_content_new_for_song (owned) : NULL;
}

static OndContent *
wrap_aaf_song (OndAafSong *aaf_song)
{
  g_autoptr (OndAafSong) owned = aaf_song;

  return owned ? ond_content_new_for_aaf_song (owned) : NULL;
}

static OndContent *
read_eau (GBytes *bytes, const OndReadOptions *options, OndReport *report, GError **error)
{
  const OndRevision revision = options->revision ? options->revision : OND_REVISION_1;

  return wrap_song (ond_eau_read (bytes, revision, report, error));
}

static GBytes *
write_eau (const OndContent *content,
           const OndWriteOptions *options,
           OndReport *report,
           GError **error)
{
  return ond_eau_write (content->song, options, report, error);
}

static GBytes *
rewrite_eau (const OndOriginal *original, const OndSong *song, OndReport *report, GError **error)
{
  return ond_eau_rewrite (original->bytes, original->content->song, song, report, error);
}

const OndFormat ond_format_eau = {
  .id = "eau",
  .label = N_ ("EAU"),
  .extensions = (const char *const[]){ "eau", NULL },
  .recognize = ond_eau_recognize,
  .read = read_eau,
  .write = write_eau,
  .rewrite = rewrite_eau,
};

static OndContent *
read_eau_text (GBytes *bytes, const OndReadOptions *options, OndReport *report, GError **error)
{
  return wrap_song (ond_eau_text_read (bytes, report, error));
}

static GBytes *
write_eau_text (const OndContent *content,
                const OndWriteOptions *options,
                OndReport *report,
                GError **error)
{
  return ond_eau_text_write (content->song, options, report, error);
}

static GBytes *
rewrite_eau_text (const OndOriginal *original,
                  const OndSong *song,
                  OndReport *report,
                  GError **error)
{
  return ond_eau_text_rewrite (original->bytes, original->content->song, song, report, error);
}

const OndFormat ond_format_eau_text = {
  .id = "eaut",
  .label = N_ ("EAU-Text"),
  .extensions = (const char *const[]){ "eaut", NULL },
  .recognize = ond_eau_text_recognize,
  .read = read_eau_text,
  .write = write_eau_text,
  .rewrite = rewrite_eau_text,
};

static OndContent *
read_midi (GBytes *bytes, const OndReadOptions *options, OndReport *report, GError **error)
{
  g_autoptr (OndMidiImport) import = ond_midi_import_new (bytes, error);
  OndMidiImportOptions import_options = { .revision = options->revision,
                                          .bank = options->bank,
                                          .fidelity = options->fidelity };
  OndMidiLevels levels;
  OndSong *song;

  if (!import)
    return NULL;

  if (ond_midi_import_get_revision (import))
    import_options.revision = ond_midi_import_get_revision (import);

  song = ond_midi_import_build (import, &import_options, &levels, report, error);

  if (song)
    ond_midi_normalize (song, &levels);

  return wrap_song (song);
}

static GBytes *
write_midi (const OndContent *content,
            const OndWriteOptions *options,
            OndReport *report,
            GError **error)
{
  g_autoptr (OndSong) song = options->renumbers && !options->strip
                               ? ond_midi_renumber_for_drums (content->song, report)
                               : ond_song_ref (content->song);

  return ond_midi_write (song, options, report, error);
}

static GBytes *
rewrite_midi (const OndOriginal *original, const OndSong *song, OndReport *report, GError **error)
{
  return ond_midi_rewrite (original->bytes, original->content->song, song, report, error);
}

static gboolean
is_midi_import (GBytes *bytes)
{
  g_autoptr (OndMidiPrescan) prescan = ond_midi_prescan_new (bytes, &(OndMidiLosses){ 0 }, NULL);

  return !prescan || prescan->egg_headers->len == 0;
}

const OndFormat ond_format_midi = {
  .id = "midi",
  .label = N_ ("MIDI"),
  .extensions = (const char *const[]){ "mid", "midi", "kar", "rmi", "smf", NULL },
  .recognize = ond_smf_recognize,
  .read = read_midi,
  .write = write_midi,
  .rewrite = rewrite_midi,
  .is_import = is_midi_import,
};

static OndContent *
read_aaf (GBytes *bytes, const OndReadOptions *options, OndReport *report, GError **error)
{
  return wrap_aaf_song (ond_aaf_read (bytes, report, error));
}

static GBytes *
write_aaf (const OndContent *content,
           const OndWriteOptions *options,
           OndReport *report,
           GError **error)
{
  return ond_aaf_write (content->aaf_song, error);
}

const OndFormat ond_format_aaf = {
  .id = "aaf",
  .label = N_ ("AAF"),
  .extensions = (const char *const[]){ "aaf", NULL },
  .holds_aaf = TRUE,
  .recognize = ond_aaf_recognize,
  .read = read_aaf,
  .write = write_aaf,
};

const OndFormat *const *
ond_format_list (void)
{
  static const OndFormat *const formats[] = {
    &ond_format_eau, &ond_format_aaf, &ond_format_midi, &ond_format_eau_text, NULL,
  };

  return formats;
}

const OndFormat *
ond_format_for_id (const char *id)
{
  for (const OndFormat *const *format = ond_format_list (); *format; format++) {
    if (g_ascii_strcasecmp ((*format)->id, id) == 0)
      return *format;
  }

  return NULL;
}

const OndFormat *
ond_format_for_file_name (const char *name)
{
  const char *dot = strrchr (name, '.');

  for (const OndFormat *const *format = ond_format_list (); dot && *format; format++) {
    for (const char *const *extension = (*format)->extensions; *extension; extension++) {
      if (g_ascii_strcasecmp (*extension, dot + 1) == 0)
        return *format;
    }
  }

  return NULL;
}

const OndFormat *
ond_format_for_content (GBytes *bytes, GError **error)
{
  for (const OndFormat *const *format = ond_format_list (); *format; format++) {
    if ((*format)->recognize (bytes))
      return *format;
  }

  g_set_error (error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT,
               _ ("this is not an EAU, EAU-Text, MIDI or AAF file"));

  return NULL;
}

gboolean
ond_format_can_hold (const OndFormat *format, const OndContent *content)
{
  return format->holds_aaf == (content->aaf_song != NULL);
}

OndContent *
ond_format_read_any (GBytes *bytes,
                     const char *name,
                     const OndReadOptions *options,
                     const OndFormat **format,
                     OndReport *report,
                     GError **error)
{
  static const OndReadOptions defaults = { 0 };
  g_autoptr (GError) cause = NULL;
  const OndFormat *found = ond_format_for_content (bytes, &cause);
  OndContent *content =
    found ? found->read (bytes, options ? options : &defaults, report, &cause) : NULL;

  if (format)
    *format = found;

  /* A line and column join the name without a space, as editors expect. */
  if (!content)
    g_set_error (error, cause->domain, cause->code, "%s:%s%s", name,
                 g_ascii_isdigit (*cause->message) ? "" : " ", cause->message);

  return content;
}

OndContent *
ond_content_convert_for_format (const OndContent *content,
                                const OndFormat *format,
                                OndRevision revision,
                                const OndAafOptions *aaf_options,
                                OndReport *report,
                                GError **error)
{
  if (format->holds_aaf && content->song)
    return wrap_aaf_song (ond_song_to_aaf_song (content->song, aaf_options, report, error));

  if (!format->holds_aaf && content->aaf_song)
    return wrap_song (ond_aaf_song_to_song (content->aaf_song, revision ? revision : OND_REVISION_1,
                                            report, error));

  if (content->song && revision)
    return wrap_song (ond_song_convert_revision (content->song, revision, report));

  return ond_content_ref (content);
}

OndContent *
ond_file_load (GFile *file,
               const OndReadOptions *options,
               const OndFormat **format,
               OndReport *report,
               GError **error)
{
  g_autoptr (GBytes) bytes = ond_file_load_bytes (file, NULL, error);
  g_autofree char *name = ond_file_dup_name (file);

  return bytes ? ond_format_read_any (bytes, name, options, format, report, error) : NULL;
}
