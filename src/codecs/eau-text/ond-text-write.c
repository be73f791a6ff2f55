/* Writes EAU-Text: one statement to a line and always in the same order, so that it diffs well. */

#include "codecs/eau-text/ond-text-annotations.h"
#include "model/ond-quantized-event.h"

#include <glib/gi18n.h>

enum {
  INDENT_STEP = 2,
  EGG_NO_SUSTAIN = 15, /* What Egg's editor stores as the sustain index if there is none. */
};

typedef struct {
  const OndEauWriting *writing;
  OndRevision revision;
  OndTextStyle style;
  GString *out;
  guint indent;
  guint8 unused_sustain; /* What the `nosustain` statement says. */
  gint egg_lead;         /* Envelopes with %EGG_NO_SUSTAIN, less those with an unused index of 0. */
} Writer;

static void put_song (Writer *self, const OndSong *song);
static void put_chain (Writer *self, const char *keyword, const GPtrArray *chain);

static void
begin_line (Writer *self, const char *word)
{
  for (guint i = 0; i < self->indent; i++)
    g_string_append_c (self->out, ' ');

  g_string_append (self->out, word);
}

/* Returns whether to write a statement, and marks it if it only gives a default. */
static gboolean
admit (Writer *self, gboolean is_needed)
{
  if (!is_needed && self->style == OND_TEXT_MARK_DEFAULTS)
    g_string_append_c (self->out, '*');

  return is_needed || self->style != OND_TEXT_PLAIN;
}

static void
end_statement (Writer *self)
{
  g_string_append (self->out, ";\n");
}

/* A long song has millions of numbers, and printf() would take most of the writing time. */
static void
put_decimal (Writer *self, guint32 number)
{
  char digits[sizeof " 4294967295"];
  char *start = digits + sizeof digits;

  do {
    *--start = (char) ('0' + number % 10);
    number /= 10;
  } while (number > 0);

  *--start = ' ';
  g_string_append_len (self->out, start, digits + sizeof digits - start);
}

static void
put_numbers (Writer *self, const char *keyword, const guint32 *numbers, guint n_numbers)
{
  begin_line (self, keyword);

  for (guint i = 0; i < n_numbers; i++)
    put_decimal (self, numbers[i]);

  end_statement (self);
}

static void
put_number (Writer *self, const char *keyword, guint32 number)
{
  put_numbers (self, keyword, &number, 1);
}

static void
open_block (Writer *self, const char *keyword)
{
  begin_line (self, keyword);
  g_string_append (self->out, " {\n");
  self->indent += INDENT_STEP;
}

static void
close_block (Writer *self)
{
  self->indent -= INDENT_STEP;

  if (self->revision == OND_REVISION_2 && self->out->str[self->out->len - 2] == '{') {
    g_string_truncate (self->out, self->out->len - 1);
    g_string_append (self->out, " }\n");
  } else {
    begin_line (self, "}\n");
  }
}

static void
put_name (Writer *self, const char *name)
{
  if (!name || self->writing->strip)
    return;

  begin_line (self, "name ");
  ond_text_put_string (self->out, name);
  end_statement (self);
}

static void
put_field_number (Writer *self, const OndField *field, guint number)
{
  if (field->unit == OND_UNIT_FM_RATE)
    number &= OND_FM_RATE_IN_BEATS - 1;

  if (field->unit == OND_UNIT_SHAPE && number < OND_N_SHAPES)
    g_string_append_printf (self->out, " %s", ond_text_shapes[number]);
  else if (ond_text_is_fixed_point (field) && self->revision == OND_REVISION_2)
    ond_text_put_fixed (self->out, number);
  else if (ond_text_is_fixed_point (field))
    g_string_append_printf (self->out, " 0x%04x", number);
  else
    put_decimal (self, number);
}

static void
put_envelope (Writer *self, const OndEnvelope *envelope)
{
  if (envelope->is_default)
    return;

  if (self->revision == OND_REVISION_2 && !envelope->has_initial && envelope->n_points == 0)
    g_string_append (self->out, envelope->has_velocity ? " zero..zero" : " zero");
  else
    ond_text_put_envelope (self->out, envelope);

  if (!self->writing->layouts || envelope->has_sustain)
    return;

  self->egg_lead += (envelope->sustain == EGG_NO_SUSTAIN) - (envelope->sustain == 0);

  if (envelope->sustain != self->unused_sustain)
    g_string_append_printf (self->out, " " OND_TEXT_NO_SUSTAIN " %u", envelope->sustain);
}

