#include "workspace/ond-variations.h"

#include "convert/ond-original.h"
#include "convert/revision/ond-revision-convert.h"
#include "edit/instruments/ond-note-analysis.h"
#include "game/ond-item-name.h"
#include "model/ond-error.h"
#include "workspace/ond-latest-job.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  RATE = 44100
};

/* All that the work needs. A job has a copy, in which it fills the places without a star. */
typedef struct {
  gint channel;
  OndTestNote note;
  double amount;
  OndMutateLocks locks;
  OndVariation variations[OND_N_VARIATIONS + 1];
} Tray;

struct _OndVariations {
  GObject parent_instance;

  Tray tray;
  OndLatestJob *worker;
  gboolean is_busy;
};

G_DEFINE_FINAL_TYPE (OndVariations, ond_variations, G_TYPE_OBJECT)

static guint changed_signal;

static void
clear_variation (OndVariation *variation)
{
  g_clear_pointer (&variation->song, ond_song_unref);
  g_clear_pointer (&variation->sound, ond_sound_free);
}

static void
clear_tray (Tray *tray)
{
  for (guint i = 0; i <= OND_N_VARIATIONS; i++)
    clear_variation (&tray->variations[i]);
}

static gpointer
prepare_job (gpointer owner)
{
  const Tray *tray = &OND_VARIATIONS (owner)->tray;
  Tray *job = g_memdup2 (tray, sizeof *tray);

  for (guint i = 0; i <= OND_N_VARIATIONS; i++)
    job->variations[i] = (OndVariation){ .is_starred = tray->variations[i].is_starred };

  job->variations[OND_VARIATION_PARENT].song =
    ond_song_ref (tray->variations[OND_VARIATION_PARENT].song);

  return job;
}

static OndSound *
render (const Tray *tray, const OndSong *song)
{
  g_autoptr (OndNoteAnalysis) analysis = NULL;

  if (tray->channel == OND_WHOLE_SOUND)
    return ond_sound_new_for_song (song, RATE, OND_MONO,
                                   MIN (ond_song_get_length (song), OND_MAX_SOUND_LENGTH), NULL);

  analysis = ond_note_analysis_new (ond_song_get_channel (song, tray->channel), &tray->note, NULL);

  return analysis ? g_steal_pointer (&analysis->sound) : NULL;
}

static void
run_job (gpointer data, GCancellable *cancellable)
{
  Tray *job = data;
  const OndSong *parent = job->variations[OND_VARIATION_PARENT].song;

  for (guint i = 0; i <= OND_N_VARIATIONS && !g_cancellable_is_cancelled (cancellable); i++) {
    OndVariation *variation = &job->variations[i];

    if (variation->is_starred)
      continue;

    if (i != OND_VARIATION_PARENT)
      variation->song =
        job->channel == OND_WHOLE_SOUND
          ? ond_mutate_sound (parent, job->amount, &job->locks, g_random_int ())
          : ond_mutate_channel (parent, job->channel, job->amount, &job->locks, g_random_int ());

    variation->sound = render (job, variation->song);
  }
}

static void
finish_job (gpointer owner, gpointer data)
{
  OndVariations *self = owner;
  Tray *job = data;

  for (guint i = 0; i <= OND_N_VARIATIONS; i++) {
    OndVariation *variation = &self->tray.variations[i];

    /* A star may have been added meanwhile. */
    if (job->variations[i].song && !variation->is_starred) {
      clear_variation (variation);
      variation->song = g_steal_pointer (&job->variations[i].song);
      variation->sound = g_steal_pointer (&job->variations[i].sound);
    }
  }

  self->is_busy = FALSE;
  g_signal_emit (self, changed_signal, 0);
}

static void
free_job (gpointer job)
{
  clear_tray (job);
  g_free (job);
}

static void
ond_variations_finalize (GObject *object)
{
  ond_latest_job_free (OND_VARIATIONS (object)->worker);
  clear_tray (&OND_VARIATIONS (object)->tray);

  G_OBJECT_CLASS (ond_variations_parent_class)->finalize (object);
}

static void
ond_variations_class_init (OndVariationsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_variations_finalize;
  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
}

static void
ond_variations_init (OndVariations *self)
{
  static const OndLatestJobFuncs funcs = { prepare_job, run_job, finish_job, free_job };

  self->worker = ond_latest_job_new (&funcs, self);
}

