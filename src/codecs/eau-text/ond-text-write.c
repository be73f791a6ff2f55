/* Writes EAU-Text: one statement to a line and always in the same order, so that it diffs well. */

#include "codecs/eau-text/ond-eau-text.h"

#include "codecs/eau-text/ond-text-annotations.h"
#include "model/ond-quantized-event.h"

#include <glib/gi18n.h>

enum {
  INDENT_STEP = 2
};

typedef struct {
  const OndEauWriting *writing;
  GString *out;
  guint indent;
} Writer;

static void put_song (Writer *self, const OndSong *song);

static void
begin_line (Writer *self, const char *word)
{
  for (guint i = 0; i < self->indent; i++)
    g_string_append_c (self->out, ' ');

  g_string_append (self->out, word);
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
  begin_line (self, "}\n");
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

static gboolean
is_fixed_point (const OndField *field)
{
  return field->unit == OND_UNIT_RATIO || field->unit == OND_UNIT_GAIN ||
         field->unit == OND_UNIT_BEATS || field->unit == OND_UNIT_FM_RATE;
}

static void
put_field_number (Writer *self, const OndField *field, guint number)
{
  if (field->unit == OND_UNIT_FM_RATE)
    number &= OND_FM_RATE_IN_BEATS - 1;

  if (field->unit == OND_UNIT_SHAPE && number < OND_N_SHAPES)
    g_string_append_printf (self->out, " %s", ond_text_shapes[number]);
  else if (is_fixed_point (field))
    g_string_append_printf (self->out, " 0x%04x", number);
  else
    put_decimal (self, number);
}

static void
put_value (Writer *self, const OndModule *module, const OndField *field)
{
  const guint16 *levels;
  guint n_levels;

  if (ond_field_is_number (field)) {
    put_field_number (self, field, ond_module_get_number (module, field->param));
  } else if (field->type == OND_FIELD_ENVELOPE) {
    ond_text_put_envelope (self->out, ond_module_get_envelope (module, field->param));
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

  if (ond_field_is_number (field))
    return ond_module_get_number (module, field->param) == field->fallback;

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

  if (!ond_song_is_blank (drum->song))
    put_song (self, drum->song);

  close_block (self);
  close_block (self);
}

static void
put_fields (Writer *self, const OndModule *mode)
{
  for (guint i = 0; i < mode->type->n_fields; i++) {
    const OndField *field = &mode->type->fields[i];

    if (field->type == OND_FIELD_DRUMS) {
      const GPtrArray *drums = ond_module_get_list (mode, field->param);

      for (guint j = 0; j < drums->len; j++)
        put_drum (self, drums->pdata[j]);
    } else if (!is_default (mode, field)) {
      begin_line (self, get_keyword (mode, field));
      put_value (self, mode, field);
      end_statement (self);
    }
  }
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
  } else if (mode->n_stored > 0) {
    open_block (self, "modecfg");
    put_fields (self, mode);
    close_block (self);
  }
}

static void
put_stage (Writer *self, const OndModule *stage)
{
  if (stage->extra || stage->type->n_fields == 0) {
    g_autofree char *code = g_strdup_printf ("%u", stage->code);

    put_dump (self, code, stage);
    return;
  }

  begin_line (self, stage->type->keyword);

  for (guint i = 0; i < stage->n_stored; i++)
    put_value (self, stage, &stage->type->fields[i]);

  end_statement (self);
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

  if (channel->post->len > 0) {
    open_block (self, "post");

    for (guint i = 0; i < channel->post->len; i++)
      put_stage (self, channel->post->pdata[i]);

    close_block (self);
  }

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
  const guint32 wheel[] = { event->channel,
                            (guint32) (event->bend - OND_BEND_MIN) / OND_TEXT_WHEEL_STEP };

  if (event->kind == OND_QUANTIZED_NOTE) {
    put_numbers (self, "note", note, G_N_ELEMENTS (note));
  } else if (event->kind == OND_QUANTIZED_WHEEL) {
    put_numbers (self, "wheel", wheel, G_N_ELEMENTS (wheel));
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

static void
put_song (Writer *self, const OndSong *song)
{
  put_number (self, "tempo", song->tempo_ms);
  ond_text_put_song_annotations (self->out, self->indent, song, self->writing->strip);

  for (guint i = 0; i < song->channels->len; i++) {
    separate (self);
    put_channel (self, song->channels->pdata[i]);
  }

  put_events (self, song);
}

void
ond_text_put_channel (GString *out, const OndChannel *channel)
{
  put_channel (&(Writer){ .writing = &(OndEauWriting){ 0 }, .out = out }, channel);
}

GBytes *
ond_eau_text_write (const OndSong *song,
                    const OndWriteOptions *options,
                    OndReport *report,
                    GError **error)
{
  const OndEauWriting writing = { .report = report, .strip = options && options->strip };
  g_autoptr (GString) out = g_string_new (NULL);

  g_return_val_if_fail (song->revision == OND_REVISION_1, NULL);

  put_song (&(Writer){ .writing = &writing, .out = out }, song);

  if (out->len > OND_MAX_FILE_SIZE) {
    g_autofree char *limit = g_format_size (OND_MAX_FILE_SIZE);

    g_set_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
                 _ ("as text the song would be past the limit of %s; save it as EAU"), limit);
    return NULL;
  }

  return g_string_free_to_bytes (g_steal_pointer (&out));
}