static void
put_value (Writer *self, const OndModule *module, const OndField *field)
{
  const guint16 *levels;
  guint n_levels;

  if (ond_field_is_number (field)) {
    put_field_number (self, field, ond_module_get_number (module, field->param));
  } else if (field->type == OND_FIELD_ENVELOPE) {
    put_envelope (self, ond_module_get_envelope (module, field->param));
  } else {
    levels = ond_module_get_levels (module, field->param, &n_levels);

    for (guint i = 0; i < n_levels; i++)
      g_string_append_printf (self->out, " %04x", levels[i]);
  }
}

static gboolean
is_default (const OndModule *module, const OndField *field)
{
  guint n_levels;

  if (field->default_from != OND_PARAM_NONE)
    return ond_module_get_number (module, field->param) ==
           ond_module_get_number (module, field->default_from);

  if (ond_field_is_number (field))
    return ond_module_get_number (module, field->param) == field->fallback;

  if (field->type == OND_FIELD_WAVE || field->type == OND_FIELD_DRUMS)
    return ond_module_get_list (module, field->param)->len == 0;

  if (field->type == OND_FIELD_ENVELOPE)
    return ond_module_get_envelope (module, field->param)->is_default;

  ond_module_get_levels (module, field->param, &n_levels);

  return n_levels == 0;
}

static const char *
get_keyword (const OndModule *mode, const OndField *field)
{
  const gboolean is_absolute = field->unit == OND_UNIT_FM_RATE &&
                               (ond_module_get_number (mode, field->param) & OND_FM_RATE_IN_BEATS);

  return is_absolute ? OND_TEXT_ABSOLUTE_RATE : field->keyword;
}

/* Writes a hex dump, which is the only form that holds bytes past a module's last field. */
static void
put_dump (Writer *self, const char *head, const OndModule *module)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  ond_eau_write_module (self->writing, bytes, module, NULL);
  begin_line (self, head);
  ond_text_put_hex (self->out, bytes->data, bytes->len);
  end_statement (self);
}

static void
put_drum (Writer *self, const OndDrum *drum)
{
  const guint32 trims[] = { drum->trim[OND_SOFT], drum->trim[OND_HARD] };

  open_block (self, "drum");
  put_number (self, "noteid", drum->key);
  put_name (self, drum->name);
  put_numbers (self, "trim", trims, G_N_ELEMENTS (trims));
  put_number (self, "pan", drum->pan);
  open_block (self, "serial");

  if (!ond_song_is_blank (drum->song) || ond_eau_layouts_find (self->writing->layouts, drum->song))
    put_song (self, drum->song);

  close_block (self);
  close_block (self);
}

static void
put_field (Writer *self, const OndModule *mode, const OndField *field)
{
  if (field->type == OND_FIELD_WAVE) {
    put_chain (self, field->keyword, ond_module_get_list (mode, field->param));
    return;
  }

  begin_line (self, get_keyword (mode, field));
  put_value (self, mode, field);
  end_statement (self);
}

/* In EAU 2 the last field that is given ends the stored config, so it is given even if it has its
 * default. That does not change the sound, so a merge need not add it. */
static void
put_fields (Writer *self, const OndModule *mode)
{
  const gboolean shows_end = self->revision == OND_REVISION_2 && self->style == OND_TEXT_PLAIN;

  for (guint i = 0; i < mode->type->n_fields; i++) {
    const OndField *field = &mode->type->fields[i];

    if (field->type == OND_FIELD_DRUMS) {
      const GPtrArray *drums = ond_module_get_list (mode, field->param);

      for (guint j = 0; j < drums->len; j++)
        put_drum (self, drums->pdata[j]);
    } else if (admit (self, !is_default (mode, field) || (shows_end && i + 1 == mode->n_stored))) {
      put_field (self, mode, field);
    }
  }
}

static gboolean
needs_config (const Writer *self, const OndModule *mode)
{
  for (guint i = 0; i < mode->n_stored; i++) {
    if (self->style == OND_TEXT_PLAIN || !is_default (mode, &mode->type->fields[i]))
      return TRUE;
  }

  return FALSE;
}

static void
put_mode (Writer *self, const OndModule *mode)
{
  if (mode->type->kind == OND_KIND_UNKNOWN) {
    put_number (self, "mode", mode->code);
  } else {
    begin_line (self, "mode ");
    g_string_append (self->out, mode->type->keyword);
    end_statement (self);
  }

  if (mode->extra) {
    put_dump (self, "modecfg", mode);
  } else if (mode->type->n_fields > 0 && admit (self, needs_config (self, mode))) {
    open_block (self, "modecfg");
    put_fields (self, mode);
    close_block (self);
  }
}

