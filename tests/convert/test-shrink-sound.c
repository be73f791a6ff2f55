/* Random songs and real files sound the same after shrinking, in our synth and in Egg's players.
 * With "-m thorough" it tries many more songs, and every real file. */

#include "convert/shrink/ond-shrink-formats.h"
#include "convert/shrink/ond-shrink.h"
#include "ond-test-random.h"
#include "ond-test.h"
#include "synth/ond-compiler.h"
#include "synth/ond-renderer.h"

enum {
  N_QUICK_SONGS = 12,
  N_THOROUGH_SONGS = 1500,
  QUICK_CORPUS_STRIDE = 8, /* Of the songs. Every sound is always checked. */
  RATE = 22050,            /* Not one of those that shrinking checks by itself. */
  BLOCK_FRAMES = 4096,
  PLAYER_FRAMES_PER_MS = 48,
};

static OndSong *add_waste (GRand *rand, const OndSong *old);

static gboolean
one_in (GRand *rand, int n)
{
  return g_rand_int_range (rand, 0, n) == 0;
}

static void
add_waste_to_envelope (GRand *rand, OndModule *module, const OndField *field)
{
  OndEnvelope envelope =
    one_in (rand, 2) ? *field->envelope : *ond_module_get_envelope (module, field->param);
  const gboolean fades_out = field->param == OND_PARAM_LEVEL_ENVELOPE && !one_in (rand, 8);

  envelope.is_default = one_in (rand, 4);
  envelope.has_initial |= one_in (rand, 2);
  envelope.has_velocity |= one_in (rand, 3);
  envelope.has_sustain &= !one_in (rand, 3);

  for (OndCurve curve = 0; curve < OND_N_CURVES && fades_out; curve++)
    ond_envelope_set_value (&envelope, curve, envelope.n_points, 0);

  while (envelope.n_points < OND_ENVELOPE_MAX_POINTS && one_in (rand, 2)) {
    for (OndCurve curve = 0; curve < OND_N_CURVES; curve++) {
      envelope.points[envelope.n_points].ms[curve] = 30;
      envelope.points[envelope.n_points].value[curve] =
        ond_envelope_get_value (&envelope, curve, envelope.n_points);
    }

    envelope.n_points++;
  }

  ond_module_set_envelope (module, field->param, &envelope);
}

/* Random values are hardly ever defaults or zeros, which is what shrinking looks for. */
static OndModule *
add_waste_to_module (GRand *rand, const OndModule *old)
{
  OndModule *module = ond_module_copy (old);

  for (guint i = 0; i < module->type->n_fields; i++) {
    const OndField *field = &module->type->fields[i];

    if (one_in (rand, 3) && field->type != OND_FIELD_DRUMS &&
        field->param != OND_PARAM_LEVEL_ENVELOPE)
      continue;

    if (ond_field_is_number (field)) {
      const gboolean is_zero = one_in (rand, 3) && field->param != OND_PARAM_PERIOD;

      ond_module_set_number (module, field->param,
                             is_zero            ? 0
                             : one_in (rand, 6) ? MIN (0xff, field->maximum)
                                                : field->fallback);
    } else if (field->type == OND_FIELD_ENVELOPE) {
      add_waste_to_envelope (rand, module, field);
    } else if (ond_field_is_levels (field)) {
      ond_module_set_levels (module, field->param, (const guint16[]){ 0xffff, 0, 0 },
                             g_rand_int_range (rand, 0, 4));
    } else {
      g_autoptr (GPtrArray) list = ond_list_copy (ond_module_get_list (module, field->param));

      for (guint k = 0; k < list->len && field->type == OND_FIELD_DRUMS; k++) {
        g_autoptr (OndDrum) drum = ond_drum_copy (list->pdata[k]);
        g_autoptr (OndSong) song = add_waste (rand, drum->song);

        ond_drum_set_song (drum, song);
        ond_list_replace (list, k, drum);
      }

      for (guint k = 0; k < list->len && field->type == OND_FIELD_WAVE; k++) {
        g_autoptr (OndModule) command = add_waste_to_module (rand, list->pdata[k]);

        ond_list_replace (list, k, command);
      }

      ond_module_set_list (module, field->param, list);
    }
  }

  return module;
}

