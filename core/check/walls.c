/* Thin walls: two faces that lie back to back. Rays find the pairs, and the true surfaces give the thickness.
 */
#include "core/base/ids.h"
#include "core/check/checker.h"
#include "core/measure/measure.h"
#include "core/model/query.h"

/* Faces that lean further from each other make a wedge or a tooth, not a wall. */
#define MOST_LEAN PL_RADIANS(15)

/* Rays from each face. A whole cylinder has about as many triangles. */
#define MOST_RAYS 96

/* A ray beside a curved wall's thinnest place is longer, so rays go this many times the limit. */
#define RAY_REACH 2

static bool are_opposed(PlVec3 a, PlVec3 b) {
    return pl_vec_dot(a, b) < -cos(MOST_LEAN);
}

/* A strip's width, and half a square's. */
static double breadth(const PlPart *part, int face) {
    double border = PL_TINY;
    PL_EACH_LOOP(loop, part, face)
        border += pl_loop_length(part, loop);
    return 2 * part->faces[face].area / border;
}

/* Blends and chamfers go with the wall that they are on. Teeth, threads and letters have tools of their own.
 */
static bool is_side(const PlChecker *checker, int face) {
    const PlFaceLabel *label = &checker->reading->faces[face];
    PlFeatureType type = label->feature == PL_NONE
                             ? PL_N_FEATURE_TYPES
                             : pl_reading_feature(checker->reading, label->feature)->type;
    return label->face_class != PL_CLASS_BLEND && label->face_class != PL_CLASS_CHAMFER &&
           label->face_class != PL_CLASS_UNCLASSIFIED && type != PL_FEATURE_TEETH &&
           type != PL_FEATURE_KNURL && type != PL_FEATURE_THREAD && type != PL_FEATURE_ENGRAVING;
}

/* Adds the faces behind this one that are not yet in the list. */
static void look_behind(const PlChecker *checker, int face, double reach, GHashTable *seen, GArray *pairs) {
    const PlPart *part = checker->part;
    PlSpan span = part->faces[face].triangles;
    for (int i = 0; i < span.count; i += 1 + span.count / MOST_RAYS) {
        PlNode from = {{0}};
        for (int k = 0; k < 3; k++) {
            PlNode corner = part->nodes[part->triangles[span.first + i].nodes[k]];
            from = (PlNode){pl_vec_step(from.point, corner.point, 1.0 / 3),
                            pl_vec_add(from.normal, corner.normal)};
        }
        from.normal = pl_vec_unit(from.normal);
        PlHit hit;
        if (!pl_part_cast_ray(part, from.point, pl_vec_negate(from.normal), 0, reach, face, &hit) ||
            !are_opposed(from.normal, hit.normal) || !is_side(checker, hit.face))
            continue;
        int pair[2] = {MIN(face, hit.face), MAX(face, hit.face)};
        if (g_hash_table_add(seen, GSIZE_TO_POINTER((gsize)pair[0] * part->n_faces + pair[1])))
            g_array_append_vals(pairs, pair, 2);
    }
}

/* Faces that run out into each other make an edge; and a ridge that is lower than it is thick is stiff. */
static void check_pair(PlChecker *checker, const int faces[2], double limit) {
    const PlPart *part = checker->part;
    PlItem sides[2];
    for (int i = 0; i < 2; i++)
        sides[i] = (PlItem){PL_ITEM_FACE, pl_face_interior(part, faces[i]).point, part, faces[i],
                            pl_transform_identity()};
    PlVec3 ends[2];
    pl_items_closest(&sides[0], &sides[1], ends);
    double thickness = pl_vec_distance(ends[0], ends[1]);
    if (!pl_checker_is_less(checker, thickness, limit) || !pl_checker_is_less(checker, 0, thickness) ||
        MIN(breadth(part, faces[0]), breadth(part, faces[1])) < thickness)
        return;

    /* The smaller face is the one that was cut. */
    int cut = part->faces[faces[1]].area < part->faces[faces[0]].area;
    int feature = checker->reading->faces[faces[cut]].feature,
        other = checker->reading->faces[faces[!cut]].feature;
    PlFinding *finding = pl_checker_add_distance(checker, feature == PL_NONE ? other : feature,
                                                 feature == PL_NONE || feature == other ? PL_NONE : other,
                                                 ends, thickness, limit);
    memcpy(finding->faces, faces, sizeof finding->faces);
}

void pl_check_walls(PlChecker *checker) {
    double limit = pl_checker_size(checker, checker->rule, 0);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) pairs = pl_id_list_new();
    PL_EACH_FACE(face, checker->part)
        if (is_side(checker, face))
            look_behind(checker, face, RAY_REACH * limit, seen, pairs);
    for (guint i = 0; i < pairs->len; i += 2)
        check_pair(checker, &g_array_index(pairs, int, i), limit);
}