OndVariations *
ond_variations_new (const OndSong *song, gint channel, const OndTestNote *note)
{
  OndVariations *self = g_object_new (OND_TYPE_VARIATIONS, NULL);

  self->tray.channel = channel;
  self->tray.note = *note;
  self->tray.variations[OND_VARIATION_PARENT].song = ond_song_ref (song);

  return self;
}

const OndVariation *
ond_variations_get (OndVariations *self, guint index)
{
  g_assert (index <= OND_N_VARIATIONS);

  return &self->tray.variations[index];
}

void
ond_variations_set_starred (OndVariations *self, guint index, gboolean starred)
{
  if (index != OND_VARIATION_PARENT && ond_variations_get (self, index)->song)
    self->tray.variations[index].is_starred = starred;

  g_signal_emit (self, changed_signal, 0);
}

void
ond_variations_breed (OndVariations *self, guint index, double amount, const OndMutateLocks *locks)
{
  OndVariation *parent = &self->tray.variations[OND_VARIATION_PARENT];

  if (index != OND_VARIATION_PARENT && ond_variations_get (self, index)->song) {
    clear_variation (parent);
    parent->song = ond_song_ref (ond_variations_get (self, index)->song);
  }

  self->tray.amount = amount;
  self->tray.locks = *locks;
  self->is_busy = TRUE;
  ond_latest_job_request (self->worker);
  g_signal_emit (self, changed_signal, 0);
}

gboolean
ond_variations_is_busy (OndVariations *self)
{
  return self->is_busy;
}

GPtrArray *
ond_variations_list_chosen (OndVariations *self, guint fallback)
{
  GPtrArray *songs = g_ptr_array_new_with_free_func ((GDestroyNotify) ond_song_unref);

  for (guint i = 1; i <= OND_N_VARIATIONS; i++) {
    if (self->tray.variations[i].is_starred)
      g_ptr_array_add (songs, ond_song_ref (self->tray.variations[i].song));
  }

  if (songs->len == 0 && ond_variations_get (self, fallback)->song)
    g_ptr_array_add (songs, ond_song_ref (ond_variations_get (self, fallback)->song));

  return songs;
}

static gboolean
find_highest_id (GFile *folder, guint *highest, GError **error)
{
  g_autoptr (GFileEnumerator) files = g_file_enumerate_children (
    folder, G_FILE_ATTRIBUTE_STANDARD_NAME, G_FILE_QUERY_INFO_NONE, NULL, error);
  GFileInfo *info;

  while (files && g_file_enumerator_iterate (files, &info, NULL, NULL, error)) {
    g_auto (OndItemName) name = { 0 };

    if (!info)
      return TRUE;

    if (ond_item_name_parse (&name, g_file_info_get_name (info)) && !name.has_language)
      *highest = MAX (*highest, name.id);
  }

  return FALSE;
}

static gboolean
save_sound (const OndSong *sound,
            OndRevision revision,
            GFile *folder,
            const OndItemName *name,
            GError **error)
{
  g_autoptr (OndSong) converted = ond_song_convert_revision (sound, revision, NULL);
  g_autoptr (OndContent) content = ond_content_new_for_song (converted);
  g_autofree char *file_name = ond_item_name_format (name);
  g_autoptr (GFile) file = g_file_get_child (folder, file_name);

  return ond_file_save (file, content, &ond_format_eau, NULL, NULL, error);
}

gboolean
ond_sounds_save_numbered (const GPtrArray *sounds,
                          OndRevision revision,
                          GFile *folder,
                          const char *title,
                          GError **error)
{
  g_auto (OndItemName) name = { .extension = g_strdup (ond_format_eau.extensions[0]) };
  g_autofree char *stem = ond_item_name_make_identifier (title + strspn (title, "0123456789"));

  if (!find_highest_id (folder, &name.id, error))
    return FALSE;

  if (name.id + sounds->len > OND_MAX_ITEM_ID) {
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                 _ ("The folder has a file numbered %u, and Egg’s ids end at %d"), name.id,
                 OND_MAX_ITEM_ID);
    return FALSE;
  }

  /* Egg needs the names to differ as well. */
  for (guint i = 0; i < sounds->len; i++) {
    name.id++;
    g_free (name.name);
    name.name = stem ? g_strdup_printf ("%s_%u", stem, name.id) : NULL;

    if (!save_sound (sounds->pdata[i], revision, folder, &name, error))
      return FALSE;
  }

  return TRUE;
}
