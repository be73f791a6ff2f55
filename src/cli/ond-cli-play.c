#include "ond-cli.h"

const OndCommand ond_command_play = { .name = "play", .synopsis = "IN", .summary = "play" };
