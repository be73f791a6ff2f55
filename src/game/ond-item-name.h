/* ond-item-name.h: Egg's file names, which are [LANG-]ID[-NAME][[.COMMENT].FORMAT]. Any thread. */

#pragma once

#include <glib.h>

typedef enum {
  OND_ITEM_SONG,
  OND_ITEM_SOUND,
  OND_N_ITEM_TYPES,
} OndItemType;

enum {
  OND_MAX_ITEM_ID = 0xffff
};

/* Returns "song" or "sound", which is also the name of the type's folder. */
const char *ond_item_type_get_id (OndItemType type);

/* The strings are in the file system's encoding, and %NULL for a part that is absent. */
typedef struct {
  guint id;              /* As the ROM has it, from 1 to %OND_MAX_ITEM_ID. */
  gboolean has_language; /* @id is spelled as a language and a number, as in "en-3". */
  char *name;
  char *comment;
  char *extension; /* Without the dot. */
} OndItemName;

/* Fills in all of @self. Returns %FALSE, and zeroes it, if Egg finds no id in @file_name. */
gboolean ond_item_name_parse (OndItemName *self, const char *file_name);
void ond_item_name_clear (OndItemName *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (OndItemName, ond_item_name_clear)

/* Returns the file name. The language is left out if the id cannot be spelled with one. */
char *ond_item_name_format (const OndItemName *self);

/* Whether @name can be the end of a C identifier, such as RID_song_NAME. */
gboolean ond_item_name_is_identifier (const char *name);
/* Makes such a name of any UTF-8 text. Returns %NULL if @text has no letter or digit. */
char *ond_item_name_make_identifier (const char *text);
