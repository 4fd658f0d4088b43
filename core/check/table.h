/* The one table of rules and tool sizes. */
#pragma once

#include "core/check/limits.h"

G_BEGIN_DECLS

typedef enum {
    PL_SCOPE_SHEET,
    PL_SCOPE_BLANK, /* a sheet that unfolds */
    PL_SCOPE_CUT,   /* a milled or turned part */
    PL_SCOPE_MILLED,
    PL_SCOPE_TOOL, /* no rule */
} PlScope;

typedef struct PlChecker PlChecker;

/* `name` is what files say. The other texts are for gettext. In `reason` and `remedy`, {feature}, {other},
 * {value}, {limit} and {excess} stand for the finding's own. */
typedef struct {
    const char *name, *label;
    PlScope scope;
    PlLimit usual;
    const char *times; /* the symbol of what it may be a multiple of: "t", "d" or "w"; or NULL */
    const char *meaning;
    void (*apply)(PlChecker *checker);
    const char *reason, *remedy;
    const char *reason_at_zero; /* where the value is nothing, if that is said otherwise */
} PlSettingInfo;

const PlSettingInfo *pl_setting_info(PlSetting setting);
bool pl_setting_from_name(const char *name, PlSetting *setting);

G_END_DECLS
