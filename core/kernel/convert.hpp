/* Between our vectors and the kernel's. */
#pragma once

#include "core/geometry/transform.h"

#include <gp_Ax2.hxx>
#include <gp_Trsf.hxx>

namespace pl {

inline gp_Pnt point(PlVec3 v) {
    return {v.x, v.y, v.z};
}

inline gp_Vec vector(PlVec3 v) {
    return {v.x, v.y, v.z};
}

inline gp_Dir direction(PlVec3 v) {
    return {v.x, v.y, v.z};
}

template <typename Triple> PlVec3 plain(const Triple &v) {
    return pl_vec(v.X(), v.Y(), v.Z());
}

inline gp_Trsf motion(const PlTransform &t) {
    gp_Trsf result;
    result.SetValues(t.x.x, t.y.x, t.z.x, t.origin.x, t.x.y, t.y.y, t.z.y, t.origin.y, t.x.z, t.y.z, t.z.z,
                     t.origin.z);
    return result;
}

/* Of a motion that neither scales nor mirrors. */
inline PlTransform placement_of(const gp_Trsf &motion) {
    const gp_Mat turn = motion.VectorialPart();
    return {plain(turn.Column(1)), plain(turn.Column(2)), plain(turn.Column(3)),
            plain(motion.TranslationPart())};
}

/* About the origin, with a reflection in the plane x = 0 if it is `mirrored`. */
inline gp_Trsf resizing(double scale, bool mirrored) {
    gp_Trsf growth, mirror;
    growth.SetScale(gp::Origin(), scale);
    mirror.SetMirror(gp_Ax2(gp::Origin(), gp::DX()));
    return mirrored ? mirror * growth : growth;
}

} // namespace pl
