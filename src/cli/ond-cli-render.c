#include "ond-cli.h"

const OndCommand ond_command_render = { .name = "render", .synopsis = "IN", .summary = "render" };
