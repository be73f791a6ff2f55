#include "convert/shrink/ond-stored-song.h"

#include <string.h>

enum {
  STAGE_LENGTH_SIZE = 1,
  DEFAULT_MODE_CODE = 2,
};

static OndStoredSong *read_song (OndByteReader in, OndRevision revision, gsize *n_unknown);
static void write_song (const OndStoredSong *self, GByteArray *out);

static void
free_drum (gpointer data)
{
  OndStoredDrum *self = data;

  g_clear_pointer (&self->song, ond_stored_song_free);
  g_free (self);
}

static void
free_channel (gpointer data)
{
  OndStoredChannel *self = data;

  ond_module_unref (self->mode);
  g_ptr_array_unref (self->drums);
  g_ptr_array_unref (self->post);
  g_free (self);
}

void
ond_stored_song_free (OndStoredSong *self)
{
  g_ptr_array_unref (self->channels);
  g_array_unref (self->events);
  g_bytes_unref (self->names);
  g_bytes_unref (self->grid);
  g_free (self);
}

/* Returns @fallback if the input has ended. */
static guint32
take_number (OndByteReader *in, guint size, guint32 fallback)
{
  guint32 number;

  return ond_byte_reader_read (in, size, "", &number, NULL) ? number : fallback;
}

/* Returns nothing if the input has ended. */
static OndByteReader
take_sized (OndByteReader *in, guint length_size)
{
  OndByteReader body;

  if (ond_byte_reader_take_sized (in, length_size, "", &body, NULL))
    return body;

  return (OndByteReader){ in->file, in->end, in->end };
}

static OndModule *
read_module (OndByteReader in, OndRevision revision, OndRole role, guint8 code, gsize *n_unknown)
{
  OndModule *module =
    ond_eau_read_module (&(OndEauReading){ .revision = revision }, &in, role, code, NULL);

  *n_unknown += ond_bytes_get_size0 (module->extra);
  g_clear_pointer (&module->extra, g_bytes_unref);

  return module;
}

static OndStoredDrum *
read_drum (OndByteReader *in, OndRevision revision, gsize *n_unknown)
{
  OndStoredDrum *self = g_new0 (OndStoredDrum, 1);
  OndByteReader song;

  self->key = (guint8) take_number (in, 1, 0);
  self->trim[OND_SOFT] = (guint8) take_number (in, 1, 0);
  self->trim[OND_HARD] = (guint8) take_number (in, 1, 0);
  self->pan = (guint8) take_number (in, 1, 0);
  song = take_sized (in, OND_EAU_CONFIG_LENGTH_SIZE);

  if (ond_byte_reader_get_left (&song) > 0)
    self->song = read_song (song, revision, n_unknown);

  return self;
}

static OndStoredChannel *
read_channel (OndByteReader *in, OndRevision revision, gsize *n_unknown)
{
  OndStoredChannel *self = g_new0 (OndStoredChannel, 1);
  OndByteReader config;
  guint8 code;

  self->drums = g_ptr_array_new_with_free_func (free_drum);
  self->post = ond_module_list_new ();
  self->id = (guint8) take_number (in, 1, 0);
  self->trim = (guint8) take_number (in, 1, OND_DEFAULT_TRIM);
  self->pan = (guint8) take_number (in, 1, OND_PAN_CENTER);
  code = (guint8) take_number (in, 1, DEFAULT_MODE_CODE);
  config = take_sized (in, OND_EAU_CONFIG_LENGTH_SIZE);

  while (ond_module_type_for_code (revision, OND_ROLE_MODE, code)->kind == OND_KIND_DRUM &&
         ond_byte_reader_get_left (&config) > 0)
    g_ptr_array_add (self->drums, read_drum (&config, revision, n_unknown));

  self->mode = read_module (config, revision, OND_ROLE_MODE, code, n_unknown);
  config = take_sized (in, OND_EAU_CONFIG_LENGTH_SIZE);

  while (ond_byte_reader_read_u8 (&config, "", &code, NULL))
    g_ptr_array_add (self->post, read_module (take_sized (&config, STAGE_LENGTH_SIZE), revision,
                                              OND_ROLE_STAGE, code, n_unknown));

  return self;
}

