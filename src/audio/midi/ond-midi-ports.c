/* RtMidi prints to standard error when a system is absent, so each is looked for first. */

#include "audio/midi/ond-midi-ports.h"

#include "audio/device/ond-device-names.h"
#include "audio/device/ond-sound-system.h"
#include "runtime/ond-clock.h"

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
  GHashTable *names; /* Of the ports in the last scan, by address. */

  /* The current port. */
  RtMidiInPtr client;
  enum RtMidiApi api;
  char *name;
  char *address;
  OndTime played_at; /* Of its last message, or 0. */
};

OndMidiPorts *
ond_midi_ports_new (OndMidiFunc func, gpointer data)
{
  OndMidiPorts *self = g_new0 (OndMidiPorts, 1);

  self->func = func;
  self->data = data;
  self->names = ond_device_names_new ((const char *[]){ NULL }, NULL);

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
  g_hash_table_unref (self->names);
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
add_addresses (const OndMidiPorts *self, enum RtMidiApi api, GStrvBuilder *addresses)
{
  const gboolean is_current = self->client && self->api == api;
  RtMidiInPtr client = is_current ? self->client : create_client (self, api);
  const guint n_ports = client ? rtmidi_get_port_count (client) : 0;

  for (guint i = 0; i < n_ports; i++) {
    g_autofree char *address = dup_address (client, i);

    if (*address)
      g_strv_builder_add (addresses, address);
  }

  if (!is_current)
    free_client (self, client, api);
}

GStrv
ond_midi_ports_scan (OndMidiPorts *self)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autoptr (GHashTable) previous = self->names;
  g_auto (GStrv) addresses = NULL;

  if (ond_midi_ports_has_lost_current (self))
    stop_listening (self);

  if (ond_jack_watch_has_died (self->jack))
    g_clear_pointer (&self->jack, ond_jack_watch_free);

  if (!self->jack)
    self->jack = ond_jack_watch_new ();

  for (guint i = 0; i < G_N_ELEMENTS (apis); i++)
    add_addresses (self, apis[i], builder);

  addresses = g_strv_builder_end (builder);
  self->names = ond_device_names_new ((const char *const *) addresses, previous);

  for (guint i = 0; addresses[i]; i++)
    g_strv_builder_add (builder, g_hash_table_lookup (self->names, addresses[i]));

  return g_strv_builder_end (builder);
}

static void
message_cb (double seconds_since_last, const unsigned char *bytes, size_t size, void *data)
{
  OndMidiPorts *self = data;
  const OndTime now = ond_clock_get_time ();
  const OndTime interval = (OndTime) (seconds_since_last * OND_SECOND);
  OndMidiMessage message = { { 0 } };

  self->played_at = self->played_at > 0 && interval >= 0
                      ? ond_midi_get_message_time (self->played_at, interval, now)
                      : now;

  if (size == 0 || size > sizeof message.bytes)
    return;

  memcpy (message.bytes, bytes, size);
  self->func (&message, self->played_at, self->data);
}

static void
try_to_listen (OndMidiPorts *self, enum RtMidiApi api, const char *wanted)
{
  RtMidiInPtr client = create_client (self, api);
  const guint n_ports = client ? rtmidi_get_port_count (client) : 0;

  for (guint i = 0; i < n_ports && !self->client && client->ok; i++) {
    g_autofree char *address = dup_address (client, i);

    if (g_strcmp0 (g_hash_table_lookup (self->names, address), wanted) != 0)
      continue;

    self->played_at = 0;
    rtmidi_in_set_callback (client, message_cb, self);
    rtmidi_open_port (client, i, "in");

    if (client->ok) {
      self->client = g_steal_pointer (&client);
      self->api = api;
      self->name = g_strdup (wanted);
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
