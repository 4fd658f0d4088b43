/* A part is stretched when one of its ends has moved along an axis. What kept its distance from either end or
 * from the middle, and what grew by as much, went along. */
#include "core/compare/edits/causes.h"
#include "core/compare/edits/spot.h"

/* An end spans this share of the part's greater size across the axis: less is a tab or a lug. */
#define END_SHARE 0.5

typedef struct {
    PlPartComparison *part;
    PlVec3 axes[3];    /* the first is that of the stretch; in the old part's coordinates */
    double ends[2][2]; /* in each revision, the least and the greatest place along it */
    double sizes[3];   /* of the old part */
    double growth, slack;
} Stretch;

static double member(PlVec3 vector, int axis) {
    return axis == 0 ? vector.x : axis == 1 ? vector.y : vector.z;
}

static Stretch measure_stretch(PlPartComparison *part, int axis) {
    const PlVec3 axes[] = {part->frame.x, part->frame.y, part->frame.z};
    Stretch stretch = {part, .slack = PL_SIZE_SLACK(part->tolerance)};
    for (int i = 0; i < 3; i++) {
        stretch.axes[i] = axes[(axis + i) % 3];
        stretch.sizes[i] =
            member(pl_vec_sub(part->boxes[PL_OLD].max, part->boxes[PL_OLD].min), (axis + i) % 3);
    }
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        double origin = pl_vec_dot(part->frame.origin, axes[axis]);
        stretch.ends[side][0] = origin + member(part->boxes[side].min, axis);
        stretch.ends[side][1] = origin + member(part->boxes[side].max, axis);
    }
    stretch.growth = stretch.ends[PL_NEW][1] - stretch.ends[PL_NEW][0] - stretch.sizes[0];
    return stretch;
}

static double end_shift(const Stretch *stretch, int end) {
    return stretch->ends[PL_NEW][end] - stretch->ends[PL_OLD][end];
}

static bool shifts_along(const Stretch *stretch, const PlChange *change) {
    const double shifts[] = {end_shift(stretch, 0), end_shift(stretch, 1),
                             (end_shift(stretch, 0) + end_shift(stretch, 1)) / 2};
    for (gsize i = 0; i < G_N_ELEMENTS(shifts); i++)
        if (pl_vec_distance(change->shift, pl_vec_scale(stretch->axes[0], shifts[i])) <= stretch->slack)
            return true;
    return false;
}

/* How far the change's old faces reach along one of the stretch's axes. */
static double span(const Stretch *stretch, const PlChange *change, int axis) {
    double low = INFINITY, high = -INFINITY;
    for (guint i = 0; i < change->faces[PL_OLD]->len; i++)
        pl_face_extent(stretch->part->readings[PL_OLD]->part, g_array_index(change->faces[PL_OLD], int, i),
                       stretch->axes[axis], &low, &high);
    return high - low;
}

static bool grew(const Stretch *stretch, double before, double after) {
    return fabs(after - before - stretch->growth) <= stretch->slack;
}

/* A width that outgrows the length takes its name. */
static bool swapped_its_sizes(const Stretch *stretch, const PlChange *change) {
    const PlFeature *before = pl_change_feature(stretch->part, change, PL_OLD),
                    *after = pl_change_feature(stretch->part, change, PL_NEW);
    PlParamId grown = stretch->growth > 0 ? PL_PARAM_WIDTH : PL_PARAM_LENGTH,
              kept = stretch->growth > 0 ? PL_PARAM_LENGTH : PL_PARAM_WIDTH;
    return before && after &&
           grew(stretch, pl_feature_number(before, grown), pl_feature_number(after, kept)) &&
           fabs(pl_feature_number(before, kept) - pl_feature_number(after, grown)) <= stretch->slack;
}

/* Only a feature that spans much of the part grows with it: a hole that is wider by as much is another edit.
 */
