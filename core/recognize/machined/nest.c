/* The feature tree: each feature is a child of the one that it is cut into, or stands on. */
#include "core/recognize/machined/families.h"

/* A feature is the child of another when at least this share of its rim lies on that one. */
static const double LEAST_RIM_SHARE = PL_JUST_UNDER(0.9);

/* A face that a cut opens through points along the cut's axis by at least this cosine. */
static const double STEEPEST_MOUTH = 0.3;

/* The feature that has most of the rim at one end of another. */
typedef struct {
    int owner;
    double lead, owned, whole;
} Host;

static int root_of(const PlReading *reading, int feature) {
    for (guint i = 0; i < reading->features->len && pl_reading_feature(reading, feature)->parent != PL_NONE;
         i++)
        feature = pl_reading_feature(reading, feature)->parent;
    return feature;
}

/* Which rim of the feature a coedge is on: 0 at its mouth or foot, 1 where a through feature comes out, or
 * -1. */
static int find_rim(const PlSurvey *survey, const PlFeature *feature, int coedge) {
    const PlLink *link = &survey->links[coedge];
    const PlParam *axis = pl_feature_param(feature, PL_PARAM_AXIS);
    if (!pl_feature_param(feature, PL_PARAM_POSITION) || !pl_survey_is_outer(survey, coedge))
        return -1;
    if (feature->type == PL_FEATURE_SPHERICAL_CAP || feature->type == PL_FEATURE_BOSS)
        return (link->foot && !link->base) || feature->type == PL_FEATURE_SPHERICAL_CAP ? 0 : -1;
    if (link->sense != PL_EDGE_CONVEX)
        return -1;
    PlSample middle = pl_link_middle(survey, coedge);
    const PlSurface *other = pl_survey_surface(survey, link->other);
    PlVec3 normal =
        other->kind == PL_SURFACE_FREEFORM ? middle.normals[1] : pl_surface_normal(other, middle.point);
    double lean = pl_vec_dot(normal, axis->vector);
    if (survey->reading->faces[survey->part->coedges[coedge].face].face_class == PL_CLASS_FLOOR)
        return -1;
    return lean > STEEPEST_MOUTH                                                  ? 0
           : lean < -STEEPEST_MOUTH && pl_feature_flag(feature, PL_PARAM_THROUGH) ? 1
                                                                                  : -1;
}

/* On the first pass each rim finds the owner that could have a majority; on the second, what it has. */
static void count_hosts(const PlSurvey *survey, const int *roots, Host *hosts, bool first_pass) {
    const PlReading *reading = survey->reading;
    for (int coedge = 0; coedge < survey->part->n_coedges; coedge++) {
        int own = reading->faces[survey->part->coedges[coedge].face].feature,
            other = survey->links[coedge].other;
        if (own == PL_NONE || other == PL_NONE)
            continue;
        int owner = reading->faces[other].feature;
        int end = owner != PL_NONE && roots[owner] == roots[own]
                      ? -1
                      : find_rim(survey, pl_reading_feature(reading, roots[own]), coedge);
        if (end < 0)
            continue;
        Host *host = &hosts[2 * roots[own] + end];
        double length = pl_coedge_edge(survey->part, coedge)->length;
        if (!first_pass) {
            host->whole += length;
            host->owned += owner == host->owner ? length : 0;
            continue;
        }
        host->lead += owner == host->owner ? length : -length;
        if (host->lead < 0)
            *host = (Host){owner, -host->lead, 0, 0};
    }
}

static bool can_hold(const PlReading *reading, const Host *host, const PlFeature *child) {
    if (host->owner == PL_NONE || host->whole == 0 || host->owned < LEAST_RIM_SHARE * host->whole ||
        root_of(reading, host->owner) == child->id)
        return false;

    /* A shaft's diameter is not hidden under the face of its shoulder. */
    bool stands = (child->type == PL_FEATURE_BOSS && !pl_feature_flag(child, PL_PARAM_TURNED)) ||
                  child->type == PL_FEATURE_SPHERICAL_CAP;
    PlFeatureType type = pl_reading_feature(reading, host->owner)->type;
    return type != PL_FEATURE_CHAMFER && (stands || !(pl_type_info(type)->flags & PL_TYPE_GROUPING));
}

/* Makes a chamfer the child of a feature that it runs along the wall of. */
static void nest_chamfers(const PlSurvey *survey) {
    const PlReading *reading = survey->reading;
    g_autofree double *longest = g_new0(double, reading->features->len);
    for (int coedge = 0; coedge < survey->part->n_coedges; coedge++) {
        PlFaceLabel wall = reading->faces[survey->part->coedges[coedge].face];
        int via = survey->links[coedge].via;
        if (via == PL_NONE || reading->faces[via].face_class != PL_CLASS_CHAMFER ||
            wall.face_class != PL_CLASS_WALL ||
            (pl_type_info(pl_reading_feature(reading, wall.feature)->type)->flags & PL_TYPE_GROUPING))
            continue;
        int chamfer = reading->faces[via].feature;
        double length = pl_link_weight(survey, coedge);
        if (length > longest[chamfer]) {
            longest[chamfer] = length;
            pl_reading_feature(reading, chamfer)->parent = wall.feature;
        }
    }
}

void pl_nest_features(PlSurvey *survey) {
    const PlReading *reading = survey->reading;
    int count = (int)reading->features->len;
    g_autofree int *roots = g_new(int, count);
    g_autofree Host *hosts = g_new(Host, 2 * count);
    for (int id = 0; id < count; id++) {
        roots[id] = root_of(reading, id);
        hosts[2 * id] = hosts[2 * id + 1] = (Host){PL_NONE, 0, 0, 0};
    }
    count_hosts(survey, roots, hosts, true);
    count_hosts(survey, roots, hosts, false);

    for (int id = 0; id < count; id++) {
        PlFeature *feature = pl_reading_feature(reading, id);
        for (int end = 0; end < 2 && feature->parent == PL_NONE; end++)
            if (can_hold(reading, &hosts[2 * id + end], feature))
                feature->parent = hosts[2 * id + end].owner;
    }
    nest_chamfers(survey);
}
