#include "ond-cli.h"

const OndCommand ond_command_check = { .name = "check", .synopsis = "IN", .summary = "check" };