static bool goes_along(const Stretch *stretch, const PlChange *change) {
    if (change->kind != PL_CHANGE_FEATURE || change->status != PL_STATUS_CHANGED || change->turned > 0 ||
        (change->params->len == 0 && change->moved == 0) ||
        (change->moved > 0 && !shifts_along(stretch, change)))
        return false;
    for (guint i = 0; i < change->params->len; i++) {
        const PlParamChange *param = &g_array_index(change->params, PlParamChange, i);
        if (param->id == PL_PARAM_PERIMETER)
            continue;
        if (!param->values[PL_OLD] || !param->values[PL_NEW] || param->id == PL_PARAM_DIAMETER ||
            pl_param_info(param->id)->quantity != PL_QUANTITY_LENGTH ||
            span(stretch, change, 0) < END_SHARE * stretch->sizes[0])
            return false;
        bool swapped = (param->id == PL_PARAM_LENGTH || param->id == PL_PARAM_WIDTH) &&
                       swapped_its_sizes(stretch, change);
        if (!swapped && !grew(stretch, param->values[PL_OLD]->number, param->values[PL_NEW]->number))
            return false;
    }
    return true;
}

/* Whether one of the change's faces is flat, and is that end of the part in one revision. */
static bool has_end_face(const Stretch *stretch, const PlChange *change, PlRevision side, int end) {
    PlTransform motion = side == PL_NEW ? stretch->part->registration.motion : pl_transform_identity();
    const PlPart *shape = stretch->part->readings[side]->part;
    for (guint i = 0; i < change->faces[side]->len; i++) {
        const PlFace *face = &shape->faces[g_array_index(change->faces[side], int, i)];
        double place = pl_vec_dot(pl_transform_point(&motion, face->centroid), stretch->axes[0]);
        if (face->surface.kind == PL_SURFACE_PLANE &&
            fabs(place - stretch->ends[side][end]) <= stretch->slack &&
            pl_vec_parallel(pl_transform_direction(&motion, face->surface.axis), stretch->axes[0],
                            PL_SMOOTH_ANGLE))
            return true;
    }
    return false;
}

/* A flange that is longer, or a boss that is taller, moves an end too, but says more by its own values. */
static bool is_moved_end(const Stretch *stretch, const PlChange *change, int end) {
    bool wall =
        pl_change_has_form(change, PL_PROOF_WALL) && goes_along(stretch, change) &&
        (change->params->len == 0 || g_array_index(change->params, PlParamChange, 0).id == PL_PARAM_WIDTH);
    int wider = stretch->sizes[1] >= stretch->sizes[2] ? 1 : 2;
    return fabs(end_shift(stretch, end)) > stretch->part->tolerance && change->cause == PL_NONE &&
           change->stretch == 0 && (wall || pl_change_is_outline(change)) &&
           has_end_face(stretch, change, PL_OLD, end) && has_end_face(stretch, change, PL_NEW, end) &&
           span(stretch, change, wider) >= END_SHARE * stretch->sizes[wider];
}

static void find_stretch(PlPartComparison *part, int axis) {
    Stretch stretch = measure_stretch(part, axis);
    int count = (int)part->changes->len, leader = PL_NONE;
    for (int i = 0; fabs(stretch.growth) > part->tolerance && i < 2 * count; i++) {
        PlChange *change = pl_change_at(part, i / 2);
        if (!is_moved_end(&stretch, change, i % 2))
            continue;
        pl_change_link(part, i / 2, leader, PL_LINK_FOLLOWS);
        if (leader == PL_NONE) {
            leader = i / 2;
            change->stretch = stretch.growth;
            change->stretch_axis = axis;
            if (pl_change_is_outline(change))
                change->shift = pl_vec_scale(stretch.axes[0], end_shift(&stretch, i % 2));
        }
    }
    for (int i = 0; leader != PL_NONE && i < count; i++)
        if (pl_part_comparison_change(part, i)->stretch == 0 &&
            goes_along(&stretch, pl_part_comparison_change(part, i)))
            pl_change_link(part, i, leader, PL_LINK_FOLLOWS);
}

void pl_causes_find_stretches(PlPartComparison *part) {
    for (int axis = 0; axis < 3; axis++)
        find_stretch(part, axis);
}
