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
add_drum (OndPresetSource *self, const OndDrum *drum, const OndPreset *kit)
{
  g_autofree char *id = g_strdup_printf ("%s/%u", kit->id, drum->key);
  g_autofree char *title = ond_kit_drum_dup_title (drum, drum->key);
  const OndPresetLabel label = { id, title, self->file ? _ ("Drums") : kit->title, kit->title };
  const char *english = ond_key_get_english_drum_name (drum->key);
  OndPreset *preset;

  if (ond_song_count_events (drum->song, OND_LANE_NOTES) == 0)
    return;

  preset = ond_preset_new_for_drum (drum, OND_PRESET_DRUM, &label);
  g_ptr_array_add (self->presets, preset);

  if (english)
    ond_name_set (&preset->name, english);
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

  preset = ond_preset_new_for_channel (channel, label);
  preset->program = program;
  g_ptr_array_add (self->presets, preset);

  for (guint i = 0; drums && i < drums->len; i++) {
    const OndDrum *drum = drums->pdata[i];

    if (drum == ond_channel_get_drum (channel, drum->key))
      add_drum (self, drum, preset);
  }

  return preset;
}

OndPresetSource *
ond_preset_source_new_builtin (void)
{
  const GPtrArray *channels = ond_bank_get_builtin ()->channels;
  OndPresetSource *self = ond_preset_source_new (_ ("Built-In"), NULL);

  for (guint i = 0; i < channels->len; i++) {
    const OndChannel *channel = channels->pdata[i];
    const char *category = ond_bank_get_category_name (ond_bank_get_category (channel->id));
    g_autofree char *id = g_strdup_printf ("builtin:%u", channel->id);
    const OndPresetLabel label = { id, ond_bank_get_title (channel->id), category, category };

    ond_preset_source_add_channel (self, channel, channel->id, &label);
  }

  return self;
}
