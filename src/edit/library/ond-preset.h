/* ond-preset.h: an entry of the library: an instrument, a kit, a drum or a sound.
 *
 * It is an object so that list models can hold it. Like a value, it never changes once shared. */

#pragma once

#include "model/ond-song.h"

#include <gio/gio.h>

typedef enum {
  OND_PRESET_INSTRUMENT = 1 << 0,
  OND_PRESET_KIT = 1 << 1,
  OND_PRESET_DRUM = 1 << 2,  /* One pad of a kit. */
  OND_PRESET_SOUND = 1 << 3, /* A whole file. */
} OndPresetKind;

#define OND_TYPE_PRESET (ond_preset_get_type ())

G_DECLARE_FINAL_TYPE (OndPreset, ond_preset, OND, PRESET, GObject)

struct _OndPreset {
  GObject parent_instance;

  OndPresetKind kind;
  char *id; /* The same from run to run, so that favorites can name it. */
  char *title;
  char *name; /* The untranslated title, stored in a song if the preset has no other name. */
  char *category;
  char *origin;   /* Its file or category, to tell presets with the same title apart. */
  char *keywords; /* Folded for searching. */

  /* An instrument or a kit has @channel, and a drum or a sound has @drum. */
  OndChannel *channel;
  OndDrum *drum;

  gint program;          /* Its number in a bank, or -1. */
  GFile *user_bank_file; /* Set if it may be renamed and removed; see ond-user-bank.h. */
};

/* The texts that identify a preset, for the two constructors. */
typedef struct {
  const char *id;
  const char *title;
  const char *category;
  const char *origin;
} OndPresetLabel;

/* Whether @channel can make a sound. Banks have silent channels as placeholders. */
gboolean ond_preset_accepts_channel (const OndChannel *channel);

OndPreset *ond_preset_new_for_channel (const OndChannel *channel, const OndPresetLabel *label);
OndPreset *ond_preset_new_for_drum (const OndDrum *drum,
                                    OndPresetKind kind,
                                    const OndPresetLabel *label);

/* A short description, such as "FM", "47 drums" or "0.4 s". */
char *ond_preset_dup_summary (const OndPreset *self);

/* Returns the presets that @query finds, which is from ond_text_search_fold(). Kits come first if
 * it asks for drums or kits, then matches in the title, and then the rest. */
GPtrArray *ond_preset_search (const GPtrArray *presets, const char *query);

/* A key in the instrument's usual range. */
guint8 ond_preset_get_usual_key (const OndPreset *preset);