/* Writes a stage or a wave command. */
static void
put_step (Writer *self, const OndModule *step)
{
  if (step->extra || step->type->kind == OND_KIND_UNKNOWN ||
      (step->type->n_fields == 0 && self->revision == OND_REVISION_1)) {
    g_autofree char *code = g_strdup_printf ("%u", step->code);

    put_dump (self, code, step);
    return;
  }

  begin_line (self, step->type->keyword);

  for (guint i = 0; i < step->n_stored; i++)
    put_value (self, step, &step->type->fields[i]);

  end_statement (self);
}

static void
put_chain (Writer *self, const char *keyword, const GPtrArray *chain)
{
  open_block (self, keyword);

  for (guint i = 0; i < chain->len; i++)
    put_step (self, chain->pdata[i]);

  close_block (self);
}

static void
put_channel (Writer *self, const OndChannel *channel)
{
  open_block (self, "chdr");
  put_number (self, "chid", channel->id);
  put_name (self, channel->name);
  put_number (self, "trim", channel->trim);
  put_number (self, "pan", channel->pan);
  put_mode (self, channel->mode);

  if (admit (self, channel->post->len > 0))
    put_chain (self, "post", channel->post);

  ond_text_put_bytes_annotation (self->out, self->indent, OND_TEXT_EXTRA_KEYWORD, channel->extra);
  close_block (self);
}

/* Blank lines separate the blocks of the top-level song, but not those inside a drum. */
static void
separate (Writer *self)
{
  if (self->indent == 0)
    g_string_append_c (self->out, '\n');
}

static void
put_event (Writer *self, const OndQuantizedEvent *event)
{
  const guint32 note[] = { event->channel, event->key, event->velocity, event->duration_ms };
  const guint32 wheel[] = { event->channel, (guint32) (event->bend - OND_BEND_MIN) /
                                              ond_text_get_wheel_step (self->revision) };

  if (event->kind == OND_QUANTIZED_NOTE) {
    put_numbers (self, "note", note, G_N_ELEMENTS (note));
  } else if (event->kind == OND_QUANTIZED_WHEEL) {
    put_numbers (self, "wheel", wheel, G_N_ELEMENTS (wheel));
  } else if (event->kind != OND_QUANTIZED_LOOP) {
    put_numbers (self, event->kind == OND_QUANTIZED_NOTE_ON ? "noteon" : "noteoff", note,
                 G_N_ELEMENTS (note) - 1);
  } else if (self->revision == OND_REVISION_2) {
    begin_line (self, "loop;\n");
  } else {
    close_block (self);
    separate (self);
    open_block (self, "events");
  }
}

static void
put_events (Writer *self, const OndSong *song)
{
  g_autoptr (GArray) events = ond_song_quantize_events (song);
  const guint32 length_ms = ond_song_get_length_ms (song);
  guint32 ms = 0;

  if (events->len == 0 && length_ms == 0)
    return;

  separate (self);
  open_block (self, "events");

  for (guint i = 0; i < events->len; i++) {
    const OndQuantizedEvent *event = &g_array_index (events, OndQuantizedEvent, i);

    if (event->ms > ms)
      put_number (self, "delay", event->ms - ms);

    ms = event->ms;
    put_event (self, event);
  }

  if (length_ms > ms)
    put_number (self, "delay", length_ms - ms);

  close_block (self);
  ond_report_add (self->writing->report, OND_REPORT_APPROXIMATED,
                  ond_song_count_overlong_notes (song),
                  _ ("A note was cut to the longest that EAU can hold"));
}

/* Writes the delays that come next: as one statement if the binary writer would split it into the
 * same bytes, and otherwise one by one. */
static void
put_stored_delays (Writer *self, OndByteReader *in)
{
  g_autoptr (GByteArray) usual_bytes = g_byte_array_new ();
  OndByteReader delays = *in;
  OndByteReader usual;
  guint32 ms = 0;

  while (ond_byte_reader_get_left (in) > 0 && ond_eau_skip_delay (in, &ms))
    delays.end = in->offset;

  if (in->offset == delays.offset)
    return;

  ond_eau_write_delay (usual_bytes, ms);
  usual = ond_byte_reader_for_array (usual_bytes);

  if (ond_byte_reader_equal (&delays, &usual)) {
    put_number (self, "delay", ms);
    return;
  }

  for (ms = 0; ond_byte_reader_get_left (&delays) > 0 && ond_eau_skip_delay (&delays, &ms); ms = 0)
    put_number (self, "delay", ms);
}

static void
put_stored_events (Writer *self, const GByteArray *events)
{
  OndByteReader in = ond_byte_reader_for_array (events);
  OndQuantizedEvent event = { 0 };

  separate (self);

  if (events->len == 0) {
    begin_line (self, "events none;\n");
    return;
  }

  open_block (self, "events");
  put_stored_delays (self, &in);

  while (ond_byte_reader_get_left (&in) > 0 &&
         ond_eau_read_event (self->revision, &in, &event, NULL)) {
    put_event (self, &event);
    put_stored_delays (self, &in);
  }

  close_block (self);
}

