#include "core/recognize/machined/bore.h"

#include <stdlib.h>

/* A cone at a mouth that widens the radius by less than this share only breaks the edge. */
static const double LEAST_COUNTERSINK_SHARE = 0.12;

/* A cone that leans less than this from the axis is a tapered wall rather than a seat or a tip. */
static const double STEEPEST_TAPER = PL_RADIANS(12);

/* A recess more than this many times as wide as the hole in its floor is a hole of its own. */
static const double WIDEST_COUNTERBORE_RATIO = 4;

typedef enum {
    BAND_WALL,
    BAND_CONE,
    BAND_FLAT,
    BAND_BALL,
    BAND_ROUND,
} BandKind;

/* One face in the stack's half section. Depths run from the mouth into the material. */
typedef struct {
    int face;
    BandKind kind;
    double start, end;
    double start_radius, end_radius;
    int facing; /* +1 toward the mouth, -1 away from it, 0 on a cylinder */
} Band;

/* Consecutive bands that make one wall. */
typedef struct {
    int first, last;
    double radius, end;
} Stage;

typedef struct {
    PlReading *reading;
    const PlPart *part;
    PlVec3 origin, inward, across;
    Band *bands;
    Stage *stages;
    int n_bands, n_stages;
} Bore;

static PlVec3 point_at(const Bore *bore, double depth, double radius) {
    return pl_vec_step(pl_vec_step(bore->origin, bore->inward, depth), bore->across, radius);
}

static double widest(const Band *band) {
    return fmax(band->start_radius, band->end_radius);
}

static Band measure_band(const Bore *bore, int face) {
    const PlSurface *surface = &bore->part->faces[face].surface;
    Band band = {face, BAND_ROUND, INFINITY, -INFINITY, 0, 0, 0};
    pl_face_extent(bore->part, face, bore->inward, &band.start, &band.end);
    double zero = pl_vec_dot(bore->origin, bore->inward);
    double centre = pl_vec_dot(surface->origin, bore->inward) - zero;
    int along = pl_vec_dot(surface->axis, bore->inward) > 0 ? 1 : -1;
    band.start -= zero;
    band.end -= zero;

    if (surface->kind == PL_SURFACE_CYLINDER) {
        band.kind = BAND_WALL;
        band.start_radius = band.end_radius = surface->radius;
    } else if (surface->kind == PL_SURFACE_CONE) {
        band.kind = surface->half_angle < STEEPEST_TAPER ? BAND_WALL : BAND_CONE;
        band.start_radius = fabs(band.start - centre) * tan(surface->half_angle);
        band.end_radius = fabs(band.end - centre) * tan(surface->half_angle);
        band.facing = -along;
    } else if (surface->kind == PL_SURFACE_PLANE) {
        band.kind = BAND_FLAT;
        band.facing = -along;
    } else if (surface->kind == PL_SURFACE_SPHERE) {
        band.kind = BAND_BALL;
        band.facing = band.start + band.end > 2 * centre ? 1 : -1;
    }
    return band;
}

static int compare_bands(const void *a, const void *b) {
    const Band *first = a, *second = b;
    double difference = first->start + first->end - second->start - second->end;
    return difference != 0 ? (difference > 0) - (difference < 0) : first->face - second->face;
}

/* Sorts the faces from the mouth inward, and gathers the walls of one diameter that no step parts. */
static void survey(Bore *bore, const int *faces) {
    for (int i = 0; i < bore->n_bands; i++)
        bore->bands[i] = measure_band(bore, faces[i]);
    qsort(bore->bands, bore->n_bands, sizeof(Band), compare_bands);

    bore->n_stages = 0;
    for (int i = 0; i < bore->n_bands; i++) {
        const Band *band = &bore->bands[i];
        if (band->kind != BAND_WALL)
            continue;
        Stage *last = bore->n_stages > 0 ? &bore->stages[bore->n_stages - 1] : NULL;
        if (last && fabs(last->radius - widest(band)) <= bore->part->tolerance) {
            last->last = i;
            last->end = fmax(last->end, band->end);
        } else {
            bore->stages[bore->n_stages++] = (Stage){i, i, widest(band), band->end};
        }
    }
}

/* Whether a band has an opening on the axis: a ring has, a tip or a disc has not. */
static bool is_pierced(const Bore *bore, const Band *band) {
    if (band->kind == BAND_FLAT)
        return false;
    int loops = bore->part->faces[band->face].loops.count;
    if (band->kind == BAND_BALL)
        return loops > 1 && band->end - band->start < bore->part->faces[band->face].surface.radius / 2;
    return band->end_radius > band->start_radius * 0.95;
}

