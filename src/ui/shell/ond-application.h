/* ond-application.h: owns the workspace, loads the style sheets, and has the "app." actions. */

#pragma once

#include "workspace/ond-workspace.h"

#include <adwaita.h>

#define OND_TYPE_APPLICATION (ond_application_get_type ())

G_DECLARE_FINAL_TYPE (OndApplication, ond_application, OND, APPLICATION, AdwApplication)

OndApplication *ond_application_new (void);

OndWorkspace *ond_application_get_workspace (OndApplication *self);