/* The loop offset of EAU 1 becomes a loop event. */
static void
read_events (OndStoredSong *self, OndByteReader in, gsize loop_offset)
{
  const gsize loop = in.offset + loop_offset;

  self->has_events = ond_byte_reader_get_left (&in) > 0;

  while (ond_byte_reader_get_left (&in) > 0) {
    OndQuantizedEvent event = { .ms = self->length_ms };

    if (!ond_eau_skip_delay (&in, &self->length_ms)) {
      ond_eau_read_event (self->revision, &in, &event, NULL);
      g_array_append_val (self->events, event);
    }

    if (in.offset == loop) {
      event = (OndQuantizedEvent){ .ms = self->length_ms, .kind = OND_QUANTIZED_LOOP };
      g_array_append_val (self->events, event);
    }
  }
}

/* Takes the next chunk if it is whole and its id is @id. A %NULL @id matches all but padding. */
static gboolean
take_chunk (OndByteReader *in, const char *id, OndByteReader *body)
{
  OndByteReader next = *in;

  if (take_number (&next, OND_EAU_ID_SIZE, 0) == 0 ||
      (id && memcmp (ond_byte_reader_peek (in), id, OND_EAU_ID_SIZE) != 0) ||
      !ond_byte_reader_take_sized (&next, OND_EAU_LENGTH_SIZE, "", body, NULL))
    return FALSE;

  *in = next;

  return TRUE;
}

static gboolean
take_grid (OndStoredSong *self, OndByteReader *in)
{
  const OndByteReader start = *in;
  OndByteReader body;

  if (self->grid || !take_chunk (in, OND_EAU_CHUNK_GRID, &body))
    return FALSE;

  self->grid = g_bytes_new (ond_byte_reader_peek (&start), in->offset - start.offset);

  return TRUE;
}

static void
read_chunks (OndStoredSong *self, OndByteReader *in, gsize *n_unknown)
{
  OndByteReader body = take_sized (in, OND_EAU_LENGTH_SIZE);
  gsize loop_offset;

  self->tempo_ms = (guint16) take_number (&body, OND_EAU_TEMPO_SIZE, OND_DEFAULT_TEMPO_MS);
  loop_offset = take_number (&body, OND_EAU_LOOP_SIZE, 0);
  *n_unknown += ond_byte_reader_get_left (&body);

  for (;;) {
    if (take_chunk (in, OND_EAU_CHUNK_CHANNEL, &body)) {
      if (ond_byte_reader_get_left (&body) > 0)
        g_ptr_array_add (self->channels, read_channel (&body, self->revision, n_unknown));
      *n_unknown += ond_byte_reader_get_left (&body);
    } else if (take_chunk (in, OND_EAU_CHUNK_EVENTS, &body)) {
      read_events (self, body, loop_offset);
    } else if (take_chunk (in, OND_EAU_CHUNK_NAMES, &body)) {
      self->names = ond_byte_reader_dup_rest (&body);
    } else if (!take_grid (self, in)) {
      if (!take_chunk (in, NULL, &body))
        return;
      *n_unknown += OND_EAU_ID_SIZE + OND_EAU_LENGTH_SIZE + ond_byte_reader_get_left (&body);
    }
  }
}

static void
read_blocks (OndStoredSong *self, OndByteReader *in, gsize *n_unknown)
{
  OndByteReader block;

  self->tempo_ms = (guint16) take_number (in, OND_EAU_TEMPO_SIZE, OND_DEFAULT_TEMPO_MS);
  block = take_sized (in, OND_EAU_LENGTH_SIZE);

  while (ond_byte_reader_get_left (&block) > 0)
    g_ptr_array_add (self->channels, read_channel (&block, self->revision, n_unknown));

  read_events (self, take_sized (in, OND_EAU_LENGTH_SIZE), 0);
  block = take_sized (in, OND_EAU_LENGTH_SIZE);
  self->names = ond_byte_reader_dup_rest (&block);
  take_grid (self, in);
}

