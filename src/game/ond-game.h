/* ond-game.h: the list of an Egg game's songs and sounds.
 *
 * A game is a snapshot: it never changes, so any thread may use it. Open it again to see changes.
 * Opening a folder reads the names of its files, and not their content.
 */

#pragma once

#include "convert/ond-original.h"
#include "game/ond-item-name.h"
#include "game/ond-package.h"

enum {
  OND_MAX_GAME_ITEMS = 10 * 1000 /* Strays and ignored files count too. */
};

/* A song or a sound. */
typedef struct {
  OndItemType type;
  guint id;        /* 0 if the file's name has none. */
  char *name;      /* The NAME part of the file's name, in UTF-8, or %NULL. */
  char *file_name; /* Without the folder. In a read-only game it is the id alone. */
  char *label;     /* What messages call the item: its path, or "game.egg/song/3". UTF-8. */
  GFile *file;     /* %NULL in a read-only game. */
  GBytes *bytes;   /* Only in a read-only game. */
  guint64 size;    /* Of the file. */
  gint64 modified; /* In microseconds. With @size, it tells whether a measurement still holds. */
} OndGameItem;

OND_DECLARE_VALUE (OndGameItem, ond_game_item)

typedef struct {
  OndGameKind kind;
  GFile *root;        /* The game's top folder, or the file of a read-only game. */
  GFile *data_folder; /* Holds song/ and sound/, or would. %NULL in a read-only game. */
  GFile *code_folder; /* GAME/src, or %NULL if the data is not in src/data. */
  char *title;        /* From the metadata, or else the name of @root. UTF-8. */
  GPtrArray *items;   /* Of OndGameItem: songs and then sounds, by id. Ids may repeat. */
  GPtrArray *strays;  /* Of OndGameItem: files without an id, and folders. They stop the build. */
  GPtrArray *ignored; /* Of OndGameItem: the files that match EGGDEV_ignoreData. */
  GStrv ignore_patterns;
} OndGame;

OND_DECLARE_VALUE (OndGame, ond_game)

/* Whether @location is a folder, or starts like a package, and so is not a song. */
gboolean ond_game_recognize (GFile *location);
/* @location is a game's folder, its src/data, any folder that holds song/ or sound/, or a package.
 * Errors name it. */
OndGame *ond_game_open (GFile *location, GCancellable *cancellable, GError **error);

/**
 * ond_game_open_around:
 * @file: need not exist
 * @type: (out) (optional): which folder @file is in
 *
 * A folder called "song" or "sound" belongs to a game if it is in src/data, or beside the other of
 * the two, or beside a metadata file.
 *
 * Returns: (transfer full) (nullable): the game whose song or sound folder holds @file
 */
OndGame *ond_game_open_around (GFile *file, OndItemType *type);
/* Returns only the data folder of that game, or %NULL, without listing anything. */
GFile *ond_file_find_data_folder (GFile *file, OndItemType *type);

/* Returns the song or sound folder, which need not exist. The game must not be read-only. */
GFile *ond_game_dup_folder (const OndGame *self, OndItemType type);

/* These return the first such item, or %NULL. */
const OndGameItem *ond_game_find_id (const OndGame *self, OndItemType type, guint id);
const OndGameItem *ond_game_find_name (const OndGame *self, OndItemType type, const char *name);

/* Whether a pattern of EGGDEV_ignoreData matches @file. Egg's build matches whole paths, though its
 * documentation says names, so @by_name_only, which may be %NULL, tells that case apart. */
gboolean ond_game_ignores (const OndGame *self, GFile *file, gboolean *by_name_only);

/* Makes an item without an id of any file, so that it can be handled like a game's. */
OndGameItem *ond_game_item_new_for_file (GFile *file);
GBytes *ond_game_item_load_bytes (const OndGameItem *self, GError **error);
/* Loads the item, and reads it as ond_original_read() does. Pass the game's revision in @options,
 * for empty files and General MIDI. */
OndOriginal *ond_game_item_read (const OndGameItem *self,
                                 const OndReadOptions *options,
                                 OndReport *report,
                                 GError **error);
