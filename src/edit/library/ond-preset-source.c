#include "edit/library/ond-preset-source.h"

#include "convert/bank/ond-bank.h"
#include "edit/kits/ond-kit-drums.h"
#include "model/ond-key.h"

#include <glib/gi18n.h>

static void
clear (gpointer data)
{
  OndPresetSource *self = data;

  g_free (self->title);
  g_clear_object (&self->file);
  g_ptr_array_unref (self->presets);
  ond_report_free (self->report);
}

OND_DEFINE_VALUE (OndPresetSource, ond_preset_source, clear)

OndPresetSource *
ond_preset_source_new (const char *title, GFile *file)
{
  OndPresetSource *self = g_atomic_rc_box_new0 (OndPresetSource);
  g_autofree char *base = title ? NULL : g_file_get_basename (file);

  self->title = title ? g_strdup (title) : g_filename_display_name (base ? base : "");
  self->file = file ? g_object_ref (file) : NULL;
  self->presets = g_ptr_array_new_with_free_func (g_object_unref);
  self->report = ond_report_new ();

  return self;
}

/* Each built-in kit is a category. Drums from files share one, as every song may have a kit. */
static void
add_drum (OndPresetSource *self, const OndDrum *drum, OndPresetKind kind, const OndPreset *kit)
{
  g_autofree char *id = g_strdup_printf ("%s/%u", kit->id, drum->key);
  g_autofree char *title = ond_kit_drum_dup_title (drum, drum->key);
  const OndPresetLabel label = { id, title, self->file ? _ ("Drums") : kit->title, kit->title };
  const char *english = ond_key_get_english_drum_name (drum->key);
  OndPreset *preset;

  if (ond_song_count_events (drum->song, OND_LANE_NOTES) == 0)
    return;

  preset = ond_preset_new_for_drum (drum, kind, &label);
  g_ptr_array_add (self->presets, preset);

  if (english)
    ond_name_set (&preset->name, english);
}

static OndPreset *
add_preset (OndPresetSource *self,
            const OndChannel *channel,
            gint program,
            const OndPresetLabel *label)
{
  OndPreset *preset = ond_preset_new_for_channel (channel, label);

  preset->program = program;
  g_ptr_array_add (self->presets, preset);

  return preset;
}

OndPreset *
ond_preset_source_add_channel (OndPresetSource *self,
                               const OndChannel *channel,
                               gint program,
                               const OndPresetLabel *label)
{
  const GPtrArray *drums = ond_channel_get_drums (channel);
  OndPreset *preset;

  if (!ond_preset_accepts_channel (channel))
    return NULL;

  preset = add_preset (self, channel, program, label);

  for (guint i = 0; drums && i < drums->len; i++) {
    const OndDrum *drum = drums->pdata[i];

    if (drum == ond_channel_get_drum (channel, drum->key))
      add_drum (self, drum, OND_PRESET_DRUM, preset);
  }

  return preset;
}

/* The two banks have the same instruments up to the Standard Kit, so a favorite there is in both.
 */
static char *
dup_builtin_id (const OndChannel *channel)
{
  const gboolean is_own =
    channel->mode->type->revision == OND_REVISION_2 && channel->id > OND_BANK_KIT;

  return g_strdup_printf ("builtin%s:%u", is_own ? "2" : "", channel->id);
}

/* An effect set gives whole sounds. A drum that a kit shares with @standard is listed only there.
 */
static void
add_builtin (OndPresetSource *self, const OndChannel *channel, const OndChannel *standard)
{
  const OndBankCategory category = ond_bank_categorize (channel);
  const char *name = ond_bank_get_category_name (category);
  const gboolean is_effect_set = category == OND_BANK_CATEGORY_EFFECT_SETS;
  const gboolean has_sounds = is_effect_set && channel->mode->type->revision == OND_REVISION_2;
  const GPtrArray *drums = ond_channel_get_drums (channel);
  g_autofree char *id = dup_builtin_id (channel);
  const OndPresetLabel label = { id, ond_bank_find_title (channel), name, name };
  const OndPreset *preset = add_preset (self, channel, channel->id, &label);

  for (guint i = 0; drums && i < drums->len; i++) {
    const OndDrum *drum = drums->pdata[i];

    if (channel == standard || drum != ond_channel_get_drum (standard, drum->key))
      add_drum (self, drum, has_sounds ? OND_PRESET_SOUND : OND_PRESET_DRUM, preset);
  }
}

OndPresetSource *
ond_preset_source_new_builtin (OndRevision revision)
{
  const GPtrArray *channels = ond_bank_get_song (revision)->channels;
  OndPresetSource *self = ond_preset_source_new (_ ("Built-In"), NULL);

  for (guint i = 0; i < channels->len; i++)
    add_builtin (self, channels->pdata[i], ond_bank_get_channel (revision, OND_BANK_KIT));

  return self;
}
