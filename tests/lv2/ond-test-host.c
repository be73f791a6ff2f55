#include "ond-test-host.h"

#include "model/ond-quantized-event.h"

#include <lv2/atom/forge.h>
#include <lv2/atom/util.h>
#include <lv2/log/log.h>
#include <lv2/midi/midi.h>
#include <lv2/patch/patch.h>
#include <lv2/state/state.h>
#include <lv2/time/time.h>
#include <lv2/worker/worker.h>
#include <stdlib.h>

enum {
  PORT_SIZE = 32768,
  MESSAGE_SIZE = 1024,
  MAX_JOBS = 8,
};

typedef struct {
  gint64 frame;
  union {
    LV2_Atom atom;
    guint8 bytes[MESSAGE_SIZE];
  };
} Message;

struct _OndTestHost {
  guint rate;
  guint block_size;
  LilvWorld *world;
  LilvInstance *instance;
  const LV2_Worker_Interface *worker;
  LV2_URID_Map map;
  LV2_URID_Unmap unmap;
  LV2_Worker_Schedule schedule;
  LV2_Log_Log log;
  LV2_Atom_Forge forge;

  GArray *messages;
  Message jobs[MAX_JOBS];
  guint n_jobs;
  LV2_Atom_Sequence *control;
  LV2_Atom_Sequence *notify;
  OndTestHostInbox inbox;
};

static _Thread_local guint n_heap_calls;

/* A sanitizer brings its own allocator, and then nothing is counted. */
#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
void *__libc_malloc (size_t size);
void *__libc_calloc (size_t count, size_t size);
void *__libc_realloc (void *memory, size_t size);
void __libc_free (void *memory);

void *
malloc (size_t size)
{
  n_heap_calls++;
  return __libc_malloc (size);
}

void *
calloc (size_t count, size_t size)
{
  n_heap_calls++;
  return __libc_calloc (count, size);
}

void *
realloc (void *memory, size_t size)
{
  n_heap_calls++;
  return __libc_realloc (memory, size);
}