/* The band that closes the far end, or NULL on a through hole. */
static const Band *find_bottom(const Bore *bore) {
    int after = bore->n_stages > 0 ? bore->stages[bore->n_stages - 1].last + 1 : 0;
    for (int i = bore->n_bands - 1; i >= after; i--) {
        const Band *band = &bore->bands[i];
        if (band->kind == BAND_ROUND)
            continue;
        if (band->facing < 0 || is_pierced(bore, band))
            return NULL;

        /* A cone that runs out to the far side as a knife edge closes nothing. */
        bool knife_edge =
            band->kind == BAND_CONE && bore->n_stages == 0 && band->end_radius > 2 * bore->part->tolerance;
        return knife_edge ? NULL : band;
    }
    return NULL;
}

/* How much the end that the stack is surveyed from looks like its mouth. */
static double rate_mouth(const Bore *bore) {
    if (find_bottom(bore))
        return INFINITY;
    double radius = 0;
    for (int i = 0; i < bore->n_bands; i++) {
        radius = fmax(radius, bore->bands[i].start_radius);
        if (bore->bands[i].kind == BAND_WALL)
            break;
    }

    /* A counterbore counts for more than a countersink. */
    return radius + (bore->n_stages > 0 ? 8 * bore->stages[0].radius : 0);
}

/* Enters by the open end, or else by the wider one. */
static void choose_mouth(Bore *bore, const int *faces, PlVec3 toward) {
    if (pl_vec_dot(bore->inward, toward) < 0)
        bore->inward = pl_vec_negate(bore->inward);
    survey(bore, faces);
    double other = rate_mouth(bore);
    bore->inward = pl_vec_negate(bore->inward);
    survey(bore, faces);
    if (other > rate_mouth(bore) + bore->part->tolerance) {
        bore->inward = pl_vec_negate(bore->inward);
        survey(bore, faces);
    }
}

static void claim_bands(const Bore *bore, const PlFeature *feature, int first, int last) {
    for (int i = first; i <= last; i++) {
        const Band *band = &bore->bands[i];
        if (band->kind != BAND_ROUND)
            pl_reading_claim(bore->reading, feature, band->face,
                             band->kind == BAND_WALL ? PL_CLASS_WALL : PL_CLASS_FLOOR);
    }
}

static void set_diameter(const Bore *bore, PlFeature *feature, PlParamId param, double depth, double radius) {
    pl_feature_set_number(feature, param, 2 * radius);
    pl_feature_mark(feature, PL_MARK_DIAMETER, param, point_at(bore, depth, -radius),
                    point_at(bore, depth, radius));
}

static void set_depth(const Bore *bore, PlFeature *feature, PlParamId param, double from, double to,
                      double radius) {
    pl_feature_set_number(feature, param, fabs(to - from));
    pl_feature_mark(feature, PL_MARK_DISTANCE, param, point_at(bore, from, radius),
                    point_at(bore, to, radius));
}

static double included_angle(const Bore *bore, const Band *band) {
    return PL_DEGREES(2 * bore->part->faces[band->face].surface.half_angle);
}

static void place(const Bore *bore, PlFeature *feature, double depth, int facing) {
    pl_feature_place(feature, point_at(bore, depth, 0), pl_vec_scale(bore->inward, -facing));
}

static void set_through(PlFeature *hole, bool through) {
    pl_feature_set_flag(hole, PL_PARAM_THROUGH, through);
    pl_feature_set_text(hole, PL_PARAM_FORM, through ? "passage" : "depression");
}

/* Names the bottom that the bands from `first` to `last` make, walking from a wall toward a narrower one or
 * to the end. Returns the depth that the wall is cut to. */
static double describe_bottom(const Bore *bore, PlFeature *hole, int first, int last, int step,
                              double depth) {
    const Band *round = NULL;
    for (int i = first; step > 0 ? i <= last : i >= last; i += step) {
        const Band *band = &bore->bands[i];
        if (band->kind == BAND_ROUND) {
            round = band;
        } else if (band->kind == BAND_FLAT) {
            pl_feature_set_text(hole, PL_PARAM_BOTTOM, round ? "flat_with_radius" : "flat");
            if (round && bore->part->faces[round->face].surface.kind == PL_SURFACE_TORUS)
                pl_feature_set_number(hole, PL_PARAM_PLANAR_RADIUS,
                                      bore->part->faces[round->face].surface.minor_radius);
            return step > 0 ? band->end : band->start;
        } else {
            pl_feature_set_text(hole, PL_PARAM_BOTTOM, band->kind == BAND_BALL ? "spherical" : "conical");
            if (band->kind == BAND_CONE)
                pl_feature_set_number(hole, PL_PARAM_TIP_ANGLE, included_angle(bore, band));
            break;
        }
    }
    return depth;
}

