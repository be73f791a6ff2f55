#include "model/ond-channel.h"

#include <glib/gi18n.h>

static void
clear_channel (gpointer data)
{
  OndChannel *self = data;

  g_free (self->name);
  ond_module_unref (self->mode);
  g_ptr_array_unref (self->post);
  g_bytes_unref (self->extra);
}

OND_DEFINE_VALUE (OndChannel, ond_channel, clear_channel)

OndChannel *
ond_channel_new (OndRevision revision, guint8 id)
{
  OndChannel *self = g_atomic_rc_box_new0 (OndChannel);

  self->id = id;
  self->trim = OND_DEFAULT_TRIM;
  self->pan = OND_PAN_CENTER;
  self->mode = ond_module_new (revision, OND_ROLE_MODE, OND_KIND_FM);
  self->mode->n_stored = 0;
  self->post = ond_module_list_new ();

  return self;
}

OndChannel *
ond_channel_copy (const OndChannel *self)
{
  OndChannel *copy = g_atomic_rc_box_dup (sizeof *self, (gpointer) self);

  copy->name = g_strdup (self->name);
  ond_module_ref (copy->mode);
  g_ptr_array_ref (copy->post);
  ond_bytes_ref0 (copy->extra);

  return copy;
}

void
ond_channel_set_mode (OndChannel *self, const OndModule *mode)
{
  g_autoptr (OndModule) old = self->mode;

  self->mode = ond_module_ref (mode);
}

void
ond_channel_set_post (OndChannel *self, const GPtrArray *post)
{
  g_autoptr (GPtrArray) old = self->post;

  self->post = g_ptr_array_ref ((GPtrArray *) post);
}

const GPtrArray *
ond_channel_get_drums (const OndChannel *self)
{
  if (self->mode->type->kind != OND_KIND_DRUM)
    return NULL;

  return ond_module_get_list (self->mode, OND_PARAM_DRUMS);
}

const OndDrum *
ond_channel_get_drum (const OndChannel *self, guint8 key)
{
  const GPtrArray *drums = ond_channel_get_drums (self);

  return drums ? ond_drum_list_find (drums, key, NULL) : NULL;
}

void
ond_channel_set_drums (OndChannel *self, const GPtrArray *drums)
{
  g_autoptr (OndModule) mode = ond_module_copy (self->mode);

  ond_module_set_list (mode, OND_PARAM_DRUMS, drums);
  ond_channel_set_mode (self, mode);
}

void
ond_channel_set_drum (OndChannel *self, const OndDrum *drum)
{
  g_autoptr (GPtrArray) drums = ond_list_copy (ond_module_get_list (self->mode, OND_PARAM_DRUMS));
  guint index = 0;

  if (ond_drum_list_find (drums, drum->key, &index)) {
    ond_list_replace (drums, index, drum);
  } else {
    while (index < drums->len && ((const OndDrum *) drums->pdata[index])->key < drum->key)
      index++;

    g_ptr_array_insert (drums, (int) index, ond_drum_ref (drum));
  }

  ond_channel_set_drums (self, drums);
}

guint
ond_channel_get_wheel_range (const OndChannel *self)
{
  if (!ond_module_has (self->mode, OND_PARAM_WHEEL_RANGE))
    return 0;

  return ond_module_get_number (self->mode, OND_PARAM_WHEEL_RANGE);
}

char *
ond_channel_dup_title (const OndChannel *self)
{
  return self->name ? g_strdup (self->name) : g_strdup_printf (_ ("Channel %u"), self->id);
}

gboolean
ond_channel_equal (const OndChannel *a, const OndChannel *b)
{
  return a == b || (a->id == b->id && a->trim == b->trim && a->pan == b->pan &&
                    g_strcmp0 (a->name, b->name) == 0 && ond_module_equal (a->mode, b->mode) &&
                    ond_list_equal (a->post, b->post, (GEqualFunc) ond_module_equal) &&
                    ond_bytes_equal0 (a->extra, b->extra));
}
