#include "core/compare/difference/difference.h"

#include "core/compare/assign.h"
#include "core/compare/shape/probe.h"

/* Two parts are revisions of one when they have nearly all their area in common, or when the product of the
 * shares of area and of faces is this much: unrelated plates share a corner and little more. */
#define MOST_AREA 0.8
#define LEAST_SIMILARITY 0.125

/* More changes than this are a heap, unless this share of the simpler part's faces is common to both. */
#define HEAP 10
#define HEAP_FACES 0.5

/* A feature that moved by more than this share of the part's radius is no sign that the parts are related. */
#define COMMON_SHIFT 0.15

/* Probes with which the common area is estimated. */
#define AREA_PROBES 100

/* A change's deviation is measured on no more faces than this, on each side. */
#define DEVIATION_FACES 64

static double compare_thickness(PlPartComparison *result) {
    const PlReading *a = result->readings[PL_OLD], *b = result->readings[PL_NEW];
    double thickening = fabs(a->thickness - b->thickness);
    if (a->kind != PL_KIND_SHEET || b->kind != PL_KIND_SHEET || thickening <= result->tolerance)
        return 0;
    PlChange *change = pl_part_comparison_add(result, PL_CHANGE_THICKNESS, PL_STATUS_CHANGED);
    change->values[PL_OLD] = a->thickness;
    change->values[PL_NEW] = b->thickness;
    return thickening;
}

PlPartComparison *pl_difference_find(const PlOverlay *overlay) {
    const PlPair *pair = overlay->pair;
    PlPartComparison *result =
        pl_part_comparison_new(pair->sides[PL_OLD]->reading, pair->sides[PL_NEW]->reading);
    result->tolerance = pair->tolerance;
    result->registration.motion = overlay->motions[PL_NEW];
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        PL_EACH_FACE(face, pl_overlay_part(overlay, side))
            result->faces[side][face].partner = overlay->partners[side][face];
    }

    g_autoptr(PlPairing) pairing = pl_pairing_new(overlay);
    double thickening = overlay->identical ? 0 : compare_thickness(result);
    pl_difference_add_features(pairing, thickening, result);
    if (!overlay->identical)
        pl_difference_add_faces(pairing, thickening, result);
    for (int id = 0; id < pairing->counts[PL_OLD]; id++) {
        const PlMatch *match = &result->features[PL_OLD][id];
        result->unchanged += match->status == PL_STATUS_UNCHANGED && match->partner != PL_NONE;
    }
    return result;
}

/* A face is common to both if it kept its surface, or its feature is still about where it was. */
static bool is_common(const PlOverlay *overlay, const PlPartComparison *result, int side, int face) {
    if (overlay->states[side][face] != PL_FACE_FOREIGN)
        return true;
    const PlChange *change = pl_part_comparison_change(result, result->faces[side][face].change);
    return change->kind == PL_CHANGE_THICKNESS ||
           (change->kind == PL_CHANGE_FEATURE && change->status == PL_STATUS_CHANGED &&
            change->moved <= COMMON_SHIFT * overlay->pair->sides[side]->radius);
}

/* The share of a face's area that lies on the other part, from probes that each stand for `step` of area. */
static double overlap_share(const PlOverlay *overlay, int side, int face, double step) {
    const PlPart *part = pl_overlay_part(overlay, side);
    int tried = 0, touched = 0;
    double ahead = step / 2;
    PL_EACH_TRIANGLE(triangle, part, face) {
        const int *nodes = part->triangles[triangle].nodes;
        ahead -= pl_triangle_area(part->nodes[nodes[0]].point, part->nodes[nodes[1]].point,
                                  part->nodes[nodes[2]].point);
        for (; ahead < 0; tried++) {
            PlNode probe =
                pl_probe_move(pl_probe_triangle(part, face, triangle, tried), &overlay->motions[side]);
            touched +=
                pl_probe_touch(overlay->pair->sides[!side], probe, overlay->pair->tolerance) != PL_NONE;
            ahead += step;
        }
    }
    return tried > 0 ? (double)touched / tried : 1;
}

double pl_difference_similarity(const PlOverlay *overlay, const PlPartComparison *result) {
    double area_share = 1, face_share = 0;
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        const PlPart *part = pl_overlay_part(overlay, side);
        double whole = fmax(part->area, PL_TINY), area = 0;
        int count = 0;
        PL_EACH_FACE(face, part) {
            if (!is_common(overlay, result, side, face))
                continue;
            bool partly = overlay->states[side][face] == PL_FACE_RETRIMMED;
            area += part->faces[face].area *
                    (partly ? overlap_share(overlay, side, face, whole / AREA_PROBES) : 1);
            count++;
        }
        area_share = fmin(area_share, area / whole);
        face_share = fmax(face_share, (double)count / MAX(part->n_faces, 1));
    }
    bool heap = result->changes->len > HEAP && face_share < HEAP_FACES;
    bool related = overlay->identical || area_share >= MOST_AREA ||
                   (!heap && area_share * face_share >= LEAST_SIMILARITY);
    return related ? area_share : 0;
}

