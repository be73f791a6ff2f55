#include "ond-test-patch.h"

#include "ond-test.h"

static OndModule *
set_numbers (OndModule *module, va_list arguments)
{
  for (OndParam param; (param = va_arg (arguments, OndParam)) != OND_PARAM_NONE;)
    ond_module_set_number (module, param, (guint16) va_arg (arguments, int));

  return module;
}

/* The body of a function whose numbers follow its parameter `kind`. */
#define RETURN_WITH_NUMBERS(module)                                                                \
  va_list arguments;                                                                               \
                                                                                                   \
  va_start (arguments, kind);                                                                      \
  set_numbers (module, arguments);                                                                 \
  va_end (arguments);                                                                              \
                                                                                                   \
  return module

static OndModule *
new_gated_mode (OndRevision revision, OndKind kind)
{
  OndModule *mode = ond_module_new (revision, OND_ROLE_MODE, kind);

  if (ond_module_has (mode, OND_PARAM_LEVEL_ENVELOPE))
    ond_test_patch_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, 0xffff, 0, 2, 0, 0xffff, 0, 0);

  return mode;
}

OndModule *
ond_test_patch_mode (OndRevision revision, OndKind kind, ...)
{
  OndModule *mode = new_gated_mode (revision, kind);

  RETURN_WITH_NUMBERS (mode);
}

OndModule *
ond_test_patch_stage (OndRevision revision, OndKind kind, ...)
{
  OndModule *stage = ond_module_new (revision, OND_ROLE_STAGE, kind);

  RETURN_WITH_NUMBERS (stage);
}

OndModule *
ond_test_patch_command (OndKind kind, ...)
{
  OndModule *command = ond_module_new (OND_REVISION_2, OND_ROLE_WAVE, kind);

  RETURN_WITH_NUMBERS (command);
}

OndModule *
ond_test_patch_waveshaper (OndRevision revision, const guint16 *levels, guint n_levels)
{
  OndModule *stage = ond_module_new (revision, OND_ROLE_STAGE, OND_KIND_WAVESHAPER);

  ond_module_set_levels (stage, OND_PARAM_CURVE, levels, n_levels);

  return stage;
}

void
ond_test_patch_envelope (OndModule *mode,
                         OndParam param,
                         guint16 initial,
                         int sustain,
                         guint n_points,
                         ...)
{
  OndEnvelope envelope = {
    .has_initial = TRUE,
    .has_sustain = sustain >= 0,
    .sustain = (guint8) MAX (0, sustain),
    .n_points = (guint8) n_points,
    .initial = { initial },
  };
  va_list arguments;

  va_start (arguments, n_points);

  for (guint i = 0; i < n_points; i++) {
    envelope.points[i].ms[OND_SOFT] = (guint16) va_arg (arguments, int);
    envelope.points[i].value[OND_SOFT] = (guint16) va_arg (arguments, int);
  }

  va_end (arguments);
  ond_module_set_envelope (mode, param, &envelope);
}

static GPtrArray *
collect_modules (va_list arguments)
{
  GPtrArray *list = ond_module_list_new ();

  for (OndModule *module; (module = va_arg (arguments, OndModule *));)
    g_ptr_array_add (list, module);

  return list;
}

void
ond_test_patch_wave (OndModule *mode, OndParam param, ...)
{
  g_autoptr (GPtrArray) commands = NULL;
  va_list arguments;

  va_start (arguments, param);
  commands = collect_modules (arguments);
  va_end (arguments);
  ond_module_set_list (mode, param, commands);
}

OndSong *
ond_test_patch_song (const OndModule *mode)
{
  g_autoptr (OndChannel) channel = ond_channel_new (mode->type->revision, 0);
  OndSong *song = ond_song_new (mode->type->revision);

  channel->trim = G_MAXUINT8;
  ond_channel_set_mode (channel, mode);
  ond_song_set_channel (song, channel);

  return song;
}

OndSong *
ond_test_patch_sine (OndRevision revision, guint held_ms)
{
  g_autoptr (OndModule) mode = new_gated_mode (revision, OND_KIND_FM);
  OndSong *song = ond_test_patch_song (mode);

  if (held_ms > 0)
    ond_test_add_note (song, 0, 0, 69, OND_MAX_VELOCITY, held_ms);

  song->end = held_ms * OND_MILLISECOND;

  return song;
}

OndSong *
ond_test_patch_kit (const OndSong *drum)
{
  g_autoptr (OndModule) mode = new_gated_mode (drum->revision, OND_KIND_DRUM);
  g_autoptr (GPtrArray) drums = ond_drum_list_new ();
  OndDrum *pad = ond_drum_new (36, drum);

  pad->trim[OND_SOFT] = pad->trim[OND_HARD] = G_MAXUINT8;
  g_ptr_array_add (drums, pad);
  ond_module_set_list (mode, OND_PARAM_DRUMS, drums);

  return ond_test_patch_song (mode);
}

static OndChannel *
copy_first (const OndSong *song)
{
  return ond_channel_copy (ond_song_get_channel (song, 0));
}

void
ond_test_patch_set_mix (OndSong *song, guint8 trim, guint8 pan)
{
  g_autoptr (OndChannel) channel = copy_first (song);

  channel->trim = trim;
  channel->pan = pan;
  ond_song_set_channel (song, channel);
}

void
ond_test_patch_set_post (OndSong *song, ...)
{
  g_autoptr (OndChannel) channel = copy_first (song);
  g_autoptr (GPtrArray) post = NULL;
  va_list arguments;

  va_start (arguments, song);
  post = collect_modules (arguments);
  va_end (arguments);
  ond_channel_set_post (channel, post);
  ond_song_set_channel (song, channel);
}

void
ond_test_patch_clone (OndSong *song, guint8 id)
{
  g_autoptr (OndChannel) channel = copy_first (song);

  channel->id = id;
  ond_song_set_channel (song, channel);
}
