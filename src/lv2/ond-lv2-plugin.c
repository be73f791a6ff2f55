/* The LV2 interface: ports, messages, and the calls of the host's worker and state. */

#include "lv2/ond-lv2-player.h"
#include "lv2/ond-lv2-state.h"

#include <lv2/atom/forge.h>
#include <lv2/atom/util.h>
#include <lv2/core/lv2_util.h>
#include <lv2/worker/worker.h>
#include <math.h>
#include <string.h>

enum {
  POLLS_PER_SECOND = 10,
  /* The bytes that the notifications take, besides the path. */
  NOTIFICATION_SIZE = 128,
};

typedef struct {
  OndLv2Uris uris;
  LV2_Log_Logger logger;
  LV2_Atom_Forge forge;
  const LV2_Worker_Schedule *worker; /* %NULL in a host that has none. */
  void *ports[OND_LV2_N_PORTS];

  OndLv2Loader *loader;
  OndLv2Player *player;

  guint poll_period;
  gint64 frames_to_poll;
  gboolean is_polling; /* The worker has not answered yet. */
  gboolean must_send_path;
  gboolean must_send_change;
  gboolean is_rolling; /* As the host last said. */
} Plugin;

static LV2_Handle
instantiate (const LV2_Descriptor *descriptor,
             double exact_rate,
             const char *bundle_path,
             const LV2_Feature *const *features)
{
  LV2_URID_Map *map = lv2_features_data (features, LV2_URID__map);
  Plugin *self;
  guint rate;

  if (!map || !(exact_rate >= 1 && exact_rate <= G_MAXINT32))
    return NULL;

  rate = (guint) lround (exact_rate);
  self = g_new0 (Plugin, 1);
  ond_lv2_uris_init (&self->uris, map);
  lv2_log_logger_init (&self->logger, map, lv2_features_data (features, LV2_LOG__log));
  lv2_atom_forge_init (&self->forge, map);
  self->worker = lv2_features_data (features, LV2_WORKER__schedule);
  self->loader = ond_lv2_loader_new (ond_lv2_get_synth_rate (rate), &self->logger);
  self->player = ond_lv2_player_new (rate, self->loader);
  self->poll_period = rate / POLLS_PER_SECOND;

  if (!self->worker)
    lv2_log_warning (&self->logger, "Ondine: the host has no worker, so files load only with a "
                                    "project or a preset\n");

  return self;
}

static void
cleanup (LV2_Handle handle)
{
  Plugin *self = handle;

  ond_lv2_player_free (self->player);
  ond_lv2_loader_free (self->loader);
  g_free (self);
}

static void
connect_port (LV2_Handle handle, guint32 port, void *data)
{
  Plugin *self = handle;

  if (port < OND_LV2_N_PORTS)
    self->ports[port] = data;
}

static void
activate (LV2_Handle handle)
{
  Plugin *self = handle;

  ond_lv2_player_start (self->player);
  self->is_polling = FALSE;
  self->is_rolling = TRUE;
  self->must_send_path = TRUE;
}

/* A job is a path to open, or else an empty atom, which asks for a poll. */
static gboolean
schedule (const Plugin *self, const LV2_Atom *job)
{
  return self->worker &&
         self->worker->schedule_work (self->worker->handle, lv2_atom_total_size (job), job) ==
           LV2_WORKER_SUCCESS;
}

static LV2_Worker_Status
work (LV2_Handle handle,
      LV2_Worker_Respond_Function respond,
      LV2_Worker_Respond_Handle respond_handle,
      guint32 size,
      const void *data)
{
  Plugin *self = handle;
  g_autofree char *path = NULL;
  LV2_Atom job;

  /* The host's copy need not be aligned. */
  memcpy (&job, data, sizeof job);

  if (job.type != self->uris.atom_path) {
    ond_lv2_loader_poll (self->loader);
    return respond (respond_handle, sizeof job, &job);
  }

  path = g_strndup ((const char *) data + sizeof job, job.size);
  ond_lv2_loader_open (self->loader, path);

  return LV2_WORKER_SUCCESS;
}

