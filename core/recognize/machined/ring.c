#include "core/recognize/machined/ring.h"

#include "core/base/ids.h"
#include "core/proof/proof.h"
#include "core/proof/ring.h"

PlWord pl_ring_name_profile(const PlPart *part, const GArray *faces, PlVec3 axis, PlRingPlace place) {
    int counts[PL_SURFACE_FREEFORM + 1] = {0}, overhangs = 0;
    PL_EACH_ID(face, faces) {
        const PlSurface *surface = &part->faces[face].surface;
        counts[surface->kind]++;
        overhangs += surface->kind == PL_SURFACE_CONE &&
                     surface->hollow == (place == PL_RING_IN_FACE ? pl_vec_dot(surface->axis, axis) < 0
                                                                  : place == PL_RING_ON_SHAFT);
    }
    if (counts[PL_SURFACE_TORUS] + counts[PL_SURFACE_SPHERE] > 0 &&
        counts[place == PL_RING_IN_FACE ? PL_SURFACE_PLANE : PL_SURFACE_CYLINDER] == 0)
        return PL_WORD_ROUND;
    return counts[PL_SURFACE_CONE] == 0           ? PL_WORD_SQUARE
           : overhangs == counts[PL_SURFACE_CONE] ? PL_WORD_DOVETAIL
                                                  : PL_WORD_V;
}

bool pl_ring_add(PlReading *reading, const GArray *faces, PlVec3 origin, PlVec3 axis, bool inner,
                 int parent) {
    PlRing ring = pl_ring_measure(reading, faces, origin, axis, inner);
    PlFeature *groove = pl_reading_add(reading, PL_FEATURE_SLOT, parent);
    PL_EACH_ID(face, faces) {
        PlSurfaceKind kind = reading->part->faces[face].surface.kind;
        pl_reading_claim(reading, groove, face,
                         kind == PL_SURFACE_PLANE || kind == PL_SURFACE_CONE ? PL_CLASS_WALL
                                                                             : PL_CLASS_FLOOR);
    }
    PlVec3 start = pl_vec_step(origin, axis, ring.along.low),
           end = pl_vec_step(origin, axis, ring.along.high);
    PlVec3 middle = pl_vec_lerp(start, end, 0.5), out = pl_vec_perpendicular(axis);
    pl_feature_set_number(groove, PL_PARAM_WIDTH, pl_range_size(ring.along));
    pl_feature_mark(groove, PL_MARK_DISTANCE, PL_PARAM_WIDTH, pl_vec_step(start, out, ring.rim),
                    pl_vec_step(end, out, ring.rim));
    pl_feature_set_number(groove, PL_PARAM_DEPTH, fabs(ring.rim - ring.root));
    pl_feature_set_number(groove, PL_PARAM_DIAMETER, 2 * ring.root);
    pl_feature_mark(groove, PL_MARK_DIAMETER, PL_PARAM_DIAMETER, pl_vec_step(middle, out, -ring.root),
                    pl_vec_step(middle, out, ring.root));
    pl_feature_set_word(
        groove, PL_PARAM_PROFILE,
        pl_ring_name_profile(reading->part, faces, axis, inner ? PL_RING_IN_BORE : PL_RING_ON_SHAFT));
    pl_feature_set_words(groove, PL_PARAM_ENDS, PL_WORD_LOOP, PL_WORD_LOOP);
    pl_feature_set_word(groove, PL_PARAM_FORM, PL_WORD_DEPRESSION);
    pl_feature_place(groove, middle, axis);
    return pl_proposal_prove(reading, groove->id);
}
