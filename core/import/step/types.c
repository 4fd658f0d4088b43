#include "core/import/step/types.h"

#include <string.h>

/* A power of two, several times the number of types. */
#define N_SLOTS 1024

#define ROW(name, supertype, n_inherited) {#name, PL_STEP_##supertype, n_inherited},

const PlStepTypeRow pl_step_types[PL_STEP_N_TYPES] = {{""}, PL_STEP_TYPES(ROW)};

typedef struct {
    guint16 type, length;
} Slot;

static Slot slots[N_SLOTS];

/* Three letters and the length tell nearly all of the names apart. */
static guint hash_name(const char *name, gsize length) {
    const guchar *letters = (const guchar *)name;
    return letters[0] * 131U + letters[length / 2] * 31U + letters[length - 1] * 7U + (guint)length * 53U;
}

static Slot *slot_for(const char *name, gsize length) {
    for (guint i = hash_name(name, length);; i++) {
        Slot *slot = &slots[i % N_SLOTS];
        if (slot->type == PL_STEP_UNKNOWN ||
            (slot->length == length && memcmp(pl_step_types[slot->type].name, name, length) == 0))
            return slot;
    }
}

PlStepType pl_step_type_named(const char *name, gsize length) {
    static gsize filled;
    if (g_once_init_enter(&filled)) {
        for (PlStepType type = PL_STEP_UNKNOWN + 1; type < PL_STEP_N_TYPES; type++) {
            const char *own = pl_step_types[type].name;
            *slot_for(own, strlen(own)) = (Slot){type, strlen(own)};
        }
        g_once_init_leave(&filled, 1);
    }
    PlStepType type = slot_for(name, length)->type;
    const char *shape = pl_step_types[PL_STEP__SHAPE_REPRESENTATION].name;
    if (type == PL_STEP_UNKNOWN && memmem(name, length, shape, strlen(shape)) &&
        !memmem(name, length, "RELATIONSHIP", strlen("RELATIONSHIP")))
        return PL_STEP__SHAPE_REPRESENTATION;
    return type;
}
