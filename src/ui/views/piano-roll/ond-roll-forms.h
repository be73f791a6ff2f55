/* ond-roll-forms.h: the tools that ask for values, each as its fields and one function.
 * Needs no display. */

#pragma once

#include "ui/views/piano-roll/ond-roll-state.h"

enum {
  OND_ROLL_MAX_FIELDS = 5
};

typedef enum {
  OND_ROLL_FIELD_NUMBER,
  OND_ROLL_FIELD_KEY, /* A number that is shown and typed as a note name. */
  OND_ROLL_FIELD_CHOICE,
  OND_ROLL_FIELD_SWITCH,
} OndRollFieldKind;

typedef struct {
  const char *label; /* Pass it through gettext. %NULL ends the fields. */
  OndRollFieldKind kind;
  double initial;
  double minimum;
  double maximum;
  double step;
  guint digits;
  const char *(*get_choice) (guint index); /* Translated. Choices run from 0 to @maximum. */
} OndRollField;

/* What a form works on. */
typedef struct {
  const OndRollState *state;
  const OndSong *song;
  OndSelection *target; /* The form may add what it makes. */
  OndSelectionInfo info;
} OndRollSubject;

typedef struct {
  const char *name;  /* Of its action. */
  const char *title; /* Pass it through gettext. It also labels the undo step. */
  OndRollNeed need;
  OndRollField fields[OND_ROLL_MAX_FIELDS + 1];

  /* Sets the values that depend on the subject; the rest are as they last were. May be %NULL. */
  void (*prepare) (const OndRollSubject *subject, double *values);
  /* Returns %NULL if notes would leave the range of keys. */
  OndSong *(*apply) (const OndRollSubject *subject, const double *values);
} OndRollForm;

/* Ended by a form without a name. */
extern const OndRollForm ond_roll_forms[];
