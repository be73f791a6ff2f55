#include "convert/ond-original.h"

#include "codecs/eau-text/ond-eau-text.h"
#include "model/ond-alignment.h"

/* How much of an original a save keeps. */
typedef enum {
  KEEPS_NOTHING,
  KEEPS_UNUSED, /* What reading reported as %OND_REPORT_UNUSED. */
  KEEPS_ALL,
} Keeps;

static void
clear_original (gpointer data)
{
  OndOriginal *self = data;

  g_bytes_unref (self->bytes);
  ond_content_unref (self->content);
}

OND_DEFINE_VALUE (OndOriginal, ond_original, clear_original)

OndOriginal *
ond_original_new (const OndFormat *format, GBytes *bytes, const OndContent *content)
{
  OndOriginal *self = g_atomic_rc_box_new0 (OndOriginal);

  *self = (OndOriginal){ format, g_bytes_ref (bytes), ond_content_ref (content) };

  return self;
}

OndOriginal *
ond_original_read (GBytes *bytes,
                   const char *name,
                   const OndReadOptions *options,
                   OndReport *report,
                   GError **error)
{
  const OndFormat *named = ond_format_for_file_name (name);
  const OndFormat *format;
  g_autoptr (OndContent) content =
    ond_format_read_any (bytes, name, options, &format, report, error);

  if (!content)
    return NULL;

  return ond_original_new (
    g_bytes_get_size (bytes) == 0 && named && !named->holds_aaf ? named : format, bytes, content);
}

OndOriginal *
ond_original_load (GFile *file, const OndReadOptions *options, OndReport *report, GError **error)
{
  g_autoptr (GBytes) bytes = ond_file_load_bytes (file, NULL, error);
  g_autofree char *name = ond_file_dup_name (file);

  return bytes ? ond_original_read (bytes, name, options, report, error) : NULL;
}

static gboolean
is_untouched (const OndOriginal *self, const OndContent *content)
{
  const OndSong *before = self->content->song;
  g_autoptr (OndSong) song = NULL;

  if (!content->song || !before)
    return content->aaf_song == self->content->aaf_song;

  song = ond_song_undo_alignment (content->song, before);

  /* Opening a song estimates its exact tempo and aligns it, which is no edit. */
  if (ond_grid_is_estimated (song->grid) && !ond_song_has_own_grid (before))
    ond_song_set_grid (song, before->grid);

  return ond_song_equal (song, before);
}

static Keeps
find_what_is_kept (const OndFormat *format, const OndContent *content, const OndOriginal *original)
{
  if (!original || original->format != format)
    return KEEPS_NOTHING;

  if (g_bytes_get_size (original->bytes) > 0 && format->is_import &&
      format->is_import (original->bytes))
    return format->rewrite ? KEEPS_UNUSED : KEEPS_NOTHING;

  if (g_bytes_get_size (original->bytes) == 0 || !format->rewrite)
    return is_untouched (original, content) ? KEEPS_ALL : KEEPS_NOTHING;

  return content->song->revision == original->content->song->revision ? KEEPS_ALL : KEEPS_NOTHING;
}

/* EAU 2 text describes a binary file to the byte, so a save from one form to the other keeps the
 * file's spelling too. Returns %NULL if this is no such save, or if it fails. */
static GBytes *
write_other_form (const OndFormat *format,
                  const OndContent *content,
                  const OndOriginal *original,
                  OndReport *report)
{
  g_autoptr (GBytes) binary = NULL;
  g_autoptr (OndSong) song = NULL;

  if (!original || !content->song || content->song->revision != OND_REVISION_2)
    return NULL;

  if (format == &ond_format_eau_text && original->format == &ond_format_eau)
    return is_untouched (original, content) ? ond_eau_text_from_binary (original->bytes) : NULL;

  if (format != &ond_format_eau || original->format != &ond_format_eau_text)
    return NULL;

  if (is_untouched (original, content))
    return ond_eau_text_to_binary (original->bytes, report);

  binary = ond_eau_text_to_binary (original->bytes, NULL);
  song = ond_song_undo_alignment (content->song, original->content->song);

  return binary ? ond_eau_rewrite (binary, original->content->song, song, report, NULL) : NULL;
}

GBytes *
ond_format_write (const OndFormat *format,
                  const OndContent *content,
                  const OndOriginal *original,
                  const OndWriteOptions *options,
                  OndReport *report,
                  GError **error)
{
  static const OndWriteOptions defaults = { 0 };
  const OndOriginal *kept = options && options->strip ? NULL : original;
  const Keeps keeps = find_what_is_kept (format, content, kept);
  GBytes *other_form = write_other_form (format, content, kept, report);
  g_autoptr (OndSong) song = NULL;

  if (other_form)
    return other_form;

  if (keeps == KEEPS_NOTHING)
    return format->write (content, options ? options : &defaults, report, error);

  if (keeps == KEEPS_ALL && is_untouched (original, content))
    return g_bytes_ref (original->bytes);

  song = ond_song_undo_alignment (content->song, original->content->song);

  return format->rewrite (original, song, report, error);
}

gboolean
ond_file_save (GFile *file,
               const OndContent *content,
               const OndFormat *format,
               const OndOriginal *original,
               OndReport *report,
               GError **error)
{
  g_autoptr (GBytes) bytes = NULL;

  g_return_val_if_fail (format->holds_aaf == (content->aaf_song != NULL), FALSE);

  bytes = ond_format_write (format, content, original, NULL, report, error);

  if (!bytes) {
    g_autofree char *name = ond_file_dup_name (file);

    g_prefix_error (error, "%s: ", name);
    return FALSE;
  }

  return ond_file_save_bytes (file, bytes, error);
}

OndReport *
ond_format_filter_reading (const OndFormat *format,
                           const OndContent *content,
                           const OndOriginal *original,
                           const OndReport *reading)
{
  const Keeps keeps = find_what_is_kept (format, content, original);
  OndReport *report = ond_report_new ();

  for (guint i = 0; i < ond_report_get_length (reading); i++) {
    const OndReportEntry *entry = ond_report_get (reading, i);

    if (entry->kind == OND_REPORT_UNUSED && keeps == KEEPS_NOTHING)
      ond_report_add (report, OND_REPORT_DROPPED, entry->count, "%s", entry->message);
    else if (entry->kind == OND_REPORT_NOTICE ||
             (entry->kind != OND_REPORT_UNUSED && keeps != KEEPS_ALL))
      ond_report_add (report, entry->kind, entry->count, "%s", entry->message);
  }

  return report;
}
