#include "workspace/ond-live-input.h"

#include "workspace/ond-signals.h"

enum {
  MIN_OCTAVE = -1,
  MAX_OCTAVE = 8,
  DEFAULT_OCTAVE = 4,
};

struct _OndLiveInput {
  GObject parent_instance;

  OndPlayer *player;
  gint channel;
  gint octave;
  guint8 is_down[OND_N_KEYS];
  gint16 key_channels[OND_N_KEYS]; /* The channel may change while a key is down. */
};

G_DEFINE_FINAL_TYPE (OndLiveInput, ond_live_input, G_TYPE_OBJECT)

static guint pressed_signal;
static guint released_signal;
static guint bent_signal;
static GParamSpec *octave_property;

static void
ond_live_input_finalize (GObject *object)
{
  g_object_unref (OND_LIVE_INPUT (object)->player);

  G_OBJECT_CLASS (ond_live_input_parent_class)->finalize (object);
}

static void
ond_live_input_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_int (value, OND_LIVE_INPUT (object)->octave);
}

static void
ond_live_input_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  ond_live_input_set_octave (OND_LIVE_INPUT (object), g_value_get_int (value));
}

static void
ond_live_input_class_init (OndLiveInputClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->finalize = ond_live_input_finalize;
  object_class->get_property = ond_live_input_get_property;
  object_class->set_property = ond_live_input_set_property;

  octave_property =
    g_param_spec_int ("octave", NULL, NULL, MIN_OCTAVE, MAX_OCTAVE, DEFAULT_OCTAVE,
                      G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS | G_PARAM_EXPLICIT_NOTIFY);
  g_object_class_install_property (object_class, 1, octave_property);

  pressed_signal = g_signal_new ("key-pressed", OND_TYPE_LIVE_INPUT, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 2, G_TYPE_UINT, G_TYPE_UINT);
  released_signal = ond_signal_new (klass, "key-released", G_TYPE_UINT);
  bent_signal = ond_signal_new (klass, "bent", G_TYPE_INT);
}

static void
ond_live_input_init (OndLiveInput *self)
{
  self->octave = DEFAULT_OCTAVE;
}

OndLiveInput *
ond_live_input_new (OndPlayer *player)
{
  OndLiveInput *self = g_object_new (OND_TYPE_LIVE_INPUT, NULL);

  self->player = g_object_ref (player);

  return self;
}

void
ond_live_input_set_channel (OndLiveInput *self, gint channel)
{
  self->channel = channel;
}

void
ond_live_input_press (OndLiveInput *self, guint8 key, guint8 velocity)
{
  g_return_if_fail (key < OND_N_KEYS);

  ond_live_input_release (self, key);
  self->is_down[key] = TRUE;
  self->key_channels[key] = (gint16) self->channel;

  if (self->channel != OND_LIVE_INPUT_SILENT)
    ond_player_note_on (self->player, self->channel, key, velocity);

  g_signal_emit (self, pressed_signal, 0, key, velocity);
}

void
ond_live_input_release (OndLiveInput *self, guint8 key)
{
  if (!ond_live_input_is_down (self, key))
    return;

  self->is_down[key] = FALSE;

  if (self->key_channels[key] != OND_LIVE_INPUT_SILENT)
    ond_player_note_off (self->player, self->key_channels[key], key);

  g_signal_emit (self, released_signal, 0, key);
}

void
ond_live_input_release_all (OndLiveInput *self)
{
  for (guint key = 0; key < OND_N_KEYS; key++)
    ond_live_input_release (self, key);
}

gboolean
ond_live_input_is_down (OndLiveInput *self, guint8 key)
{
  return key < OND_N_KEYS && self->is_down[key];
}

void
ond_live_input_bend (OndLiveInput *self, gint16 bend)
{
  if (self->channel != OND_LIVE_INPUT_SILENT)
    ond_player_bend (self->player, self->channel, bend);

  g_signal_emit (self, bent_signal, 0, bend);
}

void
ond_live_input_silence (OndLiveInput *self)
{
  ond_live_input_release_all (self);
  ond_player_pause (self->player);
  ond_player_panic (self->player);
}

gint
ond_live_input_get_octave (OndLiveInput *self)
{
  return self->octave;
}

void
ond_live_input_set_octave (OndLiveInput *self, gint octave)
{
  octave = CLAMP (octave, MIN_OCTAVE, MAX_OCTAVE);

  if (octave == self->octave)
    return;

  self->octave = octave;
  g_object_notify_by_pspec (G_OBJECT (self), octave_property);
}
