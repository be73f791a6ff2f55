/* The editor's view of the document: the open drum, the current channel, and edits. */

#include "edit/ond-song-end.h"
#include "ui/common/ond-editor-private.h"
#include "ui/widgets/ond-dialogs.h"

enum {
  MIN_OCTAVE = -1,
  MAX_OCTAVE = 8,
  DEFAULT_OCTAVE = 4,
};

G_DEFINE_FINAL_TYPE (OndEditor, ond_editor, G_TYPE_OBJECT)

typedef enum {
  PROP_CHANNEL = 1,
  PROP_OCTAVE,
  PROP_RECORDING,
  PROP_STEPPING,
  PROP_STEP,
} Property;

static GParamSpec *properties[PROP_STEP + 1];
guint ond_editor_signals[OND_EDITOR_N_SIGNALS];

static void
ond_editor_dispose (GObject *object)
{
  OndEditor *self = OND_EDITOR (object);

  ond_editor_dispose_playback (self);

  G_OBJECT_CLASS (ond_editor_parent_class)->dispose (object);
}

static void
ond_editor_finalize (GObject *object)
{
  OndEditor *self = OND_EDITOR (object);

  g_object_unref (self->document);
  g_object_unref (self->player);
  g_array_unref (self->listeners);
  ond_content_unref (self->content);
  ond_content_unref (self->heard);
  g_clear_pointer (&self->audition, ond_content_unref);

  G_OBJECT_CLASS (ond_editor_parent_class)->finalize (object);
}

static void
ond_editor_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  OndEditor *self = OND_EDITOR (object);

  switch ((Property) id) {
  case PROP_CHANNEL:
    g_value_set_uint (value, ond_editor_get_channel (self));
    break;
  case PROP_OCTAVE:
    g_value_set_int (value, self->octave);
    break;
  case PROP_RECORDING:
    g_value_set_boolean (value, self->recording);
    break;
  case PROP_STEPPING:
    g_value_set_boolean (value, self->stepping);
    break;
  case PROP_STEP:
    g_value_set_double (value, self->step);
    break;
  }
}

static void
ond_editor_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  OndEditor *self = OND_EDITOR (object);

  switch ((Property) id) {
  case PROP_CHANNEL:
    ond_editor_set_channel (self, g_value_get_uint (value));
    break;
  case PROP_OCTAVE:
    ond_editor_set_octave (self, g_value_get_int (value));
    break;
  case PROP_RECORDING:
    self->recording = g_value_get_boolean (value);
    break;
  case PROP_STEPPING:
    self->stepping = g_value_get_boolean (value);
    break;
  case PROP_STEP:
    self->step = g_value_get_double (value);
    break;
  }
}

static void
add_signal (OndEditorSignal signal, const char *name, GType first, GType second)
{
  ond_editor_signals[signal] =
    g_signal_new (name, OND_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                  (first != G_TYPE_NONE) + (second != G_TYPE_NONE), first, second);
}

static void
ond_editor_class_init (OndEditorClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;

  object_class->dispose = ond_editor_dispose;
  object_class->finalize = ond_editor_finalize;
  object_class->get_property = ond_editor_get_property;
  object_class->set_property = ond_editor_set_property;

  properties[PROP_CHANNEL] = g_param_spec_uint ("channel", NULL, NULL, 0, OND_N_CHANNELS - 1, 0,
                                                flags | G_PARAM_EXPLICIT_NOTIFY);
  properties[PROP_OCTAVE] = g_param_spec_int ("octave", NULL, NULL, MIN_OCTAVE, MAX_OCTAVE,
                                              DEFAULT_OCTAVE, flags | G_PARAM_EXPLICIT_NOTIFY);
  properties[PROP_RECORDING] = g_param_spec_boolean ("recording", NULL, NULL, FALSE, flags);
  properties[PROP_STEPPING] = g_param_spec_boolean ("stepping", NULL, NULL, FALSE, flags);
  properties[PROP_STEP] = g_param_spec_double ("step", NULL, NULL, 0, G_MAXDOUBLE, 0, flags);
  g_object_class_install_properties (object_class, G_N_ELEMENTS (properties), properties);

  add_signal (OND_EDITOR_CHANGED, "changed", G_TYPE_NONE, G_TYPE_NONE);
  add_signal (OND_EDITOR_MIX_CHANGED, "mix-changed", G_TYPE_NONE, G_TYPE_NONE);
  add_signal (OND_EDITOR_RANGE_CHANGED, "range-changed", G_TYPE_NONE, G_TYPE_NONE);
  add_signal (OND_EDITOR_TICK, "tick", G_TYPE_NONE, G_TYPE_NONE);
  add_signal (OND_EDITOR_KEY_PRESSED, "key-pressed", G_TYPE_UINT, G_TYPE_UINT);
  add_signal (OND_EDITOR_KEY_RELEASED, "key-released", G_TYPE_UINT, G_TYPE_NONE);
  add_signal (OND_EDITOR_BENT, "bent", G_TYPE_INT, G_TYPE_NONE);
  add_signal (OND_EDITOR_REVEAL, "reveal", G_TYPE_POINTER, G_TYPE_NONE);
  add_signal (OND_EDITOR_TOAST, "toast", ADW_TYPE_TOAST, G_TYPE_NONE);
  add_signal (OND_EDITOR_OPEN_CONTENT, "open-piece", G_TYPE_POINTER, G_TYPE_STRING);
}

