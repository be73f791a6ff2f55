#include "convert/ond-instrument-text.h"

#include "codecs/eau-text/ond-text-annotations.h"
#include "codecs/eau/ond-eau.h"
#include "codecs/ond-encoding.h"
#include "convert/revision/ond-revision-convert.h"

#include <glib/gi18n.h>

static GString *
dup_block (const OndChannel *channel)
{
  g_autoptr (OndChannel) nearest = ond_channel_convert_revision (channel, OND_REVISION_1, NULL);

  return ond_text_format_channel (nearest);
}

static gboolean
is_lossless (const char *text, const OndChannel *channel)
{
  g_autoptr (OndChannel) parsed = ond_instrument_text_parse (text, OND_REVISION_1, NULL, NULL);

  return parsed && ond_channel_equal (parsed, channel);
}

/* Returns the only channel in @bytes, with the id and name of @like, or %NULL. */
static OndChannel *
decode_exact (GBytes *bytes, const OndChannel *like)
{
  g_autoptr (OndSong) song = ond_eau_read (bytes, OND_REVISION_1, NULL, NULL);
  OndChannel *channel;

  if (!song || song->channels->len != 1)
    return NULL;

  channel = ond_channel_copy (song->channels->pdata[0]);
  channel->id = like->id;
  ond_name_set (&channel->name, like->name);

  return channel;
}

static GBytes *
encode_exact (const OndChannel *channel, GError **error)
{
  g_autoptr (OndSong) song = ond_song_new (channel->mode->type->revision);

  ond_song_set_channel (song, channel);

  return ond_eau_write (song, NULL, NULL, error);
}

char *
ond_instrument_text_format (const OndChannel *channel, GError **error)
{
  g_autoptr (GString) plain = ond_text_format_channel (channel);
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (OndChannel) exact = NULL;
  GString *text;

  if (channel->mode->type->revision == OND_REVISION_2 || is_lossless (plain->str, channel))
    return g_string_free (g_steal_pointer (&plain), FALSE);

  bytes = encode_exact (channel, error);

  if (!bytes)
    return NULL;

  /* Parsing compares the block with the decoded bytes, so the block is made from those. */
  exact = decode_exact (bytes, channel);
  text = dup_block (exact ? exact : channel);
  ond_text_put_bytes_annotation (text, 0, OND_TEXT_EXACT_KEYWORD, bytes);

  return g_string_free (text, FALSE);
}

static gboolean
read_annotation (OndLexer *in, gpointer data)
{
  return ond_text_read_bytes_annotation (in, OND_TEXT_EXACT_KEYWORD, data);
}

/* Returns the channel in the trailing comments, if @shown was generated from it. It may be of
 * either revision, as earlier releases copy an EAU 2 instrument in this way. */
static OndChannel *
read_exact (OndTextParser *parser, const OndChannel *shown, OndReport *report)
{
  GByteArray *array = NULL;
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (OndChannel) exact = NULL;
  g_autoptr (GString) shown_text = NULL;
  g_autoptr (GString) exact_text = NULL;

  ond_text_read_annotations (parser, read_annotation, &array);
  ond_text_take_bytes (&array, &bytes);

  if (!bytes)
    return NULL;

  exact = decode_exact (bytes, shown);

  if (exact) {
    shown_text = dup_block (shown);
    exact_text = dup_block (exact);

    if (g_string_equal (shown_text, exact_text))
      return g_steal_pointer (&exact);
  }

  ond_report_add (report, OND_REPORT_DROPPED, 1,
                  _ ("The text was changed, so the exact instrument in its comments was not used"));

  return NULL;
}

OndChannel *
ond_instrument_text_parse (const char *text,
                           OndRevision revision,
                           OndReport *report,
                           GError **error)
{
  g_autoptr (GBytes) utf8 = ond_decode_string (text);
  OndTextParser parser = { .in = ond_lexer_for_bytes (utf8), .reading.report = report };
  g_autoptr (OndSong) song = ond_text_read_song (&parser, error);
  g_autoptr (OndChannel) exact = NULL;
  g_autoptr (OndChannel) converted = NULL;

  if (!song)
    return NULL;

  if (song->channels->len == 0) {
    g_set_error (error, OND_ERROR, OND_ERROR_DAMAGED, _ ("the text holds no instrument"));
    return NULL;
  }

  ond_report_add (report, OND_REPORT_DROPPED, song->channels->len - 1,
                  _ ("An instrument after the first was left out"));

  if (song->revision == OND_REVISION_1)
    exact = read_exact (&parser, song->channels->pdata[0], report);

  converted =
    ond_channel_convert_revision (exact ? exact : song->channels->pdata[0], revision, report);

  return ond_channel_copy (converted);
}
