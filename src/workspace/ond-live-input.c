#include "workspace/ond-live-input.h"

#include "audio/threads/ond-wakeup.h"
#include "runtime/ond-clock.h"
#include "workspace/ond-signals.h"

#include <stdatomic.h>

enum {
  MIN_OCTAVE = -1,
  MAX_OCTAVE = 8,
  DEFAULT_OCTAVE = 4,
};

typedef struct {
  enum {
    EVENT_PRESS,
    EVENT_RELEASE,
    EVENT_BEND,
  } kind;
  OndTime time;
  gint channel;
  guint8 key;
  guint8 velocity;
  gint16 bend;
  gboolean was_played; /* The player has it already. */
} Event;

struct _OndLiveInput {
  GObject parent_instance;

  OndPlayer *player;
  atomic_int channel;
  gint octave;
  guint8 velocity;
  guint8 is_down[OND_N_KEYS];
  gint16 key_channels[OND_N_KEYS]; /* The channel may change while a key is down. */
  OndTime event_time;

  GAsyncQueue *midi_events;
  OndWakeup *wakeup;

  /* Only the thread that receives MIDI uses these. */
  OndMidiKeyboard keyboard;
  OndTime message_time;
  gint16 midi_channels[OND_N_KEYS]; /* Where it played each key, or %OND_LIVE_INPUT_SILENT. */
};

G_DEFINE_FINAL_TYPE (OndLiveInput, ond_live_input, G_TYPE_OBJECT)

static guint pressed_signal;
static guint released_signal;
static guint bent_signal;
static GParamSpec *octave_property;

static void
release (OndLiveInput *self, const Event *event)
{
  gint channel;

  if (!ond_live_input_is_down (self, event->key))
    return;

  channel = self->key_channels[event->key];
  self->is_down[event->key] = FALSE;

  /* A second note-off would come late, and could end the key's next note. */
  if (channel != OND_LIVE_INPUT_SILENT && !(event->was_played && channel == event->channel))
    ond_player_note_off (self->player, channel, event->key);

  self->event_time = event->time;
  g_signal_emit (self, released_signal, 0, event->key);
}

static void
press (OndLiveInput *self, const Event *event)
{
  release (self, event);
  self->is_down[event->key] = TRUE;
  self->key_channels[event->key] = (gint16) event->channel;

  if (event->channel != OND_LIVE_INPUT_SILENT && !event->was_played)
    ond_player_note_on (self->player, event->channel, event->key, event->velocity);

  self->event_time = event->time;
  g_signal_emit (self, pressed_signal, 0, event->key, event->velocity);
}

static void
bend_wheel (OndLiveInput *self, const Event *event)
{
  if (event->channel != OND_LIVE_INPUT_SILENT && !event->was_played)
    ond_player_bend (self->player, event->channel, event->bend);

  self->event_time = event->time;
  g_signal_emit (self, bent_signal, 0, event->bend);
}

void
ond_live_input_flush (OndLiveInput *self)
{
  static void (*const handlers[]) (OndLiveInput *, const Event *) = {
    [EVENT_PRESS] = press, [EVENT_RELEASE] = release, [EVENT_BEND] = bend_wheel
  };
  Event *event;

  g_object_ref (self);

  while ((event = g_async_queue_try_pop (self->midi_events))) {
    handlers[event->kind](self, event);
    g_free (event);
  }

  g_object_unref (self);
}

static void
queue_midi_event (OndLiveInput *self, Event event)
{
  event.time = self->message_time;
  g_async_queue_push (self->midi_events, g_memdup2 (&event, sizeof event));
  ond_wakeup_signal (self->wakeup);
}

static void
midi_press_cb (gpointer data, guint8 key, guint8 velocity)
{
  OndLiveInput *self = data;
  Event event = { EVENT_PRESS, .channel = self->channel, .key = key, .velocity = velocity };

  /* The same key may be down on the computer's keyboard. */
  event.was_played = event.channel != OND_LIVE_INPUT_SILENT &&
                     ond_player_note_off_now (self->player, event.channel, key) &&
                     ond_player_note_on_now (self->player, event.channel, key, velocity);
  self->midi_channels[key] = (gint16) (event.was_played ? event.channel : OND_LIVE_INPUT_SILENT);
  queue_midi_event (self, event);
}

static void
midi_release_cb (gpointer data, guint8 key)
{
  OndLiveInput *self = data;
  Event event = { EVENT_RELEASE, .channel = self->midi_channels[key], .key = key };

  event.was_played = event.channel != OND_LIVE_INPUT_SILENT &&
                     ond_player_note_off_now (self->player, event.channel, key);
  queue_midi_event (self, event);
}

static void
midi_bend_cb (gpointer data, gint16 bend)
{
  OndLiveInput *self = data;
  Event event = { EVENT_BEND, .channel = self->channel, .bend = bend };

  event.was_played = event.channel != OND_LIVE_INPUT_SILENT &&
                     ond_player_bend_now (self->player, event.channel, bend);
  queue_midi_event (self, event);
}

void
ond_live_input_receive (const OndMidiMessage *message, OndTime time, gpointer data)
{
  OndLiveInput *self = data;

  self->message_time = time;
  ond_midi_keyboard_feed (&self->keyboard, message);
}

OndTime
ond_live_input_get_event_time (OndLiveInput *self)
{
  return self->event_time;
}

static void
ond_live_input_finalize (GObject *object)
{
  OndLiveInput *self = OND_LIVE_INPUT (object);

  ond_wakeup_free (self->wakeup);
  g_async_queue_unref (self->midi_events);
  g_object_unref (self->player);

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
  static const OndMidiKeyboardFuncs funcs = { midi_press_cb, midi_release_cb, midi_bend_cb };

  self->octave = DEFAULT_OCTAVE;
  self->midi_events = g_async_queue_new_full (g_free);
  self->wakeup = ond_wakeup_new ((GSourceOnceFunc) ond_live_input_flush, self);
  self->keyboard = (OndMidiKeyboard){ &funcs, self };
  self->velocity = OND_LIVE_INPUT_VELOCITY;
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

  press (self, &(Event){ EVENT_PRESS, ond_clock_get_time (), self->channel, key, velocity });
}

void
ond_live_input_release (OndLiveInput *self, guint8 key)
{
  release (self, &(Event){ EVENT_RELEASE, ond_clock_get_time (), .key = key });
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
  bend_wheel (self, &(Event){ EVENT_BEND, ond_clock_get_time (), self->channel, .bend = bend });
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

guint8
ond_live_input_get_velocity (OndLiveInput *self)
{
  return self->velocity;
}

void
ond_live_input_set_velocity (OndLiveInput *self, guint8 velocity)
{
  self->velocity = velocity;
}