static void set_wall(const Bore *bore, PlFeature *hole, const Stage *stage, double from, double to) {
    set_diameter(bore, hole, PL_PARAM_DIAMETER, from, stage->radius);
    set_depth(bore, hole, PL_PARAM_DEPTH, from, to, stage->radius);
    if (bore->bands[stage->first].facing != 0)
        pl_feature_set_number(hole, PL_PARAM_TAPER, included_angle(bore, &bore->bands[stage->first]));
}

static void add_chamfer(const Bore *bore, const Band *band, int parent) {
    PlFeature *chamfer = pl_reading_add(bore->reading, PL_FEATURE_CHAMFER, parent);
    double rim = band->facing > 0 ? band->start : band->end;
    double narrowest = fmin(band->start_radius, band->end_radius);
    pl_reading_claim(bore->reading, chamfer, band->face, PL_CLASS_CHAMFER);
    pl_feature_set_number(chamfer, PL_PARAM_WIDTH, widest(band) - narrowest);
    pl_feature_set_number(chamfer, PL_PARAM_ANGLE, 90 - included_angle(bore, band) / 2);
    pl_feature_set_flag(chamfer, PL_PARAM_CONVEX, true);
    pl_feature_mark(chamfer, PL_MARK_DISTANCE, PL_PARAM_WIDTH, point_at(bore, rim, narrowest),
                    point_at(bore, rim, widest(band)));
    place(bore, chamfer, rim, band->facing);
}

/* Turns each cone from `first` to `last` into a chamfer, unless it is a piece of `spared`. */
static void add_chamfers(const Bore *bore, int first, int last, const Band *spared, int parent) {
    for (int i = first; i <= last; i++) {
        const Band *band = &bore->bands[i];
        bool is_spared = spared && fabs(band->start - spared->start) + fabs(band->end - spared->end) <=
                                       fabs(spared->end - spared->start);
        if (band->kind == BAND_CONE && !is_spared)
            add_chamfer(bore, band, parent);
    }
}

/* The cone before the first wall, if it is wide enough to seat a screw. */
static const Band *find_countersink(const Bore *bore) {
    const Stage *stage = &bore->stages[0];
    double share = bore->reading->kind == PL_KIND_SHEET ? 0 : LEAST_COUNTERSINK_SHARE;
    for (int i = 0; i < stage->first; i++)
        if (bore->bands[i].kind == BAND_CONE && bore->bands[i].start_radius > stage->radius * (1 + share))
            return &bore->bands[i];
    return NULL;
}

static void set_countersink(const Bore *bore, PlFeature *hole, const Band *cone) {
    double apex =
        pl_vec_dot(pl_vec_sub(bore->part->faces[cone->face].surface.origin, bore->origin), bore->inward);
    set_diameter(bore, hole, PL_PARAM_COUNTERSINK_DIAMETER, cone->start, cone->start_radius);
    pl_feature_set_number(hole, PL_PARAM_COUNTERSINK_ANGLE, included_angle(bore, cone));
    pl_feature_mark_angle(hole, PL_PARAM_COUNTERSINK_ANGLE, point_at(bore, apex, 0),
                          point_at(bore, cone->start, -cone->start_radius),
                          point_at(bore, cone->start, cone->start_radius));
    pl_reading_claim(bore->reading, hole, cone->face, PL_CLASS_CHAMFER);
}

/* A stack with no wall: a spot drill's mark, or a countersink that runs right through. */
static PlFeature *add_cone_alone(const Bore *bore, int parent) {
    const Band *cone = bore->bands, *bottom = find_bottom(bore);
    while (cone->kind != BAND_CONE)
        cone++;
    double mouth = bore->bands[0].start, end = bore->bands[bore->n_bands - 1].end;
    PlFeature *hole =
        pl_reading_add(bore->reading, bottom ? PL_FEATURE_HOLE : PL_FEATURE_COUNTERSUNK_HOLE, parent);
    claim_bands(bore, hole, 0, bore->n_bands - 1);
    set_diameter(bore, hole, PL_PARAM_DIAMETER, bottom ? mouth : end,
                 bottom ? cone->start_radius : cone->end_radius);
    set_depth(bore, hole, PL_PARAM_DEPTH, mouth, end, 0);
    set_through(hole, !bottom);
    if (bottom) {
        pl_feature_set_number(hole, PL_PARAM_TAPER, included_angle(bore, cone));
        pl_feature_set_text(hole, PL_PARAM_BOTTOM, bottom->kind == BAND_FLAT ? "flat" : "conical");
    } else {
        set_countersink(bore, hole, cone);
    }
    place(bore, hole, mouth, 1);
    return hole;
}