static void
add_waste_to_events (GRand *rand, OndSong *song, guint id)
{
  g_autoptr (GArray) notes = ond_event_list_dup_array (song->events[id][OND_LANE_NOTES]);
  g_autoptr (GArray) moves = ond_event_list_dup_array (song->events[id][OND_LANE_WHEEL]);
  const gboolean is_hard = one_in (rand, 3);

  for (guint i = 0; i < notes->len; i++) {
    OndEvent *note = &g_array_index (notes, OndEvent, i);

    note->velocity = is_hard ? OND_MAX_VELOCITY : note->velocity;
    note->flags = one_in (rand, 4) ? OND_EVENT_PAIRED : OND_EVENT_PLAIN;
  }

  for (guint i = 1; i < moves->len; i++) {
    OndEvent *move = &g_array_index (moves, OndEvent, i);

    move->bend = one_in (rand, 2) ? move[-1].bend : 0;
    move->time = one_in (rand, 4) ? move[-1].time : move->time;
  }

  ond_song_set_events (song, id, OND_LANE_NOTES, notes);
  ond_song_set_events (song, id, OND_LANE_WHEEL, moves);
}

static OndSong *
add_waste (GRand *rand, const OndSong *old)
{
  OndSong *song = ond_song_copy (old);

  if (one_in (rand, 2))
    ond_song_set_tempo_ms (song, OND_DEFAULT_TEMPO_MS);

  for (guint i = 0; i < old->channels->len; i++) {
    g_autoptr (OndChannel) channel = ond_channel_copy (old->channels->pdata[i]);
    g_autoptr (OndModule) mode = add_waste_to_module (rand, channel->mode);
    g_autoptr (GPtrArray) post = ond_module_list_new ();

    for (guint k = 0; k < channel->post->len; k++)
      g_ptr_array_add (post, add_waste_to_module (rand, channel->post->pdata[k]));

    channel->trim = one_in (rand, 8) ? 0 : one_in (rand, 3) ? OND_DEFAULT_TRIM : channel->trim;
    channel->pan = one_in (rand, 2) ? OND_PAN_CENTER : channel->pan;
    ond_channel_set_mode (channel, mode);
    ond_channel_set_post (channel, post);
    ond_song_set_channel (song, channel);
    add_waste_to_events (rand, song, channel->id);

    if (one_in (rand, 12))
      ond_song_remove_channel (song, channel->id);
  }

  return song;
}

static OndOriginal *
make_random_file (guint seed, const OndFormat *format)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  g_autoptr (OndSong) plain = ond_test_random_song (rand, OND_REVISION_1 + seed % 2);
  g_autoptr (OndSong) song = add_waste (rand, plain);
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (GBytes) bytes = ond_format_write (format, content, NULL, NULL, NULL, NULL);

  g_test_message ("seed %u", seed);

  return ond_original_read (bytes, "random", &(OndReadOptions){ song->revision }, NULL, NULL);
}

static char *
checksum_render (const OndContent *content, OndLayout layout)
{
  g_autoptr (OndProgram) program = ond_program_new (content, RATE, layout, NULL, NULL);
  g_autoptr (OndRenderer) renderer =
    ond_renderer_new (program, &(OndRendererOptions){ .n_repeats = layout == OND_MONO ? 2 : 0 });
  guint32 sum = 0;
  gsize length = 0;
  gsize n_frames;

  for (const float *samples; (samples = ond_renderer_next (renderer, &n_frames));
       length += n_frames) {
    for (gsize i = 0; i < n_frames * layout; i++)
      sum = sum * 31 + (union {
                         float sample;
                         guint32 bits;
                       }){ samples[i] }
                         .bits;
  }

  return g_strdup_printf ("%zu frames, sum %08x", length, sum);
}

