/* What a shop can set: the limit of each rule, and the sizes of its press brake's tools. */
#pragma once

#include "core/feature/units.h"

G_BEGIN_DECLS

typedef enum {
    PL_RULE_SMALL_BEND_RADIUS,
    PL_RULE_SHORT_FLANGE,
    PL_RULE_SMALL_HOLE,
    PL_RULE_HOLE_NEAR_EDGE,
    PL_RULE_HOLE_NEAR_BEND,
    PL_RULE_HOLES_CLOSE,
    PL_RULE_NARROW_RELIEF,
    PL_RULE_FLAT_OVERLAP,
    PL_RULE_TOOL_COLLISION,
    PL_RULE_DEEP_HOLE,
    PL_RULE_DEEP_POCKET,
    PL_RULE_SHARP_INSIDE_CORNER,
    PL_RULE_THIN_WALL,
    PL_RULE_UNREACHABLE,
    PL_N_RULES,

    PL_TOOL_PUNCH_HEIGHT = PL_N_RULES,
    PL_TOOL_PUNCH_THICKNESS,
    PL_TOOL_PUNCH_THROAT,
    PL_TOOL_PUNCH_EAR,
    PL_TOOL_DIE_OPENING,
    PL_TOOL_DIE_SHOULDER,
    PL_TOOL_DIE_HEIGHT,
    PL_TOOL_BEAM_WIDTH,
    PL_N_SETTINGS
} PlSetting;

typedef enum {
    PL_LIMIT_UNSET, /* as in the more general set, or else the default */
    PL_LIMIT_OFF,
    PL_LIMIT_ON, /* of a rule that measures nothing */
    PL_LIMIT_MM,
    PL_LIMIT_TIMES, /* the thickness, diameter or width that the setting names */
} PlLimitKind;

typedef struct {
    PlLimitKind kind;
    double amount;
} PlLimit;

/* All zero is the defaults. */
typedef struct {
    PlLimit of[PL_N_SETTINGS];
} PlLimits;

/* The setting's limit, or its default. */
PlLimit pl_limits_get(const PlLimits *limits, PlSetting setting);

/* Those of `general`, but for what `special` sets. */
PlLimits pl_limits_overlay(const PlLimits *general, const PlLimits *special);

/* From such as "2 t", "0.8 mm", "0.03 in", "on" and "off". The error says what the setting takes. */
bool pl_limit_parse(PlSetting setting, const char *text, PlLimit *limit, GError **error);

/* The text that pl_limit_parse() reads, of a limit that is set. */
char *pl_limit_text(PlSetting setting, PlLimit limit);

G_END_DECLS