static LV2_Worker_Status
work_response (LV2_Handle handle, guint32 size, const void *data)
{
  Plugin *self = handle;

  self->is_polling = FALSE;

  return LV2_WORKER_SUCCESS;
}

static void
poll_when_due (Plugin *self, guint n_frames)
{
  self->frames_to_poll -= n_frames;

  if (self->frames_to_poll > 0 || self->is_polling)
    return;

  /* A host may run the job, and deliver its answer, before this call returns. */
  self->is_polling = TRUE;

  if (!schedule (self, &(LV2_Atom){ 0 }))
    self->is_polling = FALSE;

  self->frames_to_poll = self->poll_period;
}

static void
take_update (Plugin *self)
{
  if (!ond_lv2_player_update (self->player))
    return;

  self->must_send_path = TRUE;
  self->must_send_change |= ond_lv2_player_get_current (self->player)->is_new;
}

static void
read_set (Plugin *self, const LV2_Atom_Object *object)
{
  const LV2_Atom_URID *property = NULL;
  const LV2_Atom *value = NULL;

  lv2_atom_object_get_typed (object, self->uris.patch_property, &property, self->forge.URID,
                             self->uris.patch_value, &value, self->uris.atom_path, 0);

  /* A host that is exporting does the work at once, and the notes that follow get its result. */
  if (property && property->body == self->uris.file && value && schedule (self, value))
    take_update (self);
}

static void
read_position (Plugin *self, const LV2_Atom_Object *object)
{
  const gint64 expected = ond_lv2_player_get_frame (self->player);
  const gboolean was_rolling = self->is_rolling;
  const LV2_Atom_Long *frame = NULL;
  const LV2_Atom_Float *speed = NULL;

  lv2_atom_object_get_typed (object, self->uris.time_frame, &frame, self->forge.Long,
                             self->uris.time_speed, &speed, self->forge.Float, 0);

  if (speed)
    self->is_rolling = speed->body != 0;

  /* Some hosts send the position in every block. */
  if (!self->is_rolling && was_rolling)
    ond_lv2_player_stop (self->player);
  else if (self->is_rolling && (!was_rolling || (frame && frame->body != expected)))
    ond_lv2_player_roll (self->player, frame ? frame->body : expected);
}

static void
read_event (Plugin *self, const LV2_Atom *atom)
{
  const LV2_Atom_Object *object = (const LV2_Atom_Object *) atom;

  if (atom->type == self->uris.midi_event)
    ond_lv2_player_feed (self->player, LV2_ATOM_BODY_CONST (atom), atom->size);
  else if (!lv2_atom_forge_is_object_type (&self->forge, atom->type) ||
           atom->size < sizeof object->body)
    return;
  else if (object->body.otype == self->uris.time_position)
    read_position (self, object);
  else if (object->body.otype == self->uris.patch_set)
    read_set (self, object);
  else if (object->body.otype == self->uris.patch_get)
    self->must_send_path = TRUE;
}

static void
send_path (Plugin *self, const char *path)
{
  LV2_Atom_Forge_Frame frame;

  lv2_atom_forge_frame_time (&self->forge, 0);
  lv2_atom_forge_object (&self->forge, &frame, 0, self->uris.patch_set);
  lv2_atom_forge_key (&self->forge, self->uris.patch_property);
  lv2_atom_forge_urid (&self->forge, self->uris.file);
  lv2_atom_forge_key (&self->forge, self->uris.patch_value);
  lv2_atom_forge_path (&self->forge, path, (guint32) strlen (path));
  lv2_atom_forge_pop (&self->forge, &frame);
}

/* This tells the host that its project has something to save. */
static void
send_change (Plugin *self)
{
  LV2_Atom_Forge_Frame frame;

  lv2_atom_forge_frame_time (&self->forge, 0);
  lv2_atom_forge_object (&self->forge, &frame, 0, self->uris.state_changed);
  lv2_atom_forge_pop (&self->forge, &frame);
}