/* Returns the shrunk file, after checking all that shrinking promises. */
static OndOriginal *
shrink_and_check (const OndOriginal *file, OndShrinkSteps steps, OndShrinkSizes *sizes)
{
  g_autoptr (GError) error = NULL;
  OndOriginal *result = ond_shrink (file, steps, sizes, NULL, &error);
  g_autoptr (OndOriginal) again = NULL;
  OndShrinkSizes sizes_again;
  gsize saved = 0;

  g_assert_no_error (error);
  g_assert_true (result->format == file->format);
  g_assert_cmpuint (g_bytes_get_size (result->bytes), <=, g_bytes_get_size (file->bytes));

  for (OndShrinkStep step = 0; step < OND_N_SHRINK_STEPS; step++)
    saved += sizes->saved[step];

  g_assert_cmpuint (sizes->before - saved, ==, sizes->after);

  again = ond_shrink (result, steps, &sizes_again, NULL, NULL);
  ond_assert_same_bytes (again->bytes, result->bytes);
  g_assert_cmpuint (sizes_again.before, ==, sizes->after);

  for (OndLayout layout = OND_MONO; layout <= OND_STEREO && result != file; layout++) {
    g_autofree char *before = checksum_render (file->content, layout);
    g_autofree char *after = checksum_render (result->content, layout);

    g_assert_cmpstr (after, ==, before);
  }

  return result;
}

static OndShrinkSteps
get_steps (guint seed)
{
  return seed % 4 < 2 ? OND_SHRINK_DEFAULT_STEPS
                      : ond_shrink_steps_up_to (OND_SHRINK_COSTS_LIVE_PLAY);
}

static void
test_random_songs (gconstpointer format)
{
  const guint n_songs = g_test_thorough ()          ? N_THOROUGH_SONGS / 10
                        : format == &ond_format_eau ? N_QUICK_SONGS
                                                    : 4;
  gsize saved = 0;

  for (guint seed = 0; seed < n_songs; seed++) {
    OndShrinkSizes sizes;
    g_autoptr (OndOriginal) file = make_random_file (seed, format);
    g_autoptr (OndOriginal) result = shrink_and_check (file, get_steps (seed), &sizes);
    g_autoptr (OndOriginal) lossy = NULL;
    const gsize lossless_size = sizes.after;

    saved += sizes.before - sizes.after;
    lossy =
      ond_shrink (result, ond_shrink_steps_up_to (OND_SHRINK_COSTS_SOUND), &sizes, NULL, NULL);
    g_assert_cmpuint (sizes.after, <=, lossless_size);
    g_assert_cmpuint (g_bytes_get_size (lossy->bytes), <=, g_bytes_get_size (result->bytes));
  }

  g_assert_cmpuint (saved, >, 0);
}

/* Returns the files of the corpus. The quick run leaves out most of the long songs. */
static GPtrArray *
load_corpus (void)
{
  g_autofree char *folder = ond_test_dup_shared_path ("corpus");
  g_autoptr (GPtrArray) paths = folder ? ond_test_list_files (folder, "*") : NULL;
  GPtrArray *files = g_ptr_array_new_with_free_func ((GDestroyNotify) ond_original_unref);

  for (guint i = 0; paths && i < paths->len; i++) {
    g_autoptr (GBytes) bytes = ond_test_load_bytes (paths->pdata[i]);
    OndOriginal *file = NULL;

    if (g_test_thorough () || strstr (paths->pdata[i], "/sound/") || i % QUICK_CORPUS_STRIDE == 0)
      file = ond_original_read (bytes, paths->pdata[i], NULL, NULL, NULL);

    if (file)
      g_ptr_array_add (files, file);
  }

  return files;
}

static void
test_corpus (void)
{
  g_autoptr (GPtrArray) files = load_corpus ();
  gsize before = 0;
  gsize after = 0;

  for (guint i = 0; i < files->len; i++) {
    OndShrinkSizes sizes;

    ond_original_unref (shrink_and_check (files->pdata[i], OND_SHRINK_DEFAULT_STEPS, &sizes));
    before += sizes.before;
    after += sizes.after;
  }

  g_test_message ("%u files: %zu bytes, and %zu after shrinking", files->len, before, after);
  g_assert_true (files->len == 0 || after < before);
}

/* Returns what Egg's player makes of @file as a song ("r") or a sound ("s"), or %NULL if it fails.
 */
