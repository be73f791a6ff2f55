/* The global statements of EAU-Text, and its events. */

#include "codecs/eau-text/ond-text-annotations.h"
#include "model/ond-event-builder.h"

#include <glib/gi18n.h>
#include <string.h>

typedef enum {
  GLOBAL_TEMPO,
  GLOBAL_CHANNEL,
  GLOBAL_EVENTS,
  GLOBAL_NAMES, /* From here on, only in EAU 2. */
  GLOBAL_NO_SUSTAIN,
} Global;

typedef enum {
  EVENT_NOTE,
  EVENT_DELAY,
  EVENT_WHEEL,
  EVENT_NOTE_ON, /* From here on, only in EAU 2. */
  EVENT_NOTE_OFF,
  EVENT_LOOP,
} Event;

enum {
  MAX_DURATION_MS = 0x3fff, /* The longest duration that fits its field when divided by its step. */
  DEFAULT_OFF_VELOCITY = 0x40,
  MAX_LENGTH_MS = OND_MAX_SONG_LENGTH / OND_MILLISECOND,
};

typedef struct {
  OndTextParser *parser;
  OndSong *song;
  OndSongAnnotations annotations;
  OndEventBuilder *builder;
  GByteArray *names;  /* The entries of the `names` block, as a binary file stores them. */
  GByteArray *events; /* The events as a binary file stores them, if layouts are collected. */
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

/* EAU 1 text keeps a duration to the millisecond. EAU 2 text cuts it down to its step, like Egg. */
static gboolean
read_duration (OndLexer *in, OndRevision revision, OndQuantizedEvent *event, GError **error)
{
  const guint step_ms = ond_revision_get_duration_step_ms (revision);
  guint32 ms;

  if (!ond_text_read_number (in, 0, MAX_DURATION_MS, &ms, error))
    return FALSE;

  event->duration_ms =
    (guint16) (revision == OND_REVISION_1 ? MIN (ms, MAX_DURATION_MS / step_ms * step_ms)
                                          : ms / step_ms * step_ms);

  return TRUE;
}

static gboolean
read_note (OndLexer *in, OndRevision revision, OndQuantizedEvent *event, GError **error)
{
  guint32 key;
  guint32 velocity = DEFAULT_OFF_VELOCITY;

  if (!ond_text_read_number (in, 0, OND_N_KEYS - 1, &key, error))
    return FALSE;

  if ((event->kind != OND_QUANTIZED_NOTE_OFF || in->token.kind == OND_TOKEN_WORD) &&
      !ond_text_read_number (in, 0, OND_MAX_VELOCITY, &velocity, error))
    return FALSE;

  event->key = (guint8) key;
  event->velocity = (guint8) velocity;

  return event->kind != OND_QUANTIZED_NOTE || read_duration (in, revision, event, error);
}

static gboolean
read_wheel (OndLexer *in, OndRevision revision, OndQuantizedEvent *event, GError **error)
{
  const guint step = ond_text_get_wheel_step (revision);
  guint32 position;

  if (!ond_text_read_number (in, 0, (OND_BEND_MAX - OND_BEND_MIN) / step, &position, error))
    return FALSE;

  event->bend = (gint16) ((int) (position * step) + OND_BEND_MIN);

  return TRUE;
}

gboolean
ond_text_read_event (OndLexer *in,
                     OndRevision revision,
                     OndQuantizedEvent *event,
                     gint32 *delay_ms,
                     GError **error)
{
  static const char *const keywords[] = { "note", "delay", "wheel", "noteon", "noteoff", "loop" };
  static const guint8 kinds[] = {
    [EVENT_NOTE] = OND_QUANTIZED_NOTE,       [EVENT_WHEEL] = OND_QUANTIZED_WHEEL,
    [EVENT_NOTE_ON] = OND_QUANTIZED_NOTE_ON, [EVENT_NOTE_OFF] = OND_QUANTIZED_NOTE_OFF,
    [EVENT_LOOP] = OND_QUANTIZED_LOOP,
  };
  const guint n_keywords = revision == OND_REVISION_1 ? EVENT_NOTE_ON : G_N_ELEMENTS (keywords);
  guint32 number = 0;
  guint statement;

  if (!ond_text_read_keyword (in, keywords, n_keywords, &statement, error))
    return FALSE;

  if (statement != EVENT_LOOP &&
      !ond_text_read_number (in, 0, statement == EVENT_DELAY ? G_MAXINT32 : OND_N_TRACKS - 1,
                             &number, error))
    return FALSE;

  *delay_ms = statement == EVENT_DELAY ? (gint32) number : -1;

  if (statement != EVENT_DELAY) {
    event->kind = kinds[statement];
    event->channel = (guint8) number;
  }

  return (statement == EVENT_DELAY || statement == EVENT_LOOP ||
          (statement == EVENT_WHEEL ? read_wheel : read_note) (in, revision, event, error)) &&
         ond_lexer_end_statement (in, error);
}

/* @statement is a lexer at the start of the delay. */
static gboolean
add_delay (SongReader *self, OndLexer statement, guint32 ms, GError **error)
{
  if (ms > MAX_LENGTH_MS - self->ms) {
    ond_lexer_advance (&statement);
    return ond_lexer_fail (&statement, statement.token.start, error, OND_ERROR_LIMIT,
                           _ ("the song is longer than the limit of %d hours"), OND_MAX_SONG_HOURS);
  }

  self->ms += ms;

  if (self->events && ms == 0)
    ond_put_number (self->events, 1, 0);
  else if (self->events)
    ond_eau_write_delay (self->events, ms);

  return TRUE;
}

static gboolean
read_event (gpointer data, GError **error)
{
  SongReader *self = data;
  const OndLexer statement = self->parser->in;
  OndQuantizedEvent event = { .ms = self->ms };
  gint32 delay_ms;

  if (!ond_text_read_event (&self->parser->in, self->song->revision, &event, &delay_ms, error))
    return FALSE;

  if (delay_ms >= 0)
    return add_delay (self, statement, (guint32) delay_ms, error);

  if (event.kind != OND_QUANTIZED_NOTE_OFF && ++self->parser->reading.n_events > OND_MAX_EVENTS)
    return ond_lexer_fail (&statement, statement.token.start, error, OND_ERROR_LIMIT,
                           _ ("the song is past the limit of %d notes and wheel moves"),
                           OND_MAX_EVENTS);

  ond_event_builder_add (self->builder, &event);

  if (self->events)
    ond_eau_write_event (self->song->revision, self->events, &event);

  return TRUE;
}

static gboolean
read_events_1 (SongReader *self, const OndToken *keyword, GError **error)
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

/* Egg refuses a file without events, so only `events none` describes one. An empty block is left to
 * the writer, which adds a delay. */
static gboolean
read_events_2 (SongReader *self, const OndToken *keyword, GError **error)
{
  OndLexer *in = &self->parser->in;
  GHashTable *layouts = self->parser->reading.layouts;
  const gboolean is_none = ond_lexer_accept_word (in, "none");

  if (++self->n_event_blocks > 1)
    return ond_lexer_fail (in, keyword->start, error, OND_ERROR_DAMAGED,
                           _ ("EAU 2 has one “events” block, in which “loop;” is the loop point"));

  self->events = layouts ? g_byte_array_new () : NULL;

  if (is_none ? !ond_lexer_end_statement (in, error)
              : !ond_lexer_read_block (in, read_event, NULL, self, error))
    return FALSE;

  if (layouts && (is_none || self->events->len > 0))
    ond_eau_layouts_ensure (layouts, self->song)->events = g_steal_pointer (&self->events);

  return TRUE;
}

/* Reads what follows `name` in the `names` block: a channel, a note unless it is the channel's own
 * name, and a string. */
static gboolean
read_name_entry (SongReader *self, GError **error)
{
  OndLexer *in = &self->parser->in;
  guint8 key[] = { 0, OND_TEXT_CHANNEL_NAME_KEY };
  g_autofree char *name = NULL;
  const char *place;

  if (!ond_text_count_part (self->parser, error) || !ond_text_read_u8 (in, &key[0], error) ||
      (in->token.kind == OND_TOKEN_WORD && !ond_text_read_u8 (in, &key[1], error)))
    return FALSE;

  place = in->token.start;
  name = ond_text_read_string (in, error);

  if (!name)
    return FALSE;

  if (strlen (name) > OND_MAX_NAME_SIZE)
    return ond_lexer_fail (in, place, error, OND_ERROR_DAMAGED,
                           _ ("EAU holds no more than %zu bytes here"), (gsize) OND_MAX_NAME_SIZE);

  ond_put_data (self->names, key, sizeof key);
  ond_put_number (self->names, 1, (guint32) strlen (name));
  ond_put_data (self->names, name, strlen (name));

  return TRUE;
}

static gboolean
read_names_statement (gpointer data, GError **error)
{
  static const char *const keywords[] = { "name", "sorted" };
  SongReader *self = data;
  OndEauLayout *layout = ond_eau_layouts_ensure (self->parser->reading.layouts, self->song);
  guint is_sorted;

  if (!ond_text_read_keyword (&self->parser->in, keywords, G_N_ELEMENTS (keywords), &is_sorted,
                              error) ||
      (!is_sorted && !read_name_entry (self, error)))
    return FALSE;

  if (layout && is_sorted)
    layout->sorts_names = TRUE;

  return ond_lexer_end_statement (&self->parser->in, error);
}

static gboolean
read_names (SongReader *self, const OndToken *keyword, GError **error)
{
  OndEauLayout *layout = ond_eau_layouts_ensure (self->parser->reading.layouts, self->song);

  if (!ond_text_mark_once (&self->parser->in, keyword, GLOBAL_NAMES, &self->seen, error))
    return FALSE;

  if (layout)
    layout->has_empty_names = TRUE;

  self->names = g_byte_array_new ();

  return ond_lexer_read_block (&self->parser->in, read_names_statement, NULL, self, error);
}

/* Names the channels and drums that the `names` block speaks of, and keeps its other entries. */
static void
apply_names (SongReader *self)
{
  g_autoptr (GBytes) tail = ond_bytes_ref0 (self->song->unknown_bytes[OND_UNKNOWN_NAMES_TAIL]);
  OndByteReader in = ond_byte_reader_for_array (self->names);

  ond_eau_read_names (&(OndEauReading){ .revision = OND_REVISION_2 }, &in, self->song, NULL);
  ond_bytes_set (&self->song->unknown_bytes[OND_UNKNOWN_NAMES_TAIL], tail);
}

static gboolean
read_no_sustain (OndTextParser *parser, GError **error)
{
  guint32 index;

  if (!ond_text_read_number (&parser->in, 0, OND_ENVELOPE_MAX_POINTS, &index, error))
    return FALSE;

  parser->unused_sustain = (guint8) index;

  return ond_lexer_end_statement (&parser->in, error);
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
  static const char *const keywords[] = { "tempo", "chdr", "events", "names", OND_TEXT_NO_SUSTAIN };
  SongReader *self = data;
  const gboolean is_1 = self->song->revision == OND_REVISION_1;
  const OndToken keyword = self->parser->in.token;
  guint global;

  if (ond_token_is (&keyword, "eau"))
    return ond_lexer_fail (&self->parser->in, keyword.start, error, OND_ERROR_DAMAGED,
                           _ ("“eau 2;” can only be the first statement of the file"));

  if (!ond_text_read_keyword (&self->parser->in, keywords,
                              is_1 ? GLOBAL_NAMES : G_N_ELEMENTS (keywords), &global, error))
    return FALSE;

  switch ((Global) global) {
  case GLOBAL_TEMPO:
    return read_tempo (self, &keyword, error);
  case GLOBAL_CHANNEL:
    return read_channel (self, &keyword, error);
  case GLOBAL_EVENTS:
    return (is_1 ? read_events_1 : read_events_2) (self, &keyword, error);
  case GLOBAL_NAMES:
    return read_names (self, &keyword, error);
  case GLOBAL_NO_SUSTAIN:
  default:
    return read_no_sustain (self->parser, error);
  }
}

static void
read_gap (gpointer data)
{
  SongReader *self = data;

  ond_text_read_annotations (self->parser, ond_song_annotations_read, &self->annotations);
}

static gboolean
read_file (SongReader *self, GError **error)
{
  OndLexer *in = &self->parser->in;

  if (self->song->revision == OND_REVISION_2) {
    read_gap (self);
    ond_lexer_advance (in);

    if (!ond_lexer_accept_word (in, "2"))
      return ond_lexer_fail_expecting (in, "“2”", error);

    if (!ond_lexer_end_statement (in, error))
      return FALSE;
  }

  return ond_lexer_read_all (in, read_global, read_gap, self, error);
}

OndSong *
ond_text_read_song (OndTextParser *parser, GError **error)
{
  const gboolean is_drum = parser->reading.depth > 0;
  g_autoptr (OndEventBuilder) builder = ond_event_builder_new ();
  g_autoptr (OndSong) song = NULL;
  SongReader self = { .parser = parser, .builder = builder };
  gboolean is_whole;

  if (!is_drum)
    parser->reading.revision =
      ond_token_is (&parser->in.token, "eau") ? OND_REVISION_2 : OND_REVISION_1;

  self.song = song = ond_song_new (parser->reading.revision);
  is_whole = is_drum ? ond_lexer_read_block (&parser->in, read_global, read_gap, &self, error)
                     : read_file (&self, error);
  ond_song_annotations_finish (&self.annotations, song);

  if (is_whole)
    ond_event_builder_finish (builder, self.ms, song);

  if (is_whole && self.names && self.names->len > 0)
    apply_names (&self);

  g_clear_pointer (&self.names, g_byte_array_unref);
  g_clear_pointer (&self.events, g_byte_array_unref);

  return is_whole ? g_steal_pointer (&song) : NULL;
}
