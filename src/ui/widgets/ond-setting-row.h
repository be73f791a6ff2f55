/* ond-setting-row.h: a row that offers the values of a setting, from a list that may change. */

#pragma once

#include <adwaita.h>

#define OND_TYPE_SETTING_ROW (ond_setting_row_get_type ())

G_DECLARE_FINAL_TYPE (OndSettingRow, ond_setting_row, OND, SETTING_ROW, AdwComboRow)

void ond_setting_row_bind (OndSettingRow *self, GSettings *settings, const char *key);

/* Adds a choice to the list that the next ond_setting_row_show() displays. A floating @value is
 * consumed. */
void ond_setting_row_offer (OndSettingRow *self, const char *label, GVariant *value);
/* If the setting's value was not offered, it is appended with the label @current_label. */
void ond_setting_row_show (OndSettingRow *self, const char *current_label);