/* The bands between a stage and its neighbours, or the ends of the stack. */
static int first_before(const Bore *bore, int stage) {
    return stage > 0 ? bore->stages[stage - 1].last + 1 : 0;
}

static int last_after(const Bore *bore, int stage) {
    return stage + 1 < bore->n_stages ? bore->stages[stage + 1].first - 1 : bore->n_bands - 1;
}

/* The depth of the shoulder among the bands from `first` to `last`, or `otherwise`. */
static double shoulder_depth(const Bore *bore, int first, int last, double otherwise) {
    for (int i = first; i <= last; i++)
        if (bore->bands[i].kind == BAND_FLAT)
            return bore->bands[i].start;
    return otherwise;
}

/* Describes a stage that is cut from the mouth's side, from the depth `from`. */
static void describe_forward(const Bore *bore, PlFeature *hole, int index, double from) {
    const Stage *stage = &bore->stages[index];
    bool is_last = index == bore->n_stages - 1;
    bool blind = is_last ? find_bottom(bore) != NULL : bore->stages[index + 1].radius < stage->radius;
    double to = stage->end;
    int last = last_after(bore, index);
    claim_bands(bore, hole, stage->first, blind || is_last ? last : stage->last);
    if (blind)
        to = describe_bottom(bore, hole, stage->last + 1, last, 1, to);
    else if (is_last)
        to = fmax(to, bore->bands[last].end);
    else
        to = shoulder_depth(bore, stage->last + 1, last, to);
    set_wall(bore, hole, stage, from, to);
    set_through(hole, !blind && !find_bottom(bore));
    if (is_last && !blind)
        add_chamfers(bore, stage->last + 1, last, NULL, hole->id);
}

/* Describes a stage that is cut from the far side. */
static void describe_backward(const Bore *bore, PlFeature *hole, int index) {
    const Stage *stage = &bore->stages[index];
    int first = first_before(bore, index), last = last_after(bore, index);
    bool is_last = index == bore->n_stages - 1;
    double from = is_last ? fmax(stage->end, bore->bands[last].end)
                          : shoulder_depth(bore, stage->last + 1, last, stage->end);
    claim_bands(bore, hole, first, is_last ? last : stage->last);
    set_wall(bore, hole, stage, from,
             describe_bottom(bore, hole, stage->first - 1, first, -1, bore->bands[stage->first].start));
    set_through(hole, false);
    place(bore, hole, from, -1);
    if (is_last)
        add_chamfers(bore, stage->last + 1, last, NULL, hole->id);
}

/* Whether narrower walls, or the bottom, hide a stage from both ends. */
static bool is_groove(const Bore *bore, int index) {
    bool before = false, after = find_bottom(bore) != NULL;
    for (int i = 0; i < bore->n_stages; i++)
        if (bore->stages[i].radius < bore->stages[index].radius)
            *(i < index ? &before : &after) = true;
    return before && after;
}

static void add_groove(const Bore *bore, int index, int parent) {
    static const char *const ends[] = {"loop", "loop"};
    const Stage *stage = &bore->stages[index];
    double start = bore->bands[stage->first].start, bore_radius = bore->stages[index - 1].radius;
    int first = first_before(bore, index), last = last_after(bore, index);
    double from = shoulder_depth(bore, first, stage->first - 1, start);
    double to = shoulder_depth(bore, stage->last + 1, last, stage->end);
    PlFeature *groove = pl_reading_add(bore->reading, PL_FEATURE_SLOT, parent);
    for (int i = first; i <= last; i++)
        if (bore->bands[i].kind != BAND_ROUND)
            pl_reading_claim(bore->reading, groove, bore->bands[i].face,
                             bore->bands[i].kind == BAND_WALL ? PL_CLASS_FLOOR : PL_CLASS_WALL);
    set_depth(bore, groove, PL_PARAM_WIDTH, from, to, stage->radius);
    pl_feature_set_number(groove, PL_PARAM_DEPTH, fabs(stage->radius - bore_radius));
    set_diameter(bore, groove, PL_PARAM_DIAMETER, from, stage->radius);
    pl_feature_set_text(groove, PL_PARAM_PROFILE, "square");
    pl_feature_set_words(groove, PL_PARAM_ENDS, ends, 2);
    pl_feature_set_text(groove, PL_PARAM_FORM, "depression");
    place(bore, groove, (from + to) / 2, 1);
}