static void
ond_editor_init (OndEditor *self)
{
  self->octave = DEFAULT_OCTAVE;
}

gboolean
ond_editor_has_channel (OndEditor *self, guint channel)
{
  const OndSong *song = ond_editor_get_song (self);

  return song ? ond_song_uses_channel (song, channel)
              : channel < self->content->aaf_song->columns->len;
}

/* The channel that exists and is nearest to @wanted, the lower one first. */
static guint
find_nearest_channel (OndEditor *self, guint wanted)
{
  for (guint distance = 0; distance < OND_N_CHANNELS; distance++) {
    if (distance <= wanted && ond_editor_has_channel (self, wanted - distance))
      return wanted - distance;

    if (wanted + distance < OND_N_CHANNELS && ond_editor_has_channel (self, wanted + distance))
      return wanted + distance;
  }

  return 0;
}

/* Brings the player and the views up to date with the piece and the path. */
static void
announce (OndEditor *self, gboolean moved)
{
  OndEditorLevel *level = ond_editor_get_level (self);
  const guint channel = level->channel;

  level->channel = find_nearest_channel (self, channel);
  ond_editor_refresh_listening (self);

  if (moved) {
    ond_player_set_cycle (self->player, level->cycle.start, level->cycle.end);
    ond_player_seek (self->player, level->position);
  }

  g_signal_emit (self, ond_editor_signals[OND_EDITOR_CHANGED], 0);

  if (moved || level->channel != channel)
    g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_CHANNEL]);

  if (moved) {
    g_signal_emit (self, ond_editor_signals[OND_EDITOR_MIX_CHANGED], 0);
    g_signal_emit (self, ond_editor_signals[OND_EDITOR_RANGE_CHANGED], 0);
    g_signal_emit (self, ond_editor_signals[OND_EDITOR_TICK], 0);
  }
}

static void
fall_silent (OndEditor *self)
{
  ond_editor_release_all_keys (self);
  ond_player_pause (self->player);
  ond_player_panic (self->player);
}

static void
document_changed_cb (OndEditor *self)
{
  const OndContent *content = ond_document_get_content (self->document);
  const guint depth = self->path.depth;
  g_autoptr (OndContent) old = NULL;

  if (content == self->content)
    return;

  old = self->content;
  self->content = ond_content_ref (content);

  while (self->path.depth > 0 && !ond_song_path_resolve (&self->path, content->song))
    self->path.depth--;

  if (self->path.depth != depth)
    fall_silent (self);

  announce (self, self->path.depth != depth);
}

OndEditor *
ond_editor_new (OndDocument *document, OndPlayer *player)
{
  OndEditor *self = g_object_new (OND_TYPE_EDITOR, NULL);

  self->document = g_object_ref (document);
  self->content = ond_content_ref (ond_document_get_content (document));
  self->player = g_object_ref (player);

  g_signal_connect_object (document, "changed", G_CALLBACK (document_changed_cb), self,
                           G_CONNECT_SWAPPED);
  ond_editor_init_playback (self);
  announce (self, TRUE);

  return self;
}

OndDocument *
ond_editor_get_document (OndEditor *self)
{
  return self->document;
}

const OndSong *
ond_editor_get_song (OndEditor *self)
{
  return self->content->song ? ond_song_path_resolve (&self->path, self->content->song) : NULL;
}

const OndSong *
ond_editor_get_top_song (OndEditor *self)
{
  return self->content->song;
}

const OndAafSong *
ond_editor_get_aaf_song (OndEditor *self)
{
  return self->content->aaf_song;
}

void
ond_editor_commit_song (OndEditor *self,
                        const char *label,
                        gconstpointer merge_key,
                        const OndSong *song)
{
  g_autoptr (OndSong) settled = NULL;
  g_autoptr (OndSong) top = NULL;
  g_autoptr (OndContent) content = NULL;

  g_return_if_fail (self->content->song != NULL);

  settled = ond_song_update_end (song, ond_editor_get_song (self));
  top = ond_song_path_replace (&self->path, self->content->song, settled);
  content = ond_content_new_for_song (top);
  ond_document_commit_merging (self->document, label, merge_key, content);
}

