/* Stored numbers as musical text, and as positions along a control. */

#include "edit/quantities/ond-quantity.h"

#define REFUSED (-1)

static OndQuantity
get_quantity (OndUnit unit)
{
  const gboolean is_byte = unit == OND_UNIT_LEVEL || unit == OND_UNIT_AMOUNT ||
                           unit == OND_UNIT_PHASE || unit == OND_UNIT_BALANCE;
  OndQuantity quantity = ond_quantity_for_unit (unit, is_byte ? G_MAXUINT8 : G_MAXUINT16, 0);

  quantity.tempo_ms = 500;

  return quantity;
}

static void
assert_formats (OndQuantity quantity, gint value, const char *expected)
{
  g_autofree char *text = ond_quantity_format (&quantity, value);

  g_assert_cmpstr (text, ==, expected);
}

static gint
parse (OndQuantity quantity, const char *text)
{
  gint value;

  return ond_quantity_parse (&quantity, text, &value) ? value : REFUSED;
}

static void
test_format (void)
{
  static const struct {
    OndUnit unit;
    gint value;
    const char *text;
  } cases[] = {
    { OND_UNIT_MS, 120, "120 ms" },          { OND_UNIT_MS, 1250, "1.25 s" },
    { OND_UNIT_HZ, 200, "200 Hz" },          { OND_UNIT_HZ, 12000, "12 kHz" },
    { OND_UNIT_CENTS, 200, "200 cents" },    { OND_UNIT_SAMPLES, 1, "1 sample" },
    { OND_UNIT_RATIO, 0x180, "×1.5" },       { OND_UNIT_FM_RATE, 0x8080, "1/8" },
    { OND_UNIT_GAIN, 0x100, "0 dB" },        { OND_UNIT_GAIN, 0x200, "+6 dB" },
    { OND_UNIT_LEVEL, 0x40, "−12 dB" },      { OND_UNIT_LEVEL, 0, "−∞ dB" },
    { OND_UNIT_BEATS, 0x100, "1/4" },        { OND_UNIT_BEATS, 0xc0, "1/8 dot" },
    { OND_UNIT_BEATS, 0x55, "1/8 trip" },    { OND_UNIT_BEATS, 0x500, "5 beats" },
    { OND_UNIT_BEATS, 0xa0, "0.625 beats" }, { OND_UNIT_AMOUNT, 0xff, "100%" },
    { OND_UNIT_PHASE, 0x40, "90°" },         { OND_UNIT_BALANCE, 0x80, "0%" },
    { OND_UNIT_BALANCE, 0, "−100%" },        { OND_UNIT_SHAPE, 2, "Saw" },
  };
  const OndQuantity beats = get_quantity (OND_UNIT_BEATS);
  g_autofree char *detail = ond_quantity_format_detail (&beats, 0xc0);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_formats (get_quantity (cases[i].unit), cases[i].value, cases[i].text);

  g_assert_cmpstr (detail, ==, "375 ms");
  assert_formats (ond_quantity_for_pan (), 0x80, "Center");
  assert_formats (ond_quantity_for_pan (), 0, "L 100");
  assert_formats (ond_quantity_for_pan (), 0xc0, "R 50");
}

static void
test_parse (void)
{
  static const struct {
    const char *text;
    OndUnit unit;
    gint value;
  } cases[] = {
    { " 1,5 s ", OND_UNIT_MS, 1500 },       { "80", OND_UNIT_MS, 80 },
    { "99 s", OND_UNIT_MS, 0xffff },        { "-4", OND_UNIT_MS, 0 },
    { "１２ ms", OND_UNIT_MS, 12 },         { "1.2k", OND_UNIT_HZ, 1200 },
    { "1\u00a0200 Hz", OND_UNIT_HZ, 1200 }, { "7 st", OND_UNIT_CENTS, 700 },
    { "1 Octave", OND_UNIT_CENTS, 1200 },   { "3:2", OND_UNIT_RATIO, 0x180 },
    { "x.5", OND_UNIT_RATIO, 0x80 },        { "200", OND_UNIT_FM_RATE, 0x7fff },
    { "6.02", OND_UNIT_GAIN, 0x200 },       { "×4", OND_UNIT_GAIN, 0x400 },
    { "50%", OND_UNIT_LEVEL, 0x80 },        { "-inf", OND_UNIT_LEVEL, 0 },
    { "0x7B", OND_UNIT_LEVEL, 0x7b },       { "1/8.", OND_UNIT_BEATS, 0xc0 },
    { "1/4T", OND_UNIT_BEATS, 0xab },       { "3/16", OND_UNIT_BEATS, 0xc0 },
    { "250 ms", OND_UNIT_BEATS, 0x80 },     { "4 Hz", OND_UNIT_BEATS, 0x80 },
    { "1.5", OND_UNIT_BEATS, 0x180 },       { "off", OND_UNIT_BEATS, 0 },
    { "-90", OND_UNIT_PHASE, 0xc0 },        { "360°", OND_UNIT_PHASE, 0 },
    { "", OND_UNIT_MS, REFUSED },           { "fast", OND_UNIT_MS, REFUSED },
    { "5 Hz", OND_UNIT_MS, REFUSED },       { "1.2.3", OND_UNIT_MS, REFUSED },
    { "nan", OND_UNIT_MS, REFUSED },        { "5%s%n", OND_UNIT_MS, REFUSED },
    { "1/0", OND_UNIT_RATIO, REFUSED },     { "inf", OND_UNIT_PHASE, REFUSED },
    { "\xff", OND_UNIT_MS, REFUSED },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_test_message ("Case %u", i);
    g_assert_cmpint (parse (get_quantity (cases[i].unit), cases[i].text), ==, cases[i].value);
  }

  g_assert_cmpint (parse (ond_quantity_for_pan (), "left"), ==, 1);
  g_assert_cmpint (parse (ond_quantity_for_pan (), "50R"), ==, 0xc0);
  g_assert_cmpint (parse (ond_quantity_for_pan (), "-50"), ==, 0x41);
  g_assert_cmpint (parse (ond_quantity_for_pan (), "up"), ==, REFUSED);
  g_assert_cmpint (parse (ond_quantity_for_fm_period (), "1/8"), ==, 0x8080);
}