/* Makes one stage of a wall that grooves interrupt. Their bands lie between its first and its last. */
static void bridge_grooves(Bore *bore, GArray *grooves) {
    for (int i = 1; i + 1 < bore->n_stages; i++) {
        Stage *before = &bore->stages[i - 1], *after = &bore->stages[i + 1];
        if (bore->stages[i].radius < before->radius ||
            fabs(before->radius - after->radius) > bore->part->tolerance)
            continue;
        g_array_append_vals(grooves, before, 3);
        before->last = after->last;
        before->end = after->end;
        memmove(&bore->stages[i], &bore->stages[i + 2], (bore->n_stages - i - 2) * sizeof(Stage));
        bore->n_stages -= 2;
        i--;
    }
}

/* Adds every stage from `index` on as a child. */
static void add_further_stages(const Bore *bore, int index, int parent) {
    for (; index < bore->n_stages; index++) {
        const Stage *stage = &bore->stages[index];
        if (is_groove(bore, index)) {
            add_groove(bore, index, parent);
            continue;
        }
        PlFeature *hole = pl_reading_add(bore->reading, PL_FEATURE_HOLE, parent);
        bool hidden = false;
        for (int i = 0; i < index; i++)
            hidden |= bore->stages[i].radius < stage->radius;
        if (hidden) {
            describe_backward(bore, hole, index);
            continue;
        }
        double from = shoulder_depth(bore, first_before(bore, index), stage->first - 1,
                                     bore->bands[stage->first].start);
        describe_forward(bore, hole, index, from);
        place(bore, hole, from, 1);
    }
}

static PlFeature *add_stages(const Bore *bore, int parent) {
    const Stage *top = &bore->stages[0], *next = bore->n_stages > 1 ? top + 1 : NULL;
    bool counterbored =
        next && next->radius < top->radius && top->radius < WIDEST_COUNTERBORE_RATIO * next->radius;
    const Band *countersink = counterbored ? NULL : find_countersink(bore);
    PlFeatureType type = counterbored  ? PL_FEATURE_COUNTERBORED_HOLE
                         : countersink ? PL_FEATURE_COUNTERSUNK_HOLE
                                       : PL_FEATURE_HOLE;
    PlFeature *hole = pl_reading_add(bore->reading, type, parent);
    double mouth = INFINITY;
    for (int i = 0; i <= top->last; i++)
        mouth = fmin(mouth, bore->bands[i].start);

    claim_bands(bore, hole, 0, counterbored ? next->first - 1 : top->last);
    describe_forward(bore, hole, counterbored, mouth);
    if (counterbored) {
        set_diameter(bore, hole, PL_PARAM_COUNTERBORE_DIAMETER, mouth, top->radius);
        set_depth(bore, hole, PL_PARAM_COUNTERBORE_DEPTH, mouth,
                  shoulder_depth(bore, top->last + 1, next->first - 1, top->end), -top->radius);
    }
    if (countersink)
        set_countersink(bore, hole, countersink);
    place(bore, hole, mouth, 1);
    add_chamfers(bore, 0, top->first - 1, countersink, hole->id);
    add_further_stages(bore, counterbored ? 2 : 1, hole->id);
    return hole;
}

PlFeature *pl_bore_add(PlReading *reading, const int *faces, int count, PlVec3 toward, int parent) {
    /* The axis is that of the largest cylinder or cone. */
    const PlFace *largest = NULL;
    for (int i = 0; i < count; i++) {
        const PlFace *face = &reading->part->faces[faces[i]];
        if ((face->surface.kind == PL_SURFACE_CYLINDER || face->surface.kind == PL_SURFACE_CONE) &&
            (!largest || face->area > largest->area))
            largest = face;
    }
    if (!largest)
        return NULL;

    g_autofree Band *bands = g_new(Band, count);
    g_autofree Stage *stages = g_new(Stage, count);
    PlVec3 axis = largest->surface.axis;
    Bore bore = {reading,
                 reading->part,
                 largest->surface.origin,
                 axis,
                 pl_vec_perpendicular(axis),
                 bands,
                 stages,
                 count,
                 0};
    choose_mouth(&bore, faces, toward);
    if (bore.n_stages == 0)
        return add_cone_alone(&bore, parent);

    g_autoptr(GArray) grooves = g_array_new(false, false, sizeof(Stage));
    bridge_grooves(&bore, grooves);
    PlFeature *hole = add_stages(&bore, parent);
    for (guint i = 0; i < grooves->len; i += 3) {
        Bore around = bore;
        around.stages = &g_array_index(grooves, Stage, i);
        around.n_stages = 3;
        add_groove(&around, 1, hole->id);
    }
    return hole;
}
