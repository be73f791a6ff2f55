/* RtMidi prints to standard error when a system is absent, so each is looked for first. */

#include "audio/midi/ond-midi-ports.h"

#include "audio/device/ond-sound-system.h"

#include <rtmidi_c.h>
#include <string.h>
#include <unistd.h>

enum {
  MAX_NAME_SIZE = 512,
  /* RtMidi queues messages only while it has no callback. */
  QUEUE_SIZE = 16,
};

/* Left to choose, RtMidi gives up when ALSA fails, without trying JACK. */
static const enum RtMidiApi apis[] = { RTMIDI_API_LINUX_ALSA, RTMIDI_API_UNIX_JACK };

struct _OndMidiPorts {
  OndMidiFunc func;
  gpointer data;
  OndJackWatch *jack;

  /* The current port. */
  RtMidiInPtr client;
  enum RtMidiApi api;
  char *name;
  char *address;
};

OndMidiPorts *
ond_midi_ports_new (OndMidiFunc func, gpointer data)
{
  OndMidiPorts *self = g_new0 (OndMidiPorts, 1);

  self->func = func;
  self->data = data;

  return self;
}

static gboolean
has_lost_jack (const OndMidiPorts *self, enum RtMidiApi api)
{
  return api == RTMIDI_API_UNIX_JACK && ond_jack_watch_has_died (self->jack);
}

static void
free_client (const OndMidiPorts *self, RtMidiInPtr client, enum RtMidiApi api)
{
  if (!client || has_lost_jack (self, api))
    return;

  /* Freeing alone would free the callback's data before it stops the callbacks. */
  rtmidi_close_port (client);
  rtmidi_in_free (client);
}

static void
stop_listening (OndMidiPorts *self)
{
  free_client (self, g_steal_pointer (&self->client), self->api);
  g_clear_pointer (&self->name, g_free);
  g_clear_pointer (&self->address, g_free);
}

void
ond_midi_ports_free (OndMidiPorts *self)
{
  stop_listening (self);
  g_clear_pointer (&self->jack, ond_jack_watch_free);
  g_free (self);
}

static gboolean
is_available (const OndMidiPorts *self, enum RtMidiApi api)
{
  enum RtMidiApi compiled[RTMIDI_API_NUM];
  const int n_compiled = rtmidi_get_compiled_api (compiled, G_N_ELEMENTS (compiled));
  const gboolean is_running = api == RTMIDI_API_UNIX_JACK
                                ? self->jack && !has_lost_jack (self, api)
                                : access ("/dev/snd/seq", R_OK | W_OK) == 0;

  for (int i = 0; i < n_compiled; i++) {
    if (compiled[i] == api)
      return is_running;
  }

  return FALSE;
}

static RtMidiInPtr
create_client (const OndMidiPorts *self, enum RtMidiApi api)
{
  RtMidiInPtr client =
    is_available (self, api) ? rtmidi_in_create (api, "Ondine", QUEUE_SIZE) : NULL;

  if (client && (!client->ok || !client->ptr))
    g_clear_pointer (&client, rtmidi_in_free);

  return client;
}

static char *
dup_address (RtMidiInPtr client, guint index)
{
  char address[MAX_NAME_SIZE] = "";
  int size = sizeof address;

  rtmidi_get_port_name (client, index, address, &size);

  return g_utf8_make_valid (address, -1);
}

/* ALSA's addresses end with numbers, such as " 24:0", that depend on what was plugged in first. */
static char *
dup_name (const char *address, enum RtMidiApi api)
{
  const char *space = strrchr (address, ' ');

  if (api == RTMIDI_API_LINUX_ALSA && space)
    return g_strndup (address, (gsize) (space - address));

  return g_strdup (address);
}

gboolean
ond_midi_ports_has_lost_current (const OndMidiPorts *self)
{
  if (!self->client)
    return FALSE;

  if (has_lost_jack (self, self->api))
    return TRUE;

  for (guint i = rtmidi_get_port_count (self->client); i-- > 0;) {
    g_autofree char *address = dup_address (self->client, i);

    if (g_str_equal (address, self->address))
      return FALSE;
  }

  return TRUE;
}

static void
add_names (const OndMidiPorts *self, enum RtMidiApi api, GStrvBuilder *names)
{
  const gboolean is_current = self->client && self->api == api;
  RtMidiInPtr client = is_current ? self->client : create_client (self, api);
  const guint n_ports = client ? rtmidi_get_port_count (client) : 0;

  for (guint i = 0; i < n_ports; i++) {
    g_autofree char *address = dup_address (client, i);
    g_autofree char *name = dup_name (address, api);

    if (*name)
      g_strv_builder_add (names, name);
  }

  if (!is_current)
    free_client (self, client, api);
}

GStrv
ond_midi_ports_scan (OndMidiPorts *self)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  if (ond_midi_ports_has_lost_current (self))
    stop_listening (self);

  if (ond_jack_watch_has_died (self->jack))
    g_clear_pointer (&self->jack, ond_jack_watch_free);

  if (!self->jack)
    self->jack = ond_jack_watch_new ();

  for (guint i = 0; i < G_N_ELEMENTS (apis); i++)
    add_names (self, apis[i], names);

  return g_strv_builder_end (names);
}

static void
message_cb (double delay, const unsigned char *bytes, size_t size, void *data)
{
  const OndMidiPorts *self = data;
  OndMidiMessage message = { { 0 } };

  if (size == 0 || size > sizeof message.bytes)
    return;

  memcpy (message.bytes, bytes, size);
  self->func (&message, self->data);
}

static void
try_to_listen (OndMidiPorts *self, enum RtMidiApi api, const char *wanted)
{
  RtMidiInPtr client = create_client (self, api);
  const guint n_ports = client ? rtmidi_get_port_count (client) : 0;

  for (guint i = 0; i < n_ports && !self->client && client->ok; i++) {
    g_autofree char *address = dup_address (client, i);
    g_autofree char *name = dup_name (address, api);

    if (!g_str_equal (name, wanted))
      continue;

    rtmidi_in_set_callback (client, message_cb, self);
    rtmidi_open_port (client, i, "in");

    if (client->ok) {
      self->client = g_steal_pointer (&client);
      self->api = api;
      self->name = g_steal_pointer (&name);
      self->address = g_steal_pointer (&address);
    }
  }

  free_client (self, client, api);
}

void
ond_midi_ports_listen (OndMidiPorts *self, const char *name)
{
  if (g_strcmp0 (name, self->name) == 0)
    return;

  stop_listening (self);

  for (guint i = 0; name && i < G_N_ELEMENTS (apis) && !self->client; i++)
    try_to_listen (self, apis[i], name);
}

const char *
ond_midi_ports_get_current (const OndMidiPorts *self)
{
  return self->name;
}
