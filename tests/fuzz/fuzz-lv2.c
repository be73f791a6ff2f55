/* Any bytes as the instruments in the plug-in's state, and then as the MIDI that it plays. */

#include "lv2/ond-lv2-player.h"

#include <math.h>

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

enum {
  BLOCK = 16,
  MAX_MIDI_BYTES = 300,
};

static int
ignore_log (LV2_Log_Handle handle, LV2_URID type, const char *format, va_list arguments)
{
  return 0;
}

/* Each message is one to three bytes, whatever its status asks for. */
static void
play (OndLv2Player *player, const guint8 *data, gsize size)
{
  float left[BLOCK];
  float right[BLOCK];

  for (gsize at = 0; at + 4 <= size; at += 4) {
    ond_lv2_player_feed (player, data + at + 1, data[at] % 3 + 1);

    if (data[at] == G_MAXUINT8)
      ond_lv2_player_roll (player, (gint64) data[at + 1] << data[at + 2] % 48);

    ond_lv2_player_render (player, left, right, BLOCK);
    g_assert_true (isfinite (left[BLOCK - 1]) && isfinite (right[BLOCK - 1]));
  }
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  const gsize n_midi = MIN (size, MAX_MIDI_BYTES);
  LV2_Log_Logger logger = { .log = &(LV2_Log_Log){ .vprintf = ignore_log } };
  OndLv2Source source = { NULL, g_bytes_new (data, size), OND_REVISION_1 };
  OndLv2Loader *loader = ond_lv2_loader_new (OND_MIN_RATE, &logger);
  OndLv2Player *player = ond_lv2_player_new (OND_MIN_RATE, loader);

  ond_lv2_loader_restore (loader, &source);
  ond_lv2_player_start (player);
  play (player, data + size - n_midi, n_midi);

  ond_lv2_player_free (player);
  ond_lv2_loader_free (loader);
  ond_lv2_source_clear (&source);

  return 0;
}
