#include "core/compare/deviation.h"

#include "core/base/parallel.h"
#include "core/compare/shape/probe.h"

/* A face is measured to what it became while that has no more faces than this, and otherwise to the whole
 * part. */
#define MAX_TARGETS 24

/* The most decimals that a label of the scale takes so as not to read as zero. */
#define MAX_DECIMALS 6

typedef struct {
    const PlPartComparison *part;
    PlRevision revision;
    PlTransform motion; /* to the other revision's part */
    const PlJob *job;
    float *values;
} Survey;

static bool is_mixed(const PlPartComparison *part) {
    return part->readings[PL_OLD]->part->from_mesh != part->readings[PL_NEW]->part->from_mesh;
}

static bool is_measurable(const PlPartComparison *part) {
    return part->readings[PL_OLD] && part->readings[PL_NEW] && part->comparable && !part->mirrored;
}

bool pl_deviation_is_telling(const PlPartComparison *part) {
    bool telling = false;
    for (int i = 0; i < (int)part->changes->len; i++)
        telling |= pl_part_comparison_change(part, i)->deviation > 0;
    return is_measurable(part) && (telling || is_mixed(part));
}

/* The nearest face of the whole part would often be a mere neighbour, as a skin is to a trimmed edge. */
static float measure_point(const Survey *survey, const GArray *targets, PlVec3 point) {
    const PlPart *other = survey->part->readings[!survey->revision]->part;
    point = pl_transform_point(&survey->motion, point);
    PlHit best = {.distance = INFINITY};
    if (!targets)
        pl_part_nearest(other, point, INFINITY, &best);
    for (guint i = 0; targets && i < targets->len; i++) {
        PlHit hit = pl_face_nearest(other, g_array_index(targets, int, i), point);
        best = hit.distance < best.distance ? hit : best;
    }
    if (!isfinite(best.distance))
        return NAN;
    bool outside = pl_vec_dot(pl_vec_sub(point, best.point), best.normal) >= 0;
    return (float)(outside == (survey->revision == PL_NEW) ? best.distance : -best.distance);
}

/* What the face became, where its change has a few faces and as many in each revision; otherwise NULL. */
static const GArray *find_targets(const Survey *survey, int index) {
    if (index == PL_NONE || is_mixed(survey->part))
        return NULL;
    GArray *const *faces = pl_part_comparison_change(survey->part, index)->faces;
    return faces[PL_OLD]->len == faces[PL_NEW]->len && faces[PL_OLD]->len <= MAX_TARGETS
               ? faces[!survey->revision]
               : NULL;
}

/* As the floor of a pocket that grew does: it has only other edges. */
static bool keeps_its_surface(const Survey *survey, int face) {
    int partner = survey->part->faces[survey->revision][face].partner;
    const PlFace *own = &survey->part->readings[survey->revision]->part->faces[face];
    if (partner == PL_NONE || own->surface.kind == PL_SURFACE_FREEFORM)
        return false;
    PlSurface moved = pl_surface_transform(&own->surface, &survey->motion);
    return pl_surface_same(&moved, &survey->part->readings[!survey->revision]->part->faces[partner].surface,
                           pl_transform_point(&survey->motion, own->centroid), survey->part->tolerance,
                           survey->part->tolerance / sqrt(fmax(own->area, PL_TINY)));
}

static void measure_face(int face, gpointer data) {
    const Survey *survey = data;
    const PlPart *shape = survey->part->readings[survey->revision]->part;
    int index = survey->part->faces[survey->revision][face].change;
    bool same = !is_mixed(survey->part) && (index == PL_NONE || keeps_its_surface(survey, face));
    bool skipped = same || pl_job_cancelled(survey->job, NULL);
    const GArray *targets = find_targets(survey, index);
    PL_EACH_IN_SPAN(node, shape->faces[face].nodes)
        survey->values[node] = skipped ? NAN : measure_point(survey, targets, shape->nodes[node].point);

    /* All the nodes of a new bore or chamfer lie on the faces round it, so only its middle shows the gap. */
    if (skipped || targets || index == PL_NONE)
        return;
    PL_EACH_TRIANGLE(triangle, shape, face) {
        float middle = measure_point(survey, NULL, pl_probe_triangle(shape, face, triangle, 0).point);
        for (int i = 0; i < 3; i++) {
            float *value = &survey->values[shape->triangles[triangle].nodes[i]];
            *value = fabsf(middle) > fabsf(*value) ? middle : *value;
        }
    }
}

