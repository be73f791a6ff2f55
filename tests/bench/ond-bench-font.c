#include "ond-bench-font.h"

#include "ond-test.h"

#include <glib/gstdio.h>
#include <sndfile.h>

enum {
  TICKS_PER_SECOND = 25, /* So that each wait fits in one byte. */
  KEPT_SECONDS = 2,
  REVERB_SECONDS = 2,
};

static void
write_midi (const char *path, const OndFontNote *notes, guint n_notes, guint slot_seconds)
{
  g_autoptr (GString) hex = g_string_new (NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = NULL;

  g_string_printf (hex, "'MThd' 00000006 0000 0001 %04x 'MTrk' %08x 00 ff5103 0f4240",
                   TICKS_PER_SECOND, n_notes * 15 + 11);

  for (guint i = 0; i < n_notes; i++)
    g_string_append_printf (hex, " 00 c0%02x 00 90%02x%02x %02x 80%02x00 %02x b07800",
                            notes[i].program, notes[i].key, OND_FONT_VELOCITY, TICKS_PER_SECOND,
                            notes[i].key, (slot_seconds - 1) * TICKS_PER_SECOND);

  bytes = ond_test_parse_hex (g_string_append (hex, " 00 ff2f00")->str);
  g_file_set_contents (path, g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes),
                       &error);
  g_assert_no_error (error);
}

static OndSound *
read_note (SNDFILE *file, guint second)
{
  const gsize n_frames = (gsize) KEPT_SECONDS * OND_FONT_RATE;
  g_autofree float *stereo = g_new0 (float, 2 * n_frames);
  const OndSound mono = { OND_FONT_RATE, OND_MONO, n_frames, g_new (float, n_frames) };

  sf_seek (file, (sf_count_t) second * OND_FONT_RATE, SEEK_SET);
  sf_readf_float (file, stereo, (sf_count_t) n_frames);

  for (gsize i = 0; i < n_frames; i++)
    mono.samples[i] = (stereo[2 * i] + stereo[2 * i + 1]) / 2;

  return g_memdup2 (&mono, sizeof mono);
}

GPtrArray *
ond_bench_play_font (const char *path,
                     const OndFontNote *notes,
                     guint n_notes,
                     gboolean has_effects)
{
  const guint slot_seconds = KEPT_SECONDS + (has_effects ? REVERB_SECONDS : 0);
  const char *effects = has_effects ? "1" : "0";
  g_autofree char *midi = ond_test_dup_scratch_path ("programs.mid");
  g_autofree char *wave = ond_test_dup_scratch_path ("programs.wav");
  const char *command[] = { "fluidsynth", "-niq",  "-r", "44100", "-O", "float", "-R", effects,
                            "-C",         effects, "-F", wave,    path, midi,    NULL };
  GPtrArray *sounds = g_ptr_array_new_with_free_func ((GDestroyNotify) ond_sound_free);
  g_autoptr (GError) error = NULL;
  SNDFILE *file;

  /* FluidSynth would fall back on its default font. */
  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    g_error ("The sound font %s is not installed", path);

  write_midi (midi, notes, n_notes, slot_seconds);
  g_spawn_sync (NULL, (char **) command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL,
                &error);
  g_assert_no_error (error);
  file = sf_open (wave, SFM_READ, &(SF_INFO){ 0 });
  g_assert_nonnull (file);

  for (guint i = 0; i < n_notes; i++)
    g_ptr_array_add (sounds, read_note (file, i * slot_seconds));

  sf_close (file);
  g_unlink (wave);

  return sounds;
}
