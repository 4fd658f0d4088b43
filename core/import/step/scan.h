/* One quick pass over STEP text, before the kernel sees it: its parser cannot be cancelled, and crashes on
 * some malformed files. The pass also leaves an index of the entities. */
#pragma once

#include <glib.h>
#include <stdbool.h>

G_BEGIN_DECLS

typedef struct {
    int id;
    int first_reference; /* they end where the next entity's begin */
    const char *text;    /* its type, or the parenthesis that opens a complex entity */
} PlStepEntity;

typedef struct {
    const char *text;
    GArray *entities;   /* of PlStepEntity, in the file's order */
    GArray *references; /* of int: entity ids */
    int *slots;         /* a hash table from id to place in `entities` */
    guint slot_mask;
} PlStepScan;

/* Checks the syntax, and tidies the text in place: comments become blanks, keywords capitals, and whatever
 * follows the end is cut off. The scan points into the text. The error names the line. */
PlStepScan *pl_step_scan(char *text, GError **error);
void pl_step_scan_free(PlStepScan *scan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlStepScan, pl_step_scan_free)

/* Refuses geometry or a product tree with dangling or circular references, or past the limits. */
bool pl_step_check(const PlStepScan *scan, GError **error);

static inline const PlStepEntity *pl_step_entity(const PlStepScan *scan, int place) {
    return &g_array_index(scan->entities, PlStepEntity, place);
}

/* NULL when the file has no such entity. */
const PlStepEntity *pl_step_find(const PlStepScan *scan, int id);

/* The ids that an entity refers to, in order. */
const int *pl_step_references(const PlStepScan *scan, const PlStepEntity *entity, int *count);

G_END_DECLS