static GBytes *
play_in_egg (const char *peers, const OndOriginal *file, const char *how, guint n_frames)
{
  const OndRevision revision = file->content->song->revision;
  g_autofree char *player = g_strdup_printf ("%s/egg-player-%d", peers, revision);
  g_autofree char *eggdev = g_build_filename (peers, "eggdev", NULL);
  g_autofree char *midi = ond_test_dup_scratch_path ("song.mid");
  g_autofree char *song = ond_test_dup_scratch_path ("song.eau");
  g_autofree char *option = g_strconcat ("-o", song, NULL);
  g_autofree char *out = ond_test_dup_scratch_path ("out.raw");
  g_autofree char *frames = g_strdup_printf ("%u", n_frames);
  const gboolean uses_eggdev = file->format == &ond_format_midi && revision == OND_REVISION_2;
  g_autoptr (GBytes) bytes =
    uses_eggdev ? g_bytes_ref (file->bytes) : ond_shrink_compile (file, NULL);
  const char *commands[][6] = { { eggdev, "convert", option, midi },
                                { player, how, song, out, frames } };

  g_assert_true (g_file_set_contents (uses_eggdev ? midi : song, g_bytes_get_data (bytes, NULL),
                                      (gssize) g_bytes_get_size (bytes), NULL));

  for (guint i = uses_eggdev ? 0 : 1; i < G_N_ELEMENTS (commands); i++) {
    g_autoptr (GSubprocess) process =
      g_subprocess_newv (commands[i], G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL);

    if (!process || !g_subprocess_wait_check (process, NULL, NULL))
      return NULL;
  }

  /* The sizes that we state are those of Egg's build. */
  if (uses_eggdev) {
    g_autoptr (GBytes) built = ond_test_load_bytes (song);
    g_autoptr (GBytes) ours = ond_shrink_compile (file, NULL);

    g_assert_cmpuint (g_bytes_get_size (ours), ==, g_bytes_get_size (built));
  }

  return ond_test_load_bytes (out);
}

/* Returns %FALSE if there was nothing to compare. */
static gboolean
check_in_egg (const char *peers, const OndOriginal *file, OndShrinkSteps steps)
{
  OndShrinkSizes sizes;
  g_autoptr (OndOriginal) result = ond_shrink (file, steps, &sizes, NULL, NULL);
  const OndTime length = ond_content_get_length (file->content);
  const OndTime played = MIN (2 * length + OND_SECOND, (g_test_thorough () ? 150 : 4) * OND_SECOND);
  const guint n_frames = (guint) ond_time_to_ms (played) * PLAYER_FRAMES_PER_MS;
  const char *const ways[] = { "r", length <= OND_MAX_SOUND_LENGTH ? "s" : NULL, NULL };

  for (guint i = 0; ways[i] && result != file; i++) {
    g_autoptr (GBytes) before = play_in_egg (peers, file, ways[i], n_frames);
    g_autoptr (GBytes) after = before ? play_in_egg (peers, result, ways[i], n_frames) : NULL;

    if (!before)
      return FALSE;

    if (!ond_bytes_equal0 (before, after)) {
      g_test_message ("Egg plays the shrunk file differently");
      g_test_fail ();
      break;
    }
  }

  return result != file;
}

static void
test_random_songs_in_egg (void)
{
  g_autofree char *peers = ond_test_dup_shared_path ("peers");
  const guint n_songs = g_test_thorough () ? N_THOROUGH_SONGS : N_QUICK_SONGS;
  guint n_compared = 0;

  for (guint seed = 0; peers && seed < n_songs; seed++) {
    g_autoptr (OndOriginal) file = make_random_file (seed, &ond_format_eau);

    n_compared += check_in_egg (peers, file, get_steps (seed));
  }

  g_test_message ("%u songs compared", n_compared);
  g_assert_true (!peers || n_compared > n_songs / 2);
}

static void
test_corpus_in_egg (void)
{
  g_autofree char *peers = ond_test_dup_shared_path ("peers");
  g_autoptr (GPtrArray) files = load_corpus ();
  guint n_compared = 0;

  for (guint i = 0; peers && i < files->len; i += g_test_thorough () ? 1 : QUICK_CORPUS_STRIDE)
    n_compared += check_in_egg (peers, files->pdata[i], OND_SHRINK_DEFAULT_STEPS);

  g_test_message ("%u files compared", n_compared);
  g_assert_true (!peers || n_compared > 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_data_func ("/shrink/random/eau", &ond_format_eau, test_random_songs);
  g_test_add_data_func ("/shrink/random/text", &ond_format_eau_text, test_random_songs);
  g_test_add_data_func ("/shrink/random/midi", &ond_format_midi, test_random_songs);
  g_test_add_func ("/shrink/corpus", test_corpus);
  g_test_add_func ("/shrink/egg/random", test_random_songs_in_egg);
  g_test_add_func ("/shrink/egg/corpus", test_corpus_in_egg);

  return g_test_run ();
}
