/* Teeth and knurls: gaps that a step of one pitch carries onto each other, round an axis or along a rack. */
#include "core/proof/turned/forms.h"

/* A flank looks round the axis by at least this cosine; a tip, a root and an end do not. */
static const double LEAST_FLANK = 0.5;

/* The working flank lies within this many modules of the tip. Further down, a small gear is undercut. */
static const double WORKING_DEPTH = 1.3;

/* A helix angle is measured on triangles, to within this. */
static const double HELIX_PLAY = PL_RADIANS(0.5);

/* The moment of a normal about the axis, which is the same all over an involute. */
static double moment_of(PlNode node, PlVec3 origin, PlVec3 axis) {
    return pl_vec_dot(pl_vec_cross(pl_axis_spoke(origin, axis, node.point), node.normal), axis);
}

double pl_teeth_pressure_angle(const PlPart *part, const GArray *faces, PlVec3 origin, PlVec3 axis, int count,
                               double module) {
    PlRange radii = pl_faces_radii(part, faces, origin, axis);
    bool internal = pl_faces_outwardness(part, faces, origin, axis) < 0;
    double sum = 0, whole = PL_TINY;
    PL_EACH_ID(face, faces) {
        PL_EACH_TRIANGLE(triangle, part, face) {
            PlNode middle;
            double area = pl_triangle_middle(part, triangle, &middle),
                   radius = pl_axis_distance(origin, axis, middle.point);
            double moment = fabs(moment_of(middle, origin, axis));
            if (moment > LEAST_FLANK * radius &&
                fabs(radius - (internal ? radii.low : radii.high)) < WORKING_DEPTH * module) {
                sum += area * moment;
                whole += area;
            }
        }
    }
    return acos(fmin(1, 2 * sum / whole / (count * module)));
}

double pl_teeth_twist(const PlPart *part, const GArray *faces, PlVec3 origin, PlVec3 axis) {
    /* The screw motion runs in the flank, so twist * moment + lean is zero. */
    double products = 0, squares = PL_TINY;
    PL_EACH_ID(face, faces) {
        PL_EACH_TRIANGLE(triangle, part, face) {
            PlNode middle;
            double area = pl_triangle_middle(part, triangle, &middle),
                   moment = moment_of(middle, origin, axis);
            products += area * moment * pl_vec_dot(middle.normal, axis);
            squares += area * moment * moment;
        }
    }
    return -products / squares;
}

static bool repeats(const PlClaim *claim, PlScrew motion, double pitch) {
    return pl_share_repeated(claim->part, claim->feature->faces, motion,
                             PL_PITCH_PLAY * pitch + claim->slack) >= PL_REPEATED_SHARE;
}

static const char *prove_rack(const PlClaim *claim) {
    PlVec3 along = pl_feature_vector(claim->feature, PL_PARAM_LENGTH_AXIS);
    PlBlock block = pl_faces_block(claim->part, claim->feature->faces, along, claim->axis);
    double pitch = pl_claim_number(claim, PL_PARAM_PITCH), length = pl_claim_number(claim, PL_PARAM_LENGTH);
    if (!pl_claim_agrees(claim, pl_block_size(&block, PL_ALONG), length) ||
        !pl_claim_agrees(claim, pl_block_size(&block, PL_ACROSS), pl_claim_number(claim, PL_PARAM_WIDTH)) ||
        !pl_claim_agrees(claim, pl_block_size(&block, PL_UP), pl_claim_number(claim, PL_PARAM_DEPTH)) ||
        pl_vec_distance(pl_block_point(&block, 0.5, 0.5, 1), claim->position) > claim->slack)
        return "a size is not reached";

    /* The last gap ends within its pitch. */
    if (ceil((length - claim->slack) / pitch) != pl_claim_number(claim, PL_PARAM_COUNT))
        return "it has another count";
    if (pl_claim_states(claim, PL_PARAM_MODULE) &&
        !pl_claim_agrees(claim, PL_PI * pl_claim_number(claim, PL_PARAM_MODULE), pitch))
        return "it has another module";
    return repeats(claim, (PlScrew){claim->position, along, 0, pitch}, pitch) ? NULL : "it has another pitch";
}

static const char *prove_flanks(const PlClaim *claim, int count, PlRange radii) {
    const GArray *faces = claim->feature->faces;
    double module = pl_claim_number(claim, PL_PARAM_MODULE);
    if (!isnan(module)) {
        double angle =
            pl_teeth_pressure_angle(claim->part, faces, claim->position, claim->axis, count, module);
        if (angle < PL_LEAST_PRESSURE_ANGLE || angle > PL_MOST_PRESSURE_ANGLE)
            return "it has another module";
    }
    if (!pl_claim_states(claim, PL_PARAM_HELIX_ANGLE))
        return NULL;

    /* The angle is that on the pitch circle, or else half way up the teeth. */
    double twist = pl_teeth_twist(claim->part, faces, claim->position, claim->axis),
           angle = PL_RADIANS(pl_claim_number(claim, PL_PARAM_HELIX_ANGLE));
    double radius = isnan(module) ? (radii.low + radii.high) / 2 : count * module / cos(angle) / 2;
    return fabs(atan(fabs(twist) * radius) - angle) <= HELIX_PLAY &&
                   (twist > 0) == (pl_feature_word(claim->feature, PL_PARAM_HAND) == PL_WORD_RIGHT)
               ? NULL
               : "it has another helix";
}

const char *pl_prove_teeth(const PlClaim *claim) {
    if (pl_claim_states(claim, PL_PARAM_LENGTH_AXIS))
        return prove_rack(claim);
    const PlPart *part = claim->part;
    const GArray *faces = claim->feature->faces;
    bool knurl = claim->feature->type == PL_FEATURE_KNURL,
         internal = pl_feature_flag(claim->feature, PL_PARAM_INTERNAL);
    PlRange radii = pl_faces_radii(part, faces, claim->position, claim->axis);
    double tip = internal ? radii.low : radii.high, root = internal ? radii.high : radii.low;
    if (!pl_claim_has_diameter(claim, knurl ? PL_PARAM_DIAMETER : PL_PARAM_TIP_DIAMETER, tip) ||
        (!knurl && !pl_claim_has_diameter(claim, PL_PARAM_ROOT_DIAMETER, root)) ||
        !pl_claim_runs_back(claim, pl_faces_levels(part, faces, claim->position, claim->axis),
                            pl_claim_number(claim, knurl ? PL_PARAM_LENGTH : PL_PARAM_WIDTH)))
        return "a size is not reached";
    if ((pl_faces_outwardness(part, faces, claim->position, claim->axis) < 0) != internal)
        return "its metal lies on the other side";

    /* Half way round, a count that is off by one is off by half a pitch. */
    int count = (int)pl_claim_number(claim, PL_PARAM_COUNT), half_way = count / 2;
    double step = 2 * PL_PI / count, pitch = fmin(step * tip, 2 * pl_range_size(radii));
    if (!repeats(claim, (PlScrew){claim->position, claim->axis, step, 0}, pitch) ||
        !repeats(claim, (PlScrew){claim->position, claim->axis, half_way * step, 0}, pitch) ||
        !repeats(claim, (PlScrew){claim->position, claim->axis, (half_way - 1) * step, 0}, pitch) ||
        repeats(claim, (PlScrew){claim->position, claim->axis, step / 2, 0}, pitch))
        return "it has another count";
    return prove_flanks(claim, count, radii);
}
