/* ond-test-exact.h: compares single samples with a formula, for every set of kernels, or for the
 * one that the variable OND_TEST_KERNELS names. */

#pragma once

#include "ond-test-sound.h"

enum {
  OND_TEST_MS = OND_TEST_RATE / 1000 /* In frames. */
};

/* The error allowed for a computed sine and single precision. */
#define OND_TEST_EXACT 3e-5

#define ond_assert_near(actual, expected, tolerance)                                               \
  G_STMT_START                                                                                     \
  {                                                                                                \
    const double near_actual = (actual);                                                           \
    const double near_expected = (expected);                                                       \
                                                                                                   \
    if (!(ABS (near_actual - near_expected) <= (tolerance)))                                       \
      g_assertion_message_cmpnum (G_LOG_DOMAIN, __FILE__, __LINE__, G_STRFUNC,                     \
                                  #actual " ≈ " #expected, near_actual, "≈", near_expected, 'f');  \
  }                                                                                                \
  G_STMT_END

typedef void (*OndTestRevisionFunc) (OndRevision revision);

/* Each adds a test that calls @func once with each set of kernels that this processor can run. */
void ond_test_add_exact (const char *path, GTestFunc func);
/* The same under /eau1 and /eau2. */
void ond_test_add_exact_for_both (const char *path, OndTestRevisionFunc func);
