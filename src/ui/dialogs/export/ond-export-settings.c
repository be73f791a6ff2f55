#include "ui/dialogs/export/ond-export-settings.h"

#include "workspace/ond-settings.h"

#include <math.h>

/* A word that this version does not know leaves the default in place. */
OndExportOptions
ond_export_settings_load (void)
{
  g_autoptr (GSettings) settings = ond_settings_new ("export");
  g_autofree char *format = g_settings_get_string (settings, "format");
  g_autofree char *bits = g_settings_get_string (settings, "bits");
  g_autofree char *level = g_settings_get_string (settings, "aaf-level");
  g_autofree char *drums = g_settings_get_string (settings, "aaf-drums");
  OndExportOptions options = { .audio = ond_audio_options_get_default () };
  OndAudioOptions *audio = &options.audio;

  audio->encoding.rate = g_settings_get_uint (settings, "rate");
  audio->encoding.quality = g_settings_get_uint (settings, "quality");
  audio->encoding.mono = g_settings_get_boolean (settings, "mono");
  audio->normalize = g_settings_get_boolean (settings, "normalize");
  audio->stems = g_settings_get_boolean (settings, "stems");
  audio->range.seamless = g_settings_get_boolean (settings, "seamless");
  audio->range.n_loops = g_settings_get_uint (settings, "loops");
  audio->range.fade = llround (g_settings_get_double (settings, "fade") * OND_SECOND);
  options.write.strip = g_settings_get_boolean (settings, "strip");
  options.aaf.n_channels = g_settings_get_uint (settings, "aaf-channels");

  ond_depth_parse (bits, &audio->encoding.depth);
  ond_aaf_level_parse (level, &options.aaf.level);
  ond_aaf_drums_parse (drums, &options.aaf.drums);
  ond_export_options_set_id (&options, format);

  return options;
}

void
ond_export_settings_save (const OndExportOptions *options, GFile *file)
{
  g_autoptr (GSettings) settings = ond_settings_new ("export");
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autofree char *uri = folder ? g_file_get_uri (folder) : g_strdup ("");
  const OndAudioOptions *audio = &options->audio;

  g_settings_delay (settings);
  g_settings_set_string (settings, "format", ond_export_options_get_id (options));
  g_settings_set_string (settings, "folder", uri);
  g_settings_set_uint (settings, "rate", audio->encoding.rate);
  g_settings_set_string (settings, "bits", ond_depth_get_id (audio->encoding.depth));
  g_settings_set_uint (settings, "quality", audio->encoding.quality);
  g_settings_set_boolean (settings, "mono", audio->encoding.mono);
  g_settings_set_boolean (settings, "normalize", audio->normalize);
  g_settings_set_boolean (settings, "stems", audio->stems);
  g_settings_set_boolean (settings, "seamless", audio->range.seamless);
  g_settings_set_uint (settings, "loops", audio->range.n_loops);
  g_settings_set_double (settings, "fade", ond_time_to_seconds (audio->range.fade));
  g_settings_set_boolean (settings, "strip", options->write.strip);
  g_settings_set_string (settings, "aaf-level", ond_aaf_level_get_id (options->aaf.level));
  g_settings_set_uint (settings, "aaf-channels",
                       options->aaf.n_channels ? options->aaf.n_channels : OND_AAF_CARD_CHANNELS);
  g_settings_set_string (settings, "aaf-drums", ond_aaf_drums_get_id (options->aaf.drums));
  g_settings_apply (settings);
}

GFile *
ond_export_settings_dup_folder (void)
{
  g_autoptr (GSettings) settings = ond_settings_new ("export");
  g_autofree char *uri = g_settings_get_string (settings, "folder");

  return *uri ? g_file_new_for_uri (uri) : NULL;
}