static void
test_pitch (void)
{
  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    const OndModuleType *fm = ond_module_type_for_kind (revision, OND_ROLE_MODE, OND_KIND_FM);
    const OndQuantity pitch =
      ond_quantity_for_field (ond_module_type_get_field (fm, OND_PARAM_PITCH_ENVELOPE), revision);
    const gint octave = revision == OND_REVISION_1 ? 1200 : 2400;

    assert_formats (pitch, OND_PITCH_CENTER - octave, "−12 st");
    g_assert_cmpint (parse (pitch, "+1 oct"), ==, OND_PITCH_CENTER + octave);
    g_assert_cmpfloat (ond_quantity_to_position (&pitch, OND_PITCH_CENTER), ==, 0.5);
  }
}

/* Displayed text can be typed back, and the arrow keys cover the travel in both directions. */
static void
check_quantity (OndQuantity quantity)
{
  const gint bottom = ond_quantity_from_position (&quantity, 0);
  const gint top = ond_quantity_from_position (&quantity, 1);
  const gint stride = 1 + (quantity.maximum - quantity.minimum) / 300;

  for (gint value = quantity.minimum; value <= quantity.maximum; value += stride) {
    g_autofree char *text = ond_quantity_format (&quantity, value);

    assert_formats (quantity, parse (quantity, text), text);

    if (value >= bottom && value <= top)
      g_assert_cmpint (
        ond_quantity_from_position (&quantity, ond_quantity_to_position (&quantity, value)), ==,
        value);
  }

  g_assert_cmpint (ond_quantity_step (&quantity, bottom, 300), ==, top);
  g_assert_cmpint (ond_quantity_step (&quantity, top, -300), ==, bottom);
}

static void
test_every_field (void)
{
  guint n_types;
  const OndModuleType *types = ond_module_type_list (&n_types);

  for (const OndModuleType *type = types; type < types + n_types; type++) {
    for (guint i = 0; i < type->n_fields; i++) {
      g_test_message ("%s %s", type->keyword, type->fields[i].keyword);

      if (type->fields[i].unit != OND_UNIT_NONE)
        check_quantity (ond_quantity_for_field (&type->fields[i], type->revision));
    }
  }

  check_quantity (ond_quantity_for_fm_period ());
  check_quantity (ond_quantity_for_trim (0));
  check_quantity (ond_quantity_for_pan ());
}

static void
test_snap (void)
{
  const OndQuantity beats = get_quantity (OND_UNIT_BEATS);
  const OndQuantity rate = get_quantity (OND_UNIT_FM_RATE);
  const OndQuantity pan = ond_quantity_for_pan ();

  g_assert_cmpint (ond_quantity_snap (&beats, 0xc7), ==, 0xc0);
  g_assert_cmpint (ond_quantity_step (&beats, 0x80, 1), ==, 0xab);
  g_assert_cmpint (ond_quantity_snap (&rate, 0x2e0), ==, 0x300);
  g_assert_cmpint (ond_quantity_snap (&pan, 0x82), ==, 0x80);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/quantity/format", test_format);
  g_test_add_func ("/quantity/parse", test_parse);
  g_test_add_func ("/quantity/pitch", test_pitch);
  g_test_add_func ("/quantity/every-field", test_every_field);
  g_test_add_func ("/quantity/snap", test_snap);

  return g_test_run ();
}