static OndStoredSong *
read_song (OndByteReader in, OndRevision revision, gsize *n_unknown)
{
  OndStoredSong *self = g_new0 (OndStoredSong, 1);

  self->revision = revision;
  self->channels = g_ptr_array_new_with_free_func (free_channel);
  self->events = g_array_new (FALSE, FALSE, sizeof (OndQuantizedEvent));

  take_number (&in, OND_EAU_ID_SIZE, 0);
  (revision == OND_REVISION_1 ? read_chunks : read_blocks) (self, &in, n_unknown);
  *n_unknown += ond_byte_reader_get_left (&in);

  return self;
}

OndStoredSong *
ond_stored_song_read (GBytes *bytes, OndRevision revision, gsize *n_unknown)
{
  return read_song (ond_byte_reader_for_bytes (bytes), revision, n_unknown);
}

static void
write_drum (const OndStoredDrum *self, GByteArray *out)
{
  const guint8 fields[] = { self->key, self->trim[OND_SOFT], self->trim[OND_HARD], self->pan };
  guint start;

  ond_put_data (out, fields, sizeof fields);
  start = ond_begin_sized (out, OND_EAU_CONFIG_LENGTH_SIZE);

  if (self->song)
    write_song (self->song, out);

  ond_end_sized (out, OND_EAU_CONFIG_LENGTH_SIZE, start);
}

