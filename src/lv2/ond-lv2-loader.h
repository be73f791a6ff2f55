/* ond-lv2-loader.h: loads the plug-in's file, reloads it when it changes, and hands the result to
 * the audio thread.
 *
 * It has no thread and needs no main loop. The calls marked [audio thread] never allocate or wait.
 * Any other thread may make the rest, which wait for one another. */

#pragma once

#include "lv2/ond-lv2-instruments.h"
#include "synth/ond-engine.h"

#include <lv2/log/logger.h>

/* What a project stores about the instruments. */
typedef struct {
  char *path;           /* %NULL without a file. */
  GBytes *instruments;  /* The last good ones, or %NULL for the built-in bank. */
  OndRevision revision; /* Of the built-in bank. */
} OndLv2Source;

void ond_lv2_source_clear (OndLv2Source *self);

/* What the audio thread is to play next. */
typedef struct {
  OndLv2Instruments *instruments;
  char *path;      /* Empty without a file. */
  OndSwap *swap;   /* From the update before. %NULL in the first. */
  gboolean is_new; /* The host's saved state does not have this yet. */
} OndLv2Update;

void ond_lv2_update_free (OndLv2Update *self);

typedef struct _OndLv2Loader OndLv2Loader;

/* Problems go to @logger, which must outlive the loader. They never change what is playing. */
OndLv2Loader *ond_lv2_loader_new (guint rate, LV2_Log_Logger *logger);
void ond_lv2_loader_free (OndLv2Loader *self);

/* Returns the first update for a new engine, and drops any that was meant for an older one. */
OndLv2Update *ond_lv2_loader_start (OndLv2Loader *self);

/* An empty @path chooses the built-in bank. */
void ond_lv2_loader_open (OndLv2Loader *self, const char *path);
/* Reloads the file if it has changed, and then stayed the same since the last call. Also frees what
 * the audio thread has returned. */
void ond_lv2_loader_poll (OndLv2Loader *self);

/* Fills in @source, which the caller clears. */
void ond_lv2_loader_save (OndLv2Loader *self, OndLv2Source *source);
/* Takes the first that loads of the file, the stored instruments and the built-in bank. */
void ond_lv2_loader_restore (OndLv2Loader *self, const OndLv2Source *source);

/* [audio thread] Returns the next update, or %NULL. Each must be applied, in order. */
OndLv2Update *ond_lv2_loader_take_update (OndLv2Loader *self);
/* [audio thread] Gives @update back to be freed. Returns %FALSE if there is no room for it yet. */
gboolean ond_lv2_loader_return_update (OndLv2Loader *self, OndLv2Update *update);
