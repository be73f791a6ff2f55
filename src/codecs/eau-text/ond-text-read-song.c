/* The global statements of EAU-Text, and its events. */

#include "codecs/eau-text/ond-text-annotations.h"
#include "model/ond-event-builder.h"

#include <glib/gi18n.h>

typedef enum {
  GLOBAL_TEMPO,
  GLOBAL_CHANNEL,
  GLOBAL_EVENTS,
} Global;

typedef enum {
  EVENT_NOTE,
  EVENT_DELAY,
  EVENT_WHEEL,
} Event;

enum {
  MAX_DURATION_MS = 0x3fff, /* The longest duration that fits its field when divided by 4. */
  MAX_LENGTH_MS = OND_MAX_SONG_LENGTH / OND_MILLISECOND,
};

typedef struct {
  OndTextParser *parser;
  OndSong *song;
  OndSongAnnotations annotations;
  OndEventBuilder *builder;
  guint32 ms;
  guint seen; /* A bit for each Global. */
  guint n_event_blocks;
} SongReader;

gboolean
ond_text_count_part (OndTextParser *parser, GError **error)
{
  return ond_eau_count_part (&parser->reading, 0, NULL) ||
         ond_lexer_fail (&parser->in, parser->in.token.start, error, OND_ERROR_LIMIT,
                         _ ("the file is past the limit of %d channels, drums and stages"),
                         OND_MAX_PARTS);
}

gboolean
ond_text_mark_once (const OndLexer *in,
                    const OndToken *keyword,
                    guint index,
                    guint *seen,
                    GError **error)
{
  if (*seen & 1U << index)
    return ond_lexer_fail (in, keyword->start, error, OND_ERROR_DAMAGED,
                           _ ("“%.*s” sets what an earlier statement has already set"),
                           (int) (keyword->end - keyword->start), keyword->start);

  *seen |= 1U << index;

  return TRUE;
}

static gboolean
read_delay (SongReader *self, GError **error)
{
  OndLexer *in = &self->parser->in;
  const char *place = in->token.start;
  guint32 ms;

  if (!ond_text_read_number (in, 0, G_MAXINT32, &ms, error))
    return FALSE;

  if (ms > MAX_LENGTH_MS - self->ms)
    return ond_lexer_fail (in, place, error, OND_ERROR_LIMIT,
                           _ ("the song is longer than the limit of %d hours"), OND_MAX_SONG_HOURS);

  self->ms += ms;

  return TRUE;
}

static gboolean
read_note (OndLexer *in, OndQuantizedEvent *event, GError **error)
{
  const gint64 longest_ms = ond_time_to_ms (ond_revision_get_max_duration (OND_REVISION_1));
  guint32 key;
  guint32 velocity;
  guint32 duration_ms;

  if (!ond_text_read_number (in, 0, OND_N_KEYS - 1, &key, error) ||
      !ond_text_read_number (in, 0, OND_MAX_VELOCITY, &velocity, error) ||
      !ond_text_read_number (in, 0, MAX_DURATION_MS, &duration_ms, error))
    return FALSE;

  event->kind = OND_QUANTIZED_NOTE;
  event->key = (guint8) key;
  event->velocity = (guint8) velocity;
  event->duration_ms = (guint16) MIN (duration_ms, longest_ms);

  return TRUE;
}

static gboolean
read_wheel (OndLexer *in, OndQuantizedEvent *event, GError **error)
{
  guint32 position;

  if (!ond_text_read_number (in, 0, OND_TEXT_MAX_WHEEL, &position, error))
    return FALSE;

  event->kind = OND_QUANTIZED_WHEEL;
  event->bend = (gint16) ((int) position * OND_TEXT_WHEEL_STEP + OND_BEND_MIN);

  return TRUE;
}

