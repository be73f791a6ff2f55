#include "codecs/eau-text/ond-eau-text.h"

#include "codecs/eau-text/ond-text-decode.h"
#include "codecs/eau-text/ond-text-statements.h"
#include "convert/revision/ond-revision-convert.h"

#include <glib/gi18n.h>

#define COMMENT_MESSAGE N_ ("A comment is not kept when the song is saved")

OndSong *
ond_eau_text_read (GBytes *bytes, OndReport *report, GError **error)
{
  g_autoptr (GBytes) text = ond_text_decode (bytes);
  OndTextParser parser = {
    .in = ond_lexer_for_bytes (text),
    .reading = { .revision = OND_REVISION_1, .report = report },
  };
  OndSong *song = ond_text_read_song (&parser, error);

  if (song)
    ond_report_add (report, OND_REPORT_DROPPED, parser.in.n_comments - parser.n_annotations, "%s",
                    _ (COMMENT_MESSAGE));

  return song;
}

OndReport *
ond_eau_text_dup_report_without_comments (const OndReport *report)
{
  OndReport *rest = ond_report_new ();

  for (guint i = 0; i < ond_report_get_length (report); i++) {
    const OndReportEntry *entry = ond_report_get (report, i);

    if (!g_str_equal (entry->message, _ (COMMENT_MESSAGE)))
      ond_report_add (rest, entry->kind, entry->count, "%s", entry->message);
  }

  return rest;
}

GBytes *
ond_eau_text_write (const OndSong *song,
                    const OndWriteOptions *options,
                    OndReport *report,
                    GError **error)
{
  const OndEauWriting writing = { .report = report, .strip = options && options->strip };
  g_autoptr (GString) out = g_string_new (NULL);
  g_autoptr (OndSong) converted = NULL;

  if (song->revision != OND_REVISION_1)
    ond_report_add (report, OND_REPORT_APPROXIMATED, 1,
                    _ ("EAU 2 has no text form, so the song was converted to EAU 1"));

  converted = ond_song_convert_revision (song, OND_REVISION_1, report);
  ond_text_put_song (&writing, out, converted);

  if (out->len > OND_MAX_FILE_SIZE) {
    g_autofree char *limit = g_format_size (OND_MAX_FILE_SIZE);

    g_set_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
                 _ ("as text the song would be past the limit of %s; save it as EAU"), limit);
    return NULL;
  }

  return g_string_free_to_bytes (g_steal_pointer (&out));
}

static OndContent *
read_content (GBytes *bytes, const OndReadOptions *options, OndReport *report, GError **error)
{
  g_autoptr (OndSong) song = ond_eau_text_read (bytes, report, error);

  return song ? ond_content_new_for_song (song) : NULL;
}

static GBytes *
write_content (const OndContent *content,
               const OndWriteOptions *options,
               OndReport *report,
               GError **error)
{
  return ond_eau_text_write (content->song, options, report, error);
}

const OndFormat ond_format_eau_text = {
  .id = "eaut",
  .label = N_ ("EAU-Text"),
  .extensions = (const char *const[]){ "eaut", NULL },
  .recognize = ond_text_recognize,
  .read = read_content,
  .write = write_content,
};
