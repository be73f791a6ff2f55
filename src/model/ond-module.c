#include "model/ond-module.h"

#include "model/ond-drum.h"

static gboolean
is_list (const OndField *field)
{
  return field->type == OND_FIELD_WAVE || field->type == OND_FIELD_DRUMS;
}

static gboolean
is_envelope (const OndField *field)
{
  return field->type == OND_FIELD_ENVELOPE;
}

static OndModuleValue
share_value (const OndField *field, OndModuleValue value)
{
  if (is_list (field))
    g_ptr_array_ref (value.list);
  else if (!ond_field_is_number (field))
    ond_bytes_ref0 (value.data);

  return value;
}

static void
release_value (const OndField *field, OndModuleValue value)
{
  if (is_list (field))
    g_ptr_array_unref (value.list);
  else if (!ond_field_is_number (field))
    g_bytes_unref (value.data);
}

static void
clear_module (gpointer data)
{
  OndModule *self = data;

  for (guint i = 0; i < self->type->n_fields; i++)
    release_value (&self->type->fields[i], self->values[i]);

  g_bytes_unref (self->extra);
}

OND_DEFINE_VALUE (OndModule, ond_module, clear_module)

static gsize
get_size (const OndModuleType *type)
{
  return sizeof (OndModule) + type->n_fields * sizeof (OndModuleValue);
}

OndModule *
ond_module_new_for_code (OndRevision revision, OndRole role, guint8 code)
{
  const OndModuleType *type = ond_module_type_for_code (revision, role, code);
  OndModule *self = g_atomic_rc_box_alloc0 (get_size (type));

  self->type = type;
  self->code = code;
  self->n_stored = type->n_fields;

  for (guint i = 0; i < type->n_fields; i++) {
    if (ond_field_is_number (&type->fields[i]))
      self->values[i].number = type->fields[i].fallback;
    else if (type->fields[i].type == OND_FIELD_WAVE)
      self->values[i].list = ond_module_list_new ();
    else if (type->fields[i].type == OND_FIELD_DRUMS)
      self->values[i].list = ond_drum_list_new ();
  }

  return self;
}

OndModule *
ond_module_new (OndRevision revision, OndRole role, OndKind kind)
{
  const OndModuleType *type = ond_module_type_for_kind (revision, role, kind);

  g_assert (type != NULL);

  return ond_module_new_for_code (revision, role, type->code);
}

OndModule *
ond_module_copy (const OndModule *self)
{
  OndModule *copy = g_atomic_rc_box_dup (get_size (self->type), (gpointer) self);

  for (guint i = 0; i < self->type->n_fields; i++)
    share_value (&self->type->fields[i], self->values[i]);

  ond_bytes_ref0 (copy->extra);

  return copy;
}

GPtrArray *
ond_module_list_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) ond_module_unref);
}

gboolean
ond_module_has (const OndModule *self, OndParam param)
{
  return ond_module_type_get_field (self->type, param) != NULL;
}

gboolean
ond_module_is_stored (const OndModule *self, OndParam param)
{
  const OndField *field = ond_module_type_get_field (self->type, param);

  return field && field < self->type->fields + self->n_stored;
}

static guint
find_field (const OndModule *self, OndParam param, gboolean (*has_right_type) (const OndField *))
{
  const OndField *field = ond_module_type_get_field (self->type, param);

  g_assert (field != NULL && has_right_type (field));

  return (guint) (field - self->type->fields);
}

/* Takes over the reference that @value holds. */
static void
store_value (OndModule *self, guint index, OndModuleValue value)
{
  release_value (&self->type->fields[index], self->values[index]);
  self->values[index] = value;
  self->n_stored = self->type->n_fields;
}

guint16
ond_module_get_number (const OndModule *self, OndParam param)
{
  return self->values[find_field (self, param, ond_field_is_number)].number;
}

const OndEnvelope *
ond_module_get_envelope (const OndModule *self, OndParam param)
{
  const guint index = find_field (self, param, is_envelope);
  GBytes *data = self->values[index].data;

  return data ? g_bytes_get_data (data, NULL) : self->type->fields[index].envelope;
}

const guint16 *
ond_module_get_levels (const OndModule *self, OndParam param, guint *n_levels)
{
  GBytes *data = self->values[find_field (self, param, ond_field_is_levels)].data;

  *n_levels = (guint) (ond_bytes_get_size0 (data) / sizeof (guint16));

  return data ? g_bytes_get_data (data, NULL) : NULL;
}

const GPtrArray *
ond_module_get_list (const OndModule *self, OndParam param)
{
  return self->values[find_field (self, param, is_list)].list;
}

void
ond_module_set_number (OndModule *self, OndParam param, guint16 number)
{
  store_value (self, find_field (self, param, ond_field_is_number),
               (OndModuleValue){ .number = number });
}

void
ond_module_set_envelope (OndModule *self, OndParam param, const OndEnvelope *envelope)
{
  OndModuleValue value = { .data = NULL };

  if (envelope && !envelope->is_default) {
    OndEnvelope normal = *envelope;

    ond_envelope_normalize (&normal);
    value.data = g_bytes_new (&normal, sizeof normal);
  }

  store_value (self, find_field (self, param, is_envelope), value);
}

void
ond_module_set_levels (OndModule *self, OndParam param, const guint16 *levels, guint n_levels)
{
  store_value (self, find_field (self, param, ond_field_is_levels),
               (OndModuleValue){ .data = g_bytes_new (levels, n_levels * sizeof *levels) });
}

void
ond_module_set_list (OndModule *self, OndParam param, const GPtrArray *list)
{
  store_value (self, find_field (self, param, is_list),
               (OndModuleValue){ .list = g_ptr_array_ref ((GPtrArray *) list) });
}

void
ond_module_copy_common_params (OndModule *self, const OndModule *other)
{
  for (guint i = 0; i < self->type->n_fields; i++) {
    const OndField *field = ond_module_type_get_field (other->type, self->type->fields[i].param);

    if (field)
      store_value (self, i, share_value (field, other->values[field - other->type->fields]));
  }
}

static gboolean
field_equal (const OndModule *a, const OndModule *b, guint index)
{
  const OndField *field = &a->type->fields[index];
  const OndModuleValue x = a->values[index];
  const OndModuleValue y = b->values[index];

  if (is_envelope (field))
    return ond_envelope_equal (ond_module_get_envelope (a, field->param),
                               ond_module_get_envelope (b, field->param));

  if (ond_field_is_levels (field))
    return ond_bytes_equal0 (x.data, y.data);

  if (field->type == OND_FIELD_WAVE)
    return ond_list_equal (x.list, y.list, (GEqualFunc) ond_module_equal);

  if (field->type == OND_FIELD_DRUMS)
    return ond_list_equal (x.list, y.list, (GEqualFunc) ond_drum_equal);

  return x.number == y.number;
}

gboolean
ond_module_equal (const OndModule *a, const OndModule *b)
{
  if (a == b)
    return TRUE;

  if (a->type != b->type || a->code != b->code || !ond_bytes_equal0 (a->extra, b->extra))
    return FALSE;

  for (guint i = 0; i < a->type->n_fields; i++) {
    if (!field_equal (a, b, i))
      return FALSE;
  }

  return TRUE;
}
