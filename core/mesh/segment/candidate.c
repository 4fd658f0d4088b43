#include "core/mesh/segment/candidate.h"

#include "core/geometry/fit/fit.h"

/* A seed takes no patch this many times the area of its largest, which keeps a wall out of its fillet.
 * The steps of a stair vary more. */
#define AREA_RATIO 5
#define ROUGH_AREA_RATIO 12

/* A seed keeps this many of its nearest neighbours in view. */
#define MAX_FRONTIER 128

/* A fit uses this many corners at most. */
#define MAX_SAMPLE 160

/* A more complex kind must bring the scatter down to this share. */
#define BETTER 0.7
/* A simpler one may raise it by this ratio. */
#define AS_GOOD 1.2

/* Scatter below this share of the tolerance is rounding or roughness, which no other kind would lessen. */
#define SETTLED 0.06
#define ROUGH_SETTLED 0.22

/* A torus is first guessed from the middles of this many facets or more, whose normals are unbiased. */
#define LEAST_MIDDLES 8

/* A facet tilts by half of the turn to the next, and more where triangles are uneven. */
#define TILT_SHARE 0.8

/* A chord hangs by half of its reach times its tilt. */
#define SAG_SHARE 0.6

PlCandidate pl_candidate_new(const PlPatchwork *work, double tolerance, bool rough, const bool *taken) {
    int n_points = work->segments->mesh->n_points;
    return (PlCandidate){work,
                         tolerance,
                         PL_SHARP_TURN,
                         rough,
                         taken,
                         0,
                         g_new0(int, work->count),
                         g_new0(int, n_points),
                         g_new(int, n_points),
                         g_array_new(FALSE, FALSE, sizeof(int)),
                         g_array_new(FALSE, FALSE, sizeof(PlNode))};
}

void pl_candidate_clear(PlCandidate *candidate) {
    g_free(candidate->patch_trial);
    g_free(candidate->point_trial);
    g_free(candidate->point_place);
    g_array_unref(candidate->members);
    g_array_unref(candidate->nodes);
}

void pl_candidate_reset(PlCandidate *candidate) {
    candidate->trial++;
    g_array_set_size(candidate->members, 0);
    g_array_set_size(candidate->nodes, 0);
}

void pl_candidate_add(PlCandidate *candidate, int id) {
    const PlPatch *patch = &candidate->work->patches[id];
    const PlSurface *own = &pl_segments_region(candidate->work->segments, id)->surface;
    bool curved = candidate->rough && own->kind != PL_SURFACE_PLANE;
    candidate->patch_trial[id] = candidate->trial;
    pl_ids_add(candidate->members, id);
    PL_EACH_IN_SPAN(i, patch->corners) {
        int point = candidate->work->corners[i];
        if (candidate->point_trial[point] != candidate->trial) {
            candidate->point_trial[point] = candidate->trial;
            candidate->point_place[point] = (int)candidate->nodes->len;
            PlNode node = {pl_patchwork_corner(candidate->work, i)};
            g_array_append_val(candidate->nodes, node);
        }
        PlNode *node = &g_array_index(candidate->nodes, PlNode, candidate->point_place[point]);
        node->normal = pl_vec_step(node->normal, curved ? pl_surface_normal(own, node->point) : patch->normal,
                                   patch->area);
    }

    /* The corners of long scallops lie in two rows, which many a cylinder passes through. */
    if (candidate->rough && patch->n_triangles > 1) {
        PlNode middle = {patch->centre, patch->normal};
        g_array_append_val(candidate->nodes, middle);
    }
}

typedef struct {
    int count;
    int patches[MAX_FRONTIER];
    double costs[MAX_FRONTIER];
} Frontier;

static void offer(Frontier *frontier, int patch, double cost) {
    int place = 0;
    while (place < frontier->count && frontier->patches[place] != patch)
        place++;
    if (place == MAX_FRONTIER || (place < frontier->count && frontier->costs[place] <= cost))
        return;
    frontier->count += place == frontier->count;
    frontier->patches[place] = patch;
    frontier->costs[place] = cost;
}

static int take_cheapest(Frontier *frontier, double *cost) {
    int best = 0;
    for (int i = 1; i < frontier->count; i++)
        best = frontier->costs[i] < frontier->costs[best] ? i : best;
    int patch = frontier->patches[best];
    *cost = frontier->costs[best];
    frontier->count--;
    frontier->patches[best] = frontier->patches[frontier->count];
    frontier->costs[best] = frontier->costs[frontier->count];
    return patch;
}

static double step_cost(const PlPatch *from, const PlPatch *to, const PlContact *contact, PlSeedShape shape) {
    double unlike = sqrt(MAX(from->area, to->area) / MIN(from->area, to->area));
    double narrow = MAX(from->perimeter, to->perimeter) / MAX(contact->length, PL_TINY);
    return shape == PL_SEED_STRIP ? unlike * narrow * narrow * narrow : unlike;
}

