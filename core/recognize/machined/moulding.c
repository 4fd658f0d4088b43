/* Whether a part was made in a mould, or printed as if it were: its shapes are then no operations. */
#include "core/recognize/machined/families.h"

/* Draft leans a wall by a quarter of a degree at least, and by 7 at most, as on a forging. */
static const double LEAST_DRAFT = PL_RADIANS(0.2), MOST_DRAFT = PL_SQUARE_AS_FORGED;

/* A part is drafted when this share of its sides is, on so many surfaces: more than a taper or a wedge has.
 */
static const double DRAFTED_SHARE = 0.3;
enum {
    LEAST_DRAFTED_FACES = 4
};

/* A moulded wall is no thicker than this, in millimetres, nor than this share of the part's least size: a
 * milled plate is as thin only where it is pocketed. */
static const double THICKEST_WALL = 4, THICKEST_WALL_SHARE = 0.4;

/* A part is thin-walled when this share of its area is the side of such a wall. Light milled parts reach 0.7.
 */
static const double THIN_SHARE = PL_JUST_UNDER(0.75);

/* The share of the area that runs along or round one axis on a turned part or an extrusion. */
static const double PLAIN_SHARE = 0.9;

enum {
    MOST_GAUGED = 64 /* faces, the largest first, whose wall is measured */
};

static bool is_drafted(const PlSurvey *survey, PlVec3 pull) {
    double sides = 0, drafted = 0;
    int count = 0;
    PL_EACH_FACE(face, survey->part) {
        if (survey->passed[face] || pl_survey_surface(survey, face)->kind > PL_SURFACE_CONE)
            continue;
        PlRange lean = pl_lean(survey, face, pull);
        if (fmax(-lean.low, lean.high) > sin(MOST_DRAFT))
            continue;
        sides += survey->part->faces[face].area;
        if (fmax(lean.low, -lean.high) > fmax(sin(LEAST_DRAFT), survey->square)) {
            drafted += survey->part->faces[face].area;
            count += survey->surfaces[face] == face;
        }
    }
    return count >= LEAST_DRAFTED_FACES && drafted >= DRAFTED_SHARE * sides;
}

static bool is_thin_walled(const PlSurvey *survey) {
    const PlPart *part = survey->part;
    double thickest =
        fmin(THICKEST_WALL, THICKEST_WALL_SHARE * pl_block_size(&survey->stock, 2)) + part->tolerance;
    double gauged = 0, thin = 0;
    for (guint i = 0; i < MIN(survey->order->len, MOST_GAUGED); i++) {
        int face = pl_ids_get(survey->order, i);
        PlNode node = pl_inside(survey, face);
        PlHit hit;
        gauged += part->faces[face].area;
        if (pl_part_cast_ray(part, node.point, pl_vec_negate(node.normal), part->tolerance, thickest, face,
                             &hit) &&
            pl_vec_dot(hit.normal, node.normal) < -cos(2 * MOST_DRAFT))
            thin += part->faces[face].area;
    }
    return thin >= THIN_SHARE * gauged;
}

/* What is turned, or has one section all along, is thin or tapered without any mould. */
static bool is_plain(const PlSurvey *survey, PlVec3 axis) {
    double along = 0;
    PL_EACH_FACE(face, survey->part)
        if (pl_runs_along(survey, face, axis, survey->square) ||
            (pl_is_turned(survey, face) &&
             pl_vec_parallel(pl_survey_surface(survey, face)->axis, axis, survey->square)))
            along += survey->part->faces[face].area;
    return along > PLAIN_SHARE * survey->part->area;
}

bool pl_is_moulded(const PlSurvey *survey) {
    bool drafted = false;
    for (int i = 0; i < 3; i++) {
        if (is_plain(survey, survey->stock.axes[i]))
            return false;
        drafted = drafted || is_drafted(survey, survey->stock.axes[i]);
    }
    return drafted || is_thin_walled(survey);
}