void
free (void *memory)
{
  n_heap_calls++;
  __libc_free (memory);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
#define COUNTS_HEAP_CALLS
#endif

static LV2_URID
map_cb (LV2_URID_Map_Handle handle, const char *uri)
{
  return g_quark_from_string (uri);
}

static const char *
unmap_cb (LV2_URID_Unmap_Handle handle, LV2_URID urid)
{
  return g_quark_to_string (urid);
}

static LV2_Worker_Status
schedule_cb (LV2_Worker_Schedule_Handle handle, guint32 size, const void *data)
{
  OndTestHost *self = handle;

  g_assert_cmpuint (self->n_jobs, <, MAX_JOBS);
  g_assert_cmpuint (size, <=, MESSAGE_SIZE);
  memcpy (self->jobs[self->n_jobs++].bytes, data, size);

  return LV2_WORKER_SUCCESS;
}

static LV2_Worker_Status
respond_cb (LV2_Worker_Respond_Handle handle, guint32 size, const void *data)
{
  OndTestHost *self = handle;

  return self->worker->work_response (self->instance->lv2_handle, size, data);
}

G_GNUC_PRINTF (3, 0)
static int vprintf_cb (LV2_Log_Handle handle, LV2_URID type, const char *format, va_list arguments);

static int
vprintf_cb (LV2_Log_Handle handle, LV2_URID type, const char *format, va_list arguments)
{
  g_string_append_vprintf (handle, format, arguments);

  return 0;
}

char *
ond_test_dup_bundle_path (const char *name)
{
  return g_test_build_filename (G_TEST_BUILT, "src", "lv2", "ondine.lv2", name, NULL);
}

static LilvInstance *
instantiate (OndTestHost *self)
{
  const LV2_Feature *const features[] = {
    &(LV2_Feature){ LV2_URID__map, &self->map },
    &(LV2_Feature){ LV2_WORKER__schedule, &self->schedule },
    &(LV2_Feature){ LV2_LOG__log, &self->log },
    NULL,
  };
  g_autofree char *path = ond_test_dup_bundle_path ("/");
  LilvNode *bundle = lilv_new_file_uri (self->world, NULL, path);
  LilvNode *uri = lilv_new_uri (self->world, OND_TEST_LV2_URI);
  const LilvPlugin *plugin;

  lilv_world_load_bundle (self->world, bundle);
  plugin = lilv_plugins_get_by_uri (lilv_world_get_all_plugins (self->world), uri);
  lilv_node_free (bundle);
  lilv_node_free (uri);
  g_assert_nonnull (plugin);

  for (guint i = 0; i < MAX (4, lilv_plugin_get_num_ports (plugin)); i++) {
    static const char *const symbols[] = { "control", "notify", "left", "right" };
    const LilvPort *port = lilv_plugin_get_port_by_index (plugin, i);

    g_assert_cmpuint (i, <, G_N_ELEMENTS (symbols));
    g_assert_cmpstr (lilv_node_as_string (lilv_port_get_symbol (plugin, port)), ==, symbols[i]);
  }

  return lilv_plugin_instantiate (plugin, self->rate, features);
}

OndTestHost *
ond_test_host_new (guint rate, guint block_size)
{
  const guint n_before = n_heap_calls;
  OndTestHost *self = g_new0 (OndTestHost, 1);

#ifdef COUNTS_HEAP_CALLS
  g_assert_cmpuint (g_atomic_int_get (&n_heap_calls), !=, n_before);
#else
  (void) n_before;
#endif

  self->rate = rate;
  self->block_size = block_size;
  self->world = lilv_world_new ();
  self->inbox.log = g_string_new (NULL);
  self->map.map = map_cb;
  self->unmap.unmap = unmap_cb;
  self->schedule = (LV2_Worker_Schedule){ self, schedule_cb };
  self->log = (LV2_Log_Log){ .handle = self->inbox.log, .vprintf = vprintf_cb };
  self->messages = g_array_new (FALSE, FALSE, sizeof (Message));
  self->control = g_malloc (PORT_SIZE);
  self->notify = g_malloc (PORT_SIZE);
  lv2_atom_forge_init (&self->forge, &self->map);

  self->instance = instantiate (self);
  g_assert_nonnull (self->instance);
  self->worker = lilv_instance_get_extension_data (self->instance, LV2_WORKER__interface);
  lilv_instance_connect_port (self->instance, 0, self->control);
  lilv_instance_connect_port (self->instance, 1, self->notify);
  lilv_instance_activate (self->instance);

  return self;
}

void
ond_test_host_free (OndTestHost *self)
{
  lilv_instance_deactivate (self->instance);
  lilv_instance_free (self->instance);
  lilv_world_free (self->world);
  g_array_unref (self->messages);
  g_string_free (self->inbox.log, TRUE);
  g_free (self->inbox.path);
  g_free (self->control);
  g_free (self->notify);
  g_free (self);
}

OndTestHostInbox *
ond_test_host_get_inbox (OndTestHost *self)
{
  return &self->inbox;
}

void
ond_test_host_restart (OndTestHost *self)
{
  lilv_instance_deactivate (self->instance);
  lilv_instance_activate (self->instance);
}

/* Adds a message, which the returned forge then writes. */
static LV2_Atom_Forge *
add_message (OndTestHost *self, gint64 frame)
{
  Message *message;

  g_array_set_size (self->messages, self->messages->len + 1);
  message = &g_array_index (self->messages, Message, self->messages->len - 1);
  message->frame = frame;
  lv2_atom_forge_set_buffer (&self->forge, message->bytes, MESSAGE_SIZE);

  return &self->forge;
}

/* A @second of -1 is left out. */
void
ond_test_host_send_midi (OndTestHost *self, gint64 frame, guint8 status, int first, int second)
{
  const guint8 bytes[] = { status, (guint8) first, (guint8) second };
  const guint size = second < 0 ? 2 : 3;
  LV2_Atom_Forge *forge = add_message (self, frame);

  lv2_atom_forge_atom (forge, size, map_cb (NULL, LV2_MIDI__MidiEvent));
  lv2_atom_forge_write (forge, bytes, size);
}

void
ond_test_host_send_position (OndTestHost *self, gint64 frame, gint64 position, float speed)
{
  LV2_Atom_Forge *forge = add_message (self, frame);
  LV2_Atom_Forge_Frame object;

  lv2_atom_forge_object (forge, &object, 0, map_cb (NULL, LV2_TIME__Position));
  lv2_atom_forge_key (forge, map_cb (NULL, LV2_TIME__frame));
  lv2_atom_forge_long (forge, position);
  lv2_atom_forge_key (forge, map_cb (NULL, LV2_TIME__speed));
  lv2_atom_forge_float (forge, speed);
  lv2_atom_forge_pop (forge, &object);
}

void
ond_test_host_send_get (OndTestHost *self)
{
  LV2_Atom_Forge *forge = add_message (self, 0);
  LV2_Atom_Forge_Frame object;

  lv2_atom_forge_object (forge, &object, 0, map_cb (NULL, LV2_PATCH__Get));
  lv2_atom_forge_pop (forge, &object);
}

void
ond_test_host_send_path (OndTestHost *self, const char *path)
{
  LV2_Atom_Forge *forge = add_message (self, 0);
  LV2_Atom_Forge_Frame object;

  lv2_atom_forge_object (forge, &object, 0, map_cb (NULL, LV2_PATCH__Set));
  lv2_atom_forge_key (forge, map_cb (NULL, LV2_PATCH__property));
  lv2_atom_forge_urid (forge, map_cb (NULL, OND_TEST_LV2_URI "#file"));
  lv2_atom_forge_key (forge, map_cb (NULL, LV2_PATCH__value));
  lv2_atom_forge_path (forge, path, (guint32) strlen (path));
  lv2_atom_forge_pop (forge, &object);
}

void
ond_test_host_send_song (OndTestHost *self, const OndSong *song)
{
  g_autoptr (GArray) events = ond_song_quantize_events (song);

  for (guint i = 0; i < events->len; i++) {
    const OndQuantizedEvent *event = &g_array_index (events, OndQuantizedEvent, i);
    const gint64 frame = ond_ms_to_frames (event->ms, self->rate);
    const int wheel = event->bend - OND_BEND_MIN;

    if (event->kind == OND_QUANTIZED_WHEEL) {
      ond_test_host_send_midi (self, frame, 0xe0 | event->channel, wheel & 0x7f, wheel >> 7);
    } else if (event->kind == OND_QUANTIZED_NOTE || event->kind == OND_QUANTIZED_NOTE_ON) {
      ond_test_host_send_midi (self, frame, 0x90 | event->channel, event->key, event->velocity);
      ond_test_host_send_midi (self, frame + ond_ms_to_frames (event->duration_ms, self->rate),
                               0x80 | event->channel, event->key, 0);
    }
  }
}

static void
read_notifications (OndTestHost *self)
{
  LV2_ATOM_SEQUENCE_FOREACH (self->notify, event)
  {
    const LV2_Atom_Object *object = (const LV2_Atom_Object *) &event->body;
    const LV2_Atom *path = NULL;

    lv2_atom_object_get_typed (object, map_cb (NULL, LV2_PATCH__value), &path, self->forge.Path, 0);
    self->inbox.n_changes += object->body.otype == map_cb (NULL, LV2_STATE__StateChanged);

    if (path) {
      g_free (self->inbox.path);
      self->inbox.path = g_strdup (LV2_ATOM_BODY_CONST (path));
    }
  }
}

/* Runs the block at @start, with the messages from index @next on that are due, and advances that.
 */
static void
run_block (OndTestHost *self, gint64 start, guint n_frames, guint *next)
{
  LV2_Atom_Forge_Frame sequence;
  guint n_before;

  lv2_atom_forge_set_buffer (&self->forge, (guint8 *) self->control, PORT_SIZE);
  lv2_atom_forge_sequence_head (&self->forge, &sequence, 0);

  for (; *next < self->messages->len; ++*next) {
    const Message *message = &g_array_index (self->messages, Message, *next);

    if (message->frame >= start + MAX (n_frames, 1))
      break;

    lv2_atom_forge_frame_time (&self->forge, message->frame - start);
    g_assert_true (
      lv2_atom_forge_write (&self->forge, message->bytes, lv2_atom_total_size (&message->atom)));
  }

  lv2_atom_forge_pop (&self->forge, &sequence);
  self->notify->atom = (LV2_Atom){ PORT_SIZE - sizeof (LV2_Atom), self->forge.Chunk };
  n_before = n_heap_calls;
  lilv_instance_run (self->instance, n_frames);
  g_assert_cmpuint (n_heap_calls, ==, n_before);
  read_notifications (self);

  for (guint i = 0; i < self->n_jobs; i++)
    self->worker->work (self->instance->lv2_handle, respond_cb, self,
                        lv2_atom_total_size (&self->jobs[i].atom), self->jobs[i].bytes);

  self->n_jobs = 0;
}

static int
compare_frames (gconstpointer a, gconstpointer b)
{
  const Message *x = a;
  const Message *y = b;

  return (x->frame > y->frame) - (x->frame < y->frame);
}

OndSound *
ond_test_host_run (OndTestHost *self, double seconds)
{
  const guint n_frames = (guint) (seconds * self->rate);
  g_autofree float *left = g_new (float, self->block_size);
  g_autofree float *right = g_new (float, self->block_size);
  OndSound *sound = g_new (OndSound, 1);
  guint done = 0;
  guint next = 0;

  *sound = (OndSound){ self->rate, OND_STEREO, n_frames, g_new (float, n_frames *OND_STEREO) };
  g_array_sort (self->messages, compare_frames);
  lilv_instance_connect_port (self->instance, 2, left);
  lilv_instance_connect_port (self->instance, 3, right);

  do {
    const guint n = MIN (self->block_size, n_frames - done);

    run_block (self, done, n, &next);

    for (guint i = 0; i < n; i++, done++) {
      sound->samples[done * OND_STEREO] = left[i];
      sound->samples[done * OND_STEREO + 1] = right[i];
    }
  } while (done < n_frames);

  g_array_set_size (self->messages, 0);

  return sound;
}

void
ond_test_host_open (OndTestHost *self, const char *path)
{
  ond_test_host_send_path (self, path);
  ond_sound_free (ond_test_host_run (self, 0));
  ond_sound_free (ond_test_host_run (self, 0));
}

char *
ond_test_host_save (OndTestHost *self)
{
  const LilvPlugins *plugins = lilv_world_get_all_plugins (self->world);
  LilvState *state = lilv_state_new_from_instance (
    lilv_plugins_get (plugins, lilv_plugins_begin (plugins)), self->instance, &self->map, NULL,
    NULL, NULL, NULL, NULL, NULL, LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE, NULL);
  char *text = lilv_state_to_string (self->world, &self->map, &self->unmap, state,
                                     "urn:ondine:test-state", NULL);
  char *copy = g_strdup (text);

  lilv_free (text);
  lilv_state_free (state);

  return copy;
}

static void
restore_and_free (OndTestHost *self, LilvState *state)
{
  g_assert_nonnull (state);
  lilv_state_restore (state, self->instance, NULL, NULL, 0, NULL);
  lilv_state_free (state);
}

void
ond_test_host_restore (OndTestHost *self, const char *turtle)
{
  restore_and_free (self, lilv_state_new_from_string (self->world, &self->map, turtle));
}

void
ond_test_host_load_preset (OndTestHost *self, const char *uri)
{
  LilvNode *preset = lilv_new_uri (self->world, uri);

  lilv_world_load_resource (self->world, preset);
  restore_and_free (self, lilv_state_new_from_world (self->world, &self->map, preset));
  lilv_node_free (preset);
}
