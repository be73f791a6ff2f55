#include "edit/envelopes/ond-envelope-text.h"

#include "codecs/eau-text/ond-eau-text.h"
#include "codecs/eau-text/ond-text-lexer.h"

#include <glib/gi18n.h>
#include <string.h>

static OndEnvelopeScale
get_text_scale (OndParam param)
{
  return (OndEnvelopeScale){ param, OND_REVISION_1 };
}

char *
ond_envelope_to_text (const OndEnvelope *envelope, OndEnvelopeScale scale)
{
  g_autofree char *numbers = NULL;
  OndEnvelope converted = *envelope;

  ond_envelope_scale_convert (get_text_scale (scale.param), scale, &converted);
  numbers = ond_eau_text_format_envelope (&converted);

  return g_strdup_printf ("%s %s;", ond_envelope_scale_get_field (scale)->keyword, numbers);
}

static OndParam
accept_keyword (OndLexer *in)
{
  for (OndParam param = OND_PARAM_LEVEL_ENVELOPE; param <= OND_PARAM_MIX_ENVELOPE; param++) {
    if (ond_lexer_accept_word (in, ond_envelope_scale_get_field (get_text_scale (param))->keyword))
      return param;
  }

  return OND_PARAM_NONE;
}

gboolean
ond_envelope_from_text (const char *text,
                        OndEnvelopeScale scale,
                        OndEnvelope *envelope,
                        GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  OndLexer in = ond_lexer_for_text (valid, valid + strlen (valid));
  const OndParam named = accept_keyword (&in);
  const OndEnvelopeScale from = get_text_scale (named != OND_PARAM_NONE ? named : scale.param);

  if (named == OND_PARAM_NONE && in.token.kind != OND_TOKEN_EQUALS &&
      in.token.kind != OND_TOKEN_PLUS) {
    g_set_error_literal (error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT,
                         _ ("The clipboard holds no envelope"));
    return FALSE;
  }

  if (!ond_eau_text_parse_envelope (valid, envelope, error)) {
    g_prefix_error_literal (error, _ ("The envelope on the clipboard has a mistake at "));
    return FALSE;
  }

  ond_envelope_normalize (envelope);
  ond_envelope_scale_convert (scale, from, envelope);

  return TRUE;
}

char *
ond_envelope_format_node (const OndEnvelope *envelope, guint node)
{
  if (node == 0)
    return g_strdup (_ ("Initial Value"));

  return g_strdup_printf (node == ond_envelope_get_sustain_node (envelope)
                            ? _ ("Point %u of %u, Sustain")
                            : _ ("Point %u of %u"),
                          node, envelope->n_points);
}

/* Consumes @texts, and returns those of @curves. Equal texts are given once. */
static char *
join_pair (char *texts[OND_N_CURVES], OndCurves curves)
{
  g_autofree char *soft = texts[OND_SOFT];
  g_autofree char *hard = texts[OND_HARD];

  if (curves == OND_CURVES_BOTH && !g_str_equal (soft, hard))
    return g_strconcat (soft, " / ", hard, NULL);

  return curves == OND_CURVES_SOFT ? g_steal_pointer (&soft) : g_steal_pointer (&hard);
}

char *
ond_envelope_format_handle (const OndEnvelopePlot *plot, OndEnvelopeHandle handle)
{
  g_autofree char *time = NULL;
  g_autofree char *value = NULL;
  char *times[OND_N_CURVES];
  char *values[OND_N_CURVES];

  for (OndCurve curve = OND_SOFT; curve < OND_N_CURVES; curve++) {
    const guint ms = ond_envelope_plot_get_ms (plot, curve, handle.node);

    times[curve] =
      handle.node == 0
        ? g_strdup (_ ("Initial"))
        : ond_envelope_format_ms (ms, ond_envelope_plot_is_released (plot, handle.node));
    values[curve] = ond_envelope_scale_format (
      plot->scale, ond_envelope_get_value (&plot->envelope, curve, handle.node));
  }

  time = join_pair (times, handle.curves);
  value = join_pair (values, handle.curves);

  if (!plot->envelope.has_velocity || handle.curves == OND_CURVES_BOTH)
    return g_strjoin (" · ", time, value, NULL);

  return g_strjoin (" · ", handle.curves == OND_CURVES_SOFT ? _ ("Soft") : _ ("Hard"), time, value,
                    NULL);
}

char *
ond_envelope_format_ms (guint ms, gboolean is_released)
{
  /* Translators: with the plus, milliseconds after a note is let go. */
  return g_strdup_printf (is_released ? _ ("+%u ms") : _ ("%u ms"), ms);
}

char *
ond_envelope_describe (const OndEnvelopePlot *plot, OndEnvelopeHandle handle)
{
  g_autofree char *node = ond_envelope_format_node (&plot->envelope, handle.node);
  g_autofree char *numbers = ond_envelope_format_handle (plot, handle);

  return g_strjoin (" · ", node, numbers, NULL);
}
