#include "edit/library/ond-preset.h"

#include "convert/bank/ond-bank.h"
#include "edit/library/ond-text-search.h"
#include "model/ond-key.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE (OndPreset, ond_preset, G_TYPE_OBJECT)

static void
ond_preset_finalize (GObject *object)
{
  OndPreset *self = OND_PRESET (object);

  g_free (self->id);
  g_free (self->title);
  g_free (self->name);
  g_free (self->category);
  g_free (self->origin);
  g_free (self->keywords);
  g_clear_pointer (&self->channel, ond_channel_unref);
  g_clear_pointer (&self->drum, ond_drum_unref);
  g_clear_object (&self->user_bank_file);

  G_OBJECT_CLASS (ond_preset_parent_class)->finalize (object);
}

static void
ond_preset_class_init (OndPresetClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_preset_finalize;
}

static void
ond_preset_init (OndPreset *self)
{
  self->program = -1;
}

gboolean
ond_preset_accepts_channel (const OndChannel *channel)
{
  const GPtrArray *drums = ond_channel_get_drums (channel);

  return drums ? drums->len > 0 : channel->mode->type->kind != OND_KIND_NOOP;
}

/* @name is the one in the file, which for a built-in instrument is English. */
static OndPreset *
create (OndPresetKind kind, const OndPresetLabel *label, const char *name, const char *mode)
{
  OndPreset *self = g_object_new (OND_TYPE_PRESET, NULL);
  g_autofree char *words =
    g_strjoin (" ", label->title, label->category, label->origin, mode, name, NULL);

  self->kind = kind;
  self->id = g_strdup (label->id);
  self->title = g_strdup (label->title);
  self->name = g_strdup (label->title);
  self->category = g_strdup (label->category);
  self->origin = g_strdup (label->origin);
  self->keywords = ond_text_search_fold (words);

  return self;
}

OndPreset *
ond_preset_new_for_channel (const OndChannel *channel, const OndPresetLabel *label)
{
  OndPreset *self =
    create (ond_channel_get_drums (channel) ? OND_PRESET_KIT : OND_PRESET_INSTRUMENT, label,
            channel->name, _ (channel->mode->type->label));

  self->channel = ond_channel_ref (channel);

  return self;
}

OndPreset *
ond_preset_new_for_drum (const OndDrum *drum, OndPresetKind kind, const OndPresetLabel *label)
{
  OndPreset *self = create (kind, label, drum->name, "");

  self->drum = ond_drum_ref (drum);

  return self;
}

char *
ond_preset_dup_summary (const OndPreset *self)
{
  const GPtrArray *drums = self->channel ? ond_channel_get_drums (self->channel) : NULL;

  if (drums)
    return g_strdup_printf (ngettext ("%u drum", "%u drums", drums->len), drums->len);

  if (self->channel)
    return g_strdup (_ (self->channel->mode->type->label));

  /* Translators: the length of a sound, in seconds. */
  return g_strdup_printf (_ ("%.2f s"),
                          ond_time_to_seconds (ond_song_get_length (self->drum->song)));
}

/* Whether @preset is a kit of drums, and @query asks for no more than that. */
static gboolean
is_wanted_kit (const OndPreset *preset, const char *query, const char *kit_words)
{
  return preset->kind == OND_PRESET_KIT && ond_text_search_matches (query, kit_words) &&
         (preset->program < 0 ||
          ond_bank_categorize (preset->channel) != OND_BANK_CATEGORY_EFFECT_SETS);
}

GPtrArray *
ond_preset_search (const GPtrArray *presets, const char *query)
{
  g_autofree char *words = g_strjoin (" ", _ ("Drums"), _ ("Drum Kits"), "drums kits", NULL);
  g_autofree char *kit_words = ond_text_search_fold (words);
  /* A letter or two may be the start of anything. */
  const gboolean is_word = g_utf8_strlen (query, -1) > 2 || !g_str_is_ascii (query);
  GPtrArray *found = g_ptr_array_new_with_free_func (g_object_unref);
  gint n_kits = 0;
  gint n_by_title = 0;

  for (guint i = 0; i < presets->len; i++) {
    OndPreset *preset = presets->pdata[i];

    if (is_word && is_wanted_kit (preset, query, kit_words)) {
      g_ptr_array_insert (found, n_kits++, g_object_ref (preset));
    } else if (ond_text_search_matches (query, preset->keywords)) {
      g_autofree char *title = ond_text_search_fold (preset->title);

      g_ptr_array_insert (found,
                          ond_text_search_matches (query, title) ? n_kits + n_by_title++ : -1,
                          g_object_ref (preset));
    }
  }

  return found;
}

/* General MIDI programs whose range lies well away from middle C. */
static const struct {
  guint8 first;
  guint8 last;
  gint8 octaves;
} registers[] = {
  { 8, 10, 1 },   /* Celesta to music box. */
  { 24, 31, -1 }, /* Guitars. */
  { 32, 39, -2 }, /* Basses. */
  { 42, 42, -1 }, /* Cello. */
  { 43, 43, -2 }, /* Contrabass. */
  { 47, 47, -2 }, /* Timpani. */
  { 57, 57, -1 }, /* Trombone. */
  { 58, 58, -2 }, /* Tuba. */
  { 66, 67, -1 }, /* Low saxophones. */
  { 70, 70, -1 }, /* Bassoon. */
  { 72, 79, 1 },  /* Pipes. */
};

guint8
ond_preset_get_usual_key (const OndPreset *preset)
{
  for (guint i = 0; i < G_N_ELEMENTS (registers); i++) {
    if (preset->program >= registers[i].first && preset->program <= registers[i].last)
      return OND_MIDDLE_C + registers[i].octaves * OND_KEYS_PER_OCTAVE;
  }

  return OND_MIDDLE_C;
}
