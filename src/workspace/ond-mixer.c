#include "workspace/ond-mixer.h"

#include "workspace/ond-signals.h"

typedef struct {
  guint8 muted[OND_N_CHANNELS];
  guint8 soloed[OND_N_CHANNELS];
} Level;

struct _OndMixer {
  GObject parent_instance;

  OndEditor *editor;
  Level levels[OND_MAX_NESTING + 1]; /* By depth of the editor's path. */
  guint8 as_published;
};

G_DEFINE_FINAL_TYPE (OndMixer, ond_mixer, G_TYPE_OBJECT)

static guint changed_signal;

static void
ond_mixer_finalize (GObject *object)
{
  OndMixer *self = OND_MIXER (object);

  g_object_unref (self->editor);

  G_OBJECT_CLASS (ond_mixer_parent_class)->finalize (object);
}

static void
ond_mixer_class_init (OndMixerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_mixer_finalize;

  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
}

static void
ond_mixer_init (OndMixer *self)
{
}

static Level *
get_level (OndMixer *self)
{
  return &self->levels[ond_editor_get_path (self->editor)->depth];
}

static void
emit_changed (OndMixer *self)
{
  g_signal_emit (self, changed_signal, 0);
}

static void
leaving_cb (OndMixer *self, guint shared_depth)
{
  for (guint depth = shared_depth + 1; depth < G_N_ELEMENTS (self->levels); depth++)
    self->levels[depth] = (Level){ 0 };
}

OndMixer *
ond_mixer_new (OndEditor *editor)
{
  OndMixer *self = g_object_new (OND_TYPE_MIXER, NULL);

  self->editor = g_object_ref (editor);
  ond_signal_watch (editor, "leaving", leaving_cb, self);
  ond_signal_watch (editor, "entered", emit_changed, self);

  return self;
}

static void
set_flag (OndMixer *self, guint8 *flag, gboolean value)
{
  if (*flag == !!value)
    return;

  *flag = !!value;
  emit_changed (self);
}

gboolean
ond_mixer_get_muted (OndMixer *self, guint channel)
{
  return get_level (self)->muted[channel];
}

void
ond_mixer_set_muted (OndMixer *self, guint channel, gboolean muted)
{
  set_flag (self, &get_level (self)->muted[channel], muted);
}

gboolean
ond_mixer_get_soloed (OndMixer *self, guint channel)
{
  return get_level (self)->soloed[channel];
}

void
ond_mixer_set_soloed (OndMixer *self, guint channel, gboolean soloed)
{
  set_flag (self, &get_level (self)->soloed[channel], soloed);
}

gboolean
ond_mixer_get_as_published (OndMixer *self)
{
  return self->as_published;
}

void
ond_mixer_set_as_published (OndMixer *self, gboolean as_published)
{
  set_flag (self, &self->as_published, as_published);
}

/* A deleted channel keeps its solo, in case of an undo, but that solo does not count. */
static gboolean
has_solo (OndMixer *self)
{
  const guint8 *soloed = get_level (self)->soloed;
  const guint8 *end = soloed + OND_N_CHANNELS;

  for (const guint8 *flag = soloed; (flag = memchr (flag, TRUE, end - flag)); flag++) {
    if (ond_editor_has_channel (self->editor, flag - soloed))
      return TRUE;
  }

  return FALSE;
}

gboolean
ond_mixer_is_audible (OndMixer *self, guint channel)
{
  return has_solo (self) ? ond_mixer_get_soloed (self, channel)
                         : !ond_mixer_get_muted (self, channel);
}