void pl_candidate_gather(PlCandidate *candidate, int seed, PlSeedShape shape, int corners, int patches) {
    const PlPatchwork *work = candidate->work;
    Frontier frontier;
    frontier.count = 0;
    double largest = 0, ratio = candidate->rough ? ROUGH_AREA_RATIO : AREA_RATIO;
    pl_candidate_reset(candidate);
    offer(&frontier, seed, 0);
    while (frontier.count > 0 &&
           ((int)candidate->nodes->len < corners || (int)candidate->members->len < patches)) {
        double cost;
        int id = take_cheapest(&frontier, &cost);
        const PlPatch *patch = &work->patches[id];
        pl_candidate_add(candidate, id);
        largest = MAX(largest, patch->area);
        PL_EACH_IN_SPAN(i, patch->contacts) {
            const PlContact *contact = &work->contacts[i];
            const PlPatch *next = &work->patches[contact->patch];
            if (pl_candidate_may_cross(candidate, contact) && next->area <= ratio * largest)
                offer(&frontier, contact->patch, cost + step_cost(patch, next, contact, shape));
        }
    }
}

int pl_surface_freedoms(PlSurfaceKind kind) {
    static const int freedoms[] = {
        [PL_SURFACE_PLANE] = 3, [PL_SURFACE_SPHERE] = 4, [PL_SURFACE_CYLINDER] = 5,
        [PL_SURFACE_CONE] = 6,  [PL_SURFACE_TORUS] = 7,  [PL_SURFACE_FREEFORM] = 0};
    return freedoms[kind];
}

typedef struct {
    int count;
    PlVec3 points[MAX_SAMPLE], normals[MAX_SAMPLE];
} Sample;

static void sample_corners(const PlCandidate *candidate, Sample *sample) {
    int count = (int)candidate->nodes->len;
    sample->count = MIN(count, MAX_SAMPLE);
    for (int i = 0; i < sample->count; i++) {
        const PlNode *node = &g_array_index(candidate->nodes, PlNode, pl_spread(i, MAX_SAMPLE, count));
        sample->points[i] = node->point;
        sample->normals[i] = pl_vec_unit(node->normal);
    }
}

static void sample_middles(const PlCandidate *candidate, Sample *sample) {
    int count = (int)candidate->members->len;
    sample->count = MIN(count, MAX_SAMPLE);
    for (int i = 0; i < sample->count; i++) {
        const PlPatch *patch = pl_candidate_member(candidate, pl_spread(i, MAX_SAMPLE, count));
        sample->points[i] = patch->centre;
        sample->normals[i] = patch->normal;
    }
}

static double measure_scatter(const PlSurface *surface, const Sample *sample) {
    double sum = 0;
    for (int i = 0; i < sample->count; i++)
        sum += pow(pl_surface_distance(surface, sample->points[i]), 2);
    return sqrt(sum / MAX(sample->count - pl_surface_freedoms(surface->kind), 1));
}

static double fit_kind(const PlCandidate *candidate, const Sample *sample, PlSurfaceKind kind,
                       PlSurface *surface) {
    if (kind == PL_SURFACE_TORUS && candidate->members->len >= LEAST_MIDDLES) {
        Sample middles;
        sample_middles(candidate, &middles);
        if (isfinite(pl_fit_surface(kind, middles.points, middles.normals, middles.count, surface)))
            return pl_fit_refine(surface, sample->points, sample->count, false);
    }
    return pl_fit_surface(kind, sample->points, sample->normals, sample->count, surface);
}

/* Whether a spread of the members lies on the surface, as their corners do. */
static bool members_fit(const PlCandidate *candidate) {
    int count = (int)candidate->members->len;
    for (int i = 0; i < MIN(count, MAX_SAMPLE); i++)
        if (!pl_candidate_fits(candidate, pl_ids_get(candidate->members, pl_spread(i, MAX_SAMPLE, count)),
                               NULL))
            return false;
    return true;
}