static void
send_notifications (Plugin *self)
{
  const OndLv2Update *current = ond_lv2_player_get_current (self->player);
  LV2_Atom *port = self->ports[OND_LV2_PORT_NOTIFY];
  LV2_Atom_Forge_Frame frame;

  if (!port)
    return;

  lv2_atom_forge_set_buffer (&self->forge, (guint8 *) port, port->size);

  if (!lv2_atom_forge_sequence_head (&self->forge, &frame, 0))
    return;

  if (self->must_send_path && current &&
      strlen (current->path) + NOTIFICATION_SIZE <= self->forge.size) {
    send_path (self, current->path);

    if (self->must_send_change)
      send_change (self);

    self->must_send_path = self->must_send_change = FALSE;
  }

  lv2_atom_forge_pop (&self->forge, &frame);
}

static void
run (LV2_Handle handle, guint32 n_frames)
{
  Plugin *self = handle;
  const LV2_Atom_Sequence *events = self->ports[OND_LV2_PORT_CONTROL];
  float *left = self->ports[OND_LV2_PORT_LEFT];
  float *right = self->ports[OND_LV2_PORT_RIGHT];
  guint done = 0;

  take_update (self);

  LV2_ATOM_SEQUENCE_FOREACH (events, event)
  {
    const guint frame = (guint) CLAMP (event->time.frames, done, n_frames);

    ond_lv2_player_render (self->player, left + done, right + done, frame - done);
    read_event (self, &event->body);
    done = frame;
  }

  ond_lv2_player_render (self->player, left + done, right + done, n_frames - done);
  poll_when_due (self, n_frames);
  send_notifications (self);
}

static LV2_State_Status
save (LV2_Handle handle,
      LV2_State_Store_Function store,
      LV2_State_Handle state_handle,
      guint32 flags,
      const LV2_Feature *const *features)
{
  Plugin *self = handle;
  OndLv2State state;
  LV2_State_Status status;

  ond_lv2_loader_save (self->loader, &state.source);
  ond_lv2_player_get_programs (self->player, state.programs);
  status = ond_lv2_state_write (&state, &self->uris, store, state_handle, features);
  ond_lv2_source_clear (&state.source);

  return status;
}

/* This loads before it returns, so that the first notes of a project have their instruments. It is
 * safe during run(), from which not all hosts keep it apart. */
static LV2_State_Status
restore (LV2_Handle handle,
         LV2_State_Retrieve_Function retrieve,
         LV2_State_Handle state_handle,
         guint32 flags,
         const LV2_Feature *const *features)
{
  Plugin *self = handle;
  OndLv2State state;

  if (!ond_lv2_state_read (&state, &self->uris, retrieve, state_handle, features)) {
    lv2_log_error (&self->logger, "Ondine: this state was saved by a later version of Ondine\n");
    return LV2_STATE_ERR_UNKNOWN;
  }

  ond_lv2_loader_restore (self->loader, &state.source);
  ond_lv2_player_set_programs (self->player, state.programs);
  ond_lv2_source_clear (&state.source);

  return LV2_STATE_SUCCESS;
}

static const void *
extension_data (const char *uri)
{
  static const LV2_State_Interface state = { save, restore };
  static const LV2_Worker_Interface worker = { work, work_response };

  if (g_str_equal (uri, LV2_STATE__interface))
    return &state;

  return g_str_equal (uri, LV2_WORKER__interface) ? &worker : NULL;
}

LV2_SYMBOL_EXPORT const LV2_Descriptor *
lv2_descriptor (guint32 index)
{
  static const LV2_Descriptor descriptor = {
    .URI = OND_LV2_URI,
    .instantiate = instantiate,
    .connect_port = connect_port,
    .activate = activate,
    .run = run,
    .cleanup = cleanup,
    .extension_data = extension_data,
  };

  return index == 0 ? &descriptor : NULL;
}
