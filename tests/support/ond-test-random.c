#include "ond-test-random.h"

#include "model/ond-quantized-event.h"

enum {
  MAX_DRUM_DEPTH = 2
};

static OndModule *make_module (GRand *rand, OndRevision revision, OndRole role, guint depth);
static OndSong *make_song (GRand *rand, OndRevision revision, guint depth);

/* From 0 to @maximum. */
static guint16
pick (GRand *rand, guint maximum)
{
  return (guint16) g_rand_int_range (rand, 0, (int) maximum + 1);
}

static char *
make_name (GRand *rand)
{
  static const char *const names[] = { NULL, "Lead", "Flûte", "ピアノ",
                                       "a \"b\" \\ <c> & #d; {e}" };

  return g_strdup (names[pick (rand, G_N_ELEMENTS (names) - 1)]);
}

OndEnvelope
ond_test_random_envelope (GRand *rand)
{
  OndEnvelope envelope = { 0 };

  envelope.has_initial = g_rand_boolean (rand);
  envelope.has_velocity = g_rand_boolean (rand);
  envelope.has_sustain = g_rand_boolean (rand);
  envelope.n_points = (guint8) pick (rand, OND_ENVELOPE_MAX_POINTS);
  envelope.sustain = (guint8) pick (rand, 4);

  for (OndCurve curve = 0; curve < OND_N_CURVES; curve++) {
    envelope.initial[curve] = pick (rand, 0xffff);

    for (guint i = 0; i < envelope.n_points; i++) {
      envelope.points[i].ms[curve] = pick (rand, 60);
      envelope.points[i].value[curve] = pick (rand, 0xffff);
    }
  }

  ond_envelope_normalize (&envelope);

  return envelope;
}

static GPtrArray *
make_chain (GRand *rand, OndRevision revision, OndRole role)
{
  GPtrArray *chain = ond_module_list_new ();

  for (guint n = pick (rand, 3); n > 0; n--)
    g_ptr_array_add (chain, make_module (rand, revision, role, 0));

  return chain;
}

static GPtrArray *
make_drums (GRand *rand, OndRevision revision, guint depth)
{
  GPtrArray *drums = ond_drum_list_new ();

  for (guint n = depth < MAX_DRUM_DEPTH ? pick (rand, 3) : 0; n > 0; n--) {
    g_autoptr (OndSong) song = make_song (rand, revision, depth + 1);
    OndDrum *drum = ond_drum_new ((guint8) (36 + drums->len), song);

    drum->trim[OND_SOFT] = (guint8) pick (rand, 0xff);
    drum->trim[OND_HARD] = (guint8) pick (rand, 0xff);
    drum->pan = (guint8) pick (rand, 0xff);
    drum->name = make_name (rand);
    g_ptr_array_add (drums, drum);
  }

  return drums;
}

static void
set_field (GRand *rand, OndModule *module, const OndField *field, guint depth)
{
  const OndRevision revision = module->type->revision;

  if (ond_field_is_number (field)) {
    ond_module_set_number (
      module, field->param,
      pick (rand, field->unit == OND_UNIT_BEATS ? 2 * OND_FIXED_ONE : field->maximum));
  } else if (field->type == OND_FIELD_ENVELOPE) {
    const OndEnvelope envelope = ond_test_random_envelope (rand);

    ond_module_set_envelope (module, field->param, pick (rand, 3) ? &envelope : NULL);
  } else if (field->type == OND_FIELD_WAVE || field->type == OND_FIELD_DRUMS) {
    g_autoptr (GPtrArray) list = field->type == OND_FIELD_WAVE
                                   ? make_chain (rand, revision, OND_ROLE_WAVE)
                                   : make_drums (rand, revision, depth);

    ond_module_set_list (module, field->param, list);
  } else {
    guint16 levels[8];

    for (guint i = 0; i < G_N_ELEMENTS (levels); i++)
      levels[i] = pick (rand, 0xffff);

    ond_module_set_levels (module, field->param, levels, pick (rand, G_N_ELEMENTS (levels)));
  }
}

static OndModule *
make_module (GRand *rand, OndRevision revision, OndRole role, guint depth)
{
  guint n_types;
  const OndModuleType *types = ond_module_type_list (&n_types);
  const OndModuleType *type;
  OndModule *module;

  do
    type = &types[pick (rand, n_types - 1)];
  while (type->revision != revision || type->role != role);

  module = ond_module_new_for_code (revision, role, type->code);

  for (guint i = 0; i < type->n_fields; i++)
    set_field (rand, module, &type->fields[i], depth);

  return module;
}

static OndChannel *
make_channel (GRand *rand, OndRevision revision, guint8 id, guint depth)
{
  g_autoptr (OndModule) mode = make_module (rand, revision, OND_ROLE_MODE, depth);
  g_autoptr (GPtrArray) post = make_chain (rand, revision, OND_ROLE_STAGE);
  OndChannel *channel = ond_channel_new (revision, id);

  channel->trim = (guint8) pick (rand, 0xff);
  channel->pan = (guint8) pick (rand, 0xff);
  channel->name = make_name (rand);
  ond_channel_set_mode (channel, mode);
  ond_channel_set_post (channel, post);

  return channel;
}

static void
add_events (GRand *rand, OndSong *song, guint id, OndLane lane, guint length_ms)
{
  const guint step_ms = ond_revision_get_duration_step_ms (song->revision);
  g_autoptr (GArray) events = ond_event_array_new ();

  for (guint n = pick (rand, lane == OND_LANE_NOTES ? 12 : 3); n > 0; n--) {
    OndEvent event = { .time = pick (rand, length_ms) * OND_MILLISECOND };

    if (lane == OND_LANE_NOTES) {
      event.key =
        (guint8) (g_rand_boolean (rand) ? 36 + pick (rand, 2) : pick (rand, OND_N_KEYS - 1));
      event.velocity = (guint8) pick (rand, OND_MAX_VELOCITY);
      event.duration = (gint32) (pick (rand, 40) * step_ms * OND_MILLISECOND);
    } else {
      event.bend = (gint16) (pick (rand, 0x3ff) * 16 + OND_BEND_MIN);
    }

    g_array_append_val (events, event);
  }

  ond_song_set_events (song, id, lane, events);
}

static OndSong *
make_song (GRand *rand, OndRevision revision, guint depth)
{
  OndSong *song = ond_song_new (revision);
  const guint length_ms = 1U + pick (rand, depth > 0 ? 200 : 3000);

  ond_song_set_tempo_ms (song, (guint16) (200 + pick (rand, 600)));
  song->end = length_ms * OND_MILLISECOND;

  if (g_rand_boolean (rand))
    song->loop = pick (rand, length_ms - 1) * OND_MILLISECOND;

  for (guint n = 1U + pick (rand, depth > 0 ? 1 : 4); n > 0; n--) {
    const guint8 id = (guint8) pick (rand, OND_N_TRACKS - 1);
    g_autoptr (OndChannel) channel = make_channel (rand, revision, id, depth);

    ond_song_set_channel (song, channel);
    add_events (rand, song, id, OND_LANE_NOTES, length_ms);
    add_events (rand, song, id, OND_LANE_WHEEL, length_ms);
  }

  return song;
}

OndModule *
ond_test_random_module (GRand *rand, OndRevision revision, OndRole role)
{
  return make_module (rand, revision, role, 0);
}

OndChannel *
ond_test_random_channel (GRand *rand, OndRevision revision, guint8 id)
{
  return make_channel (rand, revision, id, 0);
}

OndSong *
ond_test_random_song (GRand *rand, OndRevision revision)
{
  return make_song (rand, revision, 0);
}