/* An EAU 1 header may stop before any field that, like all the later ones, has its default. */
static void
drop_default_fields (const OndStoredChannel *self, GByteArray *out, gboolean has_config)
{
  const struct {
    gboolean is_default;
    guint size;
  } fields[] = {
    { self->post->len == 0, OND_EAU_CONFIG_LENGTH_SIZE },
    { !has_config, OND_EAU_CONFIG_LENGTH_SIZE },
    { self->mode->code == DEFAULT_MODE_CODE, 1 },
    { self->pan == OND_PAN_CENTER, 1 },
    { self->trim == OND_DEFAULT_TRIM, 1 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (fields) && fields[i].is_default; i++)
    g_byte_array_set_size (out, out->len - fields[i].size);
}

void
ond_stored_channel_write (const OndStoredChannel *self, GByteArray *out)
{
  const OndEauWriting writing = { .measuring = TRUE };
  const guint8 fields[] = { self->id, self->trim, self->pan, self->mode->code };
  gboolean has_config;
  guint start;

  ond_put_data (out, fields, sizeof fields);
  start = ond_begin_sized (out, OND_EAU_CONFIG_LENGTH_SIZE);
  ond_eau_write_module (&writing, out, self->mode, NULL);

  for (guint i = 0; i < self->drums->len; i++)
    write_drum (self->drums->pdata[i], out);

  ond_end_sized (out, OND_EAU_CONFIG_LENGTH_SIZE, start);
  has_config = out->len > start;
  start = ond_begin_sized (out, OND_EAU_CONFIG_LENGTH_SIZE);

  for (guint i = 0; i < self->post->len; i++) {
    const OndModule *stage = self->post->pdata[i];
    guint stage_start;

    ond_put_number (out, 1, stage->code);
    stage_start = ond_begin_sized (out, STAGE_LENGTH_SIZE);
    ond_eau_write_module (&writing, out, stage, NULL);
    ond_end_sized (out, STAGE_LENGTH_SIZE, stage_start);
  }

  ond_end_sized (out, OND_EAU_CONFIG_LENGTH_SIZE, start);

  if (self->mode->type->revision == OND_REVISION_1)
    drop_default_fields (self, out, has_config);
}

/* Returns the offset of the loop point. */
static guint
write_events (const OndStoredSong *self, GByteArray *out)
{
  guint loop_offset = 0;
  guint32 ms = 0;

  for (guint i = 0; i < self->events->len; i++) {
    const OndQuantizedEvent *event = ond_stored_song_get_event (self, i);

    ond_eau_write_delay (out, event->ms - ms);
    ms = event->ms;

    if (event->kind == OND_QUANTIZED_LOOP)
      loop_offset = out->len;

    ond_eau_write_event (self->revision, out, event);
  }

  ond_eau_write_delay (out, self->length_ms - ms);

  if (self->has_events && out->len == 0)
    ond_put_number (out, 1, 0);

  return loop_offset;
}

/* Starts a chunk, or a block if @id is %NULL. */
static guint
begin_part (GByteArray *out, const char *id)
{
  if (id)
    ond_put_data (out, id, OND_EAU_ID_SIZE);

  return ond_begin_sized (out, OND_EAU_LENGTH_SIZE);
}

static void
put_part (GByteArray *out, const char *id, GBytes *body)
{
  const guint start = begin_part (out, id);

  ond_put_bytes (out, body);
  ond_end_sized (out, OND_EAU_LENGTH_SIZE, start);
}

static void
write_chunks (const OndStoredSong *self, GByteArray *out, GBytes *events, guint loop_offset)
{
  guint start = begin_part (out, OND_EAU_SIGNATURE);

  if (loop_offset > 0 || self->tempo_ms != OND_DEFAULT_TEMPO_MS)
    ond_put_number (out, OND_EAU_TEMPO_SIZE, self->tempo_ms);
  if (loop_offset > 0)
    ond_put_number (out, OND_EAU_LOOP_SIZE, loop_offset);
  ond_end_sized (out, OND_EAU_LENGTH_SIZE, start);

  if (self->names)
    put_part (out, OND_EAU_CHUNK_NAMES, self->names);

  for (guint i = 0; i < self->channels->len; i++) {
    start = begin_part (out, OND_EAU_CHUNK_CHANNEL);
    ond_stored_channel_write (self->channels->pdata[i], out);
    ond_end_sized (out, OND_EAU_LENGTH_SIZE, start);
  }

  if (self->has_events)
    put_part (out, OND_EAU_CHUNK_EVENTS, events);
}

static void
write_blocks (const OndStoredSong *self, GByteArray *out, GBytes *events)
{
  guint start;

  ond_put_data (out, OND_EAU_SIGNATURE, OND_EAU_ID_SIZE);
  ond_put_number (out, OND_EAU_TEMPO_SIZE, self->tempo_ms);
  start = begin_part (out, NULL);

  for (guint i = 0; i < self->channels->len; i++)
    ond_stored_channel_write (self->channels->pdata[i], out);

  ond_end_sized (out, OND_EAU_LENGTH_SIZE, start);

  if (self->has_events || self->names || self->grid)
    put_part (out, NULL, events);
  if (self->names || self->grid)
    put_part (out, NULL, self->names);
}

static void
write_song (const OndStoredSong *self, GByteArray *out)
{
  GByteArray *stream = g_byte_array_new ();
  const guint loop_offset = write_events (self, stream);
  g_autoptr (GBytes) events = g_byte_array_free_to_bytes (stream);

  if (self->revision == OND_REVISION_1)
    write_chunks (self, out, events, loop_offset);
  else
    write_blocks (self, out, events);

  ond_put_bytes (out, self->grid);
}

GBytes *
ond_stored_song_write (const OndStoredSong *self)
{
  GByteArray *out = g_byte_array_new ();

  write_song (self, out);

  return g_byte_array_free_to_bytes (out);
}

OndStoredChannel *
ond_stored_song_find_channel (const OndStoredSong *self, guint id)
{
  for (guint i = 0; i < self->channels->len; i++) {
    OndStoredChannel *channel = self->channels->pdata[i];

    if (channel->id == id)
      return channel;
  }

  return NULL;
}

OndStoredDrum *
ond_stored_channel_find_drum (const OndStoredChannel *self, guint key)
{
  for (guint i = 0; i < self->drums->len; i++) {
    OndStoredDrum *drum = self->drums->pdata[i];

    if (drum->key == key)
      return drum;
  }

  return NULL;
}

gboolean
ond_stored_song_repeats_an_id (const OndStoredSong *self)
{
  for (guint i = 0; i < self->channels->len; i++) {
    const OndStoredChannel *channel = self->channels->pdata[i];

    if (ond_stored_song_find_channel (self, channel->id) != channel)
      return TRUE;
  }

  return FALSE;
}
