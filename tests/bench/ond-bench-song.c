#include "ond-bench-song.h"

#include "ond-test-patch.h"

#define END OND_PARAM_NONE

enum {
  NOTE_MS = 1024
};

static void
set_wave (OndModule *mode, OndParam param, OndKind kind)
{
  ond_test_patch_wave (mode, param, ond_test_patch_command (kind, END), NULL);
}

static OndModule *
make_mode (OndRevision revision, OndKind kind)
{
  OndModule *mode = ond_test_patch_mode (revision, kind, END);

  ond_test_patch_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, 0, 1, 3, 10, 0x2000, 200, 0x1000, 50, 0);

  if (kind == OND_KIND_SUB) {
    ond_module_set_number (mode, OND_PARAM_N_FILTERS,
                           ond_module_type_get_field (mode->type, OND_PARAM_N_FILTERS)->maximum);
    return mode;
  }

  ond_module_set_number (mode, OND_PARAM_FM_RATE, 0x200);
  ond_module_set_number (mode, OND_PARAM_FM_RANGE, 0x180);
  ond_module_set_number (mode, OND_PARAM_LFO_PERIOD, 0x100);
  ond_test_patch_envelope (mode, OND_PARAM_RANGE_ENVELOPE, 0xffff, -1, 1, 2 * NOTE_MS, 0);
  ond_test_patch_envelope (mode, OND_PARAM_PITCH_ENVELOPE, OND_PITCH_CENTER + 200, -1, 1,
                           2 * NOTE_MS, OND_PITCH_CENTER);

  if (revision == OND_REVISION_2) {
    set_wave (mode, OND_PARAM_WAVE_A, OND_KIND_WAVE_SAW);
    set_wave (mode, OND_PARAM_WAVE_B, OND_KIND_WAVE_SQUARE);
    set_wave (mode, OND_PARAM_MODULATOR_WAVE, OND_KIND_WAVE_TRIANGLE);
    ond_module_set_number (mode, OND_PARAM_MIX_LFO_PERIOD, 0x180);
  }

  return mode;
}

static void
set_post (OndSong *song)
{
  static const guint16 curve[] = { 0x8000, 0xc000, 0xf000, 0xffff };
  const OndRevision revision = song->revision;
  OndModule *delay = ond_test_patch_stage (revision, OND_KIND_DELAY, OND_PARAM_SPARKLE, 0xa0, END);
  OndModule *tremolo =
    ond_test_patch_stage (revision, OND_KIND_TREMOLO, OND_PARAM_DEPTH, 0x80, END);
  OndModule *shaper = ond_test_patch_waveshaper (revision, curve, G_N_ELEMENTS (curve));

  if (revision == OND_REVISION_1)
    ond_test_patch_set_post (song, delay, tremolo, shaper, NULL);
  else
    ond_test_patch_set_post (song, delay, tremolo,
                             ond_test_patch_stage (revision, OND_KIND_DETUNE, END),
                             ond_test_patch_stage (revision, OND_KIND_GAIN, END), shaper, NULL);
}

OndSong *
ond_bench_song_new (OndRevision revision, OndKind kind, guint seconds)
{
  const guint step_ms = NOTE_MS / (revision == OND_REVISION_1 ? 16 : 32);
  g_autoptr (OndModule) mode = make_mode (revision, kind);
  OndSong *song = ond_test_patch_song (mode);

  song->end = seconds * OND_SECOND;
  set_post (song);
  ond_test_patch_set_mix (song, 0x10, 0x60);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    g_autoptr (GArray) notes = ond_event_array_new ();

    for (guint ms = id; ms < seconds * 1000; ms += step_ms) {
      const OndEvent note = { .time = ms * OND_MILLISECOND,
                              .duration = NOTE_MS * OND_MILLISECOND,
                              .key = (guint8) (48 + (notes->len * 7 + id) % 48),
                              .velocity = 100 };

      g_array_append_val (notes, note);
    }

    ond_test_patch_clone (song, (guint8) id);
    ond_song_set_events (song, id, OND_LANE_NOTES, notes);
  }

  return song;
}

void
ond_bench_change_envelope (OndSong *song, guint id, guint step)
{
  g_autoptr (OndChannel) channel = ond_channel_copy (ond_song_get_channel (song, id));
  g_autoptr (OndModule) mode = ond_module_copy (channel->mode);
  OndEnvelope envelope = *ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE);

  envelope.is_default = FALSE;
  envelope.points[0].ms[OND_SOFT] = envelope.points[0].ms[OND_HARD] = (guint16) (1 + step % 100);
  ond_module_set_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, &envelope);
  ond_channel_set_mode (channel, mode);
  ond_song_set_channel (song, channel);
}
