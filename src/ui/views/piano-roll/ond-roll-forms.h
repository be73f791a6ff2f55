/* ond-roll-forms.h: the editing commands that ask for values, such as Quantize and Transpose. Each
 * is a list of fields and a function. Needs no display. */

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
  const char *label; /* Untranslated. A %NULL label ends the list of fields. */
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
  OndSelection *target; /* The form may add the events that it creates. */
  OndSelectionInfo info;
} OndRollFormInput;

typedef struct {
  const char *name;  /* The name of its action. */
  const char *title; /* Untranslated. It also labels the undo step. */
  OndRollNeed need;
  OndRollField fields[OND_ROLL_MAX_FIELDS + 1];

  /* Sets the values that depend on @input. The others keep their last value. May be %NULL. */
  void (*prepare) (const OndRollFormInput *input, double *values);
  /* Returns %NULL if notes would leave the range of keys. */
  OndSong *(*apply) (const OndRollFormInput *input, const double *values);
} OndRollForm;

/* The table ends with a form that has no name. */
extern const OndRollForm ond_roll_forms[];