static void measure_change(const PlOverlay *overlay, PlChange *change) {
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        const GArray *faces = change->faces[side];
        for (guint i = 0; i < faces->len; i += 1 + faces->len / DEVIATION_FACES) {
            int face = g_array_index(faces, int, i);
            if (overlay->states[side][face] != PL_FACE_INTACT)
                change->deviation =
                    fmax(change->deviation,
                         pl_probe_deviation(pl_overlay_part(overlay, side), face, &overlay->motions[side],
                                            pl_overlay_part(overlay, !side), change->faces[!side]));
        }
    }
}

/* The faces of one change that have no partner yet, placed from the centre of them all. */
typedef struct {
    const PlOverlay *overlay;
    GArray *faces[2];  /* of int */
    GArray *places[2]; /* of PlVec3, along the old part's axes */
} Loners;

static void gather_loners(Loners *loners, const PlPartComparison *result, const PlChange *change, int side) {
    const PlPart *part = pl_overlay_part(loners->overlay, side);
    GArray *faces = loners->faces[side], *places = loners->places[side];
    g_array_set_size(faces, 0);
    g_array_set_size(places, 0);
    PlVec3 sum = {0, 0, 0};
    for (guint i = 0; i < change->faces[side]->len; i++) {
        int face = g_array_index(change->faces[side], int, i);
        if (result->faces[side][face].partner != PL_NONE)
            continue;
        PlVec3 place = part->faces[face].centroid;
        place = side == PL_NEW ? pl_transform_point(&loners->overlay->motions[PL_NEW], place) : place;
        sum = pl_vec_add(sum, place);
        g_array_append_val(faces, face);
        g_array_append_val(places, place);
    }
    for (guint i = 0; i < places->len; i++)
        g_array_index(places, PlVec3, i) =
            pl_vec_step(g_array_index(places, PlVec3, i), sum, -1.0 / places->len);
}

static double face_cost(int row, int column, gpointer data) {
    const Loners *loners = data;
    const PlFace *a =
        &pl_overlay_part(loners->overlay, PL_OLD)->faces[g_array_index(loners->faces[PL_OLD], int, row)];
    const PlFace *b =
        &pl_overlay_part(loners->overlay, PL_NEW)->faces[g_array_index(loners->faces[PL_NEW], int, column)];
    double distance = pl_vec_distance(g_array_index(loners->places[PL_OLD], PlVec3, row),
                                      g_array_index(loners->places[PL_NEW], PlVec3, column));
    double share = distance / (distance + loners->overlay->pair->sides[PL_OLD]->radius);
    return (a->surface.kind != b->surface.kind || a->surface.hollow != b->surface.hollow) + share * share;
}

static void pair_faces(Loners *loners, PlPartComparison *result, const PlChange *change) {
    gather_loners(loners, result, change, PL_OLD);
    gather_loners(loners, result, change, PL_NEW);
    int n_rows = (int)loners->faces[PL_OLD]->len;
    g_autofree int *columns = pl_assign((const PlVec3 *)loners->places[PL_OLD]->data, n_rows,
                                        (const PlVec3 *)loners->places[PL_NEW]->data,
                                        (int)loners->faces[PL_NEW]->len, face_cost, loners);
    for (int row = 0; row < n_rows; row++) {
        if (columns[row] == PL_NONE)
            continue;
        int a = g_array_index(loners->faces[PL_OLD], int, row);
        int b = g_array_index(loners->faces[PL_NEW], int, columns[row]);
        result->faces[PL_OLD][a].partner = b;
        result->faces[PL_NEW][b].partner = a;
    }
}

void pl_difference_finish(const PlOverlay *overlay, PlPartComparison *result) {
    Loners loners = {.overlay = overlay};
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        loners.faces[side] = g_array_new(false, false, sizeof(int));
        loners.places[side] = g_array_new(false, false, sizeof(PlVec3));
    }
    for (guint i = 0; i < result->changes->len; i++) {
        PlChange *change = &g_array_index(result->changes, PlChange, i);
        bool changed = change->status == PL_STATUS_CHANGED;
        if (change->kind == PL_CHANGE_FACES ||
            (change->kind == PL_CHANGE_FEATURE && changed && change->params->len == 0 &&
             change->moved + change->turned == 0))
            measure_change(overlay, change);
        if (changed)
            pair_faces(&loners, result, change);
    }
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        g_array_unref(loners.faces[side]);
        g_array_unref(loners.places[side]);
    }
}
