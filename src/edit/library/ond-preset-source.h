/* ond-preset-source.h: the presets of one source: the built-in bank, a file, or a folder of files.
 *
 * Any thread may make one. It never changes once shared.
 */

#pragma once

#include "edit/library/ond-preset.h"
#include "model/ond-report.h"

/* The scan of a folder stops at these limits, and reports that it did. */
enum {
  OND_PRESET_SOURCE_MAX_FILES = 20000,
  OND_PRESET_SOURCE_MAX_DEPTH = 10,
  OND_PRESET_SOURCE_MAX_PRESETS = 20000,
};

typedef struct {
  char *title;
  GFile *file;        /* %NULL for the built-in bank. */
  GPtrArray *presets; /* Of OndPreset. */
  OndReport *report;  /* Files that could not be read, each with its cause. */
} OndPresetSource;

OND_DECLARE_VALUE (OndPresetSource, ond_preset_source)

/* Makes an empty source. With a %NULL @title it is named after @file. */
OndPresetSource *ond_preset_source_new (const char *title, GFile *file);
OndPresetSource *ond_preset_source_new_builtin (OndRevision revision);

/* Reads an EAU, EAU-Text or Egg MIDI file, or all of them at any depth in a folder. Fails if that
 * gives no preset. */
OndPresetSource *ond_preset_source_load (GFile *file, GCancellable *cancellable, GError **error);

/* The functions below fill a source before it is shared. */

/* Adds what is found in @folder, and reports what cannot be read. */
gboolean ond_preset_source_add_folder (OndPresetSource *self,
                                       GFile *folder,
                                       GCancellable *cancellable,
                                       GError **error);

/* Adds the instruments of @song, and with @as_sound the whole of it too. @file only names them. */
void ond_preset_source_add_song (OndPresetSource *self,
                                 const OndSong *song,
                                 GFile *file,
                                 gboolean as_sound);

/* Adds @channel, and each drum if it is a kit. @program is its number in a bank, or -1. Returns
 * the channel's preset, or %NULL if it fails ond_preset_accepts_channel(). */
OndPreset *ond_preset_source_add_channel (OndPresetSource *self,
                                          const OndChannel *channel,
                                          gint program,
                                          const OndPresetLabel *label);
