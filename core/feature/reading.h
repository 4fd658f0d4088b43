/* All that recognition says about one part: its kind, a label for each face, and the feature tree. */
#pragma once

#include "core/feature/feature.h"

G_BEGIN_DECLS

typedef enum {
    PL_KIND_SHEET,
    PL_KIND_MACHINED,
    PL_KIND_SURFACE,
} PlPartKind;

/* How the part is made, which says what its features mean. */
typedef enum {
    PL_PROCESS_NONE, /* an open surface */
    PL_PROCESS_SHEET,
    PL_PROCESS_MILLED,
    PL_PROCESS_MOULDED, /* drafted or thin-walled: its features are shapes, not operations */
    PL_PROCESS_TURNED,
    PL_PROCESS_BAR, /* sawn from tube or an extrusion */
} PlProcess;

typedef enum {
    PL_SIDE_NONE,
    PL_SIDE_TOP,
    PL_SIDE_BOTTOM,
} PlSide;

typedef struct {
    PlFaceClass face_class;
    PlSide side;
    int feature; /* the innermost that owns the face, or PL_NONE */
} PlFaceLabel;

/* The share by which a sheet's thickness may vary: rounded inch sizes and offset splines stay within it. */
#define PL_GAUGE_SHARE 0.02

/* A curved face that misses tangency by less than this only has a rough edge: it is not folded there. */
#define PL_ROUGH_EDGE PL_RADIANS(5)

/* A flange bent this far is a hem, and has no virtual sharp. */
#define PL_LEAST_HEM PL_RADIANS(169.9)

/* A row of the press-brake table. */
typedef struct {
    double inner_radius, length;
    double angle; /* degrees bent through */
    bool up;      /* toward the top skin */
    int line;     /* from 1; shared by the pieces of one stroke */
    int feature;
    int faces[2]; /* its inner and outer face; the inner is PL_NONE where the bend is sharp */
    int piece;    /* of the sheet */
} PlBendRow;

/* The skins, walls and bends of a sheet part: see core/recognize/sheet/sheet.h. */
typedef struct PlSheet PlSheet;

/* The stock, the turning table and the section of a machined part: see core/feature/workpiece.h. */
typedef struct PlWorkpiece PlWorkpiece;

typedef struct {
    PlPart *part;
    PlPartKind kind;
    PlProcess process;
    PlFaceLabel *faces;  /* one for each face of the part */
    GPtrArray *features; /* of PlFeature, by id */
    GPtrArray *warnings; /* translated sentences */

    PlWorkpiece *workpiece; /* NULL unless the part is machined */

    /* Only on sheet parts. */
    double thickness;
    PlVec3 top;    /* the normal of the web's top skin */
    GArray *bends; /* of PlBendRow */
    PlSheet *sheet;
    GDestroyNotify free_sheet;
} PlReading;

/* Holds a reference to the part. Every face starts unclassified, in no feature, and a machined part as
 * milled. */
PlReading *pl_reading_new(PlPart *part, PlPartKind kind);
PlReading *pl_reading_ref(PlReading *reading);
void pl_reading_unref(PlReading *reading);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlReading, pl_reading_unref)

/* The word that reports use, such as "sheet". */
const char *pl_part_kind_name(PlPartKind kind);

/* Such as "milled"; NULL for none. */
const char *pl_process_name(PlProcess process);

/* The share of the part's area that has a class, 0 to 1. It is 1 only when every face has one. */
double pl_reading_explained(const PlReading *reading);

/* The faces that have no class, as a list of ids. */
GArray *pl_reading_list_unclassified(const PlReading *reading);

/* The feature keeps its address. Until pl_reading_finish(), its parent may be set to any other feature. */
PlFeature *pl_reading_add(PlReading *reading, PlFeatureType type, int parent);

/* Makes the feature the face's owner, in place of any other, and gives the face its class. */
void pl_reading_claim(PlReading *reading, const PlFeature *feature, int face, PlFaceClass face_class);

/* Leaves the feature's faces unclassified. */
void pl_reading_disown(PlReading *reading, PlFeature *feature);

/* Takes back every feature from the id `first` on, and leaves their faces unclassified. */
void pl_reading_roll_back(PlReading *reading, int first);

/* Withdraws a feature: its children, faces and bends pass to its parent. Its id holds NULL until the finish.
 */
void pl_reading_remove(PlReading *reading, int feature);

/* Numbers the features depth first, siblings in the order in which they were added, sorts each one's
 * `faces` and fills its `children`. A feature's descendants then directly follow it. */
void pl_reading_finish(PlReading *reading);

static inline PlFeature *pl_reading_feature(const PlReading *reading, int feature) {
    return (PlFeature *)g_ptr_array_index(reading->features, feature);
}

#define PL_EACH_FEATURE(id, reading) for (int id = 0; id < (int)(reading)->features->len; id++)

G_END_DECLS