void
ond_editor_commit_channel (OndEditor *self,
                           const char *label,
                           gconstpointer merge_key,
                           const OndChannel *channel)
{
  g_autoptr (OndSong) song = ond_song_copy (ond_editor_get_song (self));

  ond_song_set_channel (song, channel);
  ond_editor_commit_song (self, label, merge_key, song);
}

void
ond_editor_commit_aaf_song (OndEditor *self,
                            const char *label,
                            gconstpointer merge_key,
                            const OndAafSong *aaf_song)
{
  g_autoptr (OndContent) content = NULL;

  g_return_if_fail (self->content->aaf_song != NULL);

  content = ond_content_new_for_aaf_song (aaf_song);
  ond_document_commit_merging (self->document, label, merge_key, content);
}

const OndSongPath *
ond_editor_get_path (OndEditor *self)
{
  return &self->path;
}

void
ond_editor_set_path (OndEditor *self, const OndSongPath *path)
{
  gboolean parted = FALSE;

  if (ond_song_path_equal (path, &self->path))
    return;

  g_return_if_fail (self->content->song && ond_song_path_resolve (path, self->content->song));

  ond_editor_get_level (self)->position = ond_player_get_position (self->player);
  fall_silent (self);

  for (guint i = 0; i < path->depth; i++) {
    parted = parted || i >= self->path.depth ||
             memcmp (&path->steps[i], &self->path.steps[i], sizeof path->steps[i]) != 0;
    self->levels[i].channel = path->steps[i].channel;

    if (parted)
      self->levels[i + 1] = (OndEditorLevel){ 0 };
  }

  self->path = *path;
  announce (self, TRUE);
}

void
ond_editor_open_drum (OndEditor *self, guint8 key)
{
  OndSongPath path = self->path;

  g_return_if_fail (path.depth < OND_MAX_NESTING);

  path.steps[path.depth++] = (OndSongPathStep){ ond_editor_get_channel (self), key };
  ond_editor_set_path (self, &path);
}

guint
ond_editor_get_channel (OndEditor *self)
{
  return ond_editor_get_level (self)->channel;
}

void
ond_editor_set_channel (OndEditor *self, guint channel)
{
  g_return_if_fail (channel < OND_N_CHANNELS);

  if (channel == ond_editor_get_channel (self))
    return;

  ond_editor_get_level (self)->channel = channel;
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_CHANNEL]);
}

const OndChannel *
ond_editor_get_header (OndEditor *self)
{
  const OndSong *song = ond_editor_get_song (self);

  return song ? ond_song_get_channel (song, ond_editor_get_channel (self)) : NULL;
}

void
ond_editor_set_selected_span (OndEditor *self, OndTime start, OndTime end)
{
  ond_editor_get_level (self)->selected = (OndSpan){ start, end };
}

gboolean
ond_editor_get_selected_span (OndEditor *self, OndTime *start, OndTime *end)
{
  *start = ond_editor_get_level (self)->selected.start;
  *end = ond_editor_get_level (self)->selected.end;

  return *end > *start;
}

gint
ond_editor_get_octave (OndEditor *self)
{
  return self->octave;
}

void
ond_editor_set_octave (OndEditor *self, gint octave)
{
  octave = CLAMP (octave, MIN_OCTAVE, MAX_OCTAVE);

  if (octave == self->octave)
    return;

  self->octave = octave;
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_OCTAVE]);
}

void
ond_editor_reveal (OndEditor *self, const OndPlace *place)
{
  /* The place may have been edited away since it was found. */
  if (self->content->song && !ond_song_path_resolve (&place->path, self->content->song))
    return;

  ond_editor_set_path (self, &place->path);

  if (place->channel >= 0 && ond_editor_has_channel (self, place->channel))
    ond_editor_set_channel (self, place->channel);

  g_signal_emit (self, ond_editor_signals[OND_EDITOR_REVEAL], 0, place);
}

void
ond_editor_toast (OndEditor *self, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  ond_editor_toast_report (self, text, NULL);
}

void
ond_editor_toast_report (OndEditor *self, const char *text, const OndReport *report)
{
  g_autoptr (AdwToast) toast = ond_report_toast_new (text, report, self->clock);

  g_signal_emit (self, ond_editor_signals[OND_EDITOR_TOAST], 0, toast);
}

void
ond_editor_open_content (OndEditor *self, const OndContent *content, const char *title)
{
  g_signal_emit (self, ond_editor_signals[OND_EDITOR_OPEN_CONTENT], 0, content, title);
}