/* Whether @names, which may be %NULL, are whole entries that strings can hold. */
static gboolean
are_names_text (GBytes *names)
{
  OndByteReader in = names ? ond_byte_reader_for_bytes (names) : (OndByteReader){ 0 };
  OndByteReader text;
  guint16 key;

  while (ond_byte_reader_get_left (&in) > 0) {
    if (!ond_eau_take_name (&in, &key, &text) ||
        !g_utf8_validate_len ((const char *) ond_byte_reader_peek (&text),
                              ond_byte_reader_get_left (&text), NULL))
      return FALSE;
  }

  return TRUE;
}

/* @orphans are the names of absent channels and drums. Either argument may be %NULL. */
static void
put_names (Writer *self, GBytes *orphans, const OndEauLayout *layout)
{
  OndByteReader in = orphans ? ond_byte_reader_for_bytes (orphans) : (OndByteReader){ 0 };
  OndByteReader text;
  guint16 key;

  if (!orphans && !(layout && (layout->has_empty_names || layout->sorts_names)))
    return;

  separate (self);
  open_block (self, "names");

  if (layout && layout->sorts_names)
    begin_line (self, "sorted;\n");

  while (ond_byte_reader_get_left (&in) > 0 && ond_eau_take_name (&in, &key, &text)) {
    g_autofree char *name =
      g_strndup ((const char *) ond_byte_reader_peek (&text), ond_byte_reader_get_left (&text));

    begin_line (self, "name");
    put_decimal (self, key >> 8);

    if ((key & 0xff) != OND_TEXT_CHANNEL_NAME_KEY)
      put_decimal (self, key & 0xff);

    g_string_append_c (self->out, ' ');
    ond_text_put_string (self->out, name);
    end_statement (self);
  }

  close_block (self);
}

static void
put_song (Writer *self, const OndSong *song)
{
  const OndEauLayout *layout = ond_eau_layouts_find (self->writing->layouts, song);
  const gboolean strip = self->writing->strip;
  GBytes *orphans = song->unknown_bytes[OND_UNKNOWN_NAMES];
  const gboolean lists_orphans =
    self->revision == OND_REVISION_2 && !strip && are_names_text (orphans);

  put_number (self, "tempo", song->tempo_ms);
  ond_text_put_song_annotations (self->out, self->indent, song, strip,
                                 (strip || lists_orphans ? 1U << OND_UNKNOWN_NAMES : 0) |
                                   (strip ? 1U << OND_UNKNOWN_NAMES_TAIL : 0));

  for (guint i = 0; i < song->channels->len; i++) {
    separate (self);
    put_channel (self, ond_eau_layout_get_channel (layout, song, i));
  }

  if (layout && layout->events)
    put_stored_events (self, layout->events);
  else if (self->style != OND_TEXT_INSTRUMENTS)
    put_events (self, song);

  put_names (self, lists_orphans ? orphans : NULL, layout);
}

static Writer
begin_file (const OndEauWriting *writing, OndRevision revision, OndTextStyle style)
{
  return (Writer){ writing, revision, style,
                   g_string_new (revision == OND_REVISION_2 ? "eau 2;\n" : "") };
}

GString *
ond_text_format_song (const OndEauWriting *writing, const OndSong *song, OndTextStyle style)
{
  Writer self = begin_file (writing, song->revision, style);
  const gsize start = self.out->len;

  put_song (&self, song);

  /* One statement at the top then says what most of the envelopes would have to. */
  if (self.egg_lead > 0) {
    g_string_truncate (self.out, start);
    self.unused_sustain = EGG_NO_SUSTAIN;
    put_number (&self, OND_TEXT_NO_SUSTAIN, EGG_NO_SUSTAIN);
    put_song (&self, song);
  }

  return self.out;
}

GString *
ond_text_format_channel (const OndChannel *channel)
{
  const OndEauWriting writing = { 0 };
  Writer self = begin_file (&writing, channel->mode->type->revision, OND_TEXT_PLAIN);

  put_channel (&self, channel);

  return self.out;
}

GBytes *
ond_text_finish_file (GString *text, GError **error)
{
  g_autoptr (GBytes) bytes = g_string_free_to_bytes (text);
  g_autofree char *limit = NULL;

  if (g_bytes_get_size (bytes) <= OND_MAX_FILE_SIZE)
    return g_steal_pointer (&bytes);

  limit = g_format_size (OND_MAX_FILE_SIZE);
  g_set_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
               _ ("as text the song would be past the limit of %s; save it as EAU"), limit);

  return NULL;
}
