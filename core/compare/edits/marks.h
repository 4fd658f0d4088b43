/* Where a picture shows each edit's number, and the arrow of each move. */
#pragma once

#include "core/compare/comparison.h"

G_BEGIN_DECLS

/* More numbers for one edit would hide the part. */
#define PL_MARKS_OF_AN_EDIT 8

typedef struct {
    int edit; /* its index */
    const PlChange *change;
    PlColour colour;
    PlVec3 place;      /* on the surface */
    PlVec3 tail, head; /* the same where nothing moved */
} PlEditMark;

/* An array of PlEditMark for one revision: of one part in its own coordinates, or with NULL of the whole file
 * in the file's. An edit of many like things has marks on the first few. */
GArray *pl_comparison_list_marks(const PlComparison *comparison, const PlPartComparison *part,
                                 PlRevision revision);

/* The mark of any one change, in the file's coordinates. False where the revision has no such part or use. */
bool pl_change_mark(const PlComparison *comparison, PlChangeRef ref, PlRevision revision, PlEditMark *mark);

/* The same mark in other coordinates. */
PlEditMark pl_edit_mark_move(PlEditMark mark, const PlTransform *motion);

/* That of its changes, or changed where one thing became another. */
PlStatus pl_edit_status(const PlEdit *edit);

G_END_DECLS