static gboolean
read_event (gpointer data, GError **error)
{
  static const char *const keywords[] = { "note", "delay", "wheel" };
  SongReader *self = data;
  OndLexer *in = &self->parser->in;
  const char *place = in->token.start;
  OndQuantizedEvent event = { .ms = self->ms };
  guint32 channel;
  guint statement;

  if (!ond_text_read_keyword (in, keywords, G_N_ELEMENTS (keywords), &statement, error))
    return FALSE;

  if (statement == EVENT_DELAY)
    return read_delay (self, error) && ond_lexer_end_statement (in, error);

  if (++self->parser->reading.n_events > OND_MAX_EVENTS)
    return ond_lexer_fail (in, place, error, OND_ERROR_LIMIT,
                           _ ("the song is past the limit of %d notes and wheel moves"),
                           OND_MAX_EVENTS);

  if (!ond_text_read_number (in, 0, OND_N_TRACKS - 1, &channel, error) ||
      !(statement == EVENT_NOTE ? read_note : read_wheel) (in, &event, error))
    return FALSE;

  event.channel = (guint8) channel;
  ond_event_builder_add (self->builder, &event);

  return ond_lexer_end_statement (in, error);
}

static gboolean
read_events (SongReader *self, const OndToken *keyword, GError **error)
{
  OndLexer *in = &self->parser->in;

  if (++self->n_event_blocks > 2)
    return ond_lexer_fail (
      in, keyword->start, error, OND_ERROR_DAMAGED,
      _ ("a song has two “events” blocks at most, with the loop point between them"));

  if (self->n_event_blocks == 2)
    ond_event_builder_add (self->builder,
                           &(OndQuantizedEvent){ .ms = self->ms, .kind = OND_QUANTIZED_LOOP });

  return ond_lexer_read_block (in, read_event, NULL, self, error);
}

static gboolean
read_tempo (SongReader *self, const OndToken *keyword, GError **error)
{
  OndLexer *in = &self->parser->in;
  guint32 tempo_ms;

  if (!ond_text_mark_once (in, keyword, GLOBAL_TEMPO, &self->seen, error))
    return FALSE;

  if (self->song->channels->len > 0 || self->n_event_blocks > 0)
    return ond_lexer_fail (in, keyword->start, error, OND_ERROR_DAMAGED,
                           _ ("“tempo” must come before every “chdr” and “events”"));

  if (!ond_text_read_number (in, 1, OND_MAX_TEMPO_MS, &tempo_ms, error))
    return FALSE;

  ond_song_set_tempo_ms (self->song, (guint16) tempo_ms);

  return ond_lexer_end_statement (in, error);
}

static gboolean
read_channel (SongReader *self, const OndToken *keyword, GError **error)
{
  g_autoptr (OndChannel) channel = NULL;

  if (self->n_event_blocks > 0)
    return ond_lexer_fail (&self->parser->in, keyword->start, error, OND_ERROR_DAMAGED,
                           _ ("every “chdr” must come before “events”"));

  channel = ond_text_read_channel (self->parser, error);

  if (channel)
    ond_eau_add_channel (&self->parser->reading, self->song, channel);

  return channel != NULL;
}

static gboolean
read_global (gpointer data, GError **error)
{
  static const char *const keywords[] = { "tempo", "chdr", "events" };
  SongReader *self = data;
  const OndToken keyword = self->parser->in.token;
  guint global;

  if (!ond_text_read_keyword (&self->parser->in, keywords, G_N_ELEMENTS (keywords), &global, error))
    return FALSE;

  if (global == GLOBAL_TEMPO)
    return read_tempo (self, &keyword, error);

  return (global == GLOBAL_CHANNEL ? read_channel : read_events) (self, &keyword, error);
}

static void
read_gap (gpointer data)
{
  SongReader *self = data;

  ond_text_read_annotations (self->parser, ond_song_annotations_read, &self->annotations);
}

OndSong *
ond_text_read_song (OndTextParser *parser, GError **error)
{
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  g_autoptr (OndEventBuilder) builder = ond_event_builder_new ();
  SongReader self = { .parser = parser, .song = song, .builder = builder };
  const gboolean is_whole =
    (parser->reading.depth > 0 ? ond_lexer_read_block : ond_lexer_read_all) (
      &parser->in, read_global, read_gap, &self, error);

  ond_song_annotations_finish (&self.annotations, song);

  if (!is_whole)
    return NULL;

  ond_event_builder_finish (builder, self.ms, song);

  return g_steal_pointer (&song);
}
