/* Saves an edit into the text that was read, and checks the result by reading it back. */

#include "codecs/eau-text/ond-eau-text.h"

#include "codecs/eau-text/ond-text-merge.h"
#include "codecs/eau-text/ond-text-statements.h"
#include "codecs/ond-encoding.h"

#include <glib/gi18n.h>

/* The ways to write the edited file, best first. */
typedef enum {
  METHOD_MERGE,
  METHOD_REPLACE_EVENTS,
  METHOD_REPLACE_ALL, /* Keeps only the comments, at the top. */
  N_METHODS,
} Method;

typedef struct {
  OndRevision revision;
  GBytes *original;
  GString *texts[OND_N_MERGE_VERSIONS];
  gboolean lacks_line_end; /* The original's last line has none, and its text was given one. */
} Rewrite;

static GString *
format_song (const OndSong *song, OndTextStyle style)
{
  return ond_text_format_song (&(OndEauWriting){ 0 }, song, style);
}

/* The songs must have the same channels and drums. */
static gboolean
have_same_events (const OndSong *a, const OndSong *b)
{
  for (guint i = 0; i < a->channels->len; i++) {
    const GPtrArray *x = ond_channel_get_drums (a->channels->pdata[i]);
    const GPtrArray *y = ond_channel_get_drums (b->channels->pdata[i]);

    for (guint j = 0; x && j < x->len; j++) {
      if (!have_same_events (((const OndDrum *) x->pdata[j])->song,
                             ((const OndDrum *) y->pdata[j])->song))
        return FALSE;
    }
  }

  return ond_song_has_same_events (a, b);
}

static gboolean
reads_as (GBytes *text, const OndSong *wanted)
{
  g_autoptr (OndSong) song =
    g_bytes_get_size (text) <= OND_MAX_FILE_SIZE ? ond_eau_text_read (text, NULL, NULL) : NULL;
  g_autoptr (GString) instruments = song ? format_song (song, OND_TEXT_INSTRUMENTS) : NULL;
  g_autoptr (GString) wanted_instruments = format_song (wanted, OND_TEXT_INSTRUMENTS);

  return song && g_string_equal (instruments, wanted_instruments) &&
         have_same_events (song, wanted);
}

static OndStatement
get_file (const Rewrite *self, OndMergeVersion version)
{
  return ond_statement_for_file (self->texts[version]->str, self->texts[version]->len);
}

/* Ending the last line lets a statement be added after it like after any other. */
static void
decode_original (Rewrite *self)
{
  g_autoptr (GBytes) utf8 = ond_decode_text (self->original);
  GString *text =
    g_string_new_len (g_bytes_get_data (utf8, NULL), (gssize) g_bytes_get_size (utf8));
  const OndStatement file = ond_statement_for_file (text->str, text->len);
  const OndTextOutput habits = ond_text_output_new (&file);

  self->texts[OND_MERGE_ORIGINAL] = text;
  self->lacks_line_end =
    text->len > 0 && !ond_text_find_next_line (g_utf8_prev_char (file.end), file.end);

  if (self->lacks_line_end)
    g_string_append (text, habits.line_end);

  g_string_free (habits.text, TRUE);
}

static void
remove_last_line_end (GString *text)
{
  if (text->len > 0 && text->str[text->len - 1] == '\n')
    g_string_truncate (text, text->len - 1);

  if (text->len > 0 && text->str[text->len - 1] == '\r')
    g_string_truncate (text, text->len - 1);
}

static GBytes *
write_with (const Rewrite *self, Method method)
{
  const OndTextMergeOptions options = { self->revision, method == METHOD_REPLACE_EVENTS };
  const OndStatement original = get_file (self, OND_MERGE_ORIGINAL);
  const OndStatement before = get_file (self, OND_MERGE_BEFORE);
  const OndStatement after = get_file (self, OND_MERGE_AFTER);
  OndTextOutput out = ond_text_output_new (&original);
  g_autoptr (GBytes) text = NULL;

  if (method == METHOD_REPLACE_ALL) {
    g_auto (OndOutline) outline = ond_outline_new (&after);

    ond_text_output_put_comments (&out, original.start, original.end);

    for (guint i = 0; i < outline.statements->len; i++)
      ond_text_output_insert (&out, ond_outline_get (&outline, i));
  } else {
    ond_text_merge_block (&options, &out, &original, &before, &after);
  }

  if (self->lacks_line_end)
    remove_last_line_end (out.text);

  text = g_string_free_to_bytes (out.text);

  return ond_encode_text_like (text, self->original);
}

/* Returns %NULL if no method gives a file that reads as @wanted. */
static GBytes *
try_methods (const Rewrite *self, const OndSong *wanted, OndReport *report)
{
  for (Method method = 0; method < N_METHODS; method++) {
    g_autoptr (GBytes) text = write_with (self, method);

    if (!reads_as (text, wanted))
      continue;

    ond_report_add (report, OND_REPORT_APPROXIMATED, method == METHOD_REPLACE_EVENTS,
                    _ ("The edit did not fit the way that the events were written, so they were "
                       "written afresh"));
    ond_report_add (report, OND_REPORT_APPROXIMATED, method == METHOD_REPLACE_ALL,
                    _ ("The edit did not fit the way that the text was written, so it was written "
                       "afresh, with its comments at the top"));

    return g_steal_pointer (&text);
  }

  return NULL;
}

GBytes *
ond_eau_text_rewrite (GBytes *original,
                      const OndSong *before,
                      const OndSong *song,
                      OndReport *report,
                      GError **error)
{
  g_autoptr (GBytes) plain = ond_eau_text_write (song, NULL, report, error);
  g_autoptr (OndSong) wanted = plain ? ond_eau_text_read (plain, NULL, NULL) : NULL;
  Rewrite self = { song->revision, original };
  GBytes *text = NULL;

  if (wanted) {
    decode_original (&self);
    self.texts[OND_MERGE_BEFORE] = format_song (before, OND_TEXT_MARK_DEFAULTS);
    self.texts[OND_MERGE_AFTER] = format_song (song, OND_TEXT_MARK_DEFAULTS);
    text = try_methods (&self, wanted, report);

    for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++)
      g_string_free (self.texts[v], TRUE);
  }

  ond_report_add (report, OND_REPORT_DROPPED, plain && !text,
                  _ ("The text was written afresh, without its comments and layout"));

  return text ? text : g_steal_pointer (&plain);
}
