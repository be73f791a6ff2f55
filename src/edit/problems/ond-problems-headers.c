/* ond-problems-headers.c: finds headers that do not fit, or that Egg's players treat oddly. */

#include "codecs/eau/ond-eau.h"
#include "edit/envelopes/ond-envelope-edit.h"
#include "edit/instruments/ond-instrument.h"
#include "edit/kits/ond-kit.h"
#include "edit/problems/ond-problems-private.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
  OndProblems *problems;
  const OndSong *song;
  const OndChannel *channel;
  OndProblemPlace place;
} Header;

static OndProblem
make_problem (const Header *header, OndProblemKind kind, OndSeverity severity, gboolean has_fix)
{
  return (OndProblem){ kind, severity, header->place, .has_fix = has_fix };
}

/* Whether Egg refuses unknown codes here. EAU 1 skips them, and no player reads a bank's
 * channels. */
static gboolean
refuses_unknown (const Header *header)
{
  return header->song->revision == OND_REVISION_2 && header->channel->id < OND_N_TRACKS;
}

static void
check_name (const Header *header, const char *name, gint key)
{
  OndProblem problem = make_problem (header, OND_PROBLEM_NAME_NOT_ASCII, OND_SEVERITY_NOTICE, TRUE);

  problem.place.key = key;

  if (name && strlen (name) > OND_MAX_NAME_SIZE) {
    problem.kind = OND_PROBLEM_NAME_TOO_LONG;
    ond_problems_add (header->problems, &problem,
                      _ ("A name of %zu bytes is cut to the 255 that EAU holds"), strlen (name));
  } else if (name && header->song->revision == OND_REVISION_2 && !g_str_is_ascii (name)) {
    ond_problems_add (header->problems, &problem,
                      _ ("The name “%s” is not ASCII, which is all that Egg expects"), name);
  }
}

static void
check_kit (const Header *header, const GPtrArray *drums)
{
  const gsize size = ond_eau_measure_mode (header->channel->mode);

  for (guint i = 0; i < drums->len; i++) {
    const OndDrum *drum = drums->pdata[i];

    if (drum == ond_channel_get_drum (header->channel, drum->key))
      check_name (header, drum->name, drum->key);
  }

  if (size > OND_MAX_CONFIG_SIZE) {
    const OndProblem problem =
      make_problem (header, OND_PROBLEM_KIT_TOO_LARGE, OND_SEVERITY_ERROR,
                    ond_kit_count_unused (header->song, header->channel->id) > 0);

    ond_problems_add (header->problems, &problem,
                      _ ("The kit is too large: it takes %zu bytes, and the limit is %d"), size,
                      OND_MAX_CONFIG_SIZE);
  }
}

/* With an LFO or an absolute rate, the EAU 2 player bends the modulation but not the carrier. */
static void
check_pitch (const Header *header, const OndModule *mode)
{
  const gboolean is_absolute =
    (ond_module_get_number (mode, OND_PARAM_FM_RATE) & OND_FM_RATE_IN_BEATS) != 0;
  const OndProblem problem =
    make_problem (header, OND_PROBLEM_PITCH_IGNORED, OND_SEVERITY_WARNING, !is_absolute);

  if (ond_envelope_get_max_deviation (ond_module_get_envelope (mode, OND_PARAM_PITCH_ENVELOPE),
                                      OND_PITCH_CENTER) == 0)
    return;

  if (ond_mode_uses_param (mode, OND_PARAM_LFO_WAVE) ||
      ond_mode_uses_param (mode, OND_PARAM_MIX_LFO_WAVE))
    ond_problems_add (header->problems, &problem,
                      _ ("The pitch envelope does not bend the note while an LFO is on"));
  else if (is_absolute)
    ond_problems_add (
      header->problems, &problem,
      _ ("The pitch envelope does not bend the note while the FM rate is in beats"));
}

static void
check_mode (const Header *header)
{
  const OndModule *mode = header->channel->mode;
  const OndKind kind = mode->type->kind;
  const gboolean is_refused = refuses_unknown (header);
  OndProblem problem;

  if (kind == OND_KIND_UNKNOWN) {
    problem = make_problem (header, OND_PROBLEM_UNKNOWN_MODE,
                            is_refused ? OND_SEVERITY_ERROR : OND_SEVERITY_WARNING, is_refused);
    ond_problems_add (header->problems, &problem,
                      is_refused ? _ ("Mode %u is unknown, so Egg refuses the file")
                                 : _ ("Mode %u is unknown, so the channel is silent"),
                      mode->code);
  } else if (kind == OND_KIND_DRUM) {
    check_kit (header, ond_channel_get_drums (header->channel));
  } else if (kind == OND_KIND_FM && mode->type->revision == OND_REVISION_2) {
    check_pitch (header, mode);
  } else if (kind == OND_KIND_SUB && mode->type->revision == OND_REVISION_1 &&
             ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE)->is_default) {
    problem = make_problem (header, OND_PROBLEM_SILENT_SUB, OND_SEVERITY_WARNING, TRUE);
    ond_problems_add (header->problems, &problem,
                      _ ("Sub with the default level envelope is silent in Egg’s native player"));
  }
}

/* The EAU 2 player reads silence halfway between 0 and the curve's first level. */
static void
check_waveshaper (const Header *header, const OndModule *stage)
{
  const OndProblem problem =
    make_problem (header, OND_PROBLEM_WAVESHAPER_OFFSET, OND_SEVERITY_WARNING, TRUE);
  guint n_levels;
  const guint16 *levels = ond_module_get_levels (stage, OND_PARAM_CURVE, &n_levels);
  const double first = n_levels > 0 ? (double) levels[0] / G_MAXUINT16 : 1;

  if (first > 0)
    ond_problems_add (header->problems, &problem,
                      _ ("The waveshaper turns silence into a DC offset of %.2g%% of full scale"),
                      100 * first / 2);
}

static void
check_stage (const Header *header, const OndModule *stage)
{
  const gboolean is_refused = refuses_unknown (header);
  OndProblem problem;

  if (stage->type->kind == OND_KIND_UNKNOWN) {
    problem = make_problem (header, OND_PROBLEM_UNKNOWN_STAGE,
                            is_refused ? OND_SEVERITY_ERROR : OND_SEVERITY_NOTICE, TRUE);
    ond_problems_add (header->problems, &problem,
                      is_refused ? _ ("Post stage type %u is unknown, so Egg refuses the file")
                                 : _ ("Post stage type %u is unknown, and does nothing"),
                      stage->code);
  } else if (stage->type->kind == OND_KIND_FILTER) {
    problem = make_problem (header, OND_PROBLEM_FILTER_IGNORED, OND_SEVERITY_NOTICE, TRUE);
    /* Translators: the placeholder is such as "Low-Pass". */
    ond_problems_add (header->problems, &problem, _ ("The %s filter does nothing in Egg"),
                      _ (stage->type->label));
  } else if (stage->type->kind == OND_KIND_WAVESHAPER && stage->type->revision == OND_REVISION_2) {
    check_waveshaper (header, stage);
  }
}

void
ond_problems_check_headers (const OndSong *song, const OndSongPath *path, gpointer data)
{
  for (guint i = 0; i < song->channels->len; i++) {
    Header header = { data, song, song->channels->pdata[i], ond_problem_place_for_song (path) };

    header.place.channel = header.channel->id;
    check_name (&header, header.channel->name, -1);
    check_mode (&header);

    for (guint j = 0; j < header.channel->post->len; j++) {
      header.place.stage = (gint) j;
      check_stage (&header, header.channel->post->pdata[j]);
    }
  }
}
