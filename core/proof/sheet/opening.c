/* An opening: a contour that is cut right through the sheet. */
#include "core/model/query.h"
#include "core/model/query/rib.h"
#include "core/proof/sheet/contour.h"

/* The punch that must pass is smaller than the opening by this share of its width on each side. */
static const double PUNCH_PLAY = 0.05;

/* It is tried beside every step of a rim that has no more than this, else the longer ones. */
#define MOST_PROBES 8

/* A rectangle's rounded corners take from its perimeter and its area in a fixed ratio, up to a slot's. */
static bool has_shape(const PlClaim *claim, const PlContour *contour) {
    PlWord shape = pl_feature_word(claim->feature, PL_PARAM_SHAPE);
    double length = pl_claim_number(claim, PL_PARAM_LENGTH), width = pl_claim_number(claim, PL_PARAM_WIDTH);
    double radius =
        shape == PL_WORD_SLOT ? width / 2 : (2 * (length + width) - contour->perimeter) / (8 - 2 * PL_PI);
    double area = length * width - (4 - PL_PI) * radius * radius;
    double room = claim->slack + contour->sag + PL_ANGLE_TOLERANCE * width;
    return shape == PL_WORD_OTHER || fabs(area - contour->area) <= room * contour->perimeter;
}

/* Whether the opening's own faces close in on a punch that follows the rim. */
static bool is_narrower_inside(const PlClaim *claim, const PlContour *contour) {
    double play = claim->slack + contour->sag + PUNCH_PLAY * pl_claim_number(claim, PL_PARAM_WIDTH);
    guint count = contour->steps->len;
    for (guint i = 0; i < count; i++) {
        const PlRimStep *step = pl_rim_step(contour->steps, i);
        if (count > MOST_PROBES && step->length < contour->perimeter / count)
            continue;
        PlSample rim = {pl_vec_lerp(step->from.point, step->to.point, 0.5),
                        pl_vec_unit(step->chord),
                        {pl_vec_unit(pl_vec_add(step->from.normals[0], step->to.normals[0]))}};
        PlHit hit;
        if (pl_part_cast_ray(claim->part, pl_vec_step(rim.point, pl_sample_inward(&rim), -play),
                             pl_vec_negate(rim.normals[0]), claim->slack,
                             claim->reading->thickness - claim->slack, PL_NONE, &hit) &&
            pl_claim_includes(claim, hit.face) && pl_vec_dot(hit.normal, rim.normals[0]) > 0)
            return true;
    }
    return false;
}

static const char *prove_rim(const PlClaim *claim, const PlContour *contour) {
    if (!pl_claim_allows(claim, PL_PARAM_PERIMETER, contour->perimeter, contour->sag))
        return "no rim has the perimeter";
    if (!pl_contour_has_place(claim, contour, claim->reading->thickness / 2))
        return "the rim lies elsewhere";
    if (!pl_contour_has_size(claim, contour))
        return "the rim has another size";
    if (!has_shape(claim, contour))
        return "the rim has another shape";
    return is_narrower_inside(claim, contour) ? "a punch meets metal" : NULL;
}

const char *pl_prove_opening(const PlClaim *claim) {
    return pl_claim_try_contours(claim, prove_rim);
}