/* Two circles on one axis lie on a sphere as well as on a cone, so the cone comes first. */
bool pl_candidate_choose(PlCandidate *candidate, unsigned kinds, bool challenge) {
    Sample sample;
    sample_corners(candidate, &sample);
    bool chosen = false;
    double precision = candidate->work->segments->mesh->precision;
    for (PlSurfaceKind kind = 0; kind < PL_SURFACE_FREEFORM; kind++) {
        bool held = challenge || chosen,
             simpler = held && pl_surface_freedoms(kind) < pl_surface_freedoms(candidate->surface.kind) &&
                       (kind != PL_SURFACE_SPHERE || candidate->surface.kind == PL_SURFACE_TORUS);
        double settled = candidate->rough ? ROUGH_SETTLED * (1 + 2 / sqrt(sample.count)) : SETTLED;
        if (held && isfinite(candidate->tolerance) && candidate->scatter <= settled * candidate->tolerance &&
            !(simpler && (candidate->tolerance > precision || candidate->surface.kind == PL_SURFACE_CONE)))
            continue;
        if (!(kinds & PL_KIND(kind)) || sample.count <= pl_surface_freedoms(kind))
            continue;
        PlCandidate rival = *candidate;
        rival.worst = fit_kind(candidate, &sample, kind, &rival.surface);
        if (!isfinite(rival.worst) || rival.worst > candidate->tolerance)
            continue;
        rival.scatter = measure_scatter(&rival.surface, &sample);
        if ((!held || rival.scatter < (simpler ? AS_GOOD : BETTER) * candidate->scatter) &&
            members_fit(&rival)) {
            *candidate = rival;
            chosen = true;
        }
    }
    return chosen;
}

void pl_candidate_refit(PlCandidate *candidate) {
    Sample sample;
    sample_corners(candidate, &sample);
    candidate->worst = pl_fit_refine(&candidate->surface, sample.points, sample.count, false);
    candidate->scatter = measure_scatter(&candidate->surface, &sample);
}

static PlDeviation measure_deviation(const PlCandidate *candidate, const PlPatch *patch, double *reach) {
    const PlSurface *surface = &candidate->surface;
    double least = 1;
    *reach = 0;
    PL_EACH_IN_SPAN(i, patch->corners) {
        PlVec3 point = pl_patchwork_corner(candidate->work, i);
        *reach = MAX(*reach, pl_vec_distance(point, patch->centre));

        /* A cone has no normal at its apex. */
        if (surface->kind != PL_SURFACE_CONE ||
            pl_vec_distance(point, surface->origin) > PL_CLEAR_MARGIN(candidate->tolerance)) {
            double cosine = pl_vec_dot(pl_surface_normal(surface, point), patch->normal);
            least = MIN(least, cosine);
        }
    }
    return (PlDeviation){fabs(pl_surface_distance(surface, patch->centre)), acos(MAX(least, -1))};
}

double pl_candidate_distance(const PlCandidate *candidate, int patch) {
    double worst = 0;
    PL_EACH_IN_SPAN(i, candidate->work->patches[patch].corners) {
        double distance =
            fabs(pl_surface_distance(&candidate->surface, pl_patchwork_corner(candidate->work, i)));
        worst = MAX(worst, distance);
    }
    return worst;
}

bool pl_candidate_fits(const PlCandidate *candidate, int id, PlDeviation *deviation) {
    const PlPatch *patch = &candidate->work->patches[id];
    PL_EACH_IN_SPAN(i, patch->corners)
        if (fabs(pl_surface_distance(&candidate->surface, pl_patchwork_corner(candidate->work, i))) >
            candidate->tolerance)
            return false;

    /* On a rough surface a patch's tilt means little, and is slow to find. */
    double hang = candidate->rough ? fabs(pl_surface_distance(&candidate->surface, patch->centre)) : INFINITY;
    if (candidate->rough && hang <= candidate->tolerance) {
        if (deviation)
            *deviation = (PlDeviation){hang, 0};
        return pl_vec_dot(pl_surface_normal(&candidate->surface, patch->centre), patch->normal) >
               PL_BACKWARDS;
    }

    /* A flat floor has its corners on the fillet round it, but does not hang from them as a chord would. */
    double reach;
    PlDeviation found = measure_deviation(candidate, patch, &reach);
    bool chord = found.tilt <= TILT_SHARE * (candidate->rough ? PL_SHARP_TURN : candidate->max_turn) &&
                 found.sag <= candidate->tolerance + SAG_SHARE * reach * found.tilt;
    if (deviation)
        *deviation = found;
    return chord && (!candidate->rough || patch->n_triangles == 1);
}

double pl_candidate_coherence(const PlCandidate *candidate) {
    double area = 0, facing = 0;
    for (guint i = 0; i < candidate->members->len; i++) {
        const PlPatch *patch = pl_candidate_member(candidate, i);
        area += patch->area;
        facing +=
            patch->area * pl_vec_dot(pl_surface_normal(&candidate->surface, patch->centre), patch->normal);
    }
    return facing / area;
}

double pl_candidate_largest_share(const PlCandidate *candidate) {
    double area = 0, largest = 0;
    for (guint i = 0; i < candidate->members->len; i++) {
        area += pl_candidate_member(candidate, i)->area;
        largest = MAX(largest, pl_candidate_member(candidate, i)->area);
    }
    return largest / area;
}