static void measure_part(PlDeviation *deviation, const PlPartComparison *part, PlRevision revision,
                         const PlJob *job) {
    const PlPart *shape = part->readings[revision]->part;
    Survey survey = {part, revision,
                     revision == PL_NEW ? part->registration.motion
                                        : pl_transform_invert(&part->registration.motion),
                     job, g_new0(float, shape->n_nodes)};
    pl_parallel_for(shape->n_faces, measure_face, &survey);
    deviation->nodes[revision]->pdata[part->parts[revision]] = survey.values;
    deviation->range = fmax(deviation->range, part->tolerance);
    for (int node = 0; node < shape->n_nodes; node++)
        deviation->range = fmax(deviation->range, fabsf(survey.values[node]));
}

PlDeviation *pl_deviation_new(const PlComparison *comparison, const PlPartComparison *only,
                              const PlJob *job) {
    PlDeviation *deviation = g_new0(PlDeviation, 1);
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        deviation->nodes[side] = g_ptr_array_new_with_free_func(g_free);
        g_ptr_array_set_size(deviation->nodes[side], (int)comparison->documents[side]->model->parts->len);
        for (int i = 0; i < (int)comparison->parts->len; i++) {
            const PlPartComparison *part = pl_comparison_part(comparison, i);
            if ((!only || part == only) && is_measurable(part) && (part->changes->len > 0 || is_mixed(part)))
                measure_part(deviation, part, side, job);
        }
    }

    /* Two significant digits, so that the scale's labels are short. */
    double range = fmax(deviation->range, PL_LENGTH_TOLERANCE), step = pow(10, floor(log10(range)) - 1);
    deviation->range = step * ceil(range / step - PL_NEGLIGIBLE(1.0));
    return deviation;
}

void pl_deviation_free(PlDeviation *deviation) {
    g_ptr_array_unref(deviation->nodes[PL_OLD]);
    g_ptr_array_unref(deviation->nodes[PL_NEW]);
    g_free(deviation);
}

PlColour *pl_deviation_colours(const PlDeviation *deviation, const PlPart *part, PlRevision revision,
                               int id) {
    const float *values = deviation->nodes[revision]->pdata[id];
    PlColour *colours = values ? g_new(PlColour, part->n_nodes) : NULL;
    for (int node = 0; values && node < part->n_nodes; node++)
        colours[node] = isnan(values[node]) ? pl_status_colour(PL_STATUS_UNCHANGED)
                                            : pl_deviation_ramp((1 + values[node] / deviation->range) / 2);
    return colours;
}

/* From the colour of what was removed, through that of what is unchanged, to that of what was added. */
PlColour pl_deviation_ramp(double position) {
    PlColour middle = pl_status_colour(PL_STATUS_UNCHANGED), colour = 0;
    PlColour end = pl_status_colour(position < 0.5 ? PL_STATUS_REMOVED : PL_STATUS_ADDED);
    double share = fmin(fabs(2 * position - 1), 1);
    for (int shift = 0; shift < 32; shift += 8)
        colour |= (PlColour)lround((1 - share) * ((middle >> shift) & 0xff) + share * ((end >> shift) & 0xff))
                  << shift;
    return colour;
}

char *pl_deviation_label(const PlDeviation *deviation, double position, const PlUnits *units) {
    PlUnits finer = *units;
    while (finer.decimals < MAX_DECIMALS &&
           deviation->range / pl_units_size(units) < pow(10, 1 - finer.decimals))
        finer.decimals++;
    g_autofree char *size = pl_format_length(fabs(2 * position - 1) * deviation->range, &finer);
    return g_strconcat(position < 0.5 ? "−" : position > 0.5 ? "+" : "", size, NULL);
}
